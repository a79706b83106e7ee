import {
  AS_CHEMICAL,
  AS_OTHER,
  ENTITY,
  READINGS,
  SURE,
  SURE_CHEMICAL,
  SURE_OTHER,
  UNDECIDED,
} from "../../dictionary/matching/layout.js";
import { anyOf } from "../../dictionary/matching/tokens/ascii.js";
import type { Float } from "../../io/float.js";
import type { Passage } from "../passage.js";
import { wordSet } from "../word-set.js";

const GENE_AFTER = wordSet("genes: after a gene");
const GENE_BEFORE = wordSet("genes: before a gene");
const CHEMICAL_AFTER = wordSet("molecules: after a chemical");
const CHEMICAL_BEFORE = wordSet("molecules: units of a dose");
const IN_FORMULAS = anyOf("CHNO234");

/** Decides, for a name that is both a chemical and something else, which one a citation means. */
export class Readings {
  /** By term: above zero for the chemical. */
  private readonly votes = new Map<Float, number>();

  read(passage: Passage): void {
    const { matcher } = passage;
    const { count, first, last, record } = matcher.found[ENTITY];
    if (this.votes.size > 0) this.votes.clear();
    for (let match = 0; match < count; match++) {
      if (record[match] < 0 || !(matcher.traits(record[match]) & READINGS)) continue;
      const term = matcher.term(record[match]);
      this.votes.set(term, this.votesFor(term) + vote(passage, first[match], last[match]));
    }
  }

  /** Above zero if the words beside these matches speak for a chemical, and below if for a gene. */
  leanOf(passage: Passage, matches: readonly number[]): number {
    const { first, last } = passage.matcher.found[ENTITY];
    let lean = 0;
    for (const match of matches) lean += vote(passage, first[match], last[match]);
    return lean;
  }

  termOf(passage: Passage, match: number): Float {
    const { matcher } = passage;
    const { first, last, record } = matcher.found[ENTITY];
    const term = matcher.term(record[match]);
    if (!(matcher.traits(record[match]) & READINGS)) return term;
    const lean =
      vote(passage, first[match], last[match]) ||
      this.votesFor(term) ||
      presumption(passage, first[match], last[match], record[match]);
    return matcher.term(record[match], lean > 0 ? AS_CHEMICAL : lean < 0 ? AS_OTHER : UNDECIDED);
  }

  private votesFor(term: Float): number {
    return this.votes.has(term) ? (this.votes.get(term) as number) : 0;
  }
}

function vote(passage: Passage, first: number, last: number): number {
  if (passage.precedes(last, GENE_AFTER) || passage.follows(first, GENE_BEFORE)) return -1;
  return passage.precedes(last, CHEMICAL_AFTER) || passage.follows(first, CHEMICAL_BEFORE) ? 1 : 0;
}

/**
 * Without evidence: "Abl" is written as genes are and "CO2" as formulas are. Others mean what they are not doubtful
 * for.
 */
function presumption(passage: Passage, first: number, last: number, record: number): number {
  const { matcher, tokens } = passage;
  if (passage.isCapitalised(first) && !matcher.keepsCase(tokens, first, record)) return -1;
  const sure = matcher.traits(record) & SURE;
  if (sure === SURE_CHEMICAL || sure === SURE_OTHER) return sure === SURE_CHEMICAL ? 1 : -1;
  const length = passage.length(first, last);
  return first === last && length >= 3 && passage.countBytes(first, last, IN_FORMULAS) === length ? 1 : 0;
}
