// Decides whether one full stop, question mark or exclamation mark ends a sentence.
import {
  anyOf,
  isDigit,
  isLetter,
  isLower,
  isUpper,
  STOP,
  skipLetters,
  skipLettersBack,
  skipSpace,
  skipSpaceBack,
  spaceLength,
} from "./sentences-bytes.js";
import { Role, rolesOf } from "./sentences-words.js";

/** No rule reads further than this from a stop, other than over one word or gap, which keeps the splitter linear. */
const REACH = 40;

const CLOSERS = anyOf(")]}\"'");
const OPENERS = anyOf("([{\"'`");
const CONTINUERS = anyOf(",;:.)]}=&%/");
const REFERENCE = anyOf("0123456789,-[]()");
const ADDRESS = anyOf("/@=_.");
const HYPHEN = 0x2d;
const COLON = 0x3a;

/** How much the text after a stop looks like the start of a sentence, from least to most. */
const Start = { none: 0, lower: 1, number: 2, symbol: 3, capital: 4, opening: 5 } as const;

/**
 * Where the sentence that began at `start` ends if the mark at `stop` ends it, and -1 otherwise.
 * Inside brackets that close later, nothing but a typical first word ends one.
 */
export function sentenceEnd(text: Uint8Array, start: number, stop: number, bracketed: boolean): number {
  let end = skipClosers(text, stop + 1);
  if (end >= text.length) return -1;
  if (spaceLength(text, end) === 0) {
    const afterReference = skipReference(text, start, stop, end);
    if (afterReference === end) return !bracketed && lacksSpace(text, start, stop, end) ? end : -1;
    end = afterReference;
  }
  const next = skipSpace(text, end);
  if (next >= text.length) return -1;
  const closed = end > stop + 1;
  let needed: number = text[stop] === STOP ? startNeeded(text, start, stop, next) : Start.symbol;
  if (closed) needed = Math.min(Math.max(needed, Start.symbol), text[stop] === STOP ? Start.capital : Start.opening);
  if (closed && text[stop] !== STOP) needed = Start.opening;
  if (bracketed && !closed) needed = Math.max(needed, Start.opening);
  return startAt(text, next) >= needed ? end : -1;
}

function skipClosers(text: Uint8Array, at: number): number {
  while (at < text.length) {
    if (CLOSERS[text[at]]) at++;
    else if (text[at] === 0xe2 && text[at + 1] === 0x80 && (text[at + 2] === 0x99 || text[at + 2] === 0x9d)) at += 3;
    else break;
  }
  return at;
}

/** Flattened superscripts leave references after the stop: "was shown.12,13 The". */
function skipReference(text: Uint8Array, start: number, stop: number, from: number): number {
  if (!REFERENCE[text[from]] || stop - skipLettersBack(text, start, stop) < 3 || !isLower(text[stop - 1])) return from;
  let at = from;
  while (at < from + REACH && REFERENCE[text[at]]) at++;
  if (spaceLength(text, at) === 0 || !(isDigit(text[at - 1]) || CLOSERS[text[at - 1]])) return from;
  if (rolesOf(text, skipLettersBack(text, start, stop), stop) & (Role.leading | Role.numbering)) return from;
  return startAt(text, skipSpace(text, at)) === Start.opening ? at : from;
}

function startAt(text: Uint8Array, from: number): number {
  if (CONTINUERS[text[from]]) return Start.none;
  let at = from;
  while (at < from + 3 && OPENERS[text[at]]) at++;
  if (text[at] === 0xe2 && text[at + 1] === 0x80 && (text[at + 2] === 0x98 || text[at + 2] === 0x9c)) at += 3;
  const end = skipLetters(text, at);
  if (at > from && isEnumerator(text, at))
    return isUpper(text[skipSpace(text, text.indexOf(0x29, at) + 1)]) ? Start.capital : Start.number;
  if (isUpper(text[at])) {
    if (text[end] === COLON && end - at > 3) return Start.opening;
    const whole = text[end] !== STOP && text[end] !== HYPHEN && !isDigit(text[end]) && !isUpper(text[at + 1]);
    return whole && at === from && rolesOf(text, at, end) & Role.opening ? Start.opening : Start.capital;
  }
  if (text[at] >= 0x80) return text[at] === 0xc2 && text[at + 1] === 0xb1 ? Start.none : Start.symbol;
  if (isDigit(text[at])) return Start.number;
  if (end === at) return Start.number;
  // A name that keeps its small letter at the start of a sentence: "p53", "mRNA", "c-Myc", "beta-catenin".
  if (text[end] === HYPHEN && (end - at === 1 || rolesOf(text, at, end) & Role.prefix)) return Start.symbol;
  for (let i = at; i < at + REACH && text[i] > 0x20; i++) if (isUpper(text[i]) || isDigit(text[i])) return Start.symbol;
  return at > from ? Start.none : Start.lower;
}

/** "1)", "b)" or "iii)". */
function isEnumerator(text: Uint8Array, at: number): boolean {
  let end = at;
  while (end < at + 4 && ROMAN[text[end]]) end++;
  if (end === at) end = isDigit(text[at]) && isDigit(text[at + 1]) ? at + 2 : at + 1;
  return text[end] === 0x29;
}
const ROMAN = anyOf("ivxIVX");

const NEVER = Start.opening + 1;

/** The least that the next word must look like a sentence's first, given the word before the full stop. */
function startNeeded(text: Uint8Array, start: number, stop: number, next: number): number {
  const word = skipLettersBack(text, start, stop);
  const length = stop - word;
  const before = word > start ? text[word - 1] : 0x20;
  if (length === 0) {
    if (isDigit(before)) return isListNumber(text, start, stop) ? NEVER : Start.number;
    return before === STOP ? Start.capital : Start.lower;
  }
  // The tail of a longer word: "CD8a.", "37°C.", "Müller."
  if (isDigit(before) || (before >= 0x80 && skipSpaceBack(text, start, word) === word)) return Start.number;
  if (length <= 2 && before === STOP && isLetter(text[word - 2])) return afterDotted(text, start, word, stop);
  if (length === 1) return afterLetter(text, start, word, next);
  if (isUpper(text[stop - 1])) {
    if (word === start && ROMAN[text[word]] && ROMAN[text[stop - 1]] && length <= 4) return NEVER;
    return Start.number;
  }
  const roles = rolesOf(text, word, stop);
  if (roles & Role.leading) return isUpper(text[word]) || length <= 3 ? Start.opening : NEVER;
  if (roles & Role.numbering && isLabel(text, next)) return NEVER;
  if (roles & Role.naming && (isUpper(text[word]) || length === 2)) return Start.opening;
  if (roles & Role.trailing) return Start.capital;
  if (length >= 5 && isLower(text[word])) return Start.lower;
  return Start.number;
}

/** After "e.g.", "i.v.", "U.S." or "Ph.D.". */
function afterDotted(text: Uint8Array, start: number, word: number, stop: number): number {
  const first = skipLettersBack(text, start, word - 1);
  if (word - 1 - first > 2) return Start.capital;
  if (stop - first === 3) {
    const letters = (text[first] << 8) | text[word] | 0x2020;
    if (letters === 0x6567 || letters === 0x6965) return NEVER;
  }
  return isUpper(text[word]) ? Start.opening : Start.capital;
}

/** After a single letter: a genus ("E. coli"), an initial ("J. Smith"), or the end of a name ("kinase C. Binding"). */
function afterLetter(text: Uint8Array, start: number, word: number, next: number): number {
  if (word === start) return NEVER;
  const gap = skipSpaceBack(text, start, word);
  if (gap === word && !OPENERS[text[word - 1]])
    return text[word - 1] === HYPHEN && text[word - 2] === STOP ? Start.opening : Start.symbol;
  if (isLower(text[word])) {
    if (gap < word && isDigit(text[gap - 1])) return Start.symbol;
    return text[word] === 0x76 || (gap < word && text[gap - 1] === STOP) ? Start.opening : Start.capital;
  }
  if (gap === word || text[gap - 1] === STOP || text[gap - 1] === COLON) return Start.opening;
  const previous = skipLettersBack(text, start, gap);
  if (rolesOf(text, previous, gap) & Role.introducing) return Start.opening;
  // Another initial, unless it is a genus.
  if (isUpper(text[next]) && text[next + 1] === STOP && !isLower(text[next + 3])) return NEVER;
  // In a list of authors: "Smith, J. Biol".
  if (text[gap - 1] === 0x2c && isLower(text[gap - 2]) && isUpper(text[skipLettersBack(text, start, gap - 1)]))
    return Start.opening;
  return Start.symbol;
}

/** "2", "S1", "IV" or "(3)", as after "Fig." or "no.". */
function isLabel(text: Uint8Array, at: number): boolean {
  if (OPENERS[text[at]]) at++;
  const end = skipLetters(text, at);
  if (end - at <= 2 && isDigit(text[end])) return true;
  return end > at && end - at <= 4 && ROMAN[text[at]] === 1 && ROMAN[text[end - 1]] === 1;
}

/** The "2." of a numbered list, which belongs to the words after it. */
function isListNumber(text: Uint8Array, start: number, stop: number): boolean {
  const number = stop - (isDigit(text[stop - 2]) && stop - 2 >= start ? 2 : 1);
  if (number === start) return true;
  const gap = skipSpaceBack(text, start, number);
  return (
    gap < number &&
    (text[gap - 1] === 0x3b || (text[gap - 1] === COLON && text[number] === 0x31 && stop - number === 1))
  );
}

/** MEDLINE often lost the space between two sentences: "in mice.These results". */
function lacksSpace(text: Uint8Array, start: number, stop: number, next: number): boolean {
  if (!isUpper(text[next])) return false;
  const end = skipLetters(text, next);
  if (spaceLength(text, end) === 0 && text[end] !== 0x2c && text[end] !== COLON && text[end] !== HYPHEN) return false;
  for (let at = stop - 1; at >= start && at > stop - REACH && text[at] > 0x20; at--) {
    if (ADDRESS[text[at]] && isLetter(text[at + 1]) && text[at] !== 0x2f) return false;
  }
  const length = stop - skipLettersBack(text, start, stop);
  if (length === 1 && stop - start > 1 && text[stop - 2] <= 0x20 && end - next === 1) return false;
  const needed = text[stop] === STOP ? startNeeded(text, start, stop, next) : Start.capital;
  if (startAt(text, next) === Start.opening) return needed !== NEVER && (end - next > 1 || length > 3);
  const afterWord = length >= 4 ? isLower(text[stop - 1]) : length === 0 && text[stop - 1] === 0x29;
  return afterWord && needed <= Start.number && end - next >= 4 && isLower(text[end - 1]);
}
