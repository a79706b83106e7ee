import { createRequire } from "node:module";
import type { Span } from "../annotation.js";
import { FeatureList } from "./feature.js";
import { Model } from "./model.js";
// Importing the type makes the compiler copy the file, which is read only when a pair is scored.
import type weights from "./model.weights.json";
import { ParsedSentence } from "./parsed-sentence.js";
import type { Stance } from "./stance.js";

export interface PairScore extends Stance {
  /** From 0 to 1; 0.5 and above says that the sentence states an interaction. */
  score: number;
}

export interface SentenceReading {
  /** Scores two mentions, given by their indexes in `entities`, in either order. Mentions that overlap score 0. */
  score(a: number, b: number): PairScore;
}

/** A sentence with more entity mentions than this is a list. */
export const CROWDED = 100;
export const REACH_IN_CROWD = 10;

/** How many mentions apart two may be for their pair to be scored. All pairs would cost the square of their number. */
export const pairReach = (mentions: number): number => (mentions > CROWDED ? REACH_IN_CROWD : mentions);

const features = new FeatureList();
let model: Model | undefined;

/** Prepares a sentence for scoring its pairs. The spans index the string, and may overlap or nest. */
export function readSentence(text: string, entities: readonly Span[]): SentenceReading {
  let sentence: ParsedSentence | undefined;
  return {
    score(a, b) {
      model ??= new Model(createRequire(import.meta.url)("./model.weights.json") as typeof weights);
      sentence ??= new ParsedSentence(text, entities);
      const stance = sentence.describe(a, b, features);
      if (!stance) return { score: 0, negated: false, hedged: false };
      return { score: model.score(features, stance), negated: stance.negated, hedged: stance.hedged };
    },
  };
}
