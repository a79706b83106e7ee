import { BASE } from "../hash.js";
import { anyOf, byteTable, CLOSE, isDigit, LOWER, MINUS, OPEN, PLUS } from "./ascii.js";
import { AFTER_HYPHEN, AFTER_SPACE, Columns, PUNCTUATION } from "./columns.js";
import { foldCharacter, HYPHEN, MARK, SPACE, WORD } from "./fold.js";
import { readPlainStretch } from "./lexer.js";
import { isRaisedReference } from "./raised.js";

const GAP = AFTER_SPACE | AFTER_HYPHEN;

const WIDE = 4;
const ROLE = byteTable((byte) => (byte < 0x80 ? foldCharacter(byte).role : WIDE));
/** A hyphen before one of these is a charge, as in "Cl-." */
const ENDS_CHARGE = anyOf(" \t\r\n)],.;:/");

/**
 * Cuts UTF-8 into words and punctuation marks, and folds them to 7-bit bytes. Names and texts both go through it,
 * so both are spelled alike. Hyphens and spaces leave only a flag on the next token.
 */
export class Tokens extends Columns {
  /** The bytes that the last call of `codePointAt` read. */
  private width = 0;

  read(text: Uint8Array, length: number): void {
    this.begin(length);
    const { end } = this;
    for (let at = 0, scriptEnd = -1; at < length; ) {
      if (at > scriptEnd) at = readPlainStretch(this, text, at, length);
      if (at === length) break;
      // Old records write sub- and superscripts in brackets: "H(2)O(2)", "Ca(2+)". The brackets are dropped.
      if (text[at] === OPEN && this.isInWord()) scriptEnd = endOfScript(text, at + 1, length);
      if (at === scriptEnd) end[this.count - 1] = ++at;
      else if (at < scriptEnd && text[at] === OPEN) at++;
      else at = this.readNext(text, at, length);
    }
    this.finish(length);
  }

  /** The folded length of a token. */
  size(token: number): number {
    return token < 0 ? 0 : this.keyAt[token + 1] - this.keyAt[token];
  }

  /** The first folded byte of a token. */
  initial(token: number): number {
    return token < 0 ? 0 : this.key[this.keyAt[token]];
  }

  isWord(token: number): boolean {
    return token >= 0 && this.flags[token] < PUNCTUATION;
  }

  gap(token: number): number {
    return this.flags[token] & GAP;
  }

  /** Whether the last token is a word, and nothing has come after it. */
  private isInWord(): boolean {
    return this.pendingGap === 0 && this.flags[this.count - 1] < PUNCTUATION;
  }

  /** Reads one character, or a word that starts with it. Returns where that ends. */
  private readNext(text: Uint8Array, first: number, length: number): number {
    const byte = text[first];
    let role = ROLE[byte];
    if (role === WORD) return this.addWord(text, first, first, length, "");
    let at = first + 1;
    let folded = "";
    if (role === WIDE || role === MARK) {
      const character = foldCharacter(role === MARK ? byte : this.codePointAt(text, first, length));
      if (role === WIDE) at = first + this.width;
      role = character.role;
      folded = character.text;
      if (role === WORD && folded.length === 1 && isRaisedReference(text, first, length)) role = SPACE;
    }
    if (role === HYPHEN && this.pendingGap === 0 && (at === length || ENDS_CHARGE[text[at]]))
      this.addMark(first, at, "-");
    else if (role === SPACE || role === HYPHEN) this.pendingGap |= role === SPACE ? AFTER_SPACE : AFTER_HYPHEN;
    else if (folded.length === 0) {
      if (this.pendingGap === 0) this.end[this.count - 1] = at;
    } else if (role === MARK) this.addMark(first, at, folded);
    else return this.addWord(text, first, at, length, folded);
    return at;
  }

  private addMark(start: number, end: number, folded: string): void {
    const token = this.open(start, PUNCTUATION);
    this.marks[this.markCount++] = token;
    this.hash[token] = this.addFolded(0, folded);
    this.end[token] = end;
  }

  /** Takes `folded` for the bytes from `start` up to `from`, and the ASCII letters and digits after them. */
  private addWord(text: Uint8Array, start: number, from: number, length: number, folded: string): number {
    const { key, symbols } = this;
    const goesOn = this.isInWord();
    const token = goesOn ? this.count - 1 : this.open(start, 0);
    let sum = this.addFolded(goesOn ? this.hash[token] : 0, folded);
    // Only small letters have both of these bits.
    let small = folded.length === 0 ? 0x60 : 0;
    let size = this.keySize;
    let at = from;
    for (; at < length && ROLE[text[at]] === WORD; at++) {
      key[size++] = text[at];
      small &= text[at];
      sum = (Math.imul(sum, BASE) + (text[at] | 0x20)) | 0;
    }
    if (small !== 0x60 && (this.symbolCount === 0 || symbols[this.symbolCount - 1] < token))
      symbols[this.symbolCount++] = token;
    this.keySize = size;
    this.hash[token] = sum;
    this.end[token] = at;
    return at;
  }

  private open(start: number, flags: number): number {
    const token = this.count++;
    this.start[token] = start;
    this.keyAt[token] = this.keySize;
    this.flags[token] = this.pendingGap | flags;
    this.pendingGap = 0;
    return token;
  }

  /** Returns the hash, with these bytes added. */
  private addFolded(hash: number, folded: string): number {
    let sum = hash;
    for (let index = 0; index < folded.length; index++) {
      const byte = folded.charCodeAt(index);
      this.key[this.keySize++] = byte;
      sum = (Math.imul(sum, BASE) + LOWER[byte]) | 0;
    }
    return sum;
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
