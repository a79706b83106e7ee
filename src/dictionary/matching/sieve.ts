import { blockOf } from "./bloom/counting-filter.js";
import { addressOf, joinHashes } from "./hash.js";
import { CAPITAL_NAME_ENDS, cellBitsOf, NAME_ENDS, placeOf, S_NAME_ENDS } from "./layout.js";
import type { Matches } from "./matches.js";
import { isLower, LOWER, SMALL_S } from "./tokens/ascii.js";
import { AFTER_HYPHEN, type Columns } from "./tokens/columns.js";

/** Asks the Bloom filter which runs of tokens may be names. sieve.as.ts does the same with vectors. */
export class Sieve {
  private readonly cells: Int32Array;
  private readonly blocks: number;

  /** `cells` holds eight cells a word. */
  constructor(cells: Int32Array) {
    this.cells = cells;
    this.blocks = cells.length / 16;
  }

  /**
   * Adds the runs that start at the tokens from `from` up to `to`, each with its address as its record. A run takes
   * tokens for as long as the filter says that a name may go on so. One hyphen may fall where no name has it.
   */
  sift({ hash, key, keyAt, flags, opens }: Columns, from: number, to: number, passed: Matches): void {
    for (let first = from; first < to; first++) {
      const small = isLower(key[keyAt[first]]);
      let sum = hash[first];
      let strayHyphens = 0;
      for (let next = first + 1; ; next++) {
        const end = keyAt[next];
        const address = addressOf(sum, key[end - 1]);
        const isName =
          this.holds(address, NAME_ENDS) ||
          (!small && this.holds(address, CAPITAL_NAME_ENDS)) ||
          (LOWER[key[end - 1]] === SMALL_S && this.holds(address, S_NAME_ENDS));
        if (isName) passed.push(first, next - 1, address);
        if (opens[next]) break;
        if (!this.holds(address, key[end] | 0x20) && (flags[next] !== AFTER_HYPHEN || strayHyphens++ > 0)) break;
        sum = joinHashes(sum, hash[next], keyAt[next + 1] - end);
      }
    }
  }

  /** CountingBloomFilter's look-up, written out for four cells of four bits in one block. */
  private holds(address: number, next: number): boolean {
    const block = blockOf(placeOf(address, next, this.blocks), this.blocks) << 4;
    const bits = cellBitsOf(address, next);
    let empty = 0;
    for (let shift = 0; shift < 32; shift += 8) {
      const cell = bits >>> shift;
      empty |= ((this.cells[block + ((cell >>> 3) & 15)] >>> (cell << 2)) & 15) - 1;
    }
    return empty >= 0;
  }
}
