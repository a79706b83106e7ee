import {
  CAPITALS,
  CLOSE,
  COMMA,
  isDigit,
  isLetter,
  isUpper,
  LOWER,
  OPEN,
  SEMICOLON,
  SMALL_S,
} from "../../dictionary/matching/tokens/ascii.js";
import { grown } from "../../io/grown.js";
import { IntMap } from "../../io/int-set.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { wordSet } from "../word-set.js";
import { PairedDefinitions, type Pairing } from "./paired.js";

const MAX_SHORT_TOKENS = 5;
const MAX_SHORT_LENGTH = 14;
const MAX_LONG_TOKENS = 24;

const NEVER_FIRST = wordSet("abbreviations: never first");
const NEVER_INSIDE = wordSet("abbreviations: never inside");

/**
 * The abbreviations that a passage defines, as "long form (LF)" or "LF (long form)", in order. The letters are
 * paired up as by Schwartz and Hearst (2003). All bounds are tokens, and the arrays are reused.
 */
export class Definitions {
  count = 0;
  shortFirst = new Int32Array(16);
  shortLast = new Int32Array(16);
  longFirst = new Int32Array(16);
  longLast = new Int32Array(16);
  /** The definitions that share words with another, and by index their places in that list. */
  readonly paired: Pairing[] = [];
  private readonly places = new IntMap();
  private readonly pairs: PairedDefinitions;

  constructor(probe: Probe) {
    this.pairs = new PairedDefinitions(probe);
  }

  read(passage: Passage): void {
    const { tokens, opens } = passage;
    const { marks, markCount, key, keyAt } = tokens;
    this.count = 0;
    this.paired.length = 0;
    this.places.clear();
    for (let index = 0; index < markCount; index++) {
      const open = marks[index];
      if (key[keyAt[open]] !== OPEN || opens[open] || !passage.isSpaced(open)) continue;
      if (this.readPaired(passage, open)) continue;
      const last = endOfFirstItem(passage, open);
      if (last <= open) continue;
      if (isShortForm(passage, open + 1, last)) this.readLongFormBefore(passage, open, last);
      else if (last > open + 1 || tokens.size(last) > 6) this.readShortFormBefore(passage, open, last);
    }
  }

  pairingOf(index: number): Pairing | undefined {
    return this.places.has(index) ? this.paired[this.places.get(index, 0)] : undefined;
  }

  private readPaired(passage: Passage, open: number): boolean {
    const pairings = this.pairs.at(passage, open);
    if (!pairings) return false;
    for (const pairing of pairings) {
      this.places.set(this.count, this.paired.length);
      this.paired.push(pairing);
      this.push(pairing.short, pairing.short, pairing.first, pairing.last);
    }
    return true;
  }

  private readLongFormBefore(passage: Passage, open: number, last: number): void {
    let first = startOfLongForm(passage, open + 1, last, 0, open - 1);
    if (first < 0 && last === open + 1) first = startOfShuffled(passage, last, open - 1);
    // "KIT, PDGFRA or RAS components (KRAS, BRAF)" is two lists.
    if (first >= 0 && passage.isMark(last + 1, COMMA) && passage.hasByte(first, open - 1, COMMA)) return;
    if (first >= 0) this.push(open + 1, last, first, open - 1);
  }

  private readShortFormBefore(passage: Passage, open: number, last: number): void {
    let first = open - 1;
    while (first > open - MAX_SHORT_TOKENS && !passage.isSpaced(first) && !passage.opens[first]) first--;
    if (passage.countBytes(first, open - 1, CAPITALS) < 2 || !isShortForm(passage, first, open - 1)) return;
    const start = startOfLongForm(passage, first, open - 1, open + 1, last);
    if (start === open + 1) this.push(first, open - 1, start, last);
  }

  private push(shortFirst: number, shortLast: number, longFirst: number, longLast: number): void {
    const index = this.count++;
    if (index === this.shortFirst.length) {
      this.shortFirst = grown(this.shortFirst, this.count);
      this.shortLast = grown(this.shortLast, this.count);
      this.longFirst = grown(this.longFirst, this.count);
      this.longLast = grown(this.longLast, this.count);
    }
    this.shortFirst[index] = shortFirst;
    this.shortLast[index] = shortLast;
    this.longFirst[index] = longFirst;
    this.longLast[index] = longLast;
  }
}

/** The last token before the bracket closes, or before a "; " or ", " in it. -1 if that is far off. */
function endOfFirstItem(passage: Passage, open: number): number {
  const { tokens, opens } = passage;
  for (let token = open + 1, depth = 0; token < open + 12 && !opens[token]; token++) {
    const mark = tokens.initial(token);
    if (mark === OPEN) depth++;
    else if (mark === CLOSE && depth-- === 0) return token - 1;
    else if ((mark === COMMA || mark === SEMICOLON) && depth === 0 && passage.isSpaced(token + 1)) return token - 1;
  }
  return -1;
}

function isShortForm(passage: Passage, first: number, last: number): boolean {
  const length = passage.length(first, last);
  if (last - first >= MAX_SHORT_TOKENS || length < 2 || length > MAX_SHORT_LENGTH || !passage.tokens.isWord(first))
    return false;
  let spaces = 0;
  for (let token = first + 1; token <= last; token++) {
    if (passage.isSpaced(token)) spaces++;
    // A statistic: "(P < 0.05)", "(OR=2)".
    if (passage.tokens.initial(token) >= 0x3c && passage.tokens.initial(token) <= 0x3e) return false;
  }
  const capitals = passage.countBytes(first, last, CAPITALS);
  if (spaces > 0) return spaces === 1 && capitals >= 2 && !isDigit(passage.tokens.initial(first));
  if (capitals > 0) return capitals >= 2 || length <= 8;
  return length <= 5 && first === last && isLetter(passage.tokens.initial(first));
}

/** The first token of the shortest run that ends at `last` and has the short form's letters in order, or -1. */
function startOfLongForm(passage: Passage, shortFirst: number, shortLast: number, limit: number, last: number): number {
  const { tokens, opens } = passage;
  const { key, keyAt } = tokens;
  const shortStart = keyAt[shortFirst];
  let wanted = keyAt[shortLast + 1] - 1;
  if (key[wanted] === SMALL_S && isUpper(key[wanted - 1])) wanted--;
  let initial = shortStart;
  while (initial < wanted && !isLetter(key[initial])) initial++;
  const size = wanted - shortStart + 1;
  let words = Math.min(size + 5, 2 * size);
  for (let token = last; token >= limit && token > last - MAX_LONG_TOKENS && words > 0; token--) {
    if (NEVER_INSIDE.has(tokens, token)) break;
    // In "ATP at the pump (ATP)", nothing is defined.
    if (shortFirst === shortLast && tokens.hash[token] === tokens.hash[shortFirst]) break;
    for (let at = keyAt[token + 1] - 1; at >= keyAt[token]; at--) {
      // Digits are passed over: authors move them, and write them as Roman numerals.
      while (wanted > initial && !isLetter(key[wanted])) wanted--;
      if (LOWER[key[at]] !== LOWER[key[wanted]]) continue;
      if (wanted > initial) wanted--;
      else if (
        (at === keyAt[token] || isDigit(key[at - 1])) &&
        !(NEVER_FIRST.has(tokens, token) && passage.isSpaced(token + 1))
      ) {
        if (passage.length(token, last) <= size + 1) return -1;
        return initial > shortStart ? withLocants(passage, token, limit) : token;
      }
    }
    if (opens[token]) break;
    if (passage.isSpaced(token)) words--;
  }
  return -1;
}

/** "5-HT" stands for all of "5-hydroxytryptamine". */
function withLocants(passage: Passage, first: number, limit: number): number {
  let token = first;
  while (token > limit && token > first - 6 && !passage.isSpaced(token)) token--;
  return token;
}

/** "myotonic dystrophy (DM)": the first token of the words up to `last` whose initials are the letters, or -1. */
function startOfShuffled(passage: Passage, short: number, last: number): number {
  const { tokens } = passage;
  const size = tokens.size(short);
  const first = last + 1 - size;
  if (size > 5 || first < 0 || passage.countBytes(short, short, CAPITALS) < size) return -1;
  let used = 0;
  for (let word = first; word <= last; word++) {
    if (tokens.size(word) < 4 || (word > first && passage.opens[word])) return -1;
    let at = 0;
    while (
      at < size &&
      (used & (1 << at) || LOWER[tokens.key[tokens.keyAt[short] + at]] !== LOWER[tokens.initial(word)])
    )
      at++;
    if (at === size) return -1;
    used |= 1 << at;
  }
  return first;
}
