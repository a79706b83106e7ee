// Drops the genes that the look of a name speaks against.

import type { GeneTables } from "../../dictionary/matching/gene-tables.js";
import { FULL_NAME, WORDS } from "../../dictionary/matching/genes.js";
import { ENGLISH, ENTITY, LOCATION } from "../../dictionary/matching/layout.js";
import { CAPITALS, isDigit, OPEN, SMALL_LETTERS, SMALL_S } from "../../dictionary/matching/tokens/ascii.js";
import { PLANTS, VERTEBRATES } from "../../dictionary/organisms.js";
import { wordList } from "../../dictionary/word-lists.js";
import { firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import { WordSet, wordSet } from "../word-set.js";
import type { Evidence } from "./evidence.js";
import type { Candidate, Name } from "./name.js";
import { keyText } from "./spelling.js";
import { WEIGHTS } from "./weights.js";

const AFTER_WORD = wordSet("genes: after a word that is a gene");
const AFTER_SYMBOL = wordSet("genes: after a gene");
const METHOD_NAMES = wordList("genes: methods that are spelled like a gene");
const METHODS = new WordSet(METHOD_NAMES);
const NO_GENES = wordSet("genes: symbols of no gene");
/** In a text with more names than this, they are not compared with each other. */
const MOST_COMPARED = 200;

export function dropUnlikely(
  passage: Passage,
  tables: GeneTables,
  evidence: Evidence,
  name: Name,
  all: readonly Name[],
): void {
  const { tokens, matcher } = passage;
  const { first, last, record } = name;
  // A user's own names are matched whatever they look like. Public tables have every name that was ever used.
  const isPublic = tables.settings.textGenes;
  name.isNoGene = isPublic && first === last && evidence.isAbout(PLANTS) && NO_GENES.has(tokens, first);
  name.isNoGene ||=
    isPublic && first === last && METHODS.has(tokens, first) && METHOD_NAMES.includes(keyText(tokens, first, last));
  const { candidates } = name;
  if (name.isNoGene) candidates.length = 0;
  if (candidates.length === 0) return;

  const length = passage.length(first, last);
  const isWord = name.definition < 0 && (matcher.traits(record) & ENGLISH) !== 0;
  const isSmall =
    name.definition < 0 && (isWord || length <= 5) && passage.countBytes(first, last, SMALL_LETTERS) === length;
  let kept = 0;
  if (isSmall && !isSmallSymbol(passage, name, isWord, all)) {
    // "insulin" is an everyday word, but the dictionary has it so.
    for (const candidate of candidates) {
      const { isSure, isSpelledSo, organism } = candidate;
      if (isSure && (isWord ? isSpelledSo || !isPublic : isSpelledSo && evidence.speaksFor(organism)))
        candidates[kept++] = candidate;
    }
    name.isNoGene = kept === 0;
  } else {
    const look = lookOf(passage, name);
    for (const candidate of candidates) if (isLikely(tables, evidence, candidate, look)) candidates[kept++] = candidate;
  }
  candidates.length = kept;
}

/** The sum of those of these that hold for a name. */
const PLURAL = 1;
const PLACE = 2;
const NUMBERED = 4;

function lookOf(passage: Passage, { first, last, record, definition }: Name): number {
  const { tokens, matcher } = passage;
  const end = tokens.key[tokens.keyAt[last + 1] - 1];
  const isPlural = definition < 0 && end === SMALL_S && passage.length(first, last) === matcher.keyLength(record) + 1;
  const places = matcher.found[LOCATION];
  const place = firstFrom(places, first);
  const isPlace = place < places.count && places.first[place] === first && places.last[place] === last;
  return (isPlural ? PLURAL : 0) + (isPlace ? PLACE : 0) + (isDigit(end) ? NUMBERED : 0);
}

function isLikely(tables: GeneTables, evidence: Evidence, candidate: Candidate, look: number): boolean {
  const { sense, organism, isConfirmed, isOfficial, isSure, score } = candidate;
  const isPublic = tables.settings.textGenes;
  // A vertebrate that nothing speaks for gets only the symbols that are its own.
  const isStray = isPublic && evidence.organisms[organism].group === VERTEBRATES && !evidence.speaksFor(organism);
  if (isStray && !isOfficial) return false;
  if (isConfirmed || (isSure && !isPublic)) return true;
  const isWords = (tables.flags(sense) & WORDS) !== 0;
  const isByRight = isOfficial || (tables.flags(sense) & FULL_NAME) !== 0;
  // "ER" is mostly a place, and "neuropeptides" a class.
  if (look & PLACE || (look & PLURAL && !(isByRight && score >= WEIGHTS.leastPlural))) return false;
  // Where nothing speaks for its organism, a gene's descriptions and nicknames mostly mean something else.
  if (evidence.shares[organism] > 0 && !evidence.speaksFor(organism) && (!isSure || isWords)) return false;
  if (isOfficial) return true;
  if (!isSure) return score >= (isWords ? WEIGHTS.leastDescription : WEIGHTS.least);
  return !isWords || isByRight || (look & NUMBERED) !== 0 || score >= WEIGHTS.leastDescription;
}

/** Small letters are a gene's or its mutant's beside such a word, or where the citation has them in capitals too. */
function isSmallSymbol(passage: Passage, name: Name, isWord: boolean, all: readonly Name[]): boolean {
  const { last } = passage.matcher.found[ENTITY];
  const { hash } = passage.tokens;
  const isConfirmed = name.candidates.some((candidate) => candidate.isConfirmed);
  for (const match of name.matches) {
    if (passage.precedes(last[match], isWord ? AFTER_WORD : AFTER_SYMBOL)) return true;
    if (isConfirmed && passage.isMark(last[match] + 1, OPEN)) return true;
  }
  if (isWord || all.length >= MOST_COMPARED) return false;
  for (const other of all)
    if (hash[other.first] === hash[name.first] && passage.countBytes(other.first, other.last, CAPITALS) > 1)
      return true;
  return false;
}
