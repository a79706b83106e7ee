import { FeatureIndex, type FeatureList } from "./feature.js";
import type { Stance } from "./stance.js";

/** Weights are whole numbers of this much log-odds. */
export const UNIT = 1 / 2000;

/** A linear model and boosted trees over the same features; their log-odds add up. */
export interface Weights {
  credit: string;
  bias: number;
  /** The features' hashes. A feature's number is its place here. */
  features: number[];
  linear: number[];
  /** Where each tree starts in `nodes`. */
  roots: number[];
  /**
   * Two numbers a node. A split has a feature's number, and where to go if it is present; otherwise the next node
   * follows. A leaf has -1 and its weight.
   */
  nodes: number[];
}

/** The corpora label many denied or supposed links as interactions. A curator wants to read those last. */
const NEGATION_PENALTY = 1;
const HEDGE_PENALTY = 0.2;

export class Model {
  private readonly bias: number;
  private readonly linear: Int32Array;
  private readonly roots: Int32Array;
  private readonly nodes: Int32Array;
  private readonly index: FeatureIndex;
  /** For each feature, the last call in which it was present. */
  private readonly seen: Int32Array;
  private call = 0;

  constructor({ bias, features, linear, roots, nodes }: Weights) {
    this.bias = bias;
    this.linear = new Int32Array(linear);
    this.roots = new Int32Array(roots);
    this.nodes = new Int32Array(nodes);
    this.seen = new Int32Array(features.length);
    this.index = new FeatureIndex(features);
  }

  score({ hashes, length }: FeatureList, { negated, hedged }: Stance): number {
    const seen = this.seen;
    const nodes = this.nodes;
    const roots = this.roots;
    this.call = (this.call + 1) | 0;
    const call = this.call;
    let sum = this.bias;
    for (let i = 0; i < length; i++) {
      const feature = this.index.numberOf(hashes[i]);
      if (feature < 0 || seen[feature] === call) continue;
      seen[feature] = call;
      sum += this.linear[feature];
    }
    for (let tree = 0; tree < roots.length; tree++) {
      let at = roots[tree];
      while (nodes[at] >= 0) at = seen[nodes[at]] === call ? nodes[at + 1] : at + 2;
      sum += nodes[at + 1];
    }
    const logOdds = sum * UNIT - (negated ? NEGATION_PENALTY : 0) - (hedged ? HEDGE_PENALTY : 0);
    return 1 / (1 + Math.exp(-logOdds));
  }
}
