import { MAX_EXPANSION } from "./fold.js";

/** `flags`: white space lies before the token. */
export const AFTER_SPACE = 1;
/** A hyphen lies before the token. */
export const AFTER_HYPHEN = 2;
/** The token is a punctuation mark, not a word. */
export const PUNCTUATION = 4;

/** The tokens of a text, as an array for each of their properties. The arrays are reused. */
export class Columns {
  count = 0;
  /** Byte offsets in the text. */
  start = new Int32Array(0);
  end = new Int32Array(0);
  flags = new Uint8Array(0);
  hash = new Int32Array(0);
  /** Token `i` is `key` from `keyAt[i]` to `keyAt[i + 1]`. Case is kept. */
  key = new Uint8Array(0);
  keyAt = new Int32Array(0);
  /** 1 for the first token of each sentence, as the caller marks them, and for the tokens past the end. */
  opens = new Uint8Array(0);
  /** The tokens that are punctuation marks, and the words that are more than small ASCII letters. */
  marks = new Int32Array(0);
  markCount = 0;
  symbols = new Int32Array(0);
  symbolCount = 0;
  /** While a text is read: how much of `key` is used, and what lies before the next token. */
  keySize = 0;
  pendingGap = 0;

  /** Makes room for a text of this many bytes, and starts it. */
  protected begin(length: number): void {
    this.count = this.markCount = this.symbolCount = this.keySize = 0;
    this.pendingGap = AFTER_SPACE;
    if (this.start.length >= length + 5) return;
    const slots = length + (length >> 2) + 256;
    this.start = new Int32Array(slots);
    this.end = new Int32Array(slots);
    this.hash = new Int32Array(slots);
    this.keyAt = new Int32Array(slots);
    this.marks = new Int32Array(slots);
    this.symbols = new Int32Array(slots);
    this.flags = new Uint8Array(slots);
    this.opens = new Uint8Array(slots);
    this.key = new Uint8Array(slots * MAX_EXPANSION);
  }

  /** Rules look a few tokens ahead: past the end they find empty ones. */
  protected finish(length: number): void {
    const { count, keySize } = this;
    for (let past = count; past < count + 4; past++) {
      this.start[past] = length;
      this.end[past] = length;
      this.keyAt[past] = keySize;
      this.flags[past] = AFTER_SPACE | PUNCTUATION;
      this.hash[past] = 0;
      this.opens[past] = 1;
    }
    this.keyAt[count + 4] = keySize;
    this.key[keySize] = 0;
  }
}
