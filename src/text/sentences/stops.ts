// Decides whether one full stop, question mark or exclamation mark ends a sentence. The word before the mark sets
// how much the text after it must look like a start.
import {
  CLOSE,
  COLON,
  COMMA,
  DOT,
  isDigit,
  isLetter,
  isLower,
  isUpper,
  MINUS,
  SEMICOLON,
  SPACE,
} from "../../dictionary/matching/tokens/ascii.js";
import { anyOf, code, REACH, skipLetters, skipLettersBack, skipSpace, skipSpaceBack, spaceLength } from "./bytes.js";
import { isLabel, isSurname, OPENERS, ROMAN, Start, startAt } from "./starts.js";
import { Role, rolesOf } from "./words.js";

const NEVER = Start.opening + 1;

const CLOSERS = anyOf(")]}\"'");
const REFERENCE = anyOf("0123456789,-[]()");
const ADDRESS = anyOf("@=_.");
const AFTER_WORD = anyOf(",:-");
const BEFORE_INITIAL = anyOf(".:;");
const [ONE, VERSUS] = ["1", "v"].map(code);

/**
 * Where the sentence that began at `start` ends if the mark at `stop` ends it, and -1 otherwise.
 * Inside brackets, nothing but a typical first word starts a new one.
 */
export function sentenceEnd(text: Uint8Array, start: number, stop: number, bracketed: boolean): number {
  if (isDigit(text[stop + 1]) && isDigit(text[stop - 1])) return -1;
  let end = skipClosers(text, stop + 1);
  if (end >= text.length || stop === start) return -1;
  if (spaceLength(text, end) === 0) {
    const afterReference = skipReference(text, start, stop, end);
    if (afterReference === end) return !bracketed && lacksSpace(text, start, stop, end) ? end : -1;
    end = afterReference;
  }
  const next = skipSpace(text, end);
  if (next >= text.length) return -1;
  const closed = end > stop + 1;
  let needed: number;
  if (text[stop] !== DOT) {
    // "(?)" and "? Sarcoma" mark a doubt.
    needed =
      text[stop - 1] === SPACE || text[stop + 1] === CLOSE ? Start.opening : closed ? Start.capital : Start.number;
  } else {
    needed = startNeeded(text, start, stop, next);
    if (closed) needed = Math.min(Math.max(needed, Start.symbol), Start.capital);
  }
  if (bracketed) needed = Math.max(needed, Start.opening);
  if (needed <= Start.capital && isUpper(text[next])) return end;
  return startAt(text, next) >= needed ? end : -1;
}

function skipClosers(text: Uint8Array, from: number): number {
  let at = from;
  while (at < text.length) {
    if (CLOSERS[text[at]]) at++;
    else if (text[at] === 0xe2 && text[at + 1] === 0x80 && (text[at + 2] === 0x99 || text[at + 2] === 0x9d)) at += 3;
    else break;
  }
  return at;
}

/** Flattened superscripts leave references after the stop: "was shown.12,13 The". */
function skipReference(text: Uint8Array, start: number, stop: number, from: number): number {
  if (!REFERENCE[text[from]] || !isLower(text[stop - 1])) return from;
  const word = skipLettersBack(text, start, stop);
  if (stop - word < 3 || rolesOf(text, word, stop) & (Role.leading | Role.numbering)) return from;
  let at = from;
  while (at < from + REACH && REFERENCE[text[at]]) at++;
  if (spaceLength(text, at) === 0 || !(isDigit(text[at - 1]) || CLOSERS[text[at - 1]])) return from;
  return startAt(text, skipSpace(text, at)) >= Start.capital ? at : from;
}

/** The least that the text at `next` must look like a start, given the word before the full stop. */
function startNeeded(text: Uint8Array, start: number, stop: number, next: number): number {
  const word = skipLettersBack(text, start, stop);
  const length = stop - word;
  const before = word > start ? text[word - 1] : SPACE;
  if (length === 0) {
    if (isListNumber(text, start, before === CLOSE ? stop - 1 : stop)) return NEVER;
    return before === DOT ? Start.capital : isDigit(before) ? Start.number : Start.lower;
  }
  // The tail of a longer word: "CD8a.", "37°C.", "Müller."
  if (isDigit(before) || (before >= 0x80 && skipSpaceBack(text, start, word) === word)) return Start.number;
  if (length <= 2 && before === DOT && isLetter(text[word - 2])) return afterDotted(text, start, word, stop);
  if (length === 1) return afterLetter(text, start, word, next);
  const roles = rolesOf(text, word, stop);
  if (word === start && (roles & Role.leading || (length <= 4 && ROMAN[text[word]] && ROMAN[text[stop - 1]])))
    return NEVER;
  if (isUpper(text[stop - 1])) return Start.number;
  if (roles & Role.numbering && isLabel(text, next)) return NEVER;
  if (roles & Role.leading) return Start.opening;
  if (roles & Role.naming && (isUpper(text[word]) || length === 2)) return Start.opening;
  if (roles & Role.trailing) return Start.capital;
  return length >= 5 && isLower(text[word]) ? Start.lower : Start.number;
}

const EXAMPLES = ["eg", "ie"].map((letters) => (code(letters[0]) << 8) | code(letters[1]));

/** After "e.g.", "i.v.", "U.S." or "Ph.D.". */
function afterDotted(text: Uint8Array, start: number, word: number, stop: number): number {
  const first = skipLettersBack(text, start, word - 1);
  if (word - 1 - first > 2) return Start.capital;
  if (stop - first === 3 && EXAMPLES.includes((text[first] << 8) | text[word] | 0x2020)) return NEVER;
  return isUpper(text[word]) ? Start.opening : Start.capital;
}

/** After one letter: a genus ("E. coli"), an initial ("J. Smith"), or the end of a name ("kinase C. Binding"). */
function afterLetter(text: Uint8Array, start: number, word: number, next: number): number {
  if (word === start) return NEVER;
  const gap = skipSpaceBack(text, start, word);
  const before = text[gap - 1];
  if (gap === word) {
    const initial = OPENERS[before] || (before === MINUS && text[word - 2] === DOT);
    return initial ? Start.opening : Start.symbol;
  }
  if (isLower(text[word])) {
    if (isDigit(before)) return Start.symbol;
    return text[word] === VERSUS || before === DOT ? Start.opening : Start.capital;
  }
  const previous = skipLettersBack(text, start, gap);
  if (BEFORE_INITIAL[before] || rolesOf(text, previous, gap) & Role.introducing) return Start.opening;
  // Another initial, unless it is a genus.
  if (isUpper(text[next]) && text[next + 1] === DOT && !isLower(text[next + 3])) return NEVER;
  // "Smith, J. Biol" or "Dr. Mary A. Smith".
  const inAuthors = before === COMMA && isLower(text[gap - 2]) && isUpper(text[skipLettersBack(text, start, gap - 1)]);
  const afterTitle = previous - 2 > start && isUpper(text[previous]) && text[previous - 2] === DOT;
  return inAuthors || afterTitle || isSurname(text, next) ? Start.opening : Start.symbol;
}

/** The "2" of a numbered list, which belongs to the words after it. */
function isListNumber(text: Uint8Array, start: number, end: number): boolean {
  if (!isDigit(text[end - 1])) return false;
  const number = end - (end - 2 >= start && isDigit(text[end - 2]) ? 2 : 1);
  if (number === start || (number === start + 1 && OPENERS[text[start]])) return true;
  const gap = skipSpaceBack(text, start, number);
  if (gap === number) return false;
  // After a colon, any other number is more likely a value: "odds ratio: 2."
  return text[gap - 1] === SEMICOLON || (text[gap - 1] === COLON && end - number === 1 && text[number] === ONE);
}

/** MEDLINE often lost the space between two sentences: "in mice.These results". */
function lacksSpace(text: Uint8Array, start: number, stop: number, next: number): boolean {
  if (!isUpper(text[next])) return false;
  const end = skipLetters(text, next);
  if (spaceLength(text, end) === 0 && !AFTER_WORD[text[end]]) return false;
  for (let at = stop - 1; at >= start && at > stop - REACH && text[at] > SPACE; at--) {
    if (ADDRESS[text[at]] && isLetter(text[at + 1])) return false;
  }
  const length = stop - skipLettersBack(text, start, stop);
  const needed = text[stop] === DOT ? startNeeded(text, start, stop, next) : Start.number;
  if (startAt(text, next) === Start.opening) return needed !== NEVER && (end - next > 1 || length > 3);
  const afterWord = length >= 3 ? isLower(text[stop - 1]) : length === 0 && text[stop - 1] === CLOSE;
  return afterWord && needed <= Start.number && end - next >= 4 && isLower(text[end - 1]);
}
