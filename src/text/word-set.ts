import { hashBytes } from "../dictionary/matching/hash.js";
import { LOWER } from "../dictionary/matching/tokens/ascii.js";
import type { Tokens } from "../dictionary/matching/tokens/tokens.js";
import { wordList } from "../dictionary/word-lists.js";

/** The words of these lists in dictionaries/context/. */
export const wordSet = (...lists: string[]): WordSet => new WordSet(lists.flatMap(wordList));

const NO_WORDS: Uint8Array[] = [];

/** A few words or marks that a rule looks for, in any case. Asking makes no string. */
export class WordSet {
  private readonly words: Uint8Array[];
  private readonly byLastByte: Uint8Array[][] = new Array(128).fill(NO_WORDS);
  /** Pairs of a hash and a word's index plus one. */
  private readonly slots: Int32Array;

  constructor(words: readonly string[]) {
    // The longest first, so that the order of a list never counts.
    const sorted = words.toSorted((a, b) => b.length - a.length);
    this.words = sorted.map((word) => new Uint8Array(Buffer.from(word.toLowerCase())));
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(16 * this.words.length + 4)));
    const mask = this.slots.length - 2;
    this.words.forEach((word, index) => {
      this.byLastByte[word[word.length - 1]] = [...this.byLastByte[word[word.length - 1]], word];
      const hash = hashBytes(word, 0, word.length);
      let slot = (hash << 1) & mask;
      while (this.slots[slot + 1] > 0) slot = (slot + 2) & mask;
      this.slots[slot] = hash;
      this.slots[slot + 1] = index + 1;
    });
  }

  /** In lower case, and in the order that `indexOf` counts. */
  list(): string[] {
    return this.words.map((word) => Buffer.from(word).toString());
  }

  has(tokens: Tokens, token: number): boolean {
    return this.indexOf(tokens, token) >= 0;
  }

  /** Which of the words the token is, or -1. */
  indexOf(tokens: Tokens, token: number): number {
    if (token < 0) return -1;
    const { slots } = this;
    const hash = tokens.hash[token];
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; slots[slot + 1] > 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const word = this.words[slots[slot + 1] - 1];
      if (word.length === tokens.size(token) && endsAt(tokens.key, tokens.keyAt[token + 1], word))
        return slots[slot + 1] - 1;
    }
    return -1;
  }

  /** Whether the token is longer than one of the words, and ends in it. */
  endsToken(tokens: Tokens, token: number): boolean {
    const length = this.endingAt(tokens, tokens.keyAt[token + 1]);
    return length > 0 && length < tokens.size(token);
  }

  /** The length of the longest of the words that the folded text has before the byte `end`, or 0. */
  endingAt({ key }: Tokens, end: number): number {
    if (end <= 0) return 0;
    for (const word of this.byLastByte[LOWER[key[end - 1]]]) if (endsAt(key, end, word)) return word.length;
    return 0;
  }
}

function endsAt(key: Uint8Array, end: number, word: Uint8Array): boolean {
  const start = end - word.length;
  if (start < 0) return false;
  for (let at = word.length - 1; at >= 0; at--) if (LOWER[key[start + at]] !== word[at]) return false;
  return true;
}
