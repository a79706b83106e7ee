// The counts of a link are those of a query for its two ends, whatever sample its score comes from.
import { pmidOf } from "../../repository/schema.js";
import type { Scope } from "../scope.js";
import { indexBy, type Side } from "./side.js";

export interface Counts {
  /** Ascending. */
  pmids: number[];
  sentences: number;
  /** The sentences in which neither end has a name that can also mean something else. */
  sure: number;
}

/** A search of the index for two entities costs about as much as reading this many sentences. */
const SENTENCES_PER_SEARCH = 1000;

/** Whether this many searches of the index cost less than reading the subject's sentences. */
export const isIndexQuicker = (searches: number, sentences: number): boolean =>
  searches * SENTENCES_PER_SEARCH < sentences;

/** `among` is the number of the subject's sentences. */
export function countShared(scope: Scope, subject: Side, partners: readonly Side[], among: number): Counts[] {
  if (!isIndexQuicker(partners.length, among)) return countByReading(scope, subject, partners);
  return partners.map((partner) => countByIndex(scope, subject, partner));
}

function add(counts: Counts, id: number): void {
  counts.sentences++;
  if (counts.pmids.at(-1) !== pmidOf(id)) counts.pmids.push(pmidOf(id));
}

export function countByIndex(scope: Scope, subject: Side, partner: Side): Counts {
  const counts: Counts = { pmids: [], sentences: 0, sure: 0 };
  for (const id of scope.select(subject.terms, partner.terms).all()) add(counts, id);
  const allSure = [subject, partner].every(({ terms, sureTerms }) => sureTerms.size === terms.size);
  counts.sure = allSure ? counts.sentences : scope.select(subject.sureTerms, partner.sureTerms).count();
  return counts;
}

export function countByReading(scope: Scope, subject: Side, partners: readonly Side[]): Counts[] {
  const tallies = partners.map((side) => ({
    side,
    last: 0,
    lastSure: 0,
    counts: { pmids: [], sentences: 0, sure: 0 } as Counts,
  }));
  const talliesOf = indexBy(tallies, ({ side }) => side.terms);
  if (talliesOf.size === 0) return tallies.map(({ counts }) => counts);
  const mentionsOf = (set: Set<number>, terms: number[]): number => terms.filter((term) => set.has(term)).length;
  for (const [id, terms] of scope.select(subject.terms).terms()) {
    const [mentions, sureMentions] = [mentionsOf(subject.terms, terms), mentionsOf(subject.sureTerms, terms)];
    for (const term of terms) {
      // Each end needs a mention of its own.
      if (mentions <= Number(subject.terms.has(term))) continue;
      for (const tally of talliesOf.get(term) ?? []) {
        if (tally.last !== id) add(tally.counts, id);
        tally.last = id;
        const isSure = tally.side.sureTerms.has(term) && sureMentions > Number(subject.sureTerms.has(term));
        if (!isSure || tally.lastSure === id) continue;
        tally.counts.sure++;
        tally.lastSure = id;
      }
    }
  }
  return tallies.map(({ counts }) => counts);
}
