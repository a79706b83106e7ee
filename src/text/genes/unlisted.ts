// Finds the symbols that read as genes although no name of the dictionary has been taken there.
import { usualSymbols } from "../../dictionary/gene-conventions.js";
import { PLAIN_CHEMICAL } from "../../dictionary/matching/genes.js";
import { ENTITY } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { DOT, isDigit, isLower, isUpper, SEMICOLON } from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN } from "../../dictionary/matching/tokens/tokens.js";
import { BACTERIA, FUNGI, PLANTS } from "../../dictionary/organisms.js";
import type { Abbreviations } from "../abbreviations/abbreviations.js";
import { isQuantity } from "../entities/qualifiers.js";
import type { UncertainNames } from "../entities/uncertain-names.js";
import { firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { WordSet, wordSet } from "../word-set.js";
import type { Evidence } from "./evidence.js";
import { locusTagAt } from "./locus-tags.js";
import { mayHavePrefix, type Prefixes } from "./prefixes.js";
import { keyText } from "./spelling.js";

/** The record of a match that the dictionary has no name for. */
export const UNLISTED = -2;

/** How each field writes its symbols. */
const SHAPES: Record<number, RegExp> = {
  [PLANTS]: /^(?:[A-Z]{2,7}\d{1,3}(?:[A-Za-z]\d{0,2})?|b(?:ZIP|HLH)\d+|miR\d{3,4}[a-z]?|Avr[A-Z]\w{1,6})$/,
  [FUNGI]: /^[A-Z](?:[a-z]{2}\d{1,3}p?|[A-Z]{2}\d{1,3}|[a-z]{2}[A-Z])$/,
  [BACTERIA]: /^[A-Za-z][a-z]{2}[A-Z]\d?$/,
};
const WITH_SHAPES = [PLANTS, FUNGI, BACTERIA];
const USUAL = new WordSet([...usualSymbols()]);
const NO_GENES = wordSet("genes: symbols of no gene");

export class UnlistedSymbols {
  private readonly found = new Matches();
  private spare = new Matches();
  /** The hashes of the symbols that one occurrence shows to be genes. */
  private readonly proven = new Set<number>();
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

  /** Adds them to the entity matches. `isGene` says it of a definition whose long form no dictionary has. */
  add(
    passage: Passage,
    abbreviations: Abbreviations,
    support: UncertainNames,
    isGene: (definition: number, last: number) => boolean,
  ): void {
    const { tokens, matcher } = passage;
    const { found, proven, evidence } = this;
    const { uses } = abbreviations;
    const group = WITH_SHAPES.find((each) => evidence.isAbout(each));
    found.count = 0;
    if (proven.size > 0) proven.clear();
    if (group !== undefined) this.prove(passage, support, group);
    for (let index = 0, use = 0, reach = -1; index < tokens.symbolCount; index++) {
      const first = tokens.symbols[index];
      if (first <= reach) continue;
      while (use < uses.count && uses.last[use] < first) use++;
      const isDefined = use < uses.count && uses.first[use] <= first;
      let last = locusTagAt(passage, first)?.last ?? -1;
      const prefix = last < 0 && mayHavePrefix(passage, first) ? this.prefixOf(passage, first) : 0;
      if (prefix > 0) last = endOfSymbol(passage, first);
      else if (last < 0 && isDefined)
        last = uses.first[use] === first && isGene(uses.record[use], uses.last[use]) ? uses.last[use] : -1;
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
      const hasNumber = passage.countBytes(token, token, isDigit) > 0;
      if (!isUsual && (size < 3 || (group === PLANTS && !hasNumber && tokens.initial(token) !== 0x41))) continue;
      if (!isUsual && (!SHAPES[group].test(keyText(passage, token, token)) || NO_GENES.has(tokens, token))) continue;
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
    const capitals = passage.countBytes(token, token, isUpper) - 1;
    const hasNumber = passage.countBytes(token, token, isDigit) > 0;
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
  return !isLower(last) || passage.countBytes(token, token, isDigit) > 0;
}

/** Takes in the rest of "OsPIP1;2", "SlARF2.1" and "OsPR-10". */
function endOfSymbol(passage: Passage, first: number): number {
  const { tokens } = passage;
  const isShortNumber = (token: number): boolean =>
    passage.isNumber(token) && tokens.size(token) <= 2 && !passage.opens[token];
  const endsInNumber = isDigit(tokens.key[tokens.keyAt[first + 1] - 1]);
  if (!endsInNumber)
    return tokens.gap(first + 1) === AFTER_HYPHEN && isShortNumber(first + 1) && !isQuantity(passage, first + 1)
      ? first + 1
      : first;
  const isJoined = tokens.gap(first + 1) === 0 && tokens.gap(first + 2) === 0 && isShortNumber(first + 2);
  return isJoined && (passage.isMark(first + 1, SEMICOLON) || passage.isMark(first + 1, DOT)) ? first + 2 : first;
}
