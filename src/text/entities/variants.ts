import { listsByTaxon } from "../../dictionary/gene-conventions.js";
import { ENTITY, GENE_PRODUCT, SURE_OTHER } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { CLOSE, isLower, isUpper } from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN } from "../../dictionary/matching/tokens/tokens.js";
import { wordList } from "../../dictionary/word-lists.js";
import type { Definitions } from "../abbreviations/definitions.js";
import { override } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { wordSet } from "../word-set.js";
import { GREEK, isQualifier, isQuantity } from "./qualifiers.js";

const OF_SPECIES = [...listsByTaxon("gene-prefixes").values()].flat();
/** "dATP" and "xCT" start with no species, so the rarer small letters count only where the citation names theirs. */
const PREFIXES = [
  ...wordList("genes: prefixes of a symbol"),
  ...OF_SPECIES.filter((prefix) => /^(?:..|[hm])$/.test(prefix)),
];
/** By the first two bytes of a word, the length of the prefix that it may start with. */
const PREFIX_LENGTH = new Uint8Array(1 << 14);
for (const prefix of PREFIXES) {
  const row = prefix.charCodeAt(0) << 7;
  if (prefix.length === 2) PREFIX_LENGTH[row | prefix.charCodeAt(1)] = 2;
  else PREFIX_LENGTH.fill(1, row | 0x41, (row | 0x5a) + 1);
}

const RECEPTOR = wordSet("genes: receptor");
const LETTER_R = Uint8Array.of(0x52);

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
      let suffix = size > 5 && key[at + size - 1] === 0x61 ? GREEK.endingAt(tokens, at + size) : 0;
      if (size < prefix + suffix + 2) suffix = 0;
      if (prefix > 0 && this.addWithoutPrefix(passage, first, prefix)) continue;
      if (suffix === 0) continue;
      const record = this.probe.add(key, at + prefix, at + size - suffix).find(ENTITY);
      this.addIfGeneProduct(passage, first, first, record);
    }
    override(matcher.found[ENTITY], this.added);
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
    const { tokens, matcher, text, opens } = passage;
    const { added, probe } = this;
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
      const join = (from: number, to: number): number =>
        probe
          .add(text, tokens.start[from], tokens.end[to])
          .hyphen()
          .add(text, tokens.start[tail], tokens.end[tail])
          .find(ENTITY);
      let record = join(first, last);
      if (record < 0 && (hyphenated || tokens.size(short) > 2)) record = join(short, short);
      if (record < 0) continue;
      added.push(first, tail, record);
      reach = tail;
    }
    override(matcher.found[ENTITY], added);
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
    override(matcher.found[ENTITY], added);
  }
}
