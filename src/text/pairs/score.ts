import { createRequire } from "node:module";
import { FeatureList } from "./feature.js";
import { Model } from "./model.js";
// Importing the type makes the compiler copy the file, which is read only when a pair is scored.
import type weights from "./model.weights.json";
import { ParsedSentence } from "./parsed-sentence.js";
import { Arrow, addScoreFeatures } from "./relations/features.js";
import { type ReadRelation, type RelationInput, RelationModel } from "./relations/model.js";
import type relationWeights from "./relations/model.weights.json";
import type { TypedSpan } from "./relations/scene.js";
import type { Stance } from "./stance.js";

export interface PairScore extends Stance {
  /** From 0 to 1; 0.5 and above says that the sentence states an interaction. */
  score: number;
}

export interface SentenceReading {
  /** Scores two mentions, given by their indexes in `entities`, in either order. Mentions that overlap score 0. */
  score(a: number, b: number): PairScore;
  /** What the sentence says that one of the two does to the other. Their score tells whether it is denied. */
  relation(a: number, b: number): ReadRelation | null;
}

/** A sentence with more entity mentions than this is a list. */
export const CROWDED = 100;
export const REACH_IN_CROWD = 10;

/** How many mentions apart two may be for their pair to be scored. All pairs would cost the square of their number. */
export const pairReach = (mentions: number): number => (mentions > CROWDED ? REACH_IN_CROWD : mentions);

const features = new FeatureList();
const arrows = [new Arrow(), new Arrow()];
/** The pair that `features` holds. Its relation is mostly asked for right after its score. */
const described: { sentence?: ParsedSentence; a: number; b: number; score?: PairScore } = { a: 0, b: 0 };
const load = createRequire(import.meta.url);
let model: Model | undefined;
let relationModel: RelationModel | undefined;

function scorePair(sentence: ParsedSentence, a: number, b: number): PairScore | undefined {
  if (described.sentence !== sentence || described.a !== a || described.b !== b) {
    described.sentence = sentence;
    described.a = a;
    described.b = b;
    model ??= new Model(load("./model.weights.json") as typeof weights);
    const stance = sentence.describe(a, b, features);
    described.score = stance && {
      score: model.score(features, stance),
      negated: stance.negated,
      hedged: stance.hedged,
    };
  }
  return described.score;
}

/** Most pairs score less than this, and hardly any of those states a relation. Not reading them saves much time. */
const LEAST_SCORE = 0.03;

/** What the relation reader is given, in training and in use. It holds until the next call. */
export function describeRelation(sentence: ParsedSentence, a: number, b: number): RelationInput | undefined {
  const pair = scorePair(sentence, a, b);
  if (!pair || pair.score < LEAST_SCORE) return undefined;
  sentence.describeArrow(a, b, arrows[0]);
  sentence.describeArrow(b, a, arrows[1]);
  for (const arrow of arrows) addScoreFeatures(pair.score, arrow.features);
  return { features, arrows, negated: pair.negated };
}

/** Prepares a sentence for reading its pairs. The spans index the string, and may overlap or nest. */
export function readSentence(text: string, entities: readonly TypedSpan[]): SentenceReading {
  let sentence: ParsedSentence | undefined;
  return {
    score(a, b) {
      sentence ??= new ParsedSentence(text, entities);
      return scorePair(sentence, a, b) ?? { score: 0, negated: false, hedged: false };
    },
    relation(a, b) {
      relationModel ??= new RelationModel(load("./relations/model.weights.json") as typeof relationWeights);
      sentence ??= new ParsedSentence(text, entities);
      const input = describeRelation(sentence, a, b);
      return input ? relationModel.read(input) : null;
    },
  };
}
