import { ENTITY, GENE_PRODUCT } from "../../dictionary/matching/layout.js";
import {
  CAPITALS,
  CLOSE,
  COMMA,
  DIGITS,
  isLetter,
  LOWER,
  OPEN,
  SLASH,
  SMALL_S,
} from "../../dictionary/matching/tokens/ascii.js";
import { sketchOf } from "../../dictionary/matching/word-sketch.js";
import { bytesOf } from "../../io/utf8.js";
import { CONJUNCTIONS } from "../entities/qualifiers.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { wordSet } from "../word-set.js";

const MOST_ITEMS = 6;
const MOST_WORDS = 4;
const LONGEST_SHORT = 6;
const COMPOUND_LENGTH = 15;
const NO_HEAD = -1;
const RECEPTOR = wordSet("genes: receptor");
const ONE = bytesOf("1");

/** A short form of one token, the words of its long form that stand together, and the entity name that it means. */
export interface Pairing {
  short: number;
  first: number;
  last: number;
  record: number;
  /** The member of that family whose symbol the short form is, or -1. */
  member: number;
}

/**
 * Reads definitions that share a word or a bracket: "estrogen (ER) and progesterone (PR) receptors", "salicylic and
 * jasmonic acids (SA and JA)". Letters pair up by chance too easily here, so each long form must be a known name.
 */
export class PairedDefinitions {
  private readonly probe: Probe;

  constructor(probe: Probe) {
    this.probe = probe;
  }

  /** What the bracket at `open` defines in one of these ways, in order. */
  at(passage: Passage, open: number): Pairing[] | undefined {
    const { key, keyAt } = passage.tokens;
    const end = keyAt[open + 2];
    if (end - keyAt[open + 1] > LONGEST_SHORT || end - keyAt[open + 1] < 2 || !isLetter(key[end - 1])) return undefined;
    if (key[end] === CLOSE) {
      const head = sharedHead(passage, open);
      if (head === NO_HEAD) return undefined;
      const pairing = this.pair(passage, open + 1, open - 1, head);
      if (!pairing) return undefined;
      // In "histone deacetylase (HDAC) complexes", the words before the bracket are all of the long form.
      const alone = this.pair(passage, open + 1, open - 1, NO_HEAD);
      const isListed = head > open + 3 || followsBracket(passage, pairing.first);
      return alone && (!isListed || passage.matcher.traits(alone.record) & GENE_PRODUCT) ? undefined : [pairing];
    }
    return afterSeparator(passage, open + 2) > open + 2 ? this.inOneBracket(passage, open) : undefined;
  }

  private inOneBracket(passage: Passage, open: number): Pairing[] | undefined {
    const shorts: number[] = [];
    for (let token = open + 1; shorts.length < MOST_ITEMS && isShort(passage, token); ) {
      shorts.push(token);
      const next = afterSeparator(passage, token + 1);
      if (next === token + 1) break;
      token = next;
    }
    if (shorts.length < 2) return undefined;
    const pairings: Pairing[] = [];
    for (let index = shorts.length - 1, last = open - 1; index >= 0; index--) {
      const shared = last < open - 1 ? this.pair(passage, shorts[index], last, open - 1) : undefined;
      const pairing = shared ?? this.pair(passage, shorts[index], last, NO_HEAD);
      if (!pairing) return undefined;
      pairings.unshift(pairing);
      last = beforeSeparator(passage, pairing.first - 1);
      if (index > 0 && (last === pairing.first - 1 || passage.opens[pairing.first])) return undefined;
    }
    return pairings;
  }

  /** The longest name that ends at `last`, or goes on from there with `head`, and has the short form's letters. */
  private pair(passage: Passage, short: number, last: number, head: number): Pairing | undefined {
    const { tokens, text, opens } = passage;
    let end = tokens.keyAt[short + 1];
    if (tokens.key[end - 1] === SMALL_S) end--;
    if (head !== NO_HEAD && !standsFor(passage, tokens.key[--end], head)) return undefined;
    if (last < 0 || !isShort(passage, short) || !tokens.isWord(last)) return undefined;
    let first = last;
    while (first > last - MOST_WORDS + 1 && !opens[first] && tokens.isWord(first - 1)) first--;
    for (; first <= last; first++) {
      if (!hasLetters(passage, first, last, tokens.keyAt[short], end)) continue;
      this.probe.add(text, tokens.start[first], tokens.end[last]);
      if (head !== NO_HEAD) this.probe.hyphen().add(text, tokens.start[head], tokens.end[head]);
      const record = this.probe.find(ENTITY);
      if (record < 0) continue;
      const member = RECEPTOR.has(tokens, head) ? this.firstMember(passage, short, first, last, head) : -1;
      return { short, first, last, record, member };
    }
    return undefined;
  }

  /** "estrogen receptor" is a family, and the dictionary has ER as a symbol of "estrogen receptor 1". */
  private firstMember(passage: Passage, short: number, first: number, last: number, head: number): number {
    const { tokens, text, matcher } = passage;
    const symbol = matcher.find(tokens, short, short, ENTITY);
    if (symbol < 0 || !(matcher.sketch(symbol) & sketchOf(tokens, first, last))) return -1;
    const end = tokens.end[head] - Number(text[tokens.end[head] - 1] === SMALL_S);
    this.probe.add(text, tokens.start[first], tokens.end[last]).hyphen().add(text, tokens.start[head], end);
    return this.probe.hyphen().add(ONE, 0, 1).find(ENTITY);
  }
}

function isShort(passage: Passage, token: number): boolean {
  if (passage.opens[token] || passage.tokens.size(token) > LONGEST_SHORT) return false;
  return passage.countBytes(token, token, CAPITALS) >= 2 && passage.countBytes(token, token, DIGITS) === 0;
}

/** The R of "receptors", or the T of "aminotransferases". */
function standsFor({ tokens }: Passage, letter: number, head: number): boolean {
  const { key, keyAt } = tokens;
  if (tokens.size(head) < 4) return false;
  if (tokens.size(head) < COMPOUND_LENGTH) return LOWER[letter] === LOWER[tokens.initial(head)];
  for (let at = keyAt[head]; at < keyAt[head + 1]; at++) if (LOWER[key[at]] === LOWER[letter]) return true;
  return false;
}

/** Whether the words start with the first of these bytes of the key, and have the others in order. */
function hasLetters({ tokens }: Passage, first: number, last: number, from: number, to: number): boolean {
  const { key, keyAt } = tokens;
  if (LOWER[key[keyAt[first]]] !== LOWER[key[from]]) return false;
  let wanted = from;
  for (let at = keyAt[first]; at < keyAt[last + 1] && wanted < to; at++) {
    if (LOWER[key[at]] === LOWER[key[wanted]]) wanted++;
  }
  return wanted === to;
}

/** The token after ",", "/", "and" or ", and" at `token`, or else `token`. */
function afterSeparator(passage: Passage, token: number): number {
  const next = passage.isMark(token, COMMA) || passage.isMark(token, SLASH) ? token + 1 : token;
  return passage.tokens.size(next) <= 3 && CONJUNCTIONS.has(passage.tokens, next) ? next + 1 : next;
}

function beforeSeparator(passage: Passage, token: number): number {
  const previous = CONJUNCTIONS.has(passage.tokens, token) ? token - 1 : token;
  return passage.isMark(previous, COMMA) || passage.isMark(previous, SLASH) ? previous - 1 : previous;
}

function followsBracket(passage: Passage, first: number): boolean {
  const before = beforeSeparator(passage, first - 1);
  return before < first - 1 && passage.isMark(before, CLOSE);
}

/** The word after the last of "a (A), b (B) and c (C)", of which the bracket at `open` is one. */
function sharedHead(passage: Passage, open: number): number {
  const { tokens, opens } = passage;
  let after = open + 3;
  for (let items = 0; items < MOST_ITEMS; items++) {
    const item = afterSeparator(passage, after);
    if (item === after) return tokens.isWord(after) && !opens[after] ? after : NO_HEAD;
    let next = item;
    while (next < item + MOST_WORDS && tokens.isWord(next) && !opens[next]) next++;
    if (opens[next] || !passage.isMark(next, OPEN) || !passage.isMark(next + 2, CLOSE)) break;
    after = next + 3;
  }
  return NO_HEAD;
}
