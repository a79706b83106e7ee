import type { Span } from "../annotation.js";
import { lexicon, mix, plainWord, Tag, type Word } from "./lexicon.js";

export interface Token {
  word: Word;
  /** The part of speech in this sentence. */
  tag: number;
  /** The hyphen, slash or colon that ties it to the token before, as a tag; otherwise 0. */
  tie: number;
  /** Its place among the sentence's tokens. */
  index: number;
  negated: boolean;
  hedged: boolean;
}

export interface MaskedSentence {
  tokens: Token[];
  /** For each mention, the index of its token. Mentions that overlap share one. */
  tokenOf: number[];
  /** For each mention, whether it is only a part of its token. */
  nested: boolean[];
}

const PLAIN = Object.values(Tag).map((tag) => plainWord(tag));
const PLURAL = plainWord(Tag.noun, true);
/** A word with a digit or an inner capital: probably a name that the dictionary missed. */
const SYMBOL: Word = { ...plainWord(Tag.noun), stem: 40, kind: 40 };
const NOT: Word = { ...plainWord(Tag.not), negates: true };

const PUNCTUATION = new Map<number, number>();
for (const [marks, tag] of [
  [",", Tag.comma],
  [":", Tag.colon],
  [";", Tag.semicolon],
  ["([{", Tag.open],
  [")]}", Tag.close],
  ["-\u2010\u2011\u2013\u2212", Tag.hyphen],
  ["/\u00b7", Tag.slash],
  ["&", Tag.and],
] as const) {
  for (const mark of marks) PUNCTUATION.set(mark.charCodeAt(0), tag);
}

const SUFFIXES: [string, number][] = [
  ["ed", Tag.past],
  ["ing", Tag.gerund],
  ["ly", Tag.adverb],
  ["al", Tag.adjective],
  ["ic", Tag.adjective],
  ["ive", Tag.adjective],
  ["ous", Tag.adjective],
  ["ble", Tag.adjective],
  ["ar", Tag.adjective],
  ["ary", Tag.adjective],
  ["ory", Tag.adjective],
  ["ant", Tag.adjective],
  ["ates", Tag.verb],
  ["izes", Tag.verb],
];

const isLower = (code: number): boolean => code >= 0x61 && code <= 0x7a;
const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isWordCharacter = (code: number): boolean =>
  isLower(code | 0x20) || isDigit(code) || (code >= 0xc0 && code < 0x1680);

function guess(text: string, start: number, end: number, symbol: boolean): Word {
  if (isDigit(text.charCodeAt(start))) return PLAIN[Tag.number];
  if (symbol) return SYMBOL;
  if (end - start > 4) for (const [suffix, tag] of SUFFIXES) if (text.endsWith(suffix, end)) return PLAIN[tag];
  return text.charCodeAt(end - 1) === 0x73 ? PLURAL : PLAIN[Tag.noun];
}

function push(tokens: Token[], word: Word, tie: number): void {
  tokens.push({ word, tag: word.tag, tie, index: tokens.length, negated: false, hedged: false });
}

/** Adds the tokens of a stretch between mentions, and returns the tie to the mention after it. */
function readStretch(text: string, from: number, to: number, tokens: Token[]): number {
  const words = lexicon();
  let tie = 0;
  let prefix = 0;
  for (let at = from; at < to; ) {
    let code = text.charCodeAt(at);
    if (!isWordCharacter(code)) {
      at++;
      const tag = code === 0x20 ? undefined : PUNCTUATION.get(code);
      const inside = at > 1 && text.charCodeAt(at - 2) > 0x20 && text.charCodeAt(at) > 0x20;
      tie = 0;
      if (tag === Tag.hyphen || tag === Tag.slash || (tag === Tag.colon && inside)) tie = inside ? tag : 0;
      else if (tag !== undefined) push(tokens, PLAIN[tag], 0);
      continue;
    }
    const start = at;
    let hash = 0;
    let joined = prefix;
    let symbol = false;
    for (; at < to; code = text.charCodeAt(++at)) {
      if (!isLower(code)) {
        const inNumber =
          (code === 0x2e || code === 0x2c) &&
          isDigit(text.charCodeAt(at - 1)) &&
          at + 1 < to &&
          isDigit(text.charCodeAt(at + 1));
        if (!isWordCharacter(code) && !inNumber) break;
        symbol ||= at > start;
      }
      hash = mix(hash, code | 0x20);
      if (prefix !== 0) joined = mix(joined, code | 0x20);
    }
    // Letters stuck to a mention belong to its name.
    if ((start === from && from > 0) || (at === to && to < text.length)) continue;
    let word = (prefix !== 0 ? words.get(joined) : undefined) ?? words.get(hash) ?? guess(text, start, at, symbol);
    prefix = 0;
    if (word.prefix && PUNCTUATION.get(code) === Tag.hyphen && at + 1 < to && isLower(text.charCodeAt(at + 1))) {
      prefix = hash;
      at++;
      continue;
    }
    if ((code === 0x27 || code === 0x2019) && at + 1 < to && text.startsWith("t", at + 1) && text[at - 1] === "n") {
      push(tokens, PLAIN[Tag.modal], 0);
      word = NOT;
      at += 2;
    }
    const hyphenated = tie !== 0 || PUNCTUATION.get(code) === Tag.hyphen;
    if (word.tag > Tag.gerund && word.tag !== Tag.and && word.tag !== Tag.not && hyphenated)
      word = PLAIN[Tag.adjective];
    else if (
      word.lemma === "i" ||
      (word.lemma === "a" && start > 0 && text[start] === "A" && tokens.at(-1)?.tag !== Tag.colon)
    )
      word = SYMBOL;
    push(tokens, word, word.tag === Tag.and ? 0 : tie);
    tie = 0;
  }
  return tie;
}

/** Splits a sentence into tokens, with one blank token in place of each mention. No name is ever read. */
export function maskSentence(text: string, entities: readonly Span[]): MaskedSentence {
  const order = entities.map((_, index) => index);
  order.sort((a, b) => entities[a].start - entities[b].start || entities[b].end - entities[a].end);
  const tokens: Token[] = [];
  const tokenOf = entities.map(() => 0);
  const nested = entities.map(() => false);
  let at = 0;
  let outer: Span | undefined;
  for (const index of order) {
    const { start, end } = entities[index];
    if (outer && start < at) {
      nested[index] = start !== outer.start || end !== outer.end;
    } else {
      push(tokens, PLAIN[Tag.entity], readStretch(text, at, Math.min(start, text.length), tokens));
      outer = entities[index];
    }
    tokenOf[index] = tokens.length - 1;
    at = Math.max(at, end);
  }
  readStretch(text, at, text.length, tokens);
  return { tokens, tokenOf, nested };
}

/** Stands for what lies beyond either end of a sentence. */
export const EDGE: Token = { word: PLAIN[Tag.edge], tag: Tag.edge, tie: 0, index: -1, negated: false, hedged: false };

export const tokenAt = (tokens: readonly Token[], index: number): Token =>
  index >= 0 && index < tokens.length ? tokens[index] : EDGE;
