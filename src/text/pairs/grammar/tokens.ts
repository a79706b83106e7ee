import type { Span } from "../../annotation.js";
import { hashOf, mix } from "../hash.js";
import { lexicon, plainWord, type Word } from "./lexicon.js";
import { Tag } from "./tags.js";

export interface Token {
  word: Word;
  /** The hash of its lower-case letters; 0 for a mention or a mark. */
  form: number;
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
export const SYMBOL: Word = { ...plainWord(Tag.noun), stem: 40, kind: 40 };
const NOT: Word = { ...plainWord(Tag.not), negates: true };

/** The tag of each mark, by character code; 0 for the rest. */
const PUNCTUATION = new Uint8Array(0x10000);
const MARKS = {
  comma: ",",
  colon: ":",
  semicolon: ";",
  open: "([{",
  close: ")]}",
  hyphen: "-\u2010\u2011\u2013\u2212",
  slash: "/\u00b7",
  and: "&",
};
for (const [name, marks] of Object.entries(MARKS)) {
  for (const mark of marks) PUNCTUATION[mark.charCodeAt(0)] = Tag[name as keyof typeof MARKS];
}

/** Endings that give away the part of speech of an unknown word, by their last letter. */
const SUFFIXES: { suffix: string; tag: number }[][] = Array.from({ length: 128 }, () => []);
const ENDINGS = {
  past: "ed",
  gerund: "ing",
  adverb: "ly",
  verb: "ates izes",
  adjective: "al ic ive ous ble ar ary ory ant",
};
for (const [name, suffixes] of Object.entries(ENDINGS)) {
  for (const suffix of suffixes.split(" ")) {
    SUFFIXES[suffix.charCodeAt(suffix.length - 1)].push({ suffix, tag: Tag[name as keyof typeof ENDINGS] });
  }
}

const isLower = (code: number): boolean => code >= 0x61 && code <= 0x7a;
const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isWordCharacter = (code: number): boolean =>
  isLower(code | 0x20) || isDigit(code) || (code >= 0xc0 && code < 0x1680);
const codeAt = (text: string, at: number): number => (at >= 0 && at < text.length ? text.charCodeAt(at) : 0);

/** The point of "0.5" or the comma of "1,000". */
const isInNumber = (text: string, at: number): boolean =>
  (text[at] === "." || text[at] === ",") && isDigit(codeAt(text, at - 1)) && isDigit(codeAt(text, at + 1));

function guess(text: string, start: number, end: number, symbol: boolean): Word {
  if (isDigit(text.charCodeAt(start))) return PLAIN[Tag.number];
  const last = text.charCodeAt(end - 1);
  if (symbol || last >= SUFFIXES.length) return SYMBOL;
  if (end - start > 4) for (const { suffix, tag } of SUFFIXES[last]) if (text.endsWith(suffix, end)) return PLAIN[tag];
  return last === 0x73 ? PLURAL : PLAIN[Tag.noun];
}

/** A word in capitals among small letters belongs to a gene's name, as in "the gene SUPPRESSOR OF MAX". */
function isSpelledOut(text: string, start: number, end: number, from: number, to: number): boolean {
  const around = text.slice(Math.max(from, start - 40), Math.min(to, end + 40));
  return /^[A-Z]{4,}$/.test(text.slice(start, end)) && /[a-z]{2}/.test(around);
}

/** A function word is something else in "in-frame", "type I" and "vitamin A". */
function inContext(word: Word, hyphenated: boolean, capital: boolean, tokens: Token[]): Word {
  if (word.tag <= Tag.gerund || word.tag === Tag.and || word.tag === Tag.not) return word;
  if (hyphenated) return PLAIN[Tag.adjective];
  const previous = tokenAt(tokens, tokens.length - 1);
  return word.lemma === "i" || (word.lemma === "a" && capital && previous !== EDGE && previous.tag !== Tag.colon)
    ? SYMBOL
    : word;
}

function push(tokens: Token[], word: Word, tie: number, form = 0): void {
  tokens.push({ word, form, tag: word.tag, tie, index: tokens.length, negated: false, hedged: false });
}

/** Adds the tokens of a stretch between mentions, and returns the tie to the mention after it. */
function readStretch(text: string, from: number, to: number, tokens: Token[]): number {
  const words = lexicon();
  let tie = 0;
  let prefix = 0;
  for (let at = from; at < to; ) {
    const first = text.charCodeAt(at);
    if (!isWordCharacter(first)) {
      const tag = PUNCTUATION[first];
      const inside = tag !== 0 && codeAt(text, at - 1) > 0x20 && codeAt(text, at + 1) > 0x20;
      const ties = tag === Tag.hyphen || tag === Tag.slash || (tag === Tag.colon && inside);
      tie = ties && inside ? tag : 0;
      if (tag !== 0 && !ties) push(tokens, PLAIN[tag], 0);
      at++;
      continue;
    }
    const start = at;
    let hash = 0;
    let symbol = false;
    for (; at < to; at++) {
      const code = text.charCodeAt(at);
      if (!isLower(code)) {
        if (code === 0x20 || !(isWordCharacter(code) || (at + 1 < to && isInNumber(text, at)))) break;
        symbol ||= at > start;
      }
      hash = mix(hash, code | 0x20);
    }
    // Letters stuck to a mention belong to its name.
    if ((start === from && from > 0) || (at === to && to < text.length)) continue;
    const joined = prefix === 0 ? undefined : words.get(hashOf(text.slice(start, at), prefix));
    const known = joined ?? words.get(hash);
    const isName = symbol && known !== undefined && known.group !== "" && isSpelledOut(text, start, at, from, to);
    const word = isName ? SYMBOL : (known ?? guess(text, start, at, symbol));
    const after = codeAt(text, at);
    const hyphen = PUNCTUATION[after] === Tag.hyphen;
    prefix = word.prefix && hyphen && at + 1 < to && isLower(text.charCodeAt(at + 1)) ? hash : 0;
    if (prefix !== 0) {
      at++;
      continue;
    }
    if ((after === 0x27 || after === 0x2019) && at + 1 < to && text[at - 1] === "n" && text[at + 1] === "t") {
      push(tokens, PLAIN[Tag.modal], 0);
      push(tokens, NOT, 0);
      at += 2;
    } else {
      push(
        tokens,
        inContext(word, hyphen || tie !== 0, !isLower(first), tokens),
        word.tag === Tag.and ? 0 : tie,
        isName ? 0 : hash,
      );
    }
    tie = 0;
  }
  // The number of an item in a list is no part of its sentence.
  if (from === 0 && tokens.length > 0 && tokens[0].tag === Tag.number && /^\d+\. /.test(text))
    tokens[0].tag = Tag.adverb;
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
export const EDGE: Token = {
  word: PLAIN[Tag.edge],
  form: 0,
  tag: Tag.edge,
  tie: 0,
  index: -1,
  negated: false,
  hedged: false,
};

export const tokenAt = (tokens: readonly Token[], index: number): Token =>
  index >= 0 && index < tokens.length ? tokens[index] : EDGE;
