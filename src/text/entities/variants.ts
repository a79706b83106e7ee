import { ENTITY, GENE_PRODUCT, SURE_OTHER } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { CLOSE, isLower, isUpper } from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN } from "../../dictionary/matching/tokens/columns.js";
import { listsIn, wordList } from "../../dictionary/word-lists.js";
import { bytesOf } from "../../io/utf8.js";
import type { Definitions } from "../abbreviations/definitions.js";
import { overlay } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { wordSet } from "../word-set.js";
import { GREEK, isQualifier, isQuantity } from "./qualifiers.js";

/** By the first two bytes of a word, the length of the prefix that it may start with. */
function prefixLengths(): Uint8Array {
  const prefixes = wordList("genes: prefixes of a symbol").slice(0);
  for (const taxon of listsIn("gene-prefixes")) {
    // "dATP" and "xCT" start with no species, so the rarer small letters count only where the citation names theirs.
    for (const prefix of wordList(`gene-prefixes: ${taxon}`))
      if (prefix.length === 2 || prefix === "h" || prefix === "m") prefixes.push(prefix);
  }
  const lengths = new Uint8Array(1 << 14);
  for (const prefix of prefixes) {
    const row = prefix.charCodeAt(0) << 7;
    if (prefix.length === 2) lengths[row | prefix.charCodeAt(1)] = 2;
    else lengths.fill(1, row | 0x41, (row | 0x5a) + 1);
  }
  return lengths;
}

const PREFIX_LENGTH = prefixLengths();

const RECEPTOR = wordSet("genes: receptor");
const LETTER_R = bytesOf("R");

/** Finds the entity names that a text writes only in part, or with something added. */
export class Variants {
  private readonly probe: Probe;
  private readonly added = new Matches();

  constructor(probe: Probe) {
    this.probe = probe;
  }

  /** "hTERT", "AtPIN1" and "PKCzeta", unless the dictionary has them as they stand. */
  addAffixed(passage: Passage): void {
    const { tokens, matcher } = passage;
    const { key, keyAt, symbols, symbolCount } = tokens;
    this.added.count = 0;
    for (let index = 0; index < symbolCount; index++) {
      const first = symbols[index];
      const at = keyAt[first];
      const size = keyAt[first + 1] - at;
      if (size < 3) continue;
      let prefix = PREFIX_LENGTH[(key[at] << 7) | key[at + 1]];
      if (!isUpper(key[at + prefix]) || size < prefix + 2) prefix = 0;
      let suffix = size > 5 && key[at + size - 1] === 0x61 ? GREEK.endingAt(tokens.key, at + size) : 0;
      if (size < prefix + suffix + 2) suffix = 0;
      if (prefix > 0 && this.addWithoutPrefix(passage, first, prefix)) continue;
      if (suffix === 0) continue;
      const record = this.probe.add(key, at + prefix, at + size - suffix).find(ENTITY);
      this.addIfGeneProduct(passage, first, first, record);
    }
    overlay(matcher.found[ENTITY], this.added);
  }

  private addWithoutPrefix(passage: Passage, first: number, prefix: number): boolean {
    const { tokens, opens } = passage;
    const { key, keyAt } = tokens;
    const before = this.added.count;
    for (let last = first; last < first + 3; last++) {
      const record = this.probe.add(key, keyAt[first] + prefix, keyAt[last + 1]).find(ENTITY);
      if (passage.length(first, last) >= prefix + 3) this.addIfGeneProduct(passage, first, last, record);
      if (opens[last + 1] || tokens.flags[last + 1] !== AFTER_HYPHEN) break;
    }
    return this.added.count > before;
  }

  private addIfGeneProduct({ matcher, tokens }: Passage, first: number, last: number, record: number): void {
    if (record < 0 || !(matcher.traits(record) & GENE_PRODUCT) || !(matcher.traits(record) & SURE_OTHER)) return;
    if (matcher.find(tokens, first, last, ENTITY) < 0) this.added.push(first, last, record);
  }

  /** "interleukin (IL)-6" is one name, which the dictionary has as "interleukin-6" or "IL-6". */
  addInterrupted(passage: Passage, definitions: Definitions): void {
    const { tokens, matcher, opens } = passage;
    const { added } = this;
    added.count = 0;
    for (let index = 0, reach = -1; index < definitions.count; index++) {
      const first = definitions.longFirst[index];
      const last = definitions.longLast[index];
      const short = definitions.shortFirst[index];
      const tail = short + 2;
      if (short < last || first <= reach || !passage.isMark(short + 1, CLOSE) || opens[tail]) continue;
      if (!isQualifier(passage, tail) || isQuantity(passage, tail)) continue;
      const hyphenated = !passage.isSpaced(tail);
      if (!hyphenated && tokens.size(tail) === 1 && isLower(tokens.initial(tail))) continue;
      let record = this.joined(passage, first, last, tail);
      if (record < 0 && (hyphenated || tokens.size(short) > 2)) record = this.joined(passage, short, short, tail);
      if (record < 0) continue;
      added.push(first, tail, record);
      reach = tail;
    }
    overlay(matcher.found[ENTITY], added);
  }

  private joined({ tokens, text }: Passage, first: number, last: number, tail: number): number {
    this.probe.add(text, tokens.start[first], tokens.end[last]).hyphen();
    return this.probe.add(text, tokens.start[tail], tokens.end[tail]).find(ENTITY);
  }

  /** "GH receptor" is GHR, and no mention of GH. */
  addReceptors(passage: Passage): void {
    const { tokens, matcher, text } = passage;
    const { count, first, last } = matcher.found[ENTITY];
    const { added, probe } = this;
    added.count = 0;
    for (let match = 0; match < count; match++) {
      if (!passage.precedes(last[match], RECEPTOR) || passage.length(first[match], last[match]) > 8) continue;
      const record = probe
        .add(text, tokens.start[first[match]], tokens.end[last[match]])
        .add(LETTER_R, 0, 1)
        .find(ENTITY);
      this.addIfGeneProduct(passage, first[match], last[match] + 1, record);
    }
    overlay(matcher.found[ENTITY], added);
  }
}
