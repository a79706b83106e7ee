// The one place that sums up what sentences say of two entities.
import { pmidOf } from "../../repository/schema.js";
import { type Evidence, roundScore, type Statement, toResult, turnedEvidence, turnedRound } from "../evidence.js";
import type { Side } from "../links/side.js";
import type { Reader } from "../reader.js";
import type { Hit, Relation, Sentence, SentenceHits } from "../sentence.js";
import { implies, opposes } from "./verdict.js";

/** One relation between two entities, with what supports it. Retracted papers count for nothing. */
export interface RelationSummary extends Relation {
  /** The citations that state it, however often each does. */
  citations: number;
  sentences: number;
  /** How many of those sentences have a name that can also mean something else. */
  ambiguous: number;
  /** The citations that deny it. */
  denied: number;
  /** The citations, each counted by how surely it states the relation. */
  weight: number;
  /** The clearest statement, or else the clearest denial. */
  best: Sentence;
  /** Of the citations that state it, the surest first. */
  pmids: number[];
  /** Whether the counts are those of a sample of the sentences, and so too low. */
  sampled: boolean;
}

export type RelationTest = (relation: Relation) => boolean;

/** Whether two mentions can mean nothing else. */
export type SureTest = (pair: { a: Hit; b: Hit }) => boolean;

export const sureBetween =
  (first: Side, second: Side): SureTest =>
  ({ a, b }) =>
    first.sureTerms.has(a.term) && second.sureTerms.has(b.term);

/** A guess or a question counts for this much of a finding. */
const HEDGED = 0.7;

const surenessOf = ({ confidence, hedged }: Statement): number => confidence * (hedged ? HEDGED : 1);

/** From 0 to 1. Among equally sure sentences, a short one with the two names close together shows a relation best. */
export function clarityOf(statement: Statement, { text }: SentenceHits): number {
  const length = text.length + 4 * Math.abs(statement.a.start - statement.b.start);
  return (surenessOf(statement) * (4 + statement.score)) / 5 / (1 + length / 4000);
}

interface Example {
  sentence: SentenceHits;
  /** With the one statement that it is an example of. */
  evidence: Evidence;
  rank: number;
}

/** The sentences that state one relation, or those that deny it. */
export class Witnesses {
  /** How sure each citation is. */
  readonly citations = new Map<number, number>();
  sentences = 0;
  ambiguous = 0;
  best?: Example;
  private last = 0;

  add(sentence: SentenceHits, evidence: Evidence, statement: Statement, isSure: boolean): void {
    if (sentence.id === this.last) return;
    this.last = sentence.id;
    const pmid = pmidOf(sentence.id);
    this.citations.set(pmid, Math.max(surenessOf(statement), this.citations.get(pmid) ?? 0));
    this.sentences++;
    if (!isSure) this.ambiguous++;
    const rank = clarityOf(statement, sentence) * (isSure ? 1 : 0.8);
    if (rank > (this.best?.rank ?? -1))
      this.best = { sentence, evidence: { ...evidence, statements: [statement] }, rank };
  }

  /** The surest first. */
  get pmids(): number[] {
    return [...this.citations].sort((a, b) => b[1] - a[1]).map(([pmid]) => pmid);
  }

  get weight(): number {
    let sum = 0;
    for (const sureness of this.citations.values()) sum += sureness;
    return sum;
  }
}

export interface Tallied extends Relation {
  stating: Witnesses;
  denying: Witnesses;
}

export const isRetracted = (reader: Reader, sentenceId: number): boolean =>
  reader
    .statement<[number], number>("SELECT retracted FROM citation WHERE pmid = ?")
    .pluck()
    .get(pmidOf(sentenceId)) === 1;

export class RelationTally {
  readonly all: Tallied[] = [];

  add(reader: Reader, sentence: SentenceHits, evidence: Evidence, isSure: SureTest): void {
    if (evidence.statements.length === 0 || isRetracted(reader, sentence.id)) return;
    for (const statement of evidence.statements) {
      const { type, from, negated } = statement;
      let own = this.all.find((other) => other.type === type && other.from === from);
      if (!own) {
        own = { type, from, stating: new Witnesses(), denying: new Witnesses() };
        this.all.push(own);
      }
      (negated ? own.denying : own.stating).add(sentence, evidence, statement, isSure(statement));
    }
  }

  weightOf(test: RelationTest): number {
    return this.all.reduce((sum, relation) => sum + (test(relation) ? relation.stating.weight : 0), 0);
  }

  /** How many mentions its best sentences have. */
  get mentions(): number {
    return this.all.reduce((sum, relation) => sum + exampleOf(relation).sentence.hits.length, 0);
  }

  /** The best supported first. `turned` says that `sides` are in the other order than the evidence had them. */
  summaries(reader: Reader, sides: readonly [Side, Side], { sampled = false, turned = false }): RelationSummary[] {
    const summaries = this.all.map((relation): RelationSummary => {
      const { type, from, stating, denying } = turned ? turnedRound(relation) : relation;
      return {
        ...{ type, from, citations: stating.citations.size, sentences: stating.sentences },
        ...{ ambiguous: stating.ambiguous, denied: denying.citations.size, weight: roundScore(stating.weight) },
        best: shown(reader, exampleOf(relation), sides, turned),
        pmids: stating.pmids,
        sampled,
      };
    });
    return summaries.sort((a, b) => b.weight - a.weight || a.denied - b.denied);
  }
}

/** Some citations, the surest first, and their clearest sentence. */
interface Testimony {
  pmids: number[];
  example?: Example;
}

/** What counts for a relation, and what against it. */
export function testimonyOn(tally: RelationTally, claim: Relation | null): Record<"support" | "against", Testimony> {
  const pro: Witnesses[] = [];
  const contra: Witnesses[] = [];
  for (const said of tally.all) {
    if (said.from !== claim?.from) continue;
    if (implies(said.type, claim.type)) pro.push(said.stating);
    if (opposes(said.type, claim.type)) contra.push(said.stating);
    if (implies(claim.type, said.type)) contra.push(said.denying);
  }
  const [support, against] = [pro, contra].map((group) => {
    const bySureness = group.flatMap(({ citations }) => [...citations]).sort((a, b) => b[1] - a[1]);
    return {
      pmids: [...new Set(bySureness.map(([pmid]) => pmid))],
      example: group.flatMap(({ best }) => best ?? []).sort((a, b) => b.rank - a.rank)[0],
    };
  });
  return { support, against };
}

/** What is said against a relation. A path's step, a pathway's edge and a watch's news all have these fields. */
export interface Opposition {
  /** The citations that deny it or give the opposite sign, and their PMIDs, the surest first. */
  contradicting: number;
  contradictingPmids: number[];
  /** Their clearest sentence. */
  against: Sentence | null;
}

export function oppositionOf(reader: Reader, { pmids, example }: Testimony, sides: readonly [Side, Side]): Opposition {
  const against = example ? shown(reader, example, sides) : null;
  return { contradicting: pmids.length, contradictingPmids: pmids, against };
}

const exampleOf = ({ stating, denying }: Tallied): Example => (stating.best ?? denying.best) as Example;

export function shown(
  reader: Reader,
  { sentence, evidence }: Omit<Example, "rank">,
  [first, second]: readonly [Side, Side],
  turned = false,
): Sentence {
  return toResult(reader, sentence, first.isNamedBy, second.isNamedBy, turned ? turnedEvidence(evidence) : evidence);
}

/** A summary as it is seen with the two sides swapped. */
export function turnedSummary(summary: RelationSummary): RelationSummary {
  const { mentions, relation } = summary.best;
  const best = {
    ...summary.best,
    mentions: mentions.map((one) => (one.side ? { ...one, side: OTHER_SIDE[one.side] } : one)),
    relation: relation && turnedRound(relation),
  };
  return { ...turnedRound(summary), best };
}

const OTHER_SIDE = { first: "second", second: "first" } as const;
