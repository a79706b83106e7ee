import { readSentence } from "../text/pairs/score.js";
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

/** Reads a sentence once, and then finds the best pair for any two sides. */
export function evidenceIn({
  text,
  hits,
}: SentenceHits): (isFirst: HitTest, isSecond: HitTest) => Evidence | undefined {
  const entities = hits.filter((hit) => hit.kind === "entity");
  const spans: Hit[] = [];
  const spanOf = entities.map((hit) => (sameSpan(hit, spans.at(-1)) ? spans.length : spans.push(hit)) - 1);
  const reading = readSentence(text, spans);
  return (isFirst, isSecond) => {
    let best: Evidence | undefined;
    for (const [i, a] of entities.entries()) {
      if (!isFirst(a)) continue;
      for (const [j, b] of entities.entries()) {
        if (i === j || !isSecond(b)) continue;
        const verdict = spanOf[i] === spanOf[j] ? MERELY_LISTED : reading.score(spanOf[i], spanOf[j]);
        if (!best || verdict.score > best.score) best = { a, b, ...verdict };
      }
    }
    return best;
  };
}

/** A result: the sentence with the mentions of each side marked, and its evidence if there are two sides. */
export function toResult(reader: Reader, stored: SentenceHits, isFirst: HitTest, isSecond?: HitTest): Sentence {
  const evidence = isSecond && evidenceIn(stored)(isFirst, isSecond);
  const sentence = toSentence(reader, stored, (hit) => {
    if (hit !== evidence?.b && isFirst(hit)) return "first";
    return isSecond?.(hit) ? "second" : undefined;
  });
  if (!evidence) return sentence;
  return { ...sentence, score: roundScore(evidence.score), negated: evidence.negated, hedged: evidence.hedged };
}
