// How much the text after a stop looks like the start of a sentence.

import { anyOf, CLOSE, COLON, DOT, isDigit, isLower, isUpper, MINUS } from "../../dictionary/matching/tokens/ascii.js";
import { hasWord, REACH, skipLetters, skipSpace } from "./bytes.js";
import { Role, rolesOf } from "./words.js";

/** From least to most. */
export const Start = {
  none: 0,
  /** A short word that may be a gene's name: "ras". */
  lower: 1,
  number: 2,
  /** A name that keeps its small letter: "p53", "mRNA", "c-Myc", "beta-catenin". */
  symbol: 3,
  capital: 4,
  /** A typical first word, or a section label: "The", "RESULTS:". */
  opening: 5,
} as const;

export const OPENERS = anyOf("([{\"'`");
export const ROMAN = anyOf("ivxIVX");
const CONTINUERS = anyOf(",;:.)]}=&%/?!");
const SIGNS: number[] = [0xc2b1, 0xc397];
const BRACKETS = anyOf("([");
const CLOSING_BRACKETS = anyOf(")]");

export function startAt(text: Uint8Array, from: number): number {
  if (CONTINUERS[text[from]]) return Start.none;
  if (BRACKETS[text[from]]) return bracketStart(text, from);
  let at = from;
  while (at < from + 3 && OPENERS[text[at]]) at++;
  if (text[at] === 0xe2 && text[at + 1] === 0x80 && (text[at + 2] === 0x98 || text[at + 2] === 0x9c)) at += 3;
  return wordStart(text, at);
}

function wordStart(text: Uint8Array, at: number): number {
  // Of what is not ASCII, only "±" and "×" surely continue.
  if (text[at] >= 0x80) return SIGNS.includes((text[at] << 8) | text[at + 1]) ? Start.none : Start.symbol;
  const end = skipLetters(text, at);
  if (end === at) return Start.number;
  const roles = rolesOf(text, at, end);
  if (isUpper(text[at])) {
    if (text[end] === COLON && end - at > 3) return Start.opening;
    const whole = text[end] !== DOT && text[end] !== MINUS && !isDigit(text[end]) && !isUpper(text[at + 1]);
    return whole && roles & Role.opening ? Start.opening : Start.capital;
  }
  if (text[end] === MINUS && (end - at === 1 || roles & Role.prefix)) return Start.symbol;
  for (let i = at; i < at + REACH && text[i] > 0x20; i++) if (isUpper(text[i]) || isDigit(text[i])) return Start.symbol;
  if (roles !== 0) return Start.none;
  return namesMutant(text, end) ? Start.number : end - at <= 5 ? Start.lower : Start.none;
}

/** Whether a word such as "mutants" follows the word that goes on or ends at `at`. */
function namesMutant(text: Uint8Array, at: number): boolean {
  const next = skipSpace(text, text[at] === MINUS ? skipLetters(text, at + 1) : at);
  return (rolesOf(text, next, skipLetters(text, next)) & Role.mutant) !== 0;
}

/** A list's number, a label such as "[3H]", a sentence in brackets, or an afterthought to the last sentence. */
function bracketStart(text: Uint8Array, open: number): number {
  let close = open + 1;
  while (close < open + 2 * REACH && close < text.length && !CLOSING_BRACKETS[text[close]]) close++;
  if (CLOSING_BRACKETS[text[close]]) {
    if (CONTINUERS[text[close + 1]] && !isEnumerator(text, open + 1)) return Start.none;
    const next = skipSpace(text, close + 1);
    if (next > close + 1 && isLower(text[next])) return Start.number;
    if (next === close + 1 || isEnumerator(text, open + 1)) return next < text.length ? Start.capital : Start.number;
  }
  const inner = wordStart(text, open + 1);
  return inner === Start.lower ? Start.none : Math.min(inner, Start.capital);
}

/** "1)", "b)" or "iii)". */
export function isEnumerator(text: Uint8Array, at: number): boolean {
  let end = at;
  while (end < at + 4 && ROMAN[text[end]]) end++;
  if (end === at) end = isDigit(text[at]) && isDigit(text[at + 1]) ? at + 2 : at + 1;
  return text[end] === CLOSE;
}

/** "2", "S1", "IV" or "(3)", as after "Fig." or "no.". */
export function isLabel(text: Uint8Array, from: number): boolean {
  const at = from + (OPENERS[text[from]] ? 1 : 0);
  const end = skipLetters(text, at);
  if (end - at <= 2 && isDigit(text[end])) return true;
  return end > at && end - at <= 4 && ROMAN[text[at]] === 1 && ROMAN[text[end - 1]] === 1;
}

const AFTER_SURNAME = anyOf(".;)'");

/** Whether the word after an initial goes on as names do: "Smith et al.", "Smith, B. Jones", "Smith's". */
export function isSurname(text: Uint8Array, at: number): boolean {
  const end = skipLetters(text, at);
  if (!isUpper(text[at]) || end - at < 3) return false;
  if (end === text.length || AFTER_SURNAME[text[end]]) return true;
  let next = skipSpace(text, end + CONTINUERS[text[end]]);
  if (hasWord(text, next, "et ")) return true;
  if (hasWord(text, next, "and ")) next += 4;
  return next > end + 1 && isUpper(text[next]) && text[next + 1] === DOT && !isLower(text[next + 3]);
}
