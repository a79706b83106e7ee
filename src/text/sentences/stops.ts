// Decides whether one full stop, question mark or exclamation mark ends a sentence. The word before the mark sets
// how much the text after it must look like a start.

import {
  anyOf,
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
import { raisedDigitLength } from "../../dictionary/matching/tokens/raised.js";
import {
  code,
  isPlain,
  PASSED_OVER,
  REACH,
  referenceEnd,
  skipLetters,
  skipLettersBack,
  skipSpace,
  skipSpaceBack,
  spaceLength,
} from "./bytes.js";
import { continuesOrganism } from "./organisms.js";
import { isLabel, isSurname, OPENERS, ROMAN, Start, startAt } from "./starts.js";
import { Role, rolesOf } from "./words.js";

const NEVER = Start.opening + 1;

const CLOSERS = anyOf(`)]}"'${String.fromCharCode(PASSED_OVER)}`);
const BEFORE_REFERENCE = anyOf(")]%+");
const ADDRESS = anyOf("@=_.");
const AFTER_WORD = anyOf(",:-");
const BEFORE_INITIAL = anyOf(".:;");
const [ONE, VERSUS, PERCENT] = [code("1"), code("v"), code("%")];

/**
 * Where the sentence that began at `start` ends if the mark at `stop` ends it, and -1 otherwise.
 * Inside brackets, nothing but a typical first word starts a new one.
 */
export function sentenceEnd(text: Uint8Array, start: number, stop: number, bracketed: boolean): number {
  if (stop + 1 === text.length) return -1;
  if (!bracketed && text[stop + 1] === SPACE && isUpper(text[stop + 2]) && endsPlainly(text, start, stop))
    return stop + 1;
  if (isDigit(text[stop + 1]) && isDigit(text[stop - 1]) && !endsSymbol(text, start, stop)) return -1;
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
  const starts = (needed <= Start.capital && isUpper(text[next])) || startAt(text, next) >= needed;
  return starts && !(text[stop] === DOT && continuesOrganism(text, start, stop, next)) ? end : -1;
}

/** Most sentences end in a word in lower case that no list has, and need no other rule. */
function endsPlainly(text: Uint8Array, start: number, stop: number): boolean {
  let word = stop;
  while (word > start && isLower(text[word - 1])) word--;
  return word > start && stop - word > 2 && text[word - 1] === SPACE && rolesOf(text, word, stop) === 0;
}

/** Whether the digits before the stop end a name, such as "STAT3", and are no number. */
function endsSymbol(text: Uint8Array, start: number, stop: number): boolean {
  let at = stop - 1;
  while (at > stop - 3 && isDigit(text[at - 1])) at--;
  return at - skipLettersBack(text, start, at) >= 3;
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

/** Flattened superscripts leave references after the stop: "was shown.12,13 The", "raises cAMP.² Leptin". */
function skipReference(text: Uint8Array, start: number, stop: number, from: number): number {
  const at = referenceEnd(text, from, from + REACH);
  if (at === from || spaceLength(text, at) === 0) return from;
  if (raisedDigitLength(text, from) > 0) return at;
  if (!(isDigit(text[at - 1]) || CLOSERS[text[at - 1]])) return from;
  const word = skipLettersBack(text, start, stop);
  const roles = rolesOf(text, word, stop);
  if (roles & (Role.leading | Role.numbering)) return from;
  const next = skipSpace(text, at);
  const look = startAt(text, next);
  if (stop - word >= 3 && isLower(text[stop - 1]) && isLower(text[word + 1])) return look >= Start.symbol ? at : from;
  // After a symbol the number may be part of it, as in "Nav1.5" and "M.26 EMLA", so more must speak for a sentence.
  if (stop - word === 1 || roles & Role.trailing || look < Start.symbol) return from;
  if (stop === word && !isDigit(text[stop - 1]) && !BEFORE_REFERENCE[text[stop - 1]]) return from;
  let isList = !isDigit(text[from]);
  for (let i = from; i < at; i++) isList ||= text[i] === COMMA || text[i] === MINUS || text[i] >= 0x80;
  const mayBeNumber = isDigit(text[stop - 1]) || text[stop - 1] === PERCENT;
  if (mayBeNumber && !isList)
    return isProse(text, next) && (look === Start.opening || goesOnSmall(text, next)) ? at : from;
  return isList || look === Start.opening || isProse(text, next) || (look === Start.capital && goesOnSmall(text, next))
    ? at
    : from;
}

/** Whether a long word in lower case follows the word at `at`. In a title with capitals, only short ones do. */
function goesOnSmall(text: Uint8Array, at: number): boolean {
  let end = at;
  while (end < at + REACH && text[end] > SPACE) end++;
  return text[end] === SPACE && isPlain(text, end + 1, end + 7);
}

/** A capitalised word, then one in lower case: "Leptin activates". */
function isProse(text: Uint8Array, at: number): boolean {
  const end = skipLetters(text, at);
  for (let i = at + 1; i < end; i++) if (isUpper(text[i])) return false;
  return isUpper(text[at]) && end - at > 1 && isLower(text[skipSpace(text, end + Number(text[end] === COMMA))]);
}

/** The least that the text at `next` must look like a start, given the word before the full stop. */
function startNeeded(text: Uint8Array, start: number, stop: number, next: number): number {
  const word = skipLettersBack(text, start, stop);
  const length = stop - word;
  const before = word > start ? text[word - 1] : SPACE;
  if (length === 0) {
    if (isListNumber(text, start, before === CLOSE ? stop - 1 : stop)) return NEVER;
    return before === DOT ? Start.capital : isDigit(before) || before === PASSED_OVER ? Start.number : Start.lower;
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
  // "Al" is aluminium.
  if (length === 2 && isUpper(text[word]) && roles & Role.element) return Start.symbol;
  if (roles & Role.naming && (isUpper(text[word]) || length === 2)) return Start.opening;
  if (roles & Role.trailing)
    return isLower(text[word]) && !(roles & Role.unnamed) ? startAfterUnit(text, next) : Start.capital;
  return length >= 5 && isLower(text[word]) ? Start.lower : Start.number;
}

/** "for 5 min. p53 rose" is two sentences, but "5 mg. β-carotene" is an old way to write a dose. */
const startAfterUnit = (text: Uint8Array, next: number): number =>
  isLower(text[next]) && isSymbol(text, next) ? Start.symbol : Start.capital;

/** A word with a digit or a capital in it: "p53", "mRNA", "c-Myc". */
function isSymbol(text: Uint8Array, at: number): boolean {
  let end = at;
  while (end < at + REACH && (isLower(text[end]) || (text[end] === MINUS && end === at + 1))) end++;
  return isUpper(text[end]) || isDigit(text[end]);
}

const EXAMPLES: number[] = [(code("e") << 8) | code("g"), (code("i") << 8) | code("e")];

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
    return text[word] === VERSUS || before === DOT ? Start.opening : isLetter(before) ? Start.symbol : Start.capital;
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
  if (!isLetter(text[next]) || !isSymbol(text, next)) return false;
  const letters = skipLetters(text, next);
  let end = letters;
  while (end < next + REACH && (isDigit(text[end]) || isLetter(text[end]))) end++;
  if (spaceLength(text, end) === 0 && !AFTER_WORD[text[end]]) return false;
  for (let at = stop - 1; at >= start && at > stop - REACH && text[at] > SPACE; at--) {
    if (ADDRESS[text[at]] && isLetter(text[at + 1])) return false;
  }
  const word = skipLettersBack(text, start, stop);
  const length = stop - word;
  const needed = text[stop] === DOT ? startNeeded(text, start, stop, next) : Start.number;
  if (startAt(text, next) === Start.opening) return needed !== NEVER && (end - next > 1 || length > 3);
  if (needed > Start.number) return false;
  // Names have full stops too, as "Bna.FLC" and "PP2C.D1" do, so one side must be a plain word.
  if (length >= 4 && text[word - 1] === SPACE && isPlain(text, word, stop) && end - next >= 3) return true;
  if (end > letters || !isUpper(text[next]) || !isLower(text[end - 1])) return false;
  const afterWord = length >= 3 ? isLower(text[stop - 1]) : length === 0 && text[stop - 1] === CLOSE;
  return afterWord ? end - next >= 4 : end - next >= 5 && length !== 1 && isProse(text, next);
}
