import { CLOSE, COMMA, isDigit, isLower, isUpper, OPEN, SLASH } from "../dictionary/matching/ascii.js";
import { ENGLISH, ENTITY, GENE_PRODUCT } from "../dictionary/matching/layout.js";
import { Matches } from "../dictionary/matching/matches.js";
import { AFTER_HYPHEN } from "../dictionary/matching/tokens.js";
import { DROPPED, override } from "./overlaps.js";
import type { Passage } from "./passage.js";
import type { Probe } from "./probe.js";
import { WordSet } from "./word-set.js";

/** Species, and "recombinant", "soluble" and "phosphorylated". */
const PREFIXES = `h m r p s rh rm hu mu At Os Zm Ta Gm Sl Le St Nt Nb Mt Hv Bn Br Gh Vv Md Pt Pp Cr Lj Ps So Cs Ca Ma
  Sc Sp Dm Ce Hs Mm Rn Dr Xl Pf Ec Tb Tg`.split(/\s+/);
/** By the first two bytes of a word, the length of the prefix that it may start with. */
const PREFIX_LENGTH = new Uint8Array(1 << 14);
for (const prefix of PREFIXES) {
  const row = prefix.charCodeAt(0) << 7;
  if (prefix.length === 2) PREFIX_LENGTH[row | prefix.charCodeAt(1)] = 2;
  else PREFIX_LENGTH.fill(1, row | 0x41, (row | 0x5a) + 1);
}

const CONJUNCTIONS = new WordSet("and or");
const GREEK = new WordSet("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda");
const ROMAN = new WordSet("i ii iii iv v vi vii viii ix x xi xii");
const MAX_LIST = 12;

/** Finds the entity names that a text writes only in part, or with something added. */
export class Variants {
  private readonly probe: Probe;
  private readonly added = new Matches();

  constructor(probe: Probe) {
    this.probe = probe;
  }

  /** "hTERT" and "AtPIN1", unless the dictionary has them as they stand. */
  addPrefixed(passage: Passage): void {
    const { tokens, matcher, text } = passage;
    const { key, keyAt, count } = tokens;
    const { added, probe } = this;
    added.count = 0;
    for (let first = 0; first < count; first++) {
      const at = keyAt[first];
      const prefix = PREFIX_LENGTH[(key[at] << 7) | key[at + 1]];
      if (!isUpper(key[at + prefix] & -Math.sign(prefix)) || keyAt[first + 1] - at < prefix + 2) continue;
      if (text[tokens.start[first] + prefix] !== key[at + prefix]) continue;
      for (let last = first; last < first + 3; last++) {
        const record = probe.add(text, tokens.start[first] + prefix, tokens.end[last]).find(ENTITY);
        const fits = record >= 0 && matcher.traits(record) & GENE_PRODUCT && matcher.keyLength(record) >= 3;
        if (fits && matcher.find(tokens, first, last, ENTITY) < 0) added.push(first, last, record);
        if (passage.opens[last + 1] || tokens.flags[last + 1] !== AFTER_HYPHEN) break;
      }
    }
    override(matcher.found[ENTITY], added);
  }

  /** "interleukin (IL)-6" is one name, spelled "interleukin-6" or "IL-6". */
  addInterrupted(passage: Passage): void {
    const { tokens, matcher, text, opens } = passage;
    const { added, probe } = this;
    added.count = 0;
    for (let index = 0, reach = -1; index < tokens.markCount; index++) {
      const open = tokens.marks[index];
      const tail = open + 3;
      if (tokens.initial(open) !== OPEN || !passage.isMark(open + 2, CLOSE) || opens[open] || opens[tail]) continue;
      if (!passage.isSpaced(open) || !isQualifier(passage, tail) || !isUpper(tokens.initial(open + 1))) continue;
      const short = probe.add(text, tokens.start[open + 1], tokens.end[open + 1]).hyphen();
      const byShortForm = short.add(text, tokens.start[tail], tokens.end[tail]).find(ENTITY);
      let first = open + 1;
      let record = byShortForm;
      for (let start = open - 1; start > reach && start >= open - 6; start--) {
        probe.add(text, tokens.start[start], tokens.end[open - 1]).hyphen();
        const long = probe.add(text, tokens.start[tail], tokens.end[tail]).find(ENTITY);
        if (long >= 0) {
          first = start;
          record = long;
        }
        if (opens[start]) break;
      }
      if (record < 0) continue;
      added.push(first, tail, record);
      reach = tail;
    }
    override(matcher.found[ENTITY], added);
  }

  /** "ERK1/2", "caspase-3, -8 and -9": each further item is a mention of the name that it completes. */
  addListed(passage: Passage): void {
    const { tokens, matcher, text, opens } = passage;
    const { added, probe } = this;
    const entities = matcher.found[ENTITY];
    added.count = 0;
    for (let match = 0; match < entities.count; match++) {
      const last = entities.last[match];
      const limit = match + 1 < entities.count ? entities.first[match + 1] : tokens.count;
      let stemEnd = 0;
      for (let item = last + 1, items = 0; items < MAX_LIST; items++, item++) {
        const slash = passage.isMark(item, SLASH);
        const separator = item;
        if (slash || passage.isMark(item, COMMA)) item++;
        if (!slash && CONJUNCTIONS.has(tokens, item)) item++;
        if (item === separator || item >= limit || opens[item] || opens[separator]) break;
        if (!isQualifier(passage, item)) break;
        const marked = slash || tokens.gap(item) & AFTER_HYPHEN;
        if (!marked && (isQuantity(passage, item) || (tokens.size(item) === 1 && isLower(tokens.initial(item))))) break;
        stemEnd ||= endOfStem(passage, entities.first[match], last, item);
        if (stemEnd < 0) break;
        probe.add(text, tokens.start[entities.first[match]], stemEnd).hyphen();
        const record = probe.add(text, tokens.start[item], tokens.end[item]).find(ENTITY);
        if (record !== DROPPED && !(matcher.traits(record) & ENGLISH)) added.push(item, item, record);
      }
    }
    override(entities, added);
  }
}

/** What tells the members of a family apart: "2", "1A", "B", "beta", "IV". */
function isQualifier(passage: Passage, token: number): boolean {
  const { tokens } = passage;
  if (!tokens.isWord(token)) return false;
  const size = tokens.size(token);
  if (isDigit(tokens.initial(token))) return passage.countBytes(token, token, isDigit) <= 3 && size <= 6;
  if (size === 2 && isUpper(tokens.initial(token)) && passage.countBytes(token, token, isDigit) === 1) return true;
  return size === 1 || GREEK.has(tokens, token) || ROMAN.has(tokens, token);
}

const UNITS = new WordSet(`
  % mg g kg mug ng pg microg micrograms ml l mul mm mum nm pm m microm mmol mumol nmol pmol mol u iu units h hr hours
  hour min minutes s d day days week weeks month months year years fold times kda kd kb bp patients cases of other`);

/** A number that counts or measures, as in "ATP 5 mM" and "IL 2.5". */
export function isQuantity(passage: Passage, token: number): boolean {
  if (!passage.isNumber(token)) return false;
  const decimal = passage.isMark(token + 1, 0x2e) && !passage.isSpaced(token + 2) && passage.isNumber(token + 2);
  return decimal || passage.precedes(token, UNITS);
}

/** Where the name ends without its qualifier, which must be of the same sort as `item`. -1 if it has none. */
function endOfStem(passage: Passage, first: number, last: number, item: number): number {
  const { tokens, text } = passage;
  const start = tokens.start[last];
  let end = tokens.end[last];
  if (isDigit(tokens.initial(item))) {
    if (!passage.isNumber(item) && !isDigit(text[end - 1])) end--;
    const digitsEnd = end;
    while (end > start && isDigit(text[end - 1])) end--;
    if (end === digitsEnd) return -1;
  } else if (last > first && isQualifier(passage, last) && !isDigit(tokens.initial(last))) end = start;
  else if (GREEK.has(tokens, item)) {
    const letterEnd = end;
    while (end > start && (isLower(text[end - 1]) || text[end - 1] >= 0x80)) end--;
    if (end === letterEnd) return -1;
  } else if (tokens.size(item) === 1 && end - start > 1 && isUpper(text[end - 1]) === isUpper(tokens.initial(item))) {
    if (isDigit(text[end - 1]) || (!passage.isMark(item - 1, SLASH) && !isDigit(text[end - 2]))) return -1;
    end--;
  } else return -1;
  if (end > start) return end;
  return last > first ? tokens.end[last - 1] : -1;
}
