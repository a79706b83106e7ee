// Drops the genes that the look of a name speaks against.
import { FULL_NAME, type GeneTables, WORDS } from "../../dictionary/matching/genes.js";
import { ENGLISH, ENTITY, LOCATION } from "../../dictionary/matching/layout.js";
import { isDigit, isLower, isUpper, OPEN, SMALL_S } from "../../dictionary/matching/tokens/ascii.js";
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
    isPublic && first === last && METHODS.has(tokens, first) && METHOD_NAMES.includes(keyText(passage, first, last));
  if (name.isNoGene) name.candidates = [];
  if (name.candidates.length === 0) return;

  const length = passage.length(first, last);
  const isWord = name.definition < 0 && (matcher.traits(record) & ENGLISH) !== 0;
  const isSmall = name.definition < 0 && (isWord || length <= 5) && passage.countBytes(first, last, isLower) === length;
  if (isSmall && !isSmallSymbol(passage, name, isWord, all)) {
    const isListedSo = ({ isSure, isSpelledSo, organism }: Candidate): boolean =>
      isSure && (isWord ? !isPublic : isSpelledSo) && evidence.speaksFor(organism);
    name.candidates = name.candidates.filter(isListedSo);
    name.isNoGene = true;
    return;
  }

  const end = tokens.key[tokens.keyAt[last + 1] - 1];
  const isPlural = name.definition < 0 && end === SMALL_S && length === matcher.keyLength(record) + 1;
  const places = matcher.found[LOCATION];
  const place = firstFrom(places, first);
  const isPlace = place < places.count && places.first[place] === first && places.last[place] === last;
  name.candidates = name.candidates.filter(({ sense, organism, isConfirmed, isOfficial, isSure, score }) => {
    // A vertebrate that nothing speaks for gets only the symbols that are its own.
    const isStray = isPublic && evidence.organisms[organism].group === VERTEBRATES && !evidence.speaksFor(organism);
    if (isStray && !isOfficial) return false;
    if (isConfirmed || (isSure && !isPublic)) return true;
    const isWords = (tables.flags(sense) & WORDS) !== 0;
    const isByRight = isOfficial || (tables.flags(sense) & FULL_NAME) !== 0;
    // "ER" is mostly a place, and "neuropeptides" a class.
    if (isPlace || (isPlural && !(isByRight && score >= WEIGHTS.leastPlural))) return false;
    // Where nothing speaks for its organism, a gene's descriptions and nicknames mostly mean something else.
    if (!evidence.speaksFor(organism) && (!isSure || isWords)) return false;
    if (isOfficial) return true;
    if (!isSure) return score >= (isWords ? WEIGHTS.leastDescription : WEIGHTS.least);
    return !isWords || isByRight || isDigit(end) || score >= WEIGHTS.leastDescription;
  });
}

/** Small letters are a gene's or its mutant's beside such a word, or where the citation has them in capitals too. */
function isSmallSymbol(passage: Passage, name: Name, isWord: boolean, all: readonly Name[]): boolean {
  const { last } = passage.matcher.found[ENTITY];
  const { hash } = passage.tokens;
  if (name.matches.some((match) => passage.precedes(last[match], isWord ? AFTER_WORD : AFTER_SYMBOL))) return true;
  const isExplained = name.matches.some((match) => passage.isMark(last[match] + 1, OPEN));
  if (isExplained && name.candidates.some(({ isConfirmed }) => isConfirmed)) return true;
  const isTwin = (other: Name): boolean =>
    hash[other.first] === hash[name.first] && passage.countBytes(other.first, other.last, isUpper) > 1;
  return !isWord && all.length < MOST_COMPARED && all.some(isTwin);
}
