import { createHash } from "node:crypto";

/** The choices for one input. They follow from the seed and the input's number, so it can be made again alone. */
export class Random {
  private readonly state: Uint32Array;

  constructor(seed: number, input: number) {
    const digest = createHash("md5").update(`${seed} ${input}`).digest();
    this.state = Uint32Array.from([0, 4, 8, 12], (at) => digest.readUInt32LE(at));
  }

  /** Marsaglia's xorshift128. */
  below(limit: number): number {
    const { state } = this;
    const mixed = state[0] ^ (state[0] << 11);
    state.copyWithin(0, 1);
    state[3] ^= (state[3] >>> 19) ^ mixed ^ (mixed >>> 8);
    return Math.floor((state[3] / 2 ** 32) * limit);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  /** From 1 to `most`, with each order of magnitude equally likely. */
  size(most: number): number {
    return Math.floor((most + 1) ** (this.below(2 ** 20) / 2 ** 20));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** From 1 to `most` items, mostly few. */
  some<T>(most: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.size(most) }, (_, index) => make(index));
  }
}
