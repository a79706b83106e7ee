import { COMMA, isDigit, isLetter, MINUS, PLUS } from "./ascii.js";

/** No list of references is read further than this many bytes. */
const REACH = 40;

/** The length in bytes of the raised digit at `at`, such as "²", or 0. */
export function raisedDigitLength(text: Uint8Array, at: number): number {
  if (text[at] === 0xc2) return text[at + 1] === 0xb9 || text[at + 1] === 0xb2 || text[at + 1] === 0xb3 ? 2 : 0;
  const third = text[at + 2];
  return text[at] === 0xe2 && text[at + 1] === 0x81 && (third === 0xb0 || (third >= 0xb4 && third <= 0xb9)) ? 3 : 0;
}

/** "⁺" or "⁻". */
const isRaisedSign = (text: Uint8Array, at: number): boolean =>
  text[at] === 0xe2 && text[at + 1] === 0x81 && (text[at + 2] === 0xba || text[at + 2] === 0xbb);

const isInWord = (byte: number): boolean => isLetter(byte) || isDigit(byte) || byte === MINUS || byte >= 0x80;

/** Whether the character at `at` is a digit of a reference after a word, as in "STAT3⁴", but not in "Ca²⁺" or "m⁶A". */
export function isRaisedReference(text: Uint8Array, at: number, length: number): boolean {
  if (raisedDigitLength(text, at) === 0) return false;
  let end = at;
  while (end < Math.min(length, at + REACH) && raisedDigitLength(text, end) > 0) end += raisedDigitLength(text, end);
  if (end < length) {
    const isRange = isRaisedSign(text, end) && end + 3 < length && raisedDigitLength(text, end + 3) > 0;
    if ((isRaisedSign(text, end) && !isRange) || text[end] === PLUS || isLetter(text[end])) return false;
  }
  let start = at;
  while (start > at - REACH) {
    if (raisedDigitLength(text, start - 2) === 2) start -= 2;
    else if (raisedDigitLength(text, start - 3) === 3 || isRaisedSign(text, start - 3)) start -= 3;
    else if (text[start - 1] === COMMA) start--;
    else break;
  }
  return isInWord(text[start - 1]) && isInWord(text[start - 2]) && isInWord(text[start - 3]);
}
