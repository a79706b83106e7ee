import { ENGLISH } from "../../dictionary/matching/layout.js";
import { anyOf, CAPITALS, CLOSE, isUpper, OPEN, SMALL_LETTERS } from "../../dictionary/matching/tokens/ascii.js";
import type { Passage } from "../passage.js";
import { wordSet } from "../word-set.js";

const BEFORE = wordSet("symbols: before a label");
const AFTER = wordSet("symbols: after a method or a scale");
const ABBREVIATED = wordSet("symbols: before an odd abbreviation");
const CELLS = wordSet("symbols: cell");
const LINES = wordSet("symbols: line");
const STATISTICS = wordSet("symbols: statistics");
const BASE_WORDS = wordSet("symbols: beside bases");
const PLURAL_CELLS = wordSet("symbols: cells");
const BASES = anyOf("ACGT");

/** Whether the words around a short symbol show it to be a statistic, a group, a cell line, a genotype, a disease... */
export function hasOtherSense(passage: Passage, first: number, last: number, traits: number): boolean {
  const { tokens } = passage;
  const length = passage.length(first, last);
  if (length > 6 || !isUpper(tokens.initial(first))) return false;
  if (traits & ENGLISH && isInCapitals(passage, first)) return true;
  if (STATISTICS.has(tokens, first)) return hasNumberNear(passage, first);
  if (length <= 3 && passage.follows(first, BEFORE)) return true;
  if (passage.precedes(last, AFTER)) return true;
  if (passage.precedes(last, CELLS) && (PLURAL_CELLS.has(tokens, last + 1) || passage.precedes(last + 1, LINES))) {
    // "CD4 cells" do have CD4.
    return (
      passage.isSpaced(last + 1) && !(tokens.initial(first) === 0x43 && tokens.key[tokens.keyAt[first] + 1] === 0x44)
    );
  }
  if (passage.isMark(first - 1, OPEN) && passage.isMark(last + 1, CLOSE) && passage.follows(first - 1, ABBREVIATED))
    return true;
  return length <= 3 && spellsBases(passage, first) && standsAmongBases(passage, first);
}

/** In a title that is all capitals, WAS and MET are words. */
function isInCapitals(passage: Passage, token: number): boolean {
  let from = token;
  let to = token;
  while (from > token - 6 && !passage.opens[from]) from--;
  while (to < token + 6 && !passage.opens[to + 1]) to++;
  let longWords = 0;
  for (let word = from; word <= to; word++) if (passage.countBytes(word, word, CAPITALS) > 5) longWords++;
  return to - from >= 4 && longWords >= 2 && passage.countBytes(from, to, SMALL_LETTERS) === 0;
}

function hasNumberNear(passage: Passage, token: number): boolean {
  const signed = !passage.tokens.isWord(token + 1) && passage.isNumber(token + 2);
  return signed || passage.isNumber(token + 1) || passage.isNumber(token - 1) || passage.isMark(token - 1, 0x25);
}

function spellsBases(passage: Passage, token: number): boolean {
  const size = passage.tokens.size(token);
  return size >= 2 && size <= 3 && passage.countBytes(token, token, BASES) === size;
}

function standsAmongBases(passage: Passage, token: number): boolean {
  if (passage.follows(token, BASE_WORDS) || passage.precedes(token, BASE_WORDS)) return true;
  return isBasePair(passage, token) && (isBasePair(passage, token - 2) || isBasePair(passage, token + 2));
}

const isBasePair = (passage: Passage, token: number): boolean =>
  passage.tokens.size(token) === 2 && spellsBases(passage, token);
