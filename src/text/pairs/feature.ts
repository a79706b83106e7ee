// A pair of mentions is described by a set of hashed yes-or-no features. Any change to them, or to the tokens and
// links that they are made from, calls for retraining: `node build/scripts/train-pairs.js`, and `train-relations.js`.
import type { Graph, Step } from "./grammar/graph.js";
import { isVerbal, Tag } from "./grammar/tags.js";
import type { Token } from "./grammar/tokens.js";
import { mix } from "./hash.js";

export interface Pair {
  graph: Graph;
  first: Token;
  second: Token;
  /** How many of the two are only a part of a longer name. */
  nested: number;
  /** The two are spelled alike, which is all that the model learns of their names. */
  alike: boolean;
  /** From `first` to `second`; undefined if they are too far apart for it to mean anything. */
  path: Step[] | undefined;
}

/** Collects features. The first argument names a family of them, and the rest say which one is present. */
export class FeatureList {
  readonly hashes = new Int32Array(1024);
  length = 0;

  add(family: number, a = 0, b = 0, c = 0): void {
    if (this.length < this.hashes.length) this.hashes[this.length++] = mix(mix(mix(mix(7, family), a), b), c);
  }

  /** A count becomes one feature for each level that it reaches. */
  count(family: number, value: number): void {
    for (let i = 0; i < LEVELS.length && LEVELS[i] <= value; i++) this.add(family, i);
  }
}

/** Finds a feature's place in a list of hashes. */
export class FeatureIndex {
  /** Open addressing, two numbers a slot: a hash, and its place plus one. */
  private readonly slots: Int32Array;

  constructor(hashes: ArrayLike<number>) {
    this.slots = new Int32Array(4 << (32 - Math.clz32(hashes.length)));
    for (let feature = 0; feature < hashes.length; feature++) {
      const slot = this.slotOf(hashes[feature]);
      this.slots[slot] = hashes[feature];
      this.slots[slot + 1] = feature + 1;
    }
  }

  /** -1 if the list lacks it. */
  numberOf(hash: number): number {
    return this.slots[this.slotOf(hash) + 1] - 1;
  }

  private slotOf(hash: number): number {
    const slots = this.slots;
    let slot = (hash << 1) & (slots.length - 1);
    while (slots[slot + 1] !== 0 && slots[slot] !== hash) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }
}

const LEVELS = [1, 2, 3, 4, 5, 6, 8, 10, 13, 17, 22, 30, 40];

/** The coarsest code of a token: its part of speech, with interaction words and each preposition kept apart. */
export function shapeOf({ word, tag }: Token): number {
  if (word.interaction) return isVerbal(tag) ? 45 : 46;
  if (tag === Tag.preposition) return word.stem;
  return isVerbal(tag) ? Tag.verb : tag;
}
