import { hashWord } from "../dictionary/matching/hash.js";
import { LOWER } from "../dictionary/matching/tokens/ascii.js";
import type { Tokens } from "../dictionary/matching/tokens/tokens.js";
import { wordList } from "../dictionary/word-lists.js";
import { bytesOf } from "../io/utf8.js";

/** The words of these lists in dictionaries/context/. */
export function wordSet(...lists: string[]): WordSet {
  let words: string[] = [];
  for (const list of lists) words = words.concat(wordList(list));
  return new WordSet(words);
}

/** A few words or marks in ASCII that a rule looks for, in any case. Asking makes no string. */
export class WordSet {
  /** The words in lower case, one after another, and where each starts. */
  private readonly bytes: Uint8Array;
  private readonly starts: Int32Array;
  /** A bit for each word, by its hash. Most tokens are none of them, and this much stays in the processor's cache. */
  private readonly bits: Uint8Array;
  /** Pairs of a hash and a word's index plus one. */
  private readonly slots: Int32Array;
  /** Chains of the words that end in the same byte, each link an index plus one. */
  private readonly firstEnding = new Int32Array(128);
  private readonly nextEnding: Int32Array;

  constructor(words: readonly string[]) {
    this.bytes = bytesOf(words.join("").toLowerCase());
    this.starts = new Int32Array(words.length + 1);
    const size = 1 << (32 - Math.clz32(3 * words.length + 3));
    this.slots = new Int32Array(size);
    this.bits = new Uint8Array(size);
    this.nextEnding = new Int32Array(words.length);
    for (let index = 0; index < words.length; index++) this.add(index, words[index]);
  }

  has(tokens: Tokens, token: number): boolean {
    return this.indexOf(tokens, token) >= 0;
  }

  /** The first place of the token among the words, or -1. */
  indexOf(tokens: Tokens, token: number): number {
    if (token < 0) return -1;
    const { bits } = this;
    const hash = tokens.hash[token];
    return (bits[(hash >>> 3) & (bits.length - 1)] >> (hash & 7)) & 1 ? this.find(tokens, token) : -1;
  }

  /** Whether the token is longer than one of the words, and ends in it. */
  endsToken(tokens: Tokens, token: number): boolean {
    const length = this.endingAt(tokens.key, tokens.keyAt[token + 1]);
    return length > 0 && length < tokens.size(token);
  }

  /** The length of the longest of the words that a folded text has before the byte `end`, or 0. */
  endingAt(key: Uint8Array, end: number): number {
    if (end <= 0) return 0;
    let longest = 0;
    for (let link = this.firstEnding[LOWER[key[end - 1]]]; link > 0; link = this.nextEnding[link - 1]) {
      if (this.lengthOf(link - 1) > longest && this.endsAt(link - 1, key, end)) longest = this.lengthOf(link - 1);
    }
    return longest;
  }

  private add(index: number, word: string): void {
    const { slots, starts } = this;
    starts[index + 1] = starts[index] + word.length;
    const lastByte = this.bytes[starts[index + 1] - 1];
    this.nextEnding[index] = this.firstEnding[lastByte];
    this.firstEnding[lastByte] = index + 1;
    const hash = hashWord(word);
    this.bits[(hash >>> 3) & (this.bits.length - 1)] |= 1 << (hash & 7);
    let slot = (hash << 1) & (slots.length - 2);
    while (slots[slot + 1] > 0) slot = (slot + 2) & (slots.length - 2);
    slots[slot] = hash;
    slots[slot + 1] = index + 1;
  }

  private find(tokens: Tokens, token: number): number {
    const { slots } = this;
    const hash = tokens.hash[token];
    const mask = slots.length - 2;
    for (let slot = (hash << 1) & mask; slots[slot + 1] > 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && this.isToken(slots[slot + 1] - 1, tokens, token)) return slots[slot + 1] - 1;
    }
    return -1;
  }

  private lengthOf(index: number): number {
    return this.starts[index + 1] - this.starts[index];
  }

  private isToken(index: number, tokens: Tokens, token: number): boolean {
    return this.lengthOf(index) === tokens.size(token) && this.endsAt(index, tokens.key, tokens.keyAt[token + 1]);
  }

  private endsAt(index: number, key: Uint8Array, end: number): boolean {
    const { bytes, starts } = this;
    const shift = end - starts[index + 1];
    if (starts[index] + shift < 0) return false;
    for (let at = starts[index + 1] - 1; at >= starts[index]; at--)
      if (LOWER[key[at + shift]] !== bytes[at]) return false;
    return true;
  }
}
