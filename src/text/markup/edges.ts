// Whether the edge of an element is also the edge of a word. Each rule looks only at the bytes beside it.

import {
  anyOf,
  DOT,
  isDigit,
  isLetter,
  isLower,
  isUpper,
  MINUS,
  OPEN,
  PLUS,
  SPACE,
} from "../../dictionary/matching/tokens/ascii.js";
import { wordList } from "../../dictionary/word-lists.js";
import { textOf } from "../../io/utf8.js";
import { isPlain, REACH, referenceEnd } from "../sentences/bytes.js";
import { ROMAN } from "../sentences/starts.js";
import type { Markup } from "./markup.js";

const LONGEST_LABEL = 30;

const STOPS = anyOf(".?!");
const BEFORE_REFERENCE = anyOf(`.,;:?!)]"'%+`);
const COMPLEXES = wordList("genes: complexes named after a part");
const RESIDUES = wordList("genes: amino acids");

const isGreekAt = (text: Uint8Array, at: number): boolean => text[at] === 0xce || text[at] === 0xcf;
const isAlphanumeric = (byte: number): boolean => isLetter(byte) || isDigit(byte);

/** Where the letters and digits that end at `end` start. */
export function wordStart(text: Uint8Array, end: number): number {
  let at = end;
  while (at > 0 && at > end - REACH) {
    if (isAlphanumeric(text[at - 1])) at--;
    else if (at > 1 && isGreekAt(text, at - 2)) at -= 2;
    else break;
  }
  return at;
}

export function wordEnd(text: Uint8Array, start: number): number {
  let at = start;
  while (at < text.length && at < start + REACH) {
    if (isAlphanumeric(text[at])) at++;
    else if (isGreekAt(text, at)) at += 2;
    else break;
  }
  return at;
}

const wordBefore = (text: Uint8Array, end: number): string => textOf(text, wordStart(text, end), end);

/** Whether a number that is raised or lowered after this word belongs to it: "m6A", "Ca2+", "Ser473". */
function holdsNumbers(text: Uint8Array, end: number): boolean {
  const start = wordStart(text, end);
  if (start === end || isDigit(text[end - 1])) return false;
  if (end - start === 3) return isUpper(text[start]) && RESIDUES.includes(wordBefore(text, end));
  return end - start === 1 || (end - start === 2 && isLower(text[end - 1]));
}

/** Raised numbers that are no charge, isotope or part of a short symbol: "STAT3<sup>4,5</sup>". */
export function isReference(text: Uint8Array, { kind, start, end }: Markup): boolean {
  if (kind !== "superscript" || referenceEnd(text, start, end) < end) return false;
  // The comma between two references may be raised on its own.
  if (end - start === 1 && !isDigit(text[start])) return isDigit(text[start - 1]) && isDigit(text[end]);
  if (text[end - 1] >= 0x80 || text[end - 1] === MINUS || text[start] === MINUS || text[end] === PLUS) return false;
  if (text[end] === MINUS && !isAlphanumeric(text[end + 1])) return false;
  if (wordStart(text, start) === start ? !BEFORE_REFERENCE[text[start - 1]] : holdsNumbers(text, start)) return false;
  const word = wordEnd(text, end);
  const isIsotope = isUpper(text[end]) && (word - end <= 2 || !isLower(text[word - 1]));
  return !isIsotope;
}

/** An allele, a tag or a state after a name: "BRAF<sup>V600E</sup>", "Apc<sup>Min/+</sup>", "FT<sub>pro</sub>". */
export function isLabel(text: Uint8Array, { kind, start, end }: Markup): boolean {
  if (kind === "style" || end - start > LONGEST_LABEL) return false;
  const base = wordStart(text, start);
  // "K<sub>ATP</sub>" is no potassium, but "PD-1<sup>hi</sup>" is PD-1.
  const length = start - base + (isDigit(text[base]) && text[base - 1] === MINUS ? 3 : 0);
  if (base === start || length < 2) return false;
  for (let at = start; at < end - 1; at++) if (text[at] === SPACE) return false;
  if (kind === "superscript") {
    // The state of an element: "As<sup>V</sup>", "Fe<sup>III</sup>".
    if (ROMAN[text[start]] && ROMAN[text[end - 1]] && isUpper(text[start]) && holdsNumbers(text, start)) return false;
    if (!isDigit(text[start])) return isLetter(text[start]) || isCapitalDelta(text, start);
    return !holdsNumbers(text, start) && isLetter(text[end - 1]) && end - start > 2;
  }
  // Formulas and isoforms have short subscripts: "CaCl<sub>2</sub>", "GABA<sub>B1</sub>".
  if (length < 3 || isAlphanumeric(text[end]) || !isAlphanumeric(text[end - 1])) return false;
  if (isLetter(text[start])) return end - start > (isDigit(text[end - 1]) ? 2 : 1);
  return end - start >= 3 && isDigit(text[start]) && isDigit(text[end - 1]) && !holdsNumbers(text, start);
}

const isCapitalDelta = (text: Uint8Array, at: number): boolean =>
  (text[at] === 0xce && text[at + 1] === 0x94) || (text[at] === 0xe2 && text[at + 1] === 0x88 && text[at + 2] === 0x86);

/** Whether the label names the molecule, and the word before it only the complex: "SCF<sup>TIR1</sup>". */
export const namesPart = (text: Uint8Array, { start }: Markup): boolean =>
  isUpper(text[start]) && COMPLEXES.includes(wordBefore(text, start));

/** False for most italics, which need no closer look. */
export const touchesWord = (text: Uint8Array, { start, end }: Markup): boolean =>
  (end < text.length && isLetter(text[end])) || (start > 0 && text[start - 1] > SPACE && text[start - 1] !== OPEN);

/** Whether a word ends where the element starts, though no space says so. */
export function partsBefore(text: Uint8Array, { kind, start, end }: Markup): boolean {
  if (kind !== "style" || text[start - 1] === SPACE) return false;
  if (STOPS[text[start - 1]]) return mayEndSentence(text, start - 1);
  return partsWords(text, wordStart(text, start), start, Math.min(end, wordEnd(text, start)));
}

export function partsAfter(text: Uint8Array, { kind, start, end }: Markup): boolean {
  if (end >= text.length || !isLetter(text[end])) return false;
  const word = wordEnd(text, end);
  if (kind === "style") {
    if (text[end - 1] === DOT) return mayEndSentence(text, end - 1);
    return partsWords(text, Math.max(start, wordStart(text, end)), end, word);
  }
  if (word - end < 2 || !isAlphanumeric(text[end - 1])) return false;
  // An isotope is still the molecule: "<sup>13</sup>CO<sub>2</sub>".
  const isMass = kind === "superscript" && end - start >= 2 && isDigit(text[start]) && wordStart(text, start) === start;
  return isMass || (isLower(text[end]) && isLower(text[end + 1]));
}

/** "roots.<i>Pten</i>", but not "Bna.<i>FLC</i>" or "<i>hd2a.</i>hd2c". */
function mayEndSentence(text: Uint8Array, stop: number): boolean {
  const start = wordStart(text, stop);
  if (isLower(text[stop + 1])) return stop - start >= 4 && isPlain(text, start, stop);
  const isPrefix = stop - start >= 2 && stop - start <= 3 && isUpper(text[start]) && isPlain(text, start + 1, stop);
  return isUpper(text[stop + 1]) && !isPrefix;
}

/** Authors also change the style inside a word: "<i>At</i>PIN1", "<i>rbc</i>L", "<i>CBF</i>s", "<u>k</u>inase". */
function partsWords(text: Uint8Array, start: number, edge: number, end: number): boolean {
  if (edge - start < 2 || end - edge < 2 || !isLetter(text[edge])) return false;
  if (isUpper(text[edge - 1]) && isUpper(text[edge])) return false;
  const isPrefix = edge - start === 2 && isUpper(text[start]) && isLower(text[start + 1]);
  return !isPrefix;
}
