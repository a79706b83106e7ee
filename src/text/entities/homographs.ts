import { ENGLISH, ENTITY, VERB, WORD_FIRST, WORD_LAST } from "../../dictionary/matching/layout.js";
import {
  CLOSE,
  COLON,
  DOT,
  isLetter,
  isLower,
  isUpper,
  MINUS,
  SMALL_LETTERS,
  SMALL_S,
} from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN } from "../../dictionary/matching/tokens/columns.js";
import { DROPPED, firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import { wordSet } from "../word-set.js";
import { CONJUNCTIONS, isQuantity } from "./qualifiers.js";

const LEAD = wordSet("everyday-words: lead");
const BEFORE_VERB = wordSet("everyday-words: before a verb");
const BEFORE_LEAD = wordSet("everyday-words: before another lead");
const AFTER_LEAD = wordSet("everyday-words: after another lead");
const FUNCTION_WORDS = wordSet("everyday-words: small words");
const AFTER_SUBJECT = wordSet("everyday-words: after a subject");
const HG = wordSet("everyday-words: mercury");
const LENGTHS = wordSet("everyday-words: lengths");
const PREFIXES = wordSet("everyday-words: prefixes like elements");
const AFTER_METAL = wordSet("everyday-words: after a metal and a hyphen");
const AFTER_AUTHOR = wordSet("everyday-words: after an author");
const MONTHS = wordSet("everyday-words: months");
const PER_UNITS = wordSet("everyday-words: units with a power");
const GOLD = wordSet("everyday-words: gold");
const STANDARD = wordSet("everyday-words: after another gold");

/** Drops the matches that the words around them show to be no entity: "lead to", "No effect", "ATP 5 mM". */
export function dropEntityHomographs(passage: Passage): void {
  const { count, first, last, record } = passage.matcher.found[ENTITY];
  for (let match = 0; match < count; match++) {
    if (isNoEntity(passage, first[match], last[match], record[match])) record[match] = DROPPED;
  }
}

function isNoEntity(passage: Passage, first: number, last: number, record: number): boolean {
  const { matcher, tokens } = passage;
  const traits = matcher.traits(record);
  if (endsSystematicName(passage, first)) return true;
  // "Bad" can be BAD only where nothing else explains its capital.
  if (traits & ENGLISH && !matcher.keepsCase(tokens, first, record)) {
    return (
      passage.opens[first] === 1 ||
      passage.isMark(first - 1, COLON) ||
      (passage.isCapitalised(last + 1) && !passage.opens[last + 1])
    );
  }
  return first < last ? isChancePhrase(passage, first, last, traits) : isOtherWord(passage, first, traits);
}

const SUBSTITUENTS = wordSet("molecules: endings of substituents");

/** The "urea" of "N-(2-chloroethyl)urea" is part of a name that the dictionary lacks. */
function endsSystematicName(passage: Passage, first: number): boolean {
  if (passage.isSpaced(first) || !passage.isMark(first - 1, CLOSE) || first < 2) return false;
  return SUBSTITUENTS.endsToken(passage.tokens, first - 2);
}

function isChancePhrase(passage: Passage, first: number, last: number, traits: number): boolean {
  if (traits & WORD_FIRST && passage.isSpaced(first + 1) && passage.countBytes(first, first, SMALL_LETTERS) > 0)
    return true;
  // "10 ml-1" and "t ha-1" are units.
  if (
    passage.tokens.gap(last) === AFTER_HYPHEN &&
    isLower(passage.tokens.initial(first)) &&
    last === first + 1 &&
    PER_UNITS.has(passage.tokens, first)
  )
    return true;
  // "pro- and anti-inflammatory" has no charge.
  if (passage.isMark(last, MINUS))
    return isLower(passage.tokens.initial(first)) && passage.precedes(last, CONJUNCTIONS);
  if (!passage.isSpaced(last)) return false;
  if (traits & WORD_LAST && isLower(passage.tokens.initial(last))) {
    return passage.tokens.isWord(last + 1) && !isSubject(passage, last);
  }
  return isQuantity(passage, last);
}

function isOtherWord(passage: Passage, token: number, traits: number): boolean {
  const { tokens } = passage;
  if (tokens.size(token) === 2 && passage.isCapitalised(token) && isNoElement(passage, token)) return true;
  if (MONTHS.has(tokens, token) && passage.isCapitalised(token))
    return passage.isNumber(token + 1) || passage.isNumber(token + 2) || passage.isNumber(token - 1);
  if (!(traits & ENGLISH)) return false;
  if (LEAD.has(tokens, token)) {
    if (tokens.key[tokens.keyAt[token + 1] - 1] === SMALL_S || passage.follows(token, BEFORE_LEAD)) return true;
    return (passage.precedes(token, AFTER_LEAD) && !isObject(passage, token)) || passage.follows(token, BEFORE_VERB);
  }
  if (GOLD.has(tokens, token)) return passage.precedes(token, STANDARD);
  if (!passage.isCapitalised(token) || !FUNCTION_WORDS.has(tokens, token)) return false;
  // The capital is that of a sentence, or of a title in which every word has one.
  const next = tokens.initial(token + 1);
  if (!passage.opens[token] && !isUpper(next) && !passage.isMark(token - 1, COLON)) return false;
  const number = tokens.isWord(token + 1) && !isLetter(next);
  return tokens.gap(token + 1) !== AFTER_HYPHEN && (isLetter(next) || number) && !isSubject(passage, token);
}

/** "mm Hg", "Co-expression", "Li et al.", "Ca. Liberibacter", "Ni. lugens". */
function isNoElement(passage: Passage, token: number): boolean {
  const { tokens } = passage;
  if (HG.has(tokens, token)) return passage.follows(token, LENGTHS);
  // A full stop that ends no sentence shortens a word.
  if (passage.isMark(token + 1, DOT) && !passage.opens[token + 2] && tokens.isWord(token + 2)) return true;
  const prefix = PREFIXES.has(tokens, token) && tokens.gap(token + 1) === AFTER_HYPHEN && tokens.size(token + 1) > 3;
  return prefix ? !passage.precedes(token, AFTER_METAL) : passage.precedes(token, AFTER_AUTHOR);
}

/** "As inhibits", "As and Cd". */
function isSubject(passage: Passage, token: number): boolean {
  const { tokens, matcher } = passage;
  const verbs = matcher.found[VERB];
  const verb = firstFrom(verbs, token + 1);
  const inflected = tokens.key[tokens.keyAt[token + 2] - 1] === SMALL_S;
  return passage.precedes(token, AFTER_SUBJECT) || (inflected && verb < verbs.count && verbs.first[verb] === token + 1);
}

const BEFORE_NOUN = wordSet("everyday-words: before a noun");

/** "the binding of lead to albumin". */
function isObject(passage: Passage, token: number): boolean {
  return passage.follows(token, BEFORE_NOUN) && passage.tokens.size(token + 1) === 2;
}
