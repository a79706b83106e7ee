// Which matches can be a gene at all, given the organisms of the citation.

import type { GeneTables } from "../../dictionary/matching/gene-tables.js";
import {
  DOUBTFUL,
  FULL_NAME,
  OFFICIAL,
  PLAIN,
  PLAIN_SURE,
  SENSE_SHIFT,
  spellingHash,
  WORDS,
} from "../../dictionary/matching/genes.js";
import { ANY_CASE, ENTITY, SURE, TAXON } from "../../dictionary/matching/layout.js";
import { CAPITALS, COLON, DIGITS, isDigit, SMALL_LETTERS } from "../../dictionary/matching/tokens/ascii.js";
import { compact, DROPPED, firstFrom } from "../overlaps.js";
import type { Passage } from "../passage.js";
import { wordSet } from "../word-set.js";
import type { Evidence } from "./evidence.js";
import type { Prefixes } from "./prefixes.js";
import { WEIGHTS } from "./weights.js";

const AFTER_WORD = wordSet("genes: after a word that is a gene");
const PROSE = DOUBTFUL | WORDS;

export class Fitting {
  private readonly tables: GeneTables;
  private readonly evidence: Evidence;
  private readonly prefixes: Prefixes;
  /** Stored, so that the reads are not optimised away. */
  touched = 0;

  constructor(tables: GeneTables, evidence: Evidence, prefixes: Prefixes) {
    this.tables = tables;
    this.evidence = evidence;
    this.prefixes = prefixes;
  }

  /** Drops the names that only other organisms have, before they can hide a shorter name or vouch for another. */
  dropForeign(passage: Passage): void {
    const { matcher } = passage;
    const entities = matcher.found[ENTITY];
    const { count, first, last, record } = entities;
    // A short loop that only reads each name's first gene lets the waits for memory overlap.
    for (let match = 0; match < count; match++)
      this.touched ^= this.tables.organism(matcher.note(record[match]) >>> SENSE_SHIFT);
    for (let match = 0; match < count; match++) {
      const note = matcher.note(record[match]);
      if (!(note & PLAIN) && !this.mayFit(passage, first[match], last[match], note >>> SENSE_SHIFT))
        record[match] = DROPPED;
    }
    compact(entities);
  }

  /** Whether the match needs no support from the words around it. */
  isSure(passage: Passage, first: number, last: number, record: number): boolean {
    const { matcher, tokens } = passage;
    const { tables, evidence } = this;
    const note = matcher.note(record);
    const traits = matcher.traits(record);
    const keepsCase = matcher.keepsCase(tokens, first, record);
    if (note >>> SENSE_SHIFT === 0 || (note & PLAIN_SURE && keepsCase)) return (traits & SURE) !== 0 && keepsCase;
    const start = tokens.keyAt[first];
    const spelling =
      (traits & ANY_CASE) === ANY_CASE || (keepsCase && passage.countBytes(first, last, DIGITS) > 0)
        ? -1
        : spellingHash(tokens.key, start, start + matcher.keyLength(record));
    let fits = false;
    for (let sense = note >>> SENSE_SHIFT; sense > 0; sense = tables.next(sense)) {
      if (evidence.shares[tables.organism(sense)] === 0) continue;
      fits = true;
      const flags = tables.flags(sense);
      if (
        (flags & PROSE) === PROSE
          ? this.isUsedAsName(passage, first, last, sense)
          : !(flags & DOUBTFUL) && (spelling < 0 || spelling === tables.spelling(sense))
      )
        return true;
    }
    return !fits && !(note & PLAIN) && (traits & SURE) !== 0 && keepsCase;
  }

  /** Whether a sense may be meant here, if its organism is the right one. */
  allows(passage: Passage, first: number, last: number, sense: number): boolean {
    return (this.tables.flags(sense) & PROSE) !== PROSE || this.isUsedAsName(passage, first, last, sense);
  }

  /** A word such as "insulin" names a molecule in a paper on any organism. */
  isHousehold(sense: number): boolean {
    const { tables } = this;
    const isFullName = (tables.flags(sense) & (FULL_NAME | PROSE)) === (FULL_NAME | WORDS);
    return isFullName && tables.settings.textGenes && tables.weight(sense) >= WEIGHTS.household;
  }

  private mayFit(passage: Passage, first: number, last: number, from: number): boolean {
    const { tables, evidence } = this;
    const taxa = passage.matcher.found[TAXON];
    const after = firstFrom(taxa, first);
    // "HIV-1" is also a gene's synonym.
    if (
      after < taxa.count &&
      taxa.first[after] === first &&
      taxa.last[after] === last &&
      passage.length(first, last) > 3 &&
      !(tables.flags(from) & OFFICIAL)
    )
      return false;
    let isSymbol = false;
    for (let sense = from; sense > 0; sense = tables.next(sense)) {
      if (evidence.shares[tables.organism(sense)] > 0 && this.allows(passage, first, last, sense)) return true;
      if (this.isHousehold(sense)) return true;
      isSymbol ||=
        !(tables.flags(sense) & WORDS) || (!(tables.flags(sense) & DOUBTFUL) && isNumberedName(passage, first, last));
    }
    if (!isSymbol) return false;
    const followsTaxon = after > 0 && taxa.last[after - 1] === first - 1;
    return evidence.lacking !== undefined || followsTaxon || this.prefixes.of(passage, first) !== undefined;
  }

  /** "Notch" in mid-sentence, "SHORT ROOT" and "patched mutants", in a citation that tells its organism. */
  private isUsedAsName(passage: Passage, first: number, last: number, sense: number): boolean {
    if (this.evidence.isOpen && this.evidence.shares[this.tables.organism(sense)] < 1) return false;
    const capitals = passage.countBytes(first, last, CAPITALS);
    if (capitals === passage.length(first, last)) return true;
    if (capitals === 0) return first === last && passage.precedes(last, AFTER_WORD);
    if (passage.opens[first] || passage.isMark(first - 1, COLON))
      return capitals > 1 || (first === last && passage.precedes(last, AFTER_WORD));
    // Not in a title that gives each word a capital.
    return !(passage.isCapitalised(last + 1) && !passage.opens[last + 1] && passage.tokens.size(last + 1) > 5);
  }
}

const HEADS = wordSet("genes: words of most names");

/** "APETALA2" and "calmodulin 1" name one gene in any organism, as "copper chaperone" and "protein 1" don't. */
function isNumberedName(passage: Passage, first: number, last: number): boolean {
  const { tokens } = passage;
  const isNumbered = isDigit(tokens.key[tokens.keyAt[last + 1] - 1]);
  const isShouted = passage.length(first, last) > 6 && passage.countBytes(first, last, SMALL_LETTERS) === 0;
  return (isNumbered || isShouted) && !(last <= first + 1 && HEADS.has(tokens, first));
}
