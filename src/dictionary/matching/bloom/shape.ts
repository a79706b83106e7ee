import { PathBinderError } from "../../../errors.js";

export interface BloomOptions {
  expectedItems: number;
  /** Above 0 and below 1. */
  falsePositiveRate: number;
  /** By default 4. */
  cellBits?: 4 | 8 | 16 | 32;
  /** Keeps each item's cells in one block of 128, so that a look-up reads one place in memory. Needs more cells. */
  blocked?: boolean;
  /** Cells for each item. By default the number that makes the filter smallest. */
  hashes?: number;
}

export interface BloomShape {
  cells: number;
  hashes: number;
  cellBits: 4 | 8 | 16 | 32;
  blocked: boolean;
}

export const BLOCK_CELLS = 128;
const MAX_HASHES = 64;
const MAX_BYTES = 2 ** 30;

export function checkShape(shape: Omit<BloomShape, "cellBits"> & { cellBits: number }): shape is BloomShape {
  const { cells, hashes, cellBits } = shape;
  const sized = cells > 0 && cells % BLOCK_CELLS === 0 && (cells * cellBits) / 8 <= MAX_BYTES;
  return sized && [4, 8, 16, 32].includes(cellBits) && Number.isInteger(hashes) && hashes > 0 && hashes <= MAX_HASHES;
}

export function expectedRate({ cells, hashes, blocked }: BloomShape, items: number): number {
  if (!blocked) return (1 - Math.exp((-hashes * items) / cells)) ** hashes;
  // The number of items in a block follows a Poisson distribution.
  const mean = (items * BLOCK_CELLS) / cells;
  if (mean > 700) return 1;
  let rate = 0;
  for (let load = 0, chance = Math.exp(-mean); load < 2 * mean + 50; chance *= mean / ++load) {
    rate += chance * (1 - (1 - 1 / BLOCK_CELLS) ** (hashes * load)) ** hashes;
  }
  return rate;
}

/** The smallest shape that keeps the rate. */
export function shapeFor(options: BloomOptions): BloomShape {
  const { expectedItems, falsePositiveRate: rate, cellBits = 4, blocked = false } = options;
  if (expectedItems >= 0 && rate > 0 && rate < 1) {
    const hashes = options.hashes ?? Math.min(MAX_HASHES, Math.max(1, Math.round(-Math.log2(rate))));
    const wholeBlocks = (cells: number): number => Math.max(1, Math.ceil(cells / BLOCK_CELLS)) * BLOCK_CELLS;
    const shape = { cells: wholeBlocks((-expectedItems * Math.log(rate)) / Math.LN2 ** 2), hashes, cellBits, blocked };
    while (checkShape(shape)) {
      if (expectedRate(shape, expectedItems) <= rate) return shape;
      shape.cells = wholeBlocks(shape.cells * 1.01);
    }
  }
  throw new PathBinderError(
    "usage",
    `No Bloom filter can be made for ${JSON.stringify(options)}.`,
    `Give a rate between 0 and 1, cells of 4, 8, 16 or 32 bits, 1 to ${MAX_HASHES} hashes, and a size that fits in 1 GiB.`,
  );
}
