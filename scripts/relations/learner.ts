import { LABELS, normalize, OUTPUTS, Output, WIDTH, weighArrow } from "#dist/text/pairs/relations/network.js";
import { RELATION_TYPES } from "#dist/text/pairs/relations/types.js";
import { EVERY_LABEL, type Example, NONE } from "./examples.js";

// All chosen by cross-validation on the development part.
/** The network is this many narrow ones side by side, each trained alone. Their mean is steadier than any of them. */
export const MEMBERS = 3;
export const MEMBER_WIDTH = WIDTH / MEMBERS;
const RATE = 0.05;
const TOP_RATE = 0.03;
/** The share of the features that each step ignores, so that no single one is relied on. */
const DROPOUT = 0.6;
/** A pair with no label may state a type that its corpus does not label. This often it is taken to state none at all. */
const SILENCE = 0.3;

const TYPES = RELATION_TYPES.length;

export interface Row {
  example: Example;
  /** Feature numbers: the pair's, and each arrow's. */
  lists: Int32Array[];
  weight: number;
}

/** Stochastic gradient descent by AdaGrad, with one step size for each row of weights. */
export class Learner {
  readonly rows: Float32Array;
  readonly top: Float32Array;
  private readonly squares: Float32Array;
  private readonly topSquares = new Float32Array(OUTPUTS * MEMBER_WIDTH).fill(1);
  private readonly kept = [0, 1, 2].map(() => ({ features: new Int32Array(1024), count: 0 }));
  private readonly hidden = [0, 1, 2].map(() => new Float32Array(MEMBER_WIDTH));
  private readonly slopes = [0, 1, 2].map(() => new Float32Array(MEMBER_WIDTH));
  private readonly errors = new Float64Array(LABELS);
  private readonly chances = new Float64Array(LABELS);

  constructor(
    features: number,
    private readonly random: () => number,
  ) {
    this.rows = Float32Array.from({ length: features * MEMBER_WIDTH }, () => (this.random() - 0.5) * 0.01);
    this.top = Float32Array.from({ length: OUTPUTS * MEMBER_WIDTH }, () => (this.random() - 0.5) * 0.6);
    this.squares = new Float32Array(features).fill(1);
  }

  step({ example, lists, weight }: Row): void {
    const { chances, errors, hidden } = this;
    for (let list = 0; list < 3; list++) this.sum(lists[list], list);
    for (let way = 0; way < 2; way++) weighArrow(hidden[way + 1], this.top, example.arrows[way], way, chances);
    normalize(chances);
    errors.fill(0);
    if (example.stated) this.aimAt(example.stated, weight);
    else {
      this.aimAt(NONE, weight * SILENCE);
      this.aimAt(EVERY_LABEL & ~example.scored, weight * (1 - SILENCE));
    }
    // Most pairs are plainly unrelated, and have nothing left to teach.
    if (errors.every((error) => Math.abs(error) < 0.003)) return;
    for (const slopes of this.slopes) slopes.fill(0);
    for (let way = 0; way < 2; way++) this.descendTop(example, way);
    for (let list = 0; list < 3; list++) this.descendRows(list);
  }

  private sum(features: Int32Array, list: number): void {
    const { rows, random } = this;
    const kept = this.kept[list];
    const sums = this.hidden[list].fill(0);
    kept.count = 0;
    for (let at = 0; at < features.length; at++) {
      if (random() < DROPOUT) continue;
      kept.features[kept.count++] = features[at];
      for (let i = 0, from = features[at] * MEMBER_WIDTH; i < MEMBER_WIDTH; i++) sums[i] += rows[from + i];
    }
    for (let i = 0; i < MEMBER_WIDTH; i++) sums[i] = sums[i] / (1 - DROPOUT) + (list > 0 ? this.hidden[0][i] : 0);
  }

  /** Adds the slope of the loss that asks for any of these labels. */
  private aimAt(mask: number, weight: number): void {
    const { chances, errors } = this;
    let allowed = 1e-12;
    for (let label = 0; label < LABELS; label++) if (mask & (1 << label)) allowed += chances[label];
    for (let label = 0; label < LABELS; label++) {
      errors[label] += weight * (chances[label] - (mask & (1 << label) ? chances[label] / allowed : 0));
    }
  }

  private descendTop({ arrows }: Example, way: number): void {
    const { top, topSquares } = this;
    const errors = [...this.errors.subarray(way * TYPES, (way + 1) * TYPES), 0];
    const [up, down] = errors;
    errors[Output.signed] = up + down;
    errors[Output.sign] = arrows[way].turn * (up - down);
    errors[Output.trust] = arrows[way].sign * (up - down);
    const [hidden, slopes] = [this.hidden[way + 1], this.slopes[way + 1]];
    for (let i = 0; i < MEMBER_WIDTH; i++) {
      if (hidden[i] <= 0) continue;
      for (let output = 0; output < OUTPUTS; output++) {
        const at = output * MEMBER_WIDTH + i;
        const slope = errors[output] * hidden[i];
        slopes[i] += errors[output] * top[at];
        topSquares[at] += slope * slope;
        top[at] -= (TOP_RATE * slope) / Math.sqrt(topSquares[at]);
      }
      this.slopes[0][i] += slopes[i];
    }
  }

  private descendRows(list: number): void {
    const { rows, squares } = this;
    const slopes = this.slopes[list];
    const { features, count } = this.kept[list];
    const square = slopes.reduce((sum, slope) => sum + slope * slope, 0) / MEMBER_WIDTH;
    for (let at = 0; at < count; at++) {
      squares[features[at]] += square;
      const rate = RATE / Math.sqrt(squares[features[at]]);
      for (let i = 0, from = features[at] * MEMBER_WIDTH; i < MEMBER_WIDTH; i++) rows[from + i] -= rate * slopes[i];
    }
  }
}
