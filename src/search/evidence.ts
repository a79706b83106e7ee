import { hasDirection } from "../text/pairs/relations/types.js";
import { pairReach, readSentence } from "../text/pairs/score.js";
import type { Reader } from "./reader.js";
import { type Hit, type Relation, type Sentence, type SentenceHits, sameSpan, toSentence } from "./sentence.js";

interface Pair {
  a: Hit;
  b: Hit;
  score: number;
  negated: boolean;
  hedged: boolean;
}

/** A relation that a sentence states or denies. `a` is a mention of the first side. */
export interface Statement extends Pair, Relation {
  confidence: number;
}

/** The two mentions of a sentence that best state an interaction. */
export interface Evidence extends Pair {
  /** What any two mentions of the two sides say, the surest first and denials last. Empty unless it was asked for. */
  statements: Statement[];
}

const bySureness = (a: Statement, b: Statement): number =>
  Number(a.negated) - Number(b.negated) || b.confidence - a.confidence;

/** A relation as it is seen with the two sides swapped. */
export function turnedRound<T extends Relation>(relation: T): T {
  return { ...relation, from: relation.from === "first" && hasDirection(relation.type) ? "second" : "first" };
}

const MERELY_LISTED = { score: 0, negated: false, hedged: false };

export type HitTest = (hit: Hit) => boolean;

export const roundScore = (score: number): number => Math.round(score * 1000) / 1000;

interface Reading {
  /** The best pair of a mention of each side. */
  between(isFirst: HitTest, isSecond: HitTest): Evidence | undefined;
  /** The same for many second sides at once. `sidesOf` gives those that a mention belongs to. */
  withEach<Side>(isFirst: HitTest, sidesOf: (hit: Hit) => readonly Side[] | undefined): Map<Side, Evidence>;
}

/** Reads a sentence once, and then finds the best pair for any two sides. Relations take as long again. */
export function evidenceIn({ text, hits }: SentenceHits, { relations = true } = {}): Reading {
  const entities = hits.filter((hit) => hit.kind === "entity");
  const spans: Hit[] = [];
  const spanOf = entities.map((hit) => (sameSpan(hit, spans.at(-1)) ? spans.length : spans.push(hit)) - 1);
  const reading = readSentence(text, spans);
  const reach = pairReach(entities.length);

  const withEach: Reading["withEach"] = (isFirst, sidesOf) => {
    const sides = entities.map(sidesOf);
    const firsts = [...entities.keys()].filter((i) => isFirst(entities[i]));
    const best = new Map<NonNullable<(typeof sides)[number]>[number], Evidence>();
    const offer = (i: number, j: number, isRead: boolean): void => {
      if (i === j || !sides[j]?.length) return;
      const isPair = isRead && spanOf[i] !== spanOf[j];
      const { score, negated, hedged } = isPair ? reading.score(spanOf[i], spanOf[j]) : MERELY_LISTED;
      const read = isPair && relations ? reading.relation(spanOf[i], spanOf[j]) : null;
      const [a, b] = [entities[i], entities[j]];
      for (const side of sides[j]) {
        const known = best.get(side);
        const statements = known?.statements ?? [];
        if (score > (known?.score ?? -1)) best.set(side, { a, b, score, negated, hedged, statements });
        if (!read) continue;
        const { type, forwards, confidence } = read;
        statements.push({ a, b, score, negated, hedged, type, from: forwards ? "first" : "second", confidence });
      }
    };
    for (const i of firsts) {
      for (let j = Math.max(0, i - reach); j <= Math.min(entities.length - 1, i + reach); j++) offer(i, j, true);
    }
    // What is out of reach is still named in the same sentence.
    if (reach < entities.length)
      for (const i of firsts.slice(0, 2)) for (const j of entities.keys()) offer(i, j, false);
    for (const { statements } of best.values()) if (statements.length > 1) statements.sort(bySureness);
    return best;
  };
  const only = ["second"];
  return {
    between: (isFirst, isSecond) => withEach(isFirst, (hit) => (isSecond(hit) ? only : undefined)).get(only[0]),
    withEach,
  };
}

/** The same evidence with the two sides swapped. */
export function turnedEvidence(evidence: Evidence): Evidence {
  const swapped = <T extends Pair>(pair: T): T => ({ ...pair, a: pair.b, b: pair.a });
  return { ...swapped(evidence), statements: evidence.statements.map((one) => turnedRound(swapped(one))) };
}

/**
 * A result: the sentence with the mentions of each side marked. With two sides it has their best score, and the
 * first of the evidence's statements.
 */
export function toResult(
  reader: Reader,
  stored: SentenceHits,
  isFirst: HitTest,
  isSecond?: HitTest,
  evidence = isSecond && evidenceIn(stored).between(isFirst, isSecond),
): Sentence {
  const statement = evidence?.statements[0];
  const sentence = toSentence(reader, stored, (hit) => {
    if (hit !== (statement ?? evidence)?.b && isFirst(hit)) return "first";
    return isSecond?.(hit) ? "second" : undefined;
  });
  if (!evidence) return sentence;
  const { negated, hedged } = statement ?? evidence;
  const relation = statement ? { type: statement.type, from: statement.from } : null;
  return { ...sentence, score: roundScore(evidence.score), negated, hedged, relation };
}
