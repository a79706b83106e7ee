// Tests on UTF-8 bytes. A read outside the text gives undefined, or 0 in WebAssembly, and either fails every one of them.
import { anyOf, isDigit, isLetter, isLower } from "../../dictionary/matching/tokens/ascii.js";
import { raisedDigitLength } from "../../dictionary/matching/tokens/raised.js";

/** No rule reads much further than this from a stop, other than over a word or a gap, so splitting is linear. */
export const REACH = 40;

export const code = (character: string): number => character.charCodeAt(0);

/** The length in bytes of the white space character at `at` (the ones that `\s` matches), or 0. */
export function spaceLength(text: Uint8Array, at: number): number {
  if (at >= text.length) return 0;
  const first = text[at];
  if (first < 0xc2) return first === 0x20 || (first >= 0x09 && first <= 0x0d) ? 1 : 0;
  if (first === 0xc2) return text[at + 1] === 0xa0 ? 2 : 0;
  const bytes = (first << 16) | (text[at + 1] << 8) | text[at + 2];
  if (bytes >= 0xe28080 && bytes <= 0xe2808a) return 3;
  return WIDE_SPACES.includes(bytes) ? 3 : 0;
}
const WIDE_SPACES: number[] = [0xe19a80, 0xe280a8, 0xe280a9, 0xe280af, 0xe2819f, 0xe38080, 0xefbbbf];

export function skipSpace(text: Uint8Array, at: number): number {
  for (let length = spaceLength(text, at); length > 0; length = spaceLength(text, at)) at += length;
  return at;
}

/** Where the white space that ends at `end` starts, but not before `start`. */
export function skipSpaceBack(text: Uint8Array, start: number, end: number): number {
  while (end > start) {
    let last = end - 1;
    while (last > start && end - last < 3 && (text[last] & 0xc0) === 0x80) last--;
    if (spaceLength(text, last) !== end - last) break;
    end = last;
  }
  return end;
}

export function skipLetters(text: Uint8Array, at: number): number {
  while (at < text.length && isLetter(text[at])) at++;
  return at;
}

export function skipLettersBack(text: Uint8Array, start: number, end: number): number {
  while (end > start && isLetter(text[end - 1])) end--;
  return end;
}

/** Stands for each byte of a raised reference or label. To the tokenizer it is a space. */
export const PASSED_OVER = 0x1f;

const IN_REFERENCE = anyOf("0123456789,-[]()");

/** "–", "−" or "⁻". */
function isWideDash(text: Uint8Array, at: number): boolean {
  const rest = (text[at + 1] << 8) | text[at + 2];
  return text[at] === 0xe2 && (rest === 0x8093 || rest === 0x8892 || rest === 0x81bb);
}

/** Where a list of references that starts at `from` ends, but not beyond `limit`: "12", "[3, 4]", "²⁻⁵". */
export function referenceEnd(text: Uint8Array, from: number, limit: number): number {
  let at = from;
  while (at < limit) {
    const isSpaceInList = text[at] === 0x20 && text[at - 1] === 0x2c && isDigit(text[at + 1]);
    const length = IN_REFERENCE[text[at]] || isSpaceInList ? 1 : isWideDash(text, at) ? 3 : raisedDigitLength(text, at);
    if (length === 0) break;
    at += length;
  }
  return at;
}

export function hasWord(text: Uint8Array, at: number, word: string): boolean {
  for (let i = 0; i < word.length; i++) if (text[at + i] !== word.charCodeAt(i)) return false;
  return true;
}

/** Whether these bytes are all small letters. */
export function isPlain(text: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (!isLower(text[at])) return false;
  return true;
}
