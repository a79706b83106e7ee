// Finds the symbols that read as genes although no name of the dictionary has been taken there.
import { usualSymbolList } from "../../dictionary/gene-conventions.js";
import { PLAIN_CHEMICAL } from "../../dictionary/matching/genes.js";
import { ENTITY } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { CAPITALS, DIGITS, DOT, isDigit, isLower, SEMICOLON } from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN } from "../../dictionary/matching/tokens/columns.js";
import { BACTERIA, FUNGI, PLANTS } from "../../dictionary/organisms.js";
import { IntSet } from "../../io/int-set.js";
import type { Abbreviations } from "../abbreviations/abbreviations.js";
import { isQuantity } from "../entities/qualifiers.js";
import type { UncertainNames } from "../entities/uncertain-names.js";
import { firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { WordSet, wordSet } from "../word-set.js";
import type { DefinedGenes } from "./defined-genes.js";
import type { Evidence } from "./evidence.js";
import { locusTagAt } from "./locus-tags.js";
import { mayHavePrefix, type Prefixes } from "./prefixes.js";
import { keyText } from "./spelling.js";
import { hasShape } from "./symbol-forms.js";

/** The record of a match that the dictionary has no name for. */
export const UNLISTED = -2;

/** The groups whose symbols have a shape to go by. */
const WITH_SHAPES: number[] = [PLANTS, FUNGI, BACTERIA];
const USUAL = new WordSet(usualSymbolList());
const NO_GENES = wordSet("genes: symbols of no gene");

export class UnlistedSymbols {
  private readonly found = new Matches();
  private spare = new Matches();
  /** The hashes of the symbols that one occurrence shows to be genes. */
  private readonly proven = new IntSet();
  private readonly evidence: Evidence;
  private readonly prefixes: Prefixes;
  private readonly probe: Probe;
  private readonly textGenes: boolean;

  constructor(evidence: Evidence, prefixes: Prefixes, probe: Probe, textGenes: boolean) {
    this.evidence = evidence;
    this.prefixes = prefixes;
    this.probe = probe;
    this.textGenes = textGenes;
  }

  /** Adds them to the entity matches. */
  add(passage: Passage, abbreviations: Abbreviations, support: UncertainNames, defined: DefinedGenes): void {
    const { tokens, matcher } = passage;
    const { found, proven, evidence } = this;
    const { uses } = abbreviations;
    found.count = 0;
    proven.clear();
    for (const group of WITH_SHAPES) {
      if (!evidence.isAbout(group)) continue;
      this.prove(passage, support, group);
      break;
    }
    for (let index = 0, use = 0, reach = -1; index < tokens.symbolCount; index++) {
      const first = tokens.symbols[index];
      if (first <= reach) continue;
      while (use < uses.count && uses.last[use] < first) use++;
      const isDefined = use < uses.count && uses.first[use] <= first;
      const tag = locusTagAt(passage, first);
      let last = tag ? tag.last : -1;
      const prefix = last < 0 && mayHavePrefix(passage, first) ? this.prefixOf(passage, first) : 0;
      if (prefix > 0) last = endOfSymbol(passage, first);
      else if (last < 0 && isDefined)
        last = uses.first[use] === first && defined.isGene(passage, abbreviations, use) ? uses.last[use] : -1;
      else if (last < 0 && proven.size > 0 && proven.has(tokens.hash[first]) && looksProven(passage, first))
        last = endOfSymbol(passage, first);
      if (last < 0) continue;
      // Its mutant is "osnac5".
      if (prefix > 1 && last === first) proven.add(tokens.hash[first]);
      let record = matcher.find(tokens, first, last, ENTITY);
      if (record < 0 && prefix > 0)
        record = this.probe.add(tokens.key, tokens.keyAt[first] + prefix, tokens.keyAt[last + 1]).find(ENTITY);
      if (record >= 0 || this.textGenes) found.push(first, last, record < 0 ? UNLISTED : record);
      reach = last;
    }
    if (found.count > 0) this.merge(passage);
  }

  isProven({ tokens }: Passage, token: number): boolean {
    return this.proven.has(tokens.hash[token]);
  }

  private prove(passage: Passage, support: UncertainNames, group: number): void {
    const { tokens } = passage;
    for (let index = 0; index < tokens.symbolCount; index++) {
      const token = tokens.symbols[index];
      const size = tokens.size(token);
      if (size < 2 || size > 12 || this.proven.has(tokens.hash[token]) || isDigit(tokens.initial(token))) continue;
      // Most are words with a capital.
      const end = tokens.keyAt[token + 1];
      if (isLower(tokens.key[end - 1]) && isLower(tokens.key[end - 2])) continue;
      const isUsual = group === PLANTS && USUAL.has(tokens, token) && looksProven(passage, token);
      const hasNumber = passage.countBytes(token, token, DIGITS) > 0;
      if (!isUsual && (size < 3 || (group === PLANTS && !hasNumber && tokens.initial(token) !== 0x41))) continue;
      if (!isUsual && (!hasShape(keyText(tokens, token, token), group) || NO_GENES.has(tokens, token))) continue;
      const isPlain =
        (isUsual && (hasNumber || size > 3)) ||
        (group === FUNGI && hasNumber && tokens.key[tokens.keyAt[token + 1] - 1] === 0x70);
      if (isPlain || support.speaksForGene(passage, token, token, isUsual)) this.proven.add(tokens.hash[token]);
    }
  }

  /** The length of a species' prefix that makes the token a gene's symbol, or 0. */
  private prefixOf(passage: Passage, token: number): number {
    const { tokens } = passage;
    const prefix = this.prefixes.of(passage, token);
    if (!prefix) return 0;
    // "dMyc" is the fly's only if the rest is a known name.
    if (isLower(tokens.initial(token))) {
      const known = prefix.isNamed
        ? this.probe.add(tokens.key, tokens.keyAt[token] + prefix.length, tokens.keyAt[token + 1]).find(ENTITY)
        : -1;
      return known >= 0 && !(passage.matcher.note(known) & PLAIN_CHEMICAL) && tokens.size(token) > prefix.length + 2
        ? prefix.length
        : 0;
    }
    const rest = tokens.size(token) - prefix.length;
    const capitals = passage.countBytes(token, token, CAPITALS) - 1;
    const hasNumber = passage.countBytes(token, token, DIGITS) > 0;
    if (prefix.isNamed) return capitals >= 2 || hasNumber || rest >= 3 ? prefix.length : 0;
    if (prefix.fits && !this.evidence.isOpen) return capitals >= 2 || (hasNumber && rest >= 4) ? prefix.length : 0;
    return (prefix.fits || this.evidence.isAbout(prefix.species.group)) && capitals >= 3 && hasNumber
      ? prefix.length
      : 0;
  }

  /** A symbol takes the place of the matches inside it, and yields to one that covers it. */
  private merge({ matcher }: Passage): void {
    const { found } = this;
    const [entities, merged] = [matcher.found[ENTITY], this.spare];
    const { count, first, last, record } = entities;
    merged.count = 0;
    let match = 0;
    for (let index = 0; index < found.count; index++) {
      for (; match < count && last[match] < found.first[index]; match++)
        merged.push(first[match], last[match], record[match]);
      const after = firstFrom(entities, found.last[index] + 1);
      const isCovered = match < after && (first[match] < found.first[index] || last[after - 1] >= found.last[index]);
      if (isCovered) continue;
      merged.push(found.first[index], found.last[index], found.record[index]);
      match = after;
    }
    for (; match < count; match++) merged.push(first[match], last[match], record[match]);
    matcher.found[ENTITY] = merged;
    this.spare = entities;
  }
}

/** Without a number, only capitals tell "PID" from "Pid" and "TRY" from "Try". */
function looksProven(passage: Passage, token: number): boolean {
  const { tokens } = passage;
  const last = tokens.key[tokens.keyAt[token + 1] - 1];
  return !isLower(last) || passage.countBytes(token, token, DIGITS) > 0;
}

/** Takes in the rest of "OsPIP1;2", "SlARF2.1" and "OsPR-10". */
function endOfSymbol(passage: Passage, first: number): number {
  const { tokens } = passage;
  const endsInNumber = isDigit(tokens.key[tokens.keyAt[first + 1] - 1]);
  if (!endsInNumber)
    return tokens.gap(first + 1) === AFTER_HYPHEN &&
      isShortNumber(passage, first + 1) &&
      !isQuantity(passage, first + 1)
      ? first + 1
      : first;
  const isJoined = tokens.gap(first + 1) === 0 && tokens.gap(first + 2) === 0 && isShortNumber(passage, first + 2);
  return isJoined && (passage.isMark(first + 1, SEMICOLON) || passage.isMark(first + 1, DOT)) ? first + 2 : first;
}

const isShortNumber = (passage: Passage, token: number): boolean =>
  passage.isNumber(token) && passage.tokens.size(token) <= 2 && !passage.opens[token];
