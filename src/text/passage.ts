import type { Matcher } from "../dictionary/matching/matcher.js";
import { isDigit, isLower, isUpper } from "../dictionary/matching/tokens/ascii.js";
import { AFTER_SPACE } from "../dictionary/matching/tokens/columns.js";
import type { Tokens } from "../dictionary/matching/tokens/tokens.js";
import type { Sentences } from "./annotation.js";
import { OwnNames } from "./entities/own-names.js";
import type { WordSet } from "./word-set.js";

/** The text in hand, as the rules see it: tokens in sentences, and the names that they spell. Reused. */
export class Passage {
  readonly matcher: Matcher;
  readonly tokens: Tokens;
  text: Uint8Array = new Uint8Array(0);
  /** 1 for the first token of each sentence, and for the tokens past the end. */
  opens: Uint8Array;
  readonly ownNames = new OwnNames();

  constructor(matcher: Matcher) {
    this.matcher = matcher;
    this.tokens = matcher.tokens;
    this.opens = matcher.tokens.opens;
  }

  /** Leaves every name of the text, overlapping or not, in `matcher.found`. */
  read(text: Uint8Array, { sentenceCount, sentenceStart }: Sentences): void {
    const { tokens } = this;
    this.text = text;
    this.ownNames.clear();
    tokens.read(text, text.length);
    const { count, start, opens } = tokens;
    this.opens = opens.fill(0, 0, count);
    opens[0] = 1;
    for (let sentence = 1, token = 0; sentence < sentenceCount; sentence++) {
      while (token + 8 < count && start[token + 8] < sentenceStart[sentence]) token += 8;
      while (token < count && start[token] < sentenceStart[sentence]) token++;
      opens[token] = 1;
    }
    this.matcher.scan();
  }

  /** Whether the token before `first`, in its sentence, is one of the words. */
  follows(first: number, words: WordSet): boolean {
    return this.opens[first] === 0 && words.has(this.tokens, first - 1);
  }

  /** Whether the token after `last`, in its sentence, is one of the words. */
  precedes(last: number, words: WordSet): boolean {
    return this.opens[last + 1] === 0 && words.has(this.tokens, last + 1);
  }

  /** Whether the token is this punctuation mark. */
  isMark(token: number, mark: number): boolean {
    return token >= 0 && token < this.tokens.count && this.tokens.initial(token) === mark;
  }

  isSpaced(token: number): boolean {
    return (this.tokens.flags[token] & AFTER_SPACE) !== 0;
  }

  isNumber(token: number): boolean {
    const { key, keyAt, count } = this.tokens;
    if (token < 0 || token >= count) return false;
    for (let at = keyAt[token]; at < keyAt[token + 1]; at++) if (!isDigit(key[at])) return false;
    return true;
  }

  /** A capital, then a small letter. */
  isCapitalised(token: number): boolean {
    const { key, keyAt } = this.tokens;
    return this.tokens.size(token) > 1 && isUpper(key[keyAt[token]]) && isLower(key[keyAt[token] + 1]);
  }

  /** How many folded bytes of the tokens have a 1 in the table, such as CAPITALS. */
  countBytes(first: number, last: number, table: Uint8Array): number {
    const { key, keyAt } = this.tokens;
    let count = 0;
    for (let at = keyAt[first], end = keyAt[last + 1]; at < end; at++) count += table[key[at]];
    return count;
  }

  hasByte(first: number, last: number, byte: number): boolean {
    const { key, keyAt } = this.tokens;
    for (let at = keyAt[first], end = keyAt[last + 1]; at < end; at++) if (key[at] === byte) return true;
    return false;
  }

  /** The folded length of the tokens. */
  length(first: number, last: number): number {
    return this.tokens.keyAt[last + 1] - this.tokens.keyAt[first];
  }
}
