import { PLAIN_OTHER } from "../../dictionary/matching/genes.js";
import { joinHashes } from "../../dictionary/matching/hash.js";
import { ENTITY, GENE_PRODUCT, SURE_OTHER, VERB } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { isDigit, isUpper, LOWER, SMALL_LETTERS, SMALL_S } from "../../dictionary/matching/tokens/ascii.js";
import { grown } from "../../io/grown.js";
import { IntMap } from "../../io/int-set.js";
import { isQualifier } from "../entities/qualifiers.js";
import { compact, DROPPED, firstFrom, overlay } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { wordSet } from "../word-set.js";
import { Definitions } from "./definitions.js";
import { mayReword } from "./long-forms.js";

const LEADING = wordSet("abbreviations: before the same molecule");
const AFTER_GENE = wordSet("abbreviations: after the same gene");
const AFTER_ANY = wordSet("abbreviations: after the same molecule");

/** Gives each abbreviation that a citation defines the meaning of its long form, throughout the citation. */
export class Abbreviations {
  readonly definitions: Definitions;
  /** Where the short forms occur. The record is the definition's index. */
  readonly uses = new Matches();
  private readonly changes = new Matches();
  private readonly byHash = new IntMap();
  /** 1 for the first two bytes of each short form. */
  private readonly beginnings = new Uint8Array(1 << 14);
  private meanings = new Int32Array(16);

  constructor(probe: Probe) {
    this.definitions = new Definitions(probe);
  }

  read(passage: Passage): void {
    const { definitions, byHash, beginnings, uses } = this;
    const { tokens } = passage;
    const { key, keyAt, count, symbols, symbolCount } = tokens;
    definitions.read(passage);
    uses.count = 0;
    if (definitions.count === 0) return;
    byHash.clear();
    let startsSmall = false;
    let longest = 0;
    for (let index = definitions.count - 1; index >= 0; index--) {
      const first = definitions.shortFirst[index];
      byHash.set(singularHash(passage, first, definitions.shortLast[index]), index);
      beginnings[(key[keyAt[first]] << 7) | key[keyAt[first] + 1]] = 1;
      longest = Math.max(longest, passage.length(first, definitions.shortLast[index]) + 1);
      startsSmall ||= passage.countBytes(first, first, SMALL_LETTERS) === tokens.size(first);
    }
    for (let index = 0, end = startsSmall ? count : symbolCount; index < end; index++) {
      const first = startsSmall ? index : symbols[index];
      if (beginnings[(key[keyAt[first]] << 7) | key[keyAt[first] + 1]] === 0) continue;
      for (let last = first; passage.length(first, last) <= longest; last++) {
        const found = byHash.get(singularHash(passage, first, last), -1);
        if (found >= 0 && this.spells(passage, first, last, found)) uses.push(first, last, found);
        if (passage.opens[last + 1]) break;
      }
    }
    for (let index = 0; index < definitions.count; index++) {
      const at = keyAt[definitions.shortFirst[index]];
      beginnings[(key[at] << 7) | key[at + 1]] = 0;
    }
  }

  /** Changes the matches of one kind. */
  apply(passage: Passage, kind: number): void {
    const { definitions, uses, changes } = this;
    if (uses.count === 0 || (kind !== ENTITY && passage.matcher.found[kind].count === 0)) return;
    this.meanings = grown(this.meanings, definitions.count);
    for (let index = 0; index < definitions.count; index++)
      this.meanings[index] = this.findMeaning(passage, kind, index);
    changes.count = 0;
    const matches = passage.matcher.found[kind];
    for (let use = 0, match = 0; use < uses.count; use++) {
      const meaning = this.meanings[uses.record[use]];
      while (match < matches.count && matches.first[match] < uses.first[use]) match++;
      // Most short forms are no name of this kind, and stay none.
      if (meaning === DROPPED && (match === matches.count || matches.first[match] > uses.first[use])) continue;
      changes.push(uses.first[use], uses.last[use], meaning);
    }
    overlay(matches, changes);
    if (changes.count === 0) compact(matches);
    if (kind !== ENTITY || definitions.paired.length === 0) return;
    // The "estrogen" of "estrogen (ER) and progesterone (PR) receptors" is the receptor too.
    changes.count = 0;
    for (const { first, last, record } of definitions.paired) changes.push(first, last, record);
    overlay(matches, changes);
  }

  /**
   * In "trehalose-6-phosphate synthase (TPS1)" the long form names a family and the symbol one of its members. Adds
   * the member wherever the symbol stands for the family. Call it last, as the two matches overlap. A
   * gene of an organism is left to the linker, which takes the member alone.
   */
  addMembers(passage: Passage): void {
    const { definitions, uses, changes } = this;
    const entities = passage.matcher.found[ENTITY];
    changes.count = 0;
    for (let use = 0; use < uses.count; use++) {
      const index = uses.record[use];
      const paired = definitions.pairingOf(index);
      const member = paired
        ? paired.member
        : this.namesMember(passage, index)
          ? memberOf(passage, definitions, index)
          : -1;
      const match = member < 0 ? entities.count : firstFrom(entities, uses.first[use]);
      if (match === entities.count || entities.first[match] !== uses.first[use]) continue;
      const family = entities.record[match];
      const isFamily = family === this.meanings[index] && passage.matcher.traits(family) & GENE_PRODUCT;
      if (isFamily && family !== member && entities.last[match] === uses.last[use]) changes.push(match, match, member);
    }
    entities.addAfter(changes);
  }

  /** The record that the last `apply` gave a definition, or DROPPED. */
  meaningOf(index: number): number {
    return this.meanings[index];
  }

  /** Whether the short form ends in a number that its long form lacks. */
  namesMember(passage: Passage, index: number): boolean {
    const { tokens } = passage;
    const head = this.definitions.longLast[index];
    const digit = tokens.key[tokens.keyAt[this.definitions.shortLast[index] + 1] - 1];
    if (!isDigit(digit) || isQualifier(passage, head)) return false;
    return !passage.hasByte(this.definitions.longFirst[index], head, digit);
  }

  private findMeaning(passage: Passage, kind: number, index: number): number {
    if (kind === VERB) return DROPPED;
    const { matcher, tokens } = passage;
    const matches = matcher.found[kind];
    const { definitions } = this;
    const paired = definitions.pairingOf(index);
    if (paired) return kind === ENTITY ? paired.record : DROPPED;
    const last = definitions.longLast[index];
    let start = definitions.longFirst[index];
    while (start < last && kind === ENTITY && LEADING.has(tokens, start)) start++;
    let nearly = DROPPED;
    for (let match = firstFrom(matches, start - 8); match < matches.count && matches.first[match] <= start; match++) {
      const record = matches.record[match];
      if (record === DROPPED) continue;
      if (matches.last[match] === last) return record;
      if (kind !== ENTITY || matches.last[match] !== last - 1 || nearly !== DROPPED) continue;
      const isGene = matcher.traits(record) & GENE_PRODUCT;
      if ((isGene && AFTER_GENE.has(tokens, last)) || (AFTER_ANY.has(tokens, last) && this.spares(passage, index)))
        nearly = record;
    }
    if (nearly !== DROPPED) return nearly;
    if (kind !== ENTITY) return DROPPED;
    const own = matcher.find(tokens, definitions.shortFirst[index], definitions.shortLast[index], ENTITY);
    return own >= 0 && mayReword(passage, definitions, index, own) ? own : DROPPED;
  }

  /** Whether the short form leaves out the long form's last word: "hexokinase activity (HK)", but not "(HKA)". */
  private spares({ tokens }: Passage, index: number): boolean {
    const lastLetter = tokens.key[tokens.keyAt[this.definitions.shortLast[index] + 1] - 1];
    return LOWER[lastLetter] !== LOWER[tokens.initial(this.definitions.longLast[index])];
  }

  private spells(passage: Passage, first: number, last: number, index: number): boolean {
    const { key, keyAt } = passage.tokens;
    const shortFirst = this.definitions.shortFirst[index];
    const shortLast = this.definitions.shortLast[index];
    const length = singularLength(passage, first, last);
    if (length !== singularLength(passage, shortFirst, shortLast)) return false;
    for (let at = 0; at < length; at++) if (key[keyAt[first] + at] !== key[keyAt[shortFirst] + at]) return false;
    return last === first || shortLast > shortFirst || length > 2;
  }
}

/** The entity of no organism that a short form is the symbol of, or -1. */
function memberOf({ matcher, tokens }: Passage, definitions: Definitions, index: number): number {
  const record = matcher.find(tokens, definitions.shortFirst[index], definitions.shortLast[index], ENTITY);
  const isSymbol = record >= 0 && matcher.traits(record) & GENE_PRODUCT && matcher.traits(record) & SURE_OTHER;
  return isSymbol && matcher.note(record) & PLAIN_OTHER ? record : -1;
}

function singularLength(passage: Passage, first: number, last: number): number {
  const { key, keyAt } = passage.tokens;
  const length = passage.length(first, last);
  const end = keyAt[last + 1];
  return length > 2 && key[end - 1] === SMALL_S && isUpper(key[end - 2]) && keyAt[last] < end - 1 ? length - 1 : length;
}

function singularHash(passage: Passage, first: number, last: number): number {
  const { tokens } = passage;
  let hash = 0;
  for (let token = first; token <= last; token++) hash = joinHashes(hash, tokens.hash[token], tokens.size(token));
  // Every form is hashed as a plural, with the case of its first two bytes.
  if (singularLength(passage, first, last) === passage.length(first, last)) hash = joinHashes(hash, SMALL_S, 1);
  const at = tokens.keyAt[first];
  return hash ^ (tokens.key[at] << 8) ^ tokens.key[at + 1];
}
