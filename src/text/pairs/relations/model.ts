import type { FeatureList } from "../feature.js";
import type { Arrow } from "./features.js";
import { LABELS, normalize, WIDTH, weighArrow } from "./network.js";
import { Rows } from "./rows.js";
import { RELATION_TYPES, type RelationType, signOf } from "./types.js";

export interface RelationWeights {
  credit: string;
  /** The features' hashes. A feature's number is its place here. */
  features: number[];
  /** A row of signed bytes for each feature, in base64. */
  rows: string;
  /** What 1 in a row stands for. */
  unit: number;
  top: number[];
}

export interface RelationInput {
  /** The pair's own, as the pair scorer has them. */
  features: FeatureList;
  /** Forwards, then backwards. */
  arrows: readonly Arrow[];
  negated: boolean;
}

export interface ReadRelation {
  type: RelationType;
  /** The agent is the first of the two mentions that were asked about. True for `binds`. */
  forwards: boolean;
  /** The model's probability. */
  confidence: number;
}

/**
 * The probability that a relation needs where the rules read it too, and where they don't. The network is too sure of
 * itself on kinds of molecule that it met less. Chosen on the development parts.
 */
const LEAST = { familiar: { ruled: 0.35, unruled: 0.5 }, other: { ruled: 0.5, unruled: 0.7 } };
/** What a denial needs, as it counts against what other papers say; and `regulates`, in place of a doubtful sign. */
const SURE = 0.75;
/** An arrow must be this many times likelier than the one with the other sign, or the other direction. */
const LEAST_ODDS = 3;

const TYPES = RELATION_TYPES.length;
const [REGULATES, BINDS] = [RELATION_TYPES.indexOf("regulates"), RELATION_TYPES.indexOf("binds")];

/** No relation is better than a wrong arrow: a doubtful sign gives `regulates`, and a doubtful direction nothing. */
function decide(chances: Float64Array, { arrows, negated }: RelationInput): ReadRelation | null {
  const chanceOf = (label: number): number => chances[label] + (label === BINDS ? chances[BINDS + TYPES] : 0);
  let best = 0;
  for (let label = 1; label < 2 * TYPES; label++) if (chanceOf(label) > chanceOf(best)) best = label;
  const type = RELATION_TYPES[best % TYPES];
  const forwards = best < TYPES;
  const confidence = chanceOf(best);
  const arrow = arrows[forwards ? 0 : 1];
  const isRuled = type === "binds" || (arrow.isDirect && (signOf(type) === 0 || arrow.sign !== 0));
  const least = negated ? SURE : LEAST[arrow.isFamiliar ? "familiar" : "other"][isRuled ? "ruled" : "unruled"];
  // "Was not induced in mutants of A" denies nothing of what A does.
  if (negated && (!isRuled || (arrow.turn < 0 && signOf(type) !== 0))) return null;
  if (type === "binds") return confidence >= least ? { type, forwards: true, confidence } : null;
  if (confidence < LEAST_ODDS * chances[(best + TYPES) % (2 * TYPES)]) return null;
  const sign = signOf(type);
  const ruled = arrow.sign;
  const isSignSure = sign === 0 || (confidence >= LEAST_ODDS * chances[best ^ 1] && ruled !== -sign);
  if (confidence >= least && isSignSure) return { type, forwards, confidence };
  const first = forwards ? 0 : TYPES;
  const regulating = chances[first] + chances[first + 1] + chances[first + REGULATES];
  return regulating >= SURE && !negated ? { type: "regulates", forwards, confidence: regulating } : null;
}

export class RelationModel {
  private readonly rows: Rows;
  private readonly unit: number;
  private readonly top: Float32Array;
  private readonly shared = new Int32Array(WIDTH);
  private readonly sums = new Int32Array(WIDTH);
  private readonly hidden = new Float32Array(WIDTH);
  private readonly chances = new Float64Array(LABELS);

  constructor({ features, rows, unit, top }: RelationWeights) {
    this.rows = new Rows(features, Buffer.from(rows, "base64"));
    this.unit = unit;
    this.top = new Float32Array(top);
  }

  read(input: RelationInput): ReadRelation | null {
    const { rows, shared, sums, hidden, chances } = this;
    rows.add(input.features, shared.fill(0));
    for (let way = 0; way < 2; way++) {
      sums.set(shared);
      rows.add(input.arrows[way].features, sums);
      for (let i = 0; i < WIDTH; i++) hidden[i] = sums[i] * this.unit;
      weighArrow(hidden, this.top, input.arrows[way], way, chances);
    }
    normalize(chances);
    return decide(chances, input);
  }
}
