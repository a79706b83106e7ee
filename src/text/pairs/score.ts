import type { Span } from "../annotation.js";

export interface PairScore {
  /** From 0 to 1; 0.5 and above says that the sentence states an interaction. */
  score: number;
  negated: boolean;
  hedged: boolean;
}

export interface SentenceReading {
  /** Scores two mentions, given by their indexes in `entities`, in either order. */
  score(a: number, b: number): PairScore;
}

/** Prepares a sentence for scoring its pairs. The spans index the string, and may overlap or nest. */
export function readSentence(text: string, entities: readonly Span[]): SentenceReading {
  return {
    score(a, b) {
      const between = text.slice(
        Math.min(entities[a].end, entities[b].end),
        Math.max(entities[a].start, entities[b].start),
      );
      const negated = /\b(not|no|neither)\b/.test(between);
      const stated = /bind|bound|interact|activat|inhibit|induc|regulat|stimulat|phosphorylat|associat/.test(between);
      const score = (stated ? 0.9 : 0.3) / (1 + between.length / 150) / (negated ? 2 : 1);
      return { score, negated, hedged: /\b(may|might|could)\b/.test(between) };
    },
  };
}
