import { CLOSE, isDigit, LOWER, MINUS, OPEN, PLUS } from "./ascii.js";
import { foldCharacter, HYPHEN, MARK, MAX_EXPANSION, SPACE, WORD } from "./fold.js";
import { BASE } from "./hash.js";

/** `Tokens.flags`: white space lies before the token. */
export const AFTER_SPACE = 1;
/** A hyphen lies before the token. */
export const AFTER_HYPHEN = 2;
export const GAP = AFTER_SPACE | AFTER_HYPHEN;
/** The token is a punctuation mark, not a word. */
export const PUNCTUATION = 4;

const WIDE = 4;
const ROLE = Uint8Array.from({ length: 256 }, (_, byte) => (byte < 0x80 ? foldCharacter(byte).role : WIDE));
const FOLDED_MARK = Uint8Array.from({ length: 128 }, (_, byte) => foldCharacter(byte).text.charCodeAt(0));
/** A hyphen before one of these is a charge, as in "Cl-." */
const ENDS_CHARGE = new Set(Buffer.from(" \t\r\n)],.;:/"));

const encoder = new TextEncoder();

/**
 * Cuts UTF-8 into words and punctuation marks, and folds them to 7-bit bytes. Names and texts both go through it,
 * so both are spelled alike. Hyphens and spaces leave only a flag on the next token. The arrays are reused.
 */
export class Tokens {
  count = 0;
  /** Byte offsets in the text. */
  start = new Int32Array(0);
  end = new Int32Array(0);
  flags = new Uint8Array(0);
  hash = new Int32Array(0);
  /** Token `i` is `key` from `keyAt[i]` to `keyAt[i + 1]`. Case is kept. */
  key = new Uint8Array(0);
  keyAt = new Int32Array(0);
  /** The tokens that are punctuation marks. */
  marks = new Int32Array(0);
  markCount = 0;
  /** The bytes that the last call of `codePointAt` read. */
  private width = 0;
  private encoded = new Uint8Array(256);

  readString(text: string): void {
    if (this.encoded.length < 3 * text.length) this.encoded = new Uint8Array(6 * text.length);
    const { encoded } = this;
    let length = 0;
    // For a short ASCII string, this loop is several times quicker than a call of the encoder.
    while (length < text.length && text.charCodeAt(length) < 0x80) encoded[length] = text.charCodeAt(length++);
    this.read(encoded, length === text.length ? length : encoder.encodeInto(text, encoded).written);
  }

  read(text: Uint8Array, length: number): void {
    if (this.start.length < length + 4) this.reserve(length + (length >> 1) + 256);
    const { start, end, flags, hash, key, keyAt, marks } = this;
    let count = 0;
    let markCount = 0;
    let size = 0;
    let gap = AFTER_SPACE;
    let scriptEnd = -1;
    for (let at = 0; at < length; ) {
      let byte = text[at];
      let role = ROLE[byte];
      if (role === WORD) {
        const first = at;
        let sum = 0;
        if (gap === 0 && flags[count - 1] < PUNCTUATION) sum = hash[--count];
        else {
          start[count] = first;
          keyAt[count] = size;
          flags[count] = gap;
        }
        do {
          key[size++] = byte;
          sum = (Math.imul(sum, BASE) + (byte | 0x20)) | 0;
          if (++at === length) break;
          byte = text[at];
        } while (ROLE[byte] === WORD);
        hash[count] = sum;
        end[count++] = at;
        gap = 0;
        if (byte === 0x20) {
          gap = AFTER_SPACE;
          at++;
        }
        continue;
      }
      if (role === SPACE) {
        gap |= AFTER_SPACE;
        at++;
        continue;
      }
      // Old records write sub- and superscripts in brackets: "H(2)O(2)", "Ca(2+)". The brackets are dropped.
      if (at === scriptEnd) {
        end[count - 1] = ++at;
        continue;
      }
      if (byte === OPEN && gap === 0 && flags[count - 1] < PUNCTUATION) {
        scriptEnd = endOfScript(text, at + 1, length);
        if (scriptEnd > 0) {
          at++;
          continue;
        }
      }
      const first = at;
      let folded = "";
      if (role === WIDE) {
        ({ role, text: folded } = foldCharacter(this.codePointAt(text, at, length)));
        at += this.width;
      } else at++;
      if (role === HYPHEN && gap === 0 && (at === length || ENDS_CHARGE.has(text[at]))) {
        role = MARK;
        folded = "-";
      }
      if (role === SPACE) gap |= AFTER_SPACE;
      else if (role === HYPHEN) gap |= AFTER_HYPHEN;
      else if (role === WORD && folded === "") {
        if (gap === 0) end[count - 1] = at;
      } else {
        let sum = 0;
        if (role === WORD && gap === 0 && flags[count - 1] < PUNCTUATION) sum = hash[--count];
        else {
          start[count] = first;
          keyAt[count] = size;
          flags[count] = role === WORD ? gap : gap | PUNCTUATION;
        }
        if (role === MARK) marks[markCount++] = count;
        if (folded === "") sum = key[size++] = FOLDED_MARK[byte];
        for (let index = 0; index < folded.length; index++) {
          key[size] = folded.charCodeAt(index);
          sum = (Math.imul(sum, BASE) + LOWER[key[size++]]) | 0;
        }
        hash[count] = sum;
        end[count++] = at;
        gap = 0;
      }
    }
    this.count = count;
    this.markCount = markCount;
    // Rules look a few tokens ahead: past the end they find empty ones.
    for (let past = count; past < count + 4; past++) {
      start[past] = end[past] = length;
      keyAt[past] = size;
      flags[past] = AFTER_SPACE | PUNCTUATION;
      hash[past] = 0;
    }
    keyAt[count + 4] = size;
    key[size] = 0;
  }

  /** The folded length of a token. */
  size(token: number): number {
    return this.keyAt[token + 1] - this.keyAt[token];
  }

  /** The first folded byte of a token. */
  initial(token: number): number {
    return this.key[this.keyAt[token]];
  }

  isWord(token: number): boolean {
    return this.flags[token] < PUNCTUATION;
  }

  gap(token: number): number {
    return this.flags[token] & GAP;
  }

  private reserve(capacity: number): void {
    this.start = new Int32Array(capacity);
    this.end = new Int32Array(capacity);
    this.flags = new Uint8Array(capacity);
    this.hash = new Int32Array(capacity);
    this.marks = new Int32Array(capacity);
    this.keyAt = new Int32Array(capacity + 1);
    this.key = new Uint8Array(capacity * MAX_EXPANSION);
  }

  /** A byte that starts no whole character reads as "?". */
  private codePointAt(text: Uint8Array, at: number, length: number): number {
    const lead = text[at];
    const width = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    this.width = 1;
    if (lead < 0xc2 || lead > 0xf4 || at + width > length) return 0x3f;
    let code = lead & (0x7f >> width);
    for (let next = at + 1; next < at + width; next++) {
      if ((text[next] & 0xc0) !== 0x80) return 0x3f;
      code = (code << 6) | (text[next] & 0x3f);
    }
    if (code > 0x10ffff) return 0x3f;
    this.width = width;
    return code;
  }
}

/** Where ")" closes up to two digits and a charge that start at `from`, or -1. */
function endOfScript(text: Uint8Array, from: number, length: number): number {
  let at = from;
  while (at < from + 2 && at < length && isDigit(text[at])) at++;
  while (at < from + 3 && at < length && (text[at] === PLUS || text[at] === MINUS)) at++;
  return at > from && at < length && text[at] === CLOSE ? at : -1;
}
