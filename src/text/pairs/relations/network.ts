// A network with one hidden layer, which weighs the two arrows of a pair against each other and against none.
// Training and reading both run this code.
import { RELATION_TYPES } from "./types.js";

export const WIDTH = 36;
const TYPES = RELATION_TYPES.length;
/** Each type forwards, each type backwards, and last no relation. */
export const LABELS = 2 * TYPES + 1;
export const NO_RELATION = 2 * TYPES;

/**
 * There is an output for each type, but the first two serve otherwise: one says that there is a sign, and one which.
 * A last one says how far the sign that the rules read is to be trusted.
 */
export const OUTPUTS = TYPES + 1;
export const Output = { signed: 0, sign: 1, trust: TYPES } as const;

/** What the rules say of an arrow. */
export interface Signs {
  /** -1 if the experiment took the agent away, 0 if it changed it in an unknown way, and otherwise 1. */
  turn: number;
  /** 1, -1 or 0. */
  sign: number;
  /** They found a word by which the agent acts. */
  isDirect: boolean;
  /** A bit for each type that it can have. */
  possible: number;
  /** It leads from a chemical to a gene, of which the training has by far the most. */
  isFamiliar: boolean;
}

const outputs = new Float64Array(OUTPUTS);

/** Writes the log-odds of one arrow's types, from the sums of its features' rows. */
export function weighArrow(
  hidden: Float32Array,
  top: Float32Array,
  { turn, sign, possible }: Signs,
  way: number,
  logits: Float64Array,
): void {
  for (let output = 0; output < OUTPUTS; output++) {
    let sum = 0;
    for (let i = 0; i < hidden.length; i++) if (hidden[i] > 0) sum += hidden[i] * top[output * hidden.length + i];
    outputs[output] = sum;
  }
  const lean = turn * outputs[Output.sign] + sign * (1 + outputs[Output.trust]);
  for (let type = 0; type < TYPES; type++) {
    const logit = type < 2 ? outputs[Output.signed] + (type === 0 ? lean : -lean) : outputs[type];
    logits[way * TYPES + type] = possible & (1 << type) ? logit : -Infinity;
  }
}

/** Turns the log-odds of both arrows into probabilities, in place. */
export function normalize(logits: Float64Array): void {
  logits[NO_RELATION] = 0;
  let [highest, sum] = [0, 0];
  for (let label = 0; label < LABELS; label++) highest = Math.max(highest, logits[label]);
  for (let label = 0; label < LABELS; label++) {
    logits[label] = Math.exp(logits[label] - highest);
    sum += logits[label];
  }
  for (let label = 0; label < LABELS; label++) logits[label] /= sum;
}
