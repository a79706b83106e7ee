import { pmidOf } from "../../repository/schema.js";
import { type Evidence, evidenceIn, type HitTest, roundScore, toResult } from "../evidence.js";
import type { Reader } from "../reader.js";
import type { Sentence, SentenceHits } from "../sentence.js";
import { termShares } from "./term-shares.js";

export interface Molecule {
  id: string;
  name: string;
  type: string;
}

/** How well the sentences support a link between two entities. With a sample, the counts are of the sample. */
export interface Support {
  /** What the ranking goes by. It grows with the citations, their scores, and the lift. */
  weight: number;
  citations: number;
  sentences: number;
  /** How many times more sentences the two share than chance would give them. */
  lift: number;
  /** The best sentence's. */
  score: number;
  /** The commonest first. */
  verbs: { verb: string; sentences: number }[];
  best: Sentence;
  /** The best evidence first. */
  pmids: number[];
}

/** A name that more of the entities in view share than this is evidence for none of them in particular. */
export const MOST_SHARING = 8;

/** What has been seen of one partner so far. */
export class SupportTally {
  readonly molecule: Molecule;
  readonly terms = new Set<number>();
  readonly isPartner: HitTest = (hit) => this.terms.has(hit.term);
  private readonly bestOfCitation = new Map<number, number>();
  private readonly verbs = new Map<string, number>();
  private sentences = 0;
  private best?: { sentence: SentenceHits; score: number };

  constructor({ id, name, type }: Molecule) {
    this.molecule = { id, name, type };
  }

  add(reader: Reader, sentence: SentenceHits, { a, b, score }: Evidence): void {
    this.sentences++;
    const pmid = pmidOf(sentence.id);
    this.bestOfCitation.set(pmid, Math.max(score, this.bestOfCitation.get(pmid) ?? 0));
    if (score > (this.best?.score ?? -1)) this.best = { sentence, score };

    const verbs = sentence.hits.filter((hit) => hit.kind === "verb");
    const between = verbs.filter(({ start }) => start > Math.min(a.start, b.start) && start < Math.max(a.end, b.end));
    // "Inhibition of A by B" has its verb outside the pair; in a mere list, an outside verb is not theirs.
    const theirs = between.length > 0 || score < 0.5 ? between : verbs;
    for (const verb of new Set(theirs.map(({ term }) => reader.concepts.ofTerm(term)[0].id))) {
      this.verbs.set(verb, (this.verbs.get(verb) ?? 0) + 1);
    }
  }

  /** `among` is the number of the subject's sentences that were read. */
  weigh(reader: Reader, among: number): Pick<Support, "weight" | "lift"> {
    const shares = termShares(reader);
    const expected =
      among *
      Math.min(
        1,
        [...this.terms].reduce((sum, term) => sum + (shares.get(term) ?? 0), 0),
      );
    // The added one keeps a single sentence with a rare name from counting as far above chance.
    const lift = (this.sentences + 1) / (expected + 1);
    // Squared, so that a few clear statements outweigh many mere co-mentions.
    const evidence = [...this.bestOfCitation.values()].reduce((sum, score) => sum + score ** 2, 0);
    const weight = Math.log2(1 + evidence) * (0.25 + Math.max(0, Math.log2(lift)));
    return { weight: roundScore(weight), lift: Math.round(lift * 10) / 10 };
  }

  support(reader: Reader, among: number, isSubject: HitTest): Support {
    const { sentence, score } = this.best as { sentence: SentenceHits; score: number };
    const mostFirst = <K>(counts: Map<K, number>): [K, number][] => [...counts].sort((a, b) => b[1] - a[1]);
    return {
      ...this.weigh(reader, among),
      citations: this.bestOfCitation.size,
      sentences: this.sentences,
      score: roundScore(score),
      verbs: mostFirst(this.verbs)
        .slice(0, 3)
        .map(([verb, sentences]) => ({ verb, sentences })),
      best: toResult(reader, sentence, isSubject, this.isPartner),
      pmids: mostFirst(this.bestOfCitation).map(([pmid]) => pmid),
    };
  }
}

/** Scores each sentence for each of the partners in it, and returns those that were seen, the heaviest first. */
export function gatherSupport(
  reader: Reader,
  sentences: readonly SentenceHits[],
  isSubject: HitTest,
  talliesOfTerm: ReadonlyMap<number, readonly SupportTally[]>,
  signal?: AbortSignal,
): SupportTally[] {
  const seen = new Set<SupportTally>();
  for (const sentence of sentences) {
    signal?.throwIfAborted();
    const present = new Set(sentence.hits.flatMap((hit) => talliesOfTerm.get(hit.term) ?? []));
    if (present.size === 0) continue;
    const bestPair = evidenceIn(sentence);
    for (const tally of present) {
      const evidence = bestPair(isSubject, tally.isPartner);
      if (!evidence) continue;
      tally.add(reader, sentence, evidence);
      seen.add(tally);
    }
  }
  const weighed = [...seen].map((tally) => ({ tally, weight: tally.weigh(reader, sentences.length).weight }));
  return weighed.sort((a, b) => b.weight - a.weight).map(({ tally }) => tally);
}
