// Full stops inside the name of an organism, whose authors, ranks and strains start with capitals as sentences do.

import {
  anyOf,
  CLOSE,
  DOT,
  isDigit,
  isLetter,
  isLower,
  isUpper,
  OPEN,
  SMALL_S,
  SPACE,
} from "../../dictionary/matching/tokens/ascii.js";
import { wordList } from "../../dictionary/word-lists.js";
import { code, hasWord, REACH, skipLetters, skipLettersBack, skipSpace } from "./bytes.js";
import { isEnumerator, Start, startAt } from "./starts.js";
import { Role, rolesOf } from "./words.js";

const BRACKETS = anyOf("([");
const CLOSING_BRACKETS = anyOf(")]");
const QUOTES = anyOf("'\"`");
const GENUS_ENDINGS = wordList("organisms: endings of a bacterium's genus");
const [LINNAEUS, FORMA] = [code("L"), code("f")];

/** Whether the name goes on at `next`, after the full stop at `stop`, in a sentence that began at `start`. */
export function continuesOrganism(text: Uint8Array, start: number, stop: number, next: number): boolean {
  if (!isLetter(text[stop - 1])) return false;
  const word = skipLettersBack(text, start, stop);
  if (isUpper(text[word])) return followsAuthor(text, start, word, stop, next) && startAt(text, next) < Start.opening;
  const roles = rolesOf(text, word, stop);
  if (CLOSING_BRACKETS[text[stop + 1]]) {
    // "cultivar (cv.) Pokkali", "(L. f.) Royle".
    const isShort = stop - word === 1 || (roles & (Role.leading | Role.rank)) !== 0;
    return isShort && opensInside(text, start, stop) && startAt(text, next) < Start.opening;
  }
  if (roles & Role.rank) return startAt(text, next) < Start.opening;
  if (!(roles & Role.unnamed)) return false;
  const isForm = text[word - 1 - Number(text[word - 1] === SPACE)] === DOT && text[word - 3] === FORMA;
  return isForm ? startAt(text, next) < Start.opening : isStrain(text, next, stop - word > 2);
}

function followsAuthor(text: Uint8Array, start: number, word: number, stop: number, next: number): boolean {
  const length = stop - word;
  // "(L.) Moench", "maize (Zea mays L.) ZmPIN1".
  if (CLOSING_BRACKETS[text[stop + 1]]) return length <= 10 && opensInside(text, start, stop);
  if (length > 8 || (length > 1 && !isLower(text[stop - 1])) || isDigit(text[word - 1])) return false;
  if (rolesOf(text, word, stop) & Role.candidate && isCandidate(text, word, next)) return true;
  // "(L.) O. Kuntze", "(Pojarkov) S. Shi".
  if (length === 1 && text[word - 2] === CLOSE && isAuthorInBrackets(text, start, word - 2)) return true;
  if (text[next] === OPEN) return isAside(text, next);
  if (length === 1 && text[word] === LINNAEUS && (QUOTES[text[next]] || text[next + 2] === 0x98)) return true;
  return (
    isUpper(text[next]) && (rolesOf(text, next, skipLetters(text, next)) & Role.author) !== 0 && isName(text, next)
  );
}

/** "Don", but not "DON" or "Don3". */
function isName(text: Uint8Array, at: number): boolean {
  const end = skipLetters(text, at);
  return isLower(text[end - 1]) && !isDigit(text[end]);
}

/** Whether the bracket that closes after `stop` opened in mid-sentence, and not long before. */
function opensInside(text: Uint8Array, start: number, stop: number): boolean {
  for (let at = stop, depth = 1; at > start && at > stop - 2 * REACH; at--) {
    if (CLOSING_BRACKETS[text[at]]) depth++;
    else if (BRACKETS[text[at]] && --depth === 0) return true;
  }
  return false;
}

function isAuthorInBrackets(text: Uint8Array, start: number, close: number): boolean {
  if (text[close - 1] === DOT) return true;
  const word = skipLettersBack(text, start, close);
  return close - word > 3 && text[word - 1] === OPEN && isUpper(text[word]) && isLower(text[close - 1]);
}

/** "Walt. (Onagraceae) were": a bracket that is neither a list's number nor a sentence, nor stands before one. */
function isAside(text: Uint8Array, open: number): boolean {
  if (!isLetter(text[open + 1]) || isEnumerator(text, open + 1)) return false;
  let close = open + 1;
  while (close < open + 2 * REACH && close < text.length && text[close] !== CLOSE) close++;
  if (text[close] !== CLOSE || text[close - 1] === DOT) return false;
  const next = skipSpace(text, close + 1);
  return next > close + 1 ? !isUpper(text[next]) : startAt(text, next) === Start.none;
}

/** "PCC 6803" or "NGR234". After "spp." it is more often a sentence that starts with a symbol, so a number is needed. */
function isStrain(text: Uint8Array, at: number, needsNumber: boolean): boolean {
  const end = skipLetters(text, at);
  if (!isUpper(text[at]) || text[end] === 0x3a) return false;
  if (text[end] === DOT && rolesOf(text, at, end) & Role.numbering) return isDigit(text[skipSpace(text, end + 1)]);
  let capitals = 0;
  for (let i = at; i < end; i++) if (isUpper(text[i])) capitals++;
  if (needsNumber) return capitals === end - at && text[end] === SPACE && isDigit(text[end + 1]);
  const numbered = isDigit(text[end]) || (text[end] === 0x2d && isDigit(text[end + 1]));
  return numbered || (capitals >= 2 && text[end - 1] !== SMALL_S);
}

/** Whether "Ca." at `word` is Candidatus and not calcium: it is quoted, or a bacterium's genus follows at `next`. */
function isCandidate(text: Uint8Array, word: number, next: number): boolean {
  if (!isUpper(text[next])) return false;
  const isQuoted =
    QUOTES[text[word - 1]] || (text[word - 3] === 0xe2 && text[word - 2] === 0x80 && text[word - 1] >= 0x98);
  if (isQuoted || text[word - 1] === OPEN || word === 0) return true;
  const end = skipLetters(text, next);
  if (end - next <= 2) return text[end] === DOT && isLower(text[skipSpace(text, end + 1)]);
  for (const ending of GENUS_ENDINGS) {
    if (end - next > ending.length && hasWord(text, end - ending.length, ending)) return true;
  }
  return false;
}
