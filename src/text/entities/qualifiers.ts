import { DIGITS, DOT, isDigit, isUpper } from "../../dictionary/matching/tokens/ascii.js";
import { GREEK_NAMES } from "../../dictionary/matching/tokens/greek.js";
import type { Passage } from "../passage.js";
import { WordSet, wordSet } from "../word-set.js";

export const GREEK = new WordSet(GREEK_NAMES);
export const CONJUNCTIONS = wordSet("grammar: conjunctions");
const ROMAN = wordSet("grammar: roman numerals");
const UNITS = wordSet("grammar: units");
const RANGES = wordSet("grammar: between two numbers");

/** What tells the members of a family apart: "2", "1A", "B", "beta", "IV". */
export function isQualifier(passage: Passage, token: number): boolean {
  const { tokens } = passage;
  if (!tokens.isWord(token)) return false;
  const size = tokens.size(token);
  const digits = passage.countBytes(token, token, DIGITS);
  if (isDigit(tokens.initial(token))) return digits <= 3 && (size <= digits + 1 || GREEK.endsToken(tokens, token));
  if (size === 2 && isUpper(tokens.initial(token)) && digits === 1) return true;
  return size === 1 || isGreek(passage, token) || ROMAN.has(tokens, token);
}

/** "beta" or "beta2". */
export function isGreek(passage: Passage, token: number): boolean {
  const { tokens } = passage;
  if (GREEK.has(tokens, token)) return true;
  const end = tokens.keyAt[token + 1] - 1;
  return (
    isDigit(tokens.key[end]) && GREEK.endingAt(tokens.key, end) === tokens.size(token) - 1 && tokens.size(token) > 1
  );
}

/** A number that counts or measures, as in "ATP 5 mM" and "IL 2.5". */
export function isQuantity(passage: Passage, token: number): boolean {
  if (!passage.isNumber(token)) return false;
  const decimal = passage.isMark(token + 1, DOT) && !passage.isSpaced(token + 2) && passage.isNumber(token + 2);
  return decimal || passage.precedes(token, UNITS) || (passage.precedes(token, RANGES) && passage.isNumber(token + 2));
}
