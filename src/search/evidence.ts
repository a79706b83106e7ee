import { pairReach, readSentence } from "../text/pairs/score.js";
import type { Reader } from "./reader.js";
import { type Hit, type Sentence, type SentenceHits, sameSpan, toSentence } from "./sentence.js";

/** The two mentions of a sentence that best state an interaction. */
export interface Evidence {
  a: Hit;
  b: Hit;
  score: number;
  negated: boolean;
  hedged: boolean;
}

const MERELY_LISTED = { score: 0, negated: false, hedged: false };

export type HitTest = (hit: Hit) => boolean;

export const inSet =
  (terms: Set<number>): HitTest =>
  (hit) =>
    terms.has(hit.term);

export const roundScore = (score: number): number => Math.round(score * 1000) / 1000;

interface Reading {
  /** The best pair of a mention of each side. */
  between(isFirst: HitTest, isSecond: HitTest): Evidence | undefined;
  /** The same for many second sides at once. `sidesOf` gives those that a mention belongs to. */
  withEach<Side>(isFirst: HitTest, sidesOf: (hit: Hit) => readonly Side[] | undefined): Map<Side, Evidence>;
}

/** Reads a sentence once, and then finds the best pair for any two sides. */
export function evidenceIn({ text, hits }: SentenceHits): Reading {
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
      const verdict = isRead && spanOf[i] !== spanOf[j] ? reading.score(spanOf[i], spanOf[j]) : MERELY_LISTED;
      for (const side of sides[j]) {
        if (verdict.score > (best.get(side)?.score ?? -1))
          best.set(side, { a: entities[i], b: entities[j], ...verdict });
      }
    };
    for (const i of firsts) {
      for (let j = Math.max(0, i - reach); j <= Math.min(entities.length - 1, i + reach); j++) offer(i, j, true);
    }
    // What is out of reach is still named in the same sentence.
    if (reach < entities.length)
      for (const i of firsts.slice(0, 2)) for (const j of entities.keys()) offer(i, j, false);
    return best;
  };
  const only = ["second"];
  return {
    between: (isFirst, isSecond) => withEach(isFirst, (hit) => (isSecond(hit) ? only : undefined)).get(only[0]),
    withEach,
  };
}

/** A result: the sentence with the mentions of each side marked, and its evidence if there are two sides. */
export function toResult(
  reader: Reader,
  stored: SentenceHits,
  isFirst: HitTest,
  isSecond?: HitTest,
  evidence = isSecond && evidenceIn(stored).between(isFirst, isSecond),
): Sentence {
  const sentence = toSentence(reader, stored, (hit) => {
    if (hit !== evidence?.b && isFirst(hit)) return "first";
    return isSecond?.(hit) ? "second" : undefined;
  });
  if (!evidence) return sentence;
  return { ...sentence, score: roundScore(evidence.score), negated: evidence.negated, hedged: evidence.hedged };
}
