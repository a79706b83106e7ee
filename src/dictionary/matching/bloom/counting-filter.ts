import { PathBinderError } from "../../../errors.js";
import { scramble, seededHash } from "../hash.js";
import { BLOCK_CELLS, type BloomOptions, type BloomShape, checkShape, expectedRate, shapeFor } from "./shape.js";

export type { BloomOptions, BloomShape };

/**
 * `overflow`: done, but a cell is full. It stays full for good, so its items are never lost.
 * `underflow`: what was to be taken out is not in the filter, and nothing has changed.
 */
export type BloomOutcome = "ok" | "overflow" | "underflow";

type Item = string | Uint8Array;

const MAGIC = 0x31464243;
/** One cache line, so that the blocks stay aligned. */
export const BLOOM_HEADER_BYTES = 64;

/** A set that answers "surely not" or "probably", and from which items can be removed. */
export class CountingBloomFilter {
  readonly shape: Readonly<BloomShape>;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly full: number;
  /** The distinct cells of the item in hand. */
  private readonly picked: Uint32Array;

  constructor(options: BloomOptions);
  /** Reads what `serialize` wrote. The filter works on these very bytes, not on a copy. */
  constructor(serialized: Uint8Array);
  constructor(source: BloomOptions | Uint8Array) {
    this.bytes = source instanceof Uint8Array ? source : allocate(shapeFor(source));
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    this.shape = readShape(this.view);
    this.full = 2 ** this.shape.cellBits - 1;
    this.picked = new Uint32Array(this.shape.hashes);
  }

  add(item: Item): BloomOutcome {
    return this.addHashed(...hashesOf(item));
  }

  /** @internal Adds an item by two independent 32-bit hashes. In a blocked filter, the first alone picks the block. */
  addHashed(first: number, second: number): BloomOutcome {
    let outcome: BloomOutcome = "ok";
    for (let index = this.pick(first, second) - 1; index >= 0; index--) {
      const value = this.cell(this.picked[index]) + 1;
      if (value >= this.full) outcome = "overflow";
      if (value <= this.full) this.setCell(this.picked[index], value);
    }
    return outcome;
  }

  /** Remove only what was added: a false positive can't be told from an item, and takes counts from others. */
  remove(item: Item): BloomOutcome {
    const cells = this.cellsOf(item);
    if (cells.some((cell) => this.cell(cell) === 0)) return "underflow";
    for (const cell of cells) if (this.cell(cell) < this.full) this.setCell(cell, this.cell(cell) - 1);
    return "ok";
  }

  has(item: Item): boolean {
    return this.count(item) > 0;
  }

  /** How often the item was added, or more. A count stops at the largest value of a cell. */
  count(item: Item): number {
    return this.cellsOf(item).reduce((least, cell) => Math.min(least, this.cell(cell)), this.full);
  }

  addFilter(other: CountingBloomFilter): BloomOutcome {
    this.requireSameShape(other);
    let outcome: BloomOutcome = "ok";
    for (let cell = 0; cell < this.shape.cells; cell++) {
      if (other.cell(cell) === 0) continue;
      const sum = this.cell(cell) + other.cell(cell);
      if (sum >= this.full) outcome = "overflow";
      this.setCell(cell, Math.min(sum, this.full));
    }
    return outcome;
  }

  subtractFilter(other: CountingBloomFilter): BloomOutcome {
    this.requireSameShape(other);
    for (let cell = 0; cell < this.shape.cells; cell++) if (other.cell(cell) > this.cell(cell)) return "underflow";
    for (let cell = 0; cell < this.shape.cells; cell++) {
      if (this.cell(cell) < this.full) this.setCell(cell, this.cell(cell) - other.cell(cell));
    }
    return "ok";
  }

  /** The share of cells that are not zero, and the number that have overflowed. */
  usage(): { fill: number; fullCells: number } {
    let used = 0;
    let fullCells = 0;
    for (let cell = 0; cell < this.shape.cells; cell++) {
      const value = this.cell(cell);
      // Without a branch, which a half-full filter would make unpredictable.
      used += (value | -value) >>> 31;
      if (value === this.full) fullCells++;
    }
    return { fill: used / this.shape.cells, fullCells };
  }

  /** The number of different items, from the share of cells in use. Infinity when all are. */
  estimateItems(): number {
    const { cells, hashes, blocked } = this.shape;
    const span = blocked ? BLOCK_CELLS : cells;
    const cellsOfOneItem = span * (1 - (1 - 1 / span) ** hashes);
    return Math.abs(Math.round((cells / cellsOfOneItem) * Math.log(1 - this.usage().fill)));
  }

  /** The chance that `has` accepts a stranger, by theory, for the items now in the filter. */
  expectedFalsePositiveRate(): number {
    return expectedRate(this.shape, this.estimateItems());
  }

  /** The same bytes on every platform. */
  serialize(): Uint8Array {
    return new Uint8Array(this.bytes);
  }

  private cellsOf(item: Item): Uint32Array {
    return this.picked.subarray(0, this.pick(...hashesOf(item)));
  }

  /** Fills `picked`, and returns how many cells it holds: one that is hit twice counts once. */
  private pick(first: number, second: number): number {
    const { cells, hashes, blocked } = this.shape;
    const block = blockOf(first, cells / BLOCK_CELLS) * BLOCK_CELLS;
    let bits = second;
    let count = 0;
    for (let round = 0; round < hashes; round++) {
      if (!blocked || (round > 0 && round % 4 === 0)) bits = scramble(first + scramble(second + round));
      const cell = blocked ? block + ((bits >>> (8 * (round % 4))) & 127) : blockOf(bits, cells);
      let seen = 0;
      while (seen < count && this.picked[seen] !== cell) seen++;
      if (seen === count) this.picked[count++] = cell;
    }
    return count;
  }

  private cell(index: number): number {
    switch (this.shape.cellBits) {
      case 4:
        return (this.bytes[BLOOM_HEADER_BYTES + (index >>> 1)] >> ((index & 1) << 2)) & 15;
      case 8:
        return this.bytes[BLOOM_HEADER_BYTES + index];
      case 16:
        return this.view.getUint16(BLOOM_HEADER_BYTES + 2 * index, true);
      case 32:
        return this.view.getUint32(BLOOM_HEADER_BYTES + 4 * index, true);
    }
  }

  private setCell(index: number, value: number): void {
    const { cellBits } = this.shape;
    if (cellBits === 4) {
      const at = BLOOM_HEADER_BYTES + (index >>> 1);
      const shift = (index & 1) << 2;
      this.bytes[at] = (this.bytes[at] & ~(15 << shift)) | (value << shift);
    } else if (cellBits === 8) this.bytes[BLOOM_HEADER_BYTES + index] = value;
    else if (cellBits === 16) this.view.setUint16(BLOOM_HEADER_BYTES + 2 * index, value, true);
    else this.view.setUint32(BLOOM_HEADER_BYTES + 4 * index, value, true);
  }

  private requireSameShape(other: CountingBloomFilter): void {
    if (JSON.stringify(this.shape) !== JSON.stringify(other.shape)) {
      throw new PathBinderError("usage", "The two Bloom filters differ in shape.", "Make both with the same options.");
    }
  }
}

/** Maps a hash evenly to a number below `count`: the top half of their 64-bit product, exactly. */
export function blockOf(hash: number, count: number): number {
  return (((hash >>> 16) * count + Math.floor((hash & 0xffff) * count * 2 ** -16)) * 2 ** -16) >>> 0;
}

function hashesOf(item: Item): [number, number] {
  const bytes = typeof item === "string" ? Buffer.from(item) : item;
  return [seededHash(bytes, 0, bytes.length, 1), seededHash(bytes, 0, bytes.length, 2)];
}

function allocate({ cells, hashes, cellBits, blocked }: BloomShape): Uint8Array {
  const bytes = new Uint8Array(BLOOM_HEADER_BYTES + (cells * cellBits) / 8);
  const view = new DataView(bytes.buffer);
  for (const [field, value] of [MAGIC, cells, hashes, cellBits, Number(blocked)].entries()) {
    view.setUint32(4 * field, value, true);
  }
  return bytes;
}

function readShape(view: DataView): BloomShape {
  if (view.byteLength >= BLOOM_HEADER_BYTES && view.getUint32(0, true) === MAGIC) {
    const [cells, hashes, cellBits, blocked] = [4, 8, 12, 16].map((at) => view.getUint32(at, true));
    const shape = { cells, hashes, cellBits, blocked: blocked === 1 };
    if (checkShape(shape) && view.byteLength === BLOOM_HEADER_BYTES + (cells * cellBits) / 8) return shape;
  }
  throw new PathBinderError("input", "These bytes are not a whole Bloom filter.", "Pass what serialize() returned.");
}
