import { BASE } from "../hash.js";
import { CLOSE, isDigit, LOWER, MINUS, OPEN, PLUS } from "./ascii.js";
import { foldCharacter, HYPHEN, MARK, MAX_EXPANSION, SPACE, WORD } from "./fold.js";
import type { Lexer } from "./lexer.js";
import * as memory from "./lexer-memory.js";
import { isRaisedReference } from "./raised.js";

/** `Tokens.flags`: white space lies before the token. */
export const AFTER_SPACE = 1;
/** A hyphen lies before the token. */
export const AFTER_HYPHEN = 2;
const GAP = AFTER_SPACE | AFTER_HYPHEN;
/** The token is a punctuation mark, not a word. */
export const PUNCTUATION = 4;

const WIDE = 4;
const ROLE = Uint8Array.from({ length: 256 }, (_, byte) => (byte < 0x80 ? foldCharacter(byte).role : WIDE));
const FOLDED_MARK = Uint8Array.from({ length: 128 }, (_, byte) => foldCharacter(byte).text.charCodeAt(0));
/** A hyphen before one of these is a charge, as in "Cl-." */
const ENDS_CHARGE = ROLE.map((_, byte) => Number(" \t\r\n)],.;:/".includes(String.fromCharCode(byte))));

const NO_INTS = new Int32Array(0);
const NO_BYTES = new Uint8Array(0);
const encoder = new TextEncoder();

/**
 * Cuts UTF-8 into words and punctuation marks, and folds them to 7-bit bytes. Names and texts both go through it,
 * so both are spelled alike. Hyphens and spaces leave only a flag on the next token. The arrays are reused.
 */
export class Tokens {
  count = 0;
  /** Byte offsets in the text. */
  start: Int32Array = NO_INTS;
  end: Int32Array = NO_INTS;
  flags: Uint8Array = NO_BYTES;
  hash: Int32Array = NO_INTS;
  /** Token `i` is `key` from `keyAt[i]` to `keyAt[i + 1]`. Case is kept. */
  key: Uint8Array = NO_BYTES;
  keyAt: Int32Array = NO_INTS;
  /** 1 for the first token of each sentence, as the caller marks them, and for the tokens past the end. */
  opens: Uint8Array = NO_BYTES;
  /** The tokens that are punctuation marks, and the words that are more than small ASCII letters. */
  marks: Int32Array = NO_INTS;
  markCount = 0;
  symbols: Int32Array = NO_INTS;
  symbolCount = 0;
  /** The lexer whose memory holds the arrays at present. */
  lexer: Lexer | undefined;
  private readonly available: Lexer | undefined;
  /** The bytes that the last call of `codePointAt` read. */
  private width = 0;
  private encoded = new Uint8Array(256);

  /** A lexer takes over the plain stretches of each text that fits in it. */
  constructor(lexer?: Lexer) {
    this.available = lexer;
  }

  readString(text: string): void {
    if (this.encoded.length < 3 * text.length) this.encoded = new Uint8Array(6 * text.length);
    const { encoded } = this;
    let length = 0;
    // For a short ASCII string, this loop is several times quicker than a call of the encoder.
    while (length < text.length && text.charCodeAt(length) < 0x80) encoded[length] = text.charCodeAt(length++);
    this.read(encoded, length === text.length ? length : encoder.encodeInto(text, encoded).written);
  }

  read(text: Uint8Array, length: number): void {
    const lexer = length <= memory.TEXT_CAPACITY ? this.available : undefined;
    if (lexer !== this.lexer || this.start.length < length + 5) this.reserve(length, lexer);
    if (lexer) {
      lexer.text.set(text.length === length ? text : text.subarray(0, length));
      lexer.text[length] = 0;
    }
    const { start, end, flags, hash, key, keyAt, marks, symbols } = this;
    let count = 0;
    let size = 0;
    let gap = AFTER_SPACE;
    let markCount = 0;
    let symbolCount = 0;
    let scriptEnd = -1;
    for (let at = 0; at < length; ) {
      if (lexer && at > scriptEnd) {
        const { state } = lexer;
        state[memory.COUNT] = count;
        state[memory.KEY_SIZE] = size;
        state[memory.PENDING_GAP] = gap;
        state[memory.MARK_COUNT] = markCount;
        state[memory.SYMBOL_COUNT] = symbolCount;
        at = lexer.tokenize(at);
        count = state[memory.COUNT];
        size = state[memory.KEY_SIZE];
        gap = state[memory.PENDING_GAP];
        markCount = state[memory.MARK_COUNT];
        symbolCount = state[memory.SYMBOL_COUNT];
        if (at === length) break;
      }
      const byte = text[at];
      let role = ROLE[byte];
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
        if (role === WORD && folded.length === 1 && isRaisedReference(text, first, length)) role = SPACE;
      } else if (role !== WORD) at++;
      if (role === HYPHEN && gap === 0 && (at === length || ENDS_CHARGE[text[at]])) {
        role = MARK;
        folded = "-";
      }
      if (role === SPACE || role === HYPHEN) {
        gap |= role === SPACE ? AFTER_SPACE : AFTER_HYPHEN;
        continue;
      }
      if (byte >= 0x80 && folded === "") {
        if (gap === 0) end[count - 1] = at;
        continue;
      }
      let sum = 0;
      if (role === WORD && gap === 0 && flags[count - 1] < PUNCTUATION) sum = hash[--count];
      else {
        start[count] = first;
        keyAt[count] = size;
        flags[count] = role === WORD ? gap : gap | PUNCTUATION;
      }
      for (let index = 0; index < folded.length; index++) {
        key[size] = folded.charCodeAt(index);
        sum = (Math.imul(sum, BASE) + LOWER[key[size++]]) | 0;
      }
      if (role === MARK) {
        marks[markCount++] = count;
        if (folded === "") sum = key[size++] = FOLDED_MARK[byte];
      } else {
        // Only small letters have both of these bits.
        let small = folded === "" ? 0x60 : 0;
        for (; at < length && ROLE[text[at]] === WORD; at++) {
          key[size++] = text[at];
          small &= text[at];
          sum = (Math.imul(sum, BASE) + (text[at] | 0x20)) | 0;
        }
        if (small !== 0x60 && (symbolCount === 0 || symbols[symbolCount - 1] < count)) symbols[symbolCount++] = count;
      }
      hash[count] = sum;
      end[count++] = at;
      gap = 0;
    }
    this.count = count;
    this.markCount = markCount;
    this.symbolCount = symbolCount;
    // Rules look a few tokens ahead: past the end they find empty ones.
    for (let past = count; past < count + 4; past++) {
      start[past] = end[past] = length;
      keyAt[past] = size;
      flags[past] = AFTER_SPACE | PUNCTUATION;
      hash[past] = 0;
      this.opens[past] = 1;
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

  private reserve(length: number, lexer: Lexer | undefined): void {
    const slots = lexer ? memory.SLOTS : length + (length >> 2) + 256;
    const ints = (at: number): Int32Array => (lexer ? new Int32Array(lexer.memory, at, slots) : new Int32Array(slots));
    const bytes = (at: number, size: number): Uint8Array =>
      lexer ? new Uint8Array(lexer.memory, at, size) : new Uint8Array(size);
    this.lexer = lexer;
    this.start = ints(memory.START);
    this.end = ints(memory.END);
    this.hash = ints(memory.HASH);
    this.keyAt = ints(memory.KEY_AT);
    this.marks = ints(memory.MARKS);
    this.symbols = ints(memory.SYMBOLS);
    this.flags = bytes(memory.FLAGS, slots);
    this.opens = bytes(memory.OPENS, slots);
    this.key = bytes(memory.KEY, slots * MAX_EXPANSION);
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

/** Where ")" closes up to two digits and a charge, or a capital up to F, that start at `from`, or -1. */
function endOfScript(text: Uint8Array, from: number, length: number): number {
  // "CD4(4)" is not CD44.
  if (isDigit(text[from - 2]) && isDigit(text[from])) return -1;
  let at = from;
  while (at < from + 2 && at < length && isDigit(text[at])) at++;
  // "GABA(A)" and "5-HT(2C)", but not "Taxol(R)".
  if (at < length && text[at] >= 0x41 && text[at] <= 0x46) at++;
  else while (at < from + 3 && at < length && (text[at] === PLUS || text[at] === MINUS)) at++;
  return at > from && at < length && text[at] === CLOSE ? at : -1;
}
