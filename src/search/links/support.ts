import { pmidOf } from "../../repository/schema.js";
import { type Evidence, roundScore, toResult, turnedEvidence } from "../evidence.js";
import type { Reader } from "../reader.js";
import { type RelationSummary, RelationTally, type RelationTest, type SureTest } from "../relations/tally.js";
import type { Sentence, SentenceHits } from "../sentence.js";
import type { Counts } from "./counts.js";
import type { Side } from "./side.js";
import { termShares } from "./term-shares.js";

/** How well the sentences support a link between two entities. The three counts never come from a sample. */
export interface Support {
  /** What the ranking goes by. It grows with the citations, their scores, and the lift. */
  weight: number;
  citations: number;
  /** What a query for the two counts. */
  sentences: number;
  /** How many of those name one of the two only by a name that can also mean something else. */
  ambiguous: number;
  /** How many times more sentences the two share than chance would give them. */
  lift: number;
  /** The best sentence's. */
  score: number;
  /** The commonest first. */
  verbs: { verb: string; sentences: number }[];
  best: Sentence;
  /** The best evidence first. With a sample, only those of the sample. */
  pmids: number[];
  /** What the sentences say that the two do to each other, the best supported first. */
  relations: RelationSummary[];
}

interface Best {
  sentence: SentenceHits;
  evidence: Evidence;
  rank: number;
}

/** The evidence for one link, from sentences that are added in order of id. */
export class SupportTally {
  /** The partner's terms that the evidence is about. */
  readonly terms = new Set<number>();
  readonly relations = new RelationTally();
  readonly pmids: number[] = [];
  /** The best of each of those citations. */
  private readonly scores: number[] = [];
  private readonly verbs = new Map<string, number>();
  private sentences = 0;
  private top?: Best;

  get best(): Best {
    return this.top as Best;
  }

  /** How many mentions the sentences have that are shown for it. */
  get mentions(): number {
    return this.best.sentence.hits.length + this.relations.mentions;
  }

  add(reader: Reader, sentence: SentenceHits, evidence: Evidence, isSure: SureTest): void {
    const { a, b, score } = evidence;
    this.relations.add(reader, sentence, evidence, isSure);
    this.sentences++;
    if (this.pmids.at(-1) !== pmidOf(sentence.id)) this.pmids.push(pmidOf(sentence.id));
    const last = this.pmids.length - 1;
    this.scores[last] = Math.max(score, this.scores[last] ?? 0);
    // A statement that leaves no doubt about the names makes the best example.
    const rank = score + (isSure(evidence) && score >= 0.5 ? 1 : 0);
    if (rank > (this.top?.rank ?? -1)) this.top = { sentence, evidence, rank };

    const verbs = sentence.hits.filter((hit) => hit.kind === "verb");
    const between = verbs.filter(({ start }) => start > Math.min(a.start, b.start) && start < Math.max(a.end, b.end));
    // "Inhibition of A by B" has its verb outside the pair; in a mere list, an outside verb is not theirs.
    const theirs = between.length > 0 || score < 0.5 ? between : verbs;
    for (const verb of new Set(theirs.map(({ term }) => reader.concepts.ofTerm(term)[0].id))) {
      this.verbs.set(verb, (this.verbs.get(verb) ?? 0) + 1);
    }
  }

  /**
   * `among` is the number of the subject's sentences that were read. Each added one stands for `scale` sentences.
   * With `only`, those relations are all the evidence.
   */
  weigh(reader: Reader, among: number, scale = 1, only?: RelationTest): Pick<Support, "weight" | "lift"> {
    const shares = termShares(reader);
    const share = [...this.terms].reduce((sum, term) => sum + (shares.get(term) ?? 0), 0);
    // The added one keeps a single sentence with a rare name from counting as far above chance.
    const lift = (this.sentences * scale + 1) / (among * Math.min(1, share) + 1);
    // Squared, so that a few clear statements outweigh many mere co-mentions.
    const evidence =
      scale * (only ? this.relations.weightOf(only) : this.scores.reduce((sum, score) => sum + score ** 2, 0));
    const weight = Math.log2(1 + evidence) * (0.25 + Math.max(0, Math.log2(lift)));
    return { weight: roundScore(weight), lift: Math.round(lift * 10) / 10 };
  }

  /** The evidence was gathered with the subject first; `turned` shows the partner as the first side. */
  support(
    reader: Reader,
    [first, second]: readonly [Side, Side],
    counts: Counts,
    {
      sampled,
      turned = false,
      only,
      weight,
      lift,
    }: { sampled: boolean; turned?: boolean; only?: RelationTest } & Pick<Support, "weight" | "lift">,
  ): Support {
    const { sentence, evidence } = this.best;
    const shown = turned ? turnedEvidence(evidence) : evidence;
    const relations = this.relations.summaries(reader, [first, second], { sampled, turned });
    const asked = only && relations.find((relation) => relation.citations > 0 && only(relation));
    const best = asked?.best ?? toResult(reader, sentence, first.isNamedBy, second.isNamedBy, shown);
    const read = [...this.pmids.keys()].sort((a, b) => this.scores[b] - this.scores[a]).map((i) => this.pmids[i]);
    return {
      weight,
      lift,
      citations: counts.pmids.length,
      sentences: counts.sentences,
      ambiguous: counts.sentences - counts.sure,
      score: best.score as number,
      verbs: [...this.verbs]
        .sort((a, b) => b[1] - a[1])
        .slice(0, 3)
        .map(([verb, sentences]) => ({ verb, sentences })),
      best,
      pmids: sampled || read.length === counts.pmids.length ? read : [...new Set([...read, ...counts.pmids])],
      relations,
    };
  }
}
