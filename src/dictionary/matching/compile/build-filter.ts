import { CountingBloomFilter } from "../bloom/counting-filter.js";
import { BLOCK_CELLS } from "../bloom/shape.js";
import { addressOf, BASE } from "../hash.js";
import * as layout from "../layout.js";
import { isUpper, LOWER, SMALL_S } from "../tokens/ascii.js";

/** The look-ups in the sieve are written out for this shape. */
const SHAPE = { falsePositiveRate: 0.02, cellBits: 4, blocked: true, hashes: 4 } as const;

/**
 * The matcher's filter holds each key, and each beginning of a key up to a break together with the byte that follows.
 * A stopped name is left out: it matters only where another name is found.
 */
export function buildFilter(records: Uint8Array, count: number): Uint8Array {
  const addresses = new Int32Array(count);
  const endings = new Uint8Array(count);
  let names = 0;
  // Many names begin alike. A beginning is added once, or the cells of "2-a" would overflow.
  const beginnings = new PairSet(count);
  layout.forEachRecord(records, (at, length, traits) => {
    if ((traits & layout.KIND) === layout.STOP) return;
    const start = at + layout.KEY_AT;
    let hash = 0;
    let last = 0;
    for (let index = start; index < start + length; index++) {
      const byte = LOWER[records[index]];
      if (records[index] & layout.BREAK) beginnings.add(addressOf(hash, last), byte | 0x20);
      hash = (Math.imul(hash, BASE) + byte) | 0;
      last = byte;
    }
    const capital = isUpper(records[start]) && !(traits & (layout.AS_LOWER | layout.AS_MIXED));
    endings[names] = capital ? layout.CAPITAL_NAME_ENDS : last === SMALL_S ? layout.S_NAME_ENDS : layout.NAME_ENDS;
    addresses[names++] = addressOf(hash, last);
  });
  const filter = new CountingBloomFilter({ ...SHAPE, expectedItems: names + beginnings.count });
  const blocks = filter.shape.cells / BLOCK_CELLS;
  const add = (address: number, next: number): void => {
    filter.addHashed(layout.placeOf(address, next, blocks), layout.cellBitsOf(address, next));
  };
  for (let name = 0; name < names; name++) add(addresses[name], endings[name]);
  beginnings.forEach(add);
  return filter.serialize();
}

/** A set of pairs of a well-mixed hash and a byte that is not 0. */
class PairSet {
  count = 0;
  private slots: Int32Array;

  constructor(expected: number) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * expected + 16)));
  }

  add(hash: number, byte: number): void {
    const { slots } = this;
    let slot = ((hash + 64 * byte) << 1) & (slots.length - 1);
    for (; slots[slot + 1] > 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot] === hash && slots[slot + 1] === byte) return;
    }
    slots[slot] = hash;
    slots[slot + 1] = byte;
    if (3 * ++this.count <= slots.length) return;
    this.slots = new Int32Array(2 * slots.length);
    this.count = 0;
    for (let old = 0; old < slots.length; old += 2) if (slots[old + 1] > 0) this.add(slots[old], slots[old + 1]);
  }

  forEach(visit: (hash: number, byte: number) => void): void {
    const { slots } = this;
    for (let slot = 0; slot < slots.length; slot += 2) if (slots[slot + 1] > 0) visit(slots[slot], slots[slot + 1]);
  }
}
