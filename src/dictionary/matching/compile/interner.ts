import { grown } from "../../../io/grown.js";
import { seededHash } from "../hash.js";

/** Gives byte strings the numbers 0, 1, 2... A Map of strings is several times slower and larger at millions. */
export class Interner {
  count = 0;
  /** String `id` is `bytes` from `offsets[id]` to `offsets[id + 1]`. */
  bytes: Uint8Array;
  offsets: Int32Array;
  /** Pairs of a hash and an id plus one. */
  private slots: Int32Array;
  private longest = 0;

  /** It grows past `expected` strings, but each large allocation costs a collection of the whole heap. */
  constructor(expected = 0) {
    this.bytes = new Uint8Array(32 * expected);
    this.offsets = new Int32Array(expected + 2);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * expected + 16)));
  }

  /** The number of the first `length` bytes, or -1. */
  find(source: Uint8Array, length: number): number {
    if (length > this.longest) return -1;
    return this.slots[this.slotOf(source, length, seededHash(source, 0, length, 0)) + 1] - 1;
  }

  intern(source: Uint8Array, length: number): number {
    const hash = seededHash(source, 0, length, 0);
    const slot = this.slotOf(source, length, hash);
    if (this.slots[slot + 1] > 0) return this.slots[slot + 1] - 1;
    const start = this.offsets[this.count];
    if (start + length > this.bytes.length) this.bytes = grown(this.bytes, start + length);
    if (this.count + 2 > this.offsets.length) this.offsets = grown(this.offsets, this.count + 2);
    const { bytes } = this;
    for (let at = 0; at < length; at++) bytes[start + at] = source[at];
    this.offsets[++this.count] = start + length;
    this.longest = Math.max(this.longest, length);
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.count;
    if (3 * this.count > this.slots.length) this.rehash();
    return this.count - 1;
  }

  get(id: number): Uint8Array {
    return this.bytes.subarray(this.offsets[id], this.offsets[id + 1]);
  }

  private slotOf(source: Uint8Array, length: number, hash: number): number {
    const { slots, bytes, offsets } = this;
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const id = slots[slot + 1] - 1;
      if (id < 0) return slot;
      if (slots[slot] !== hash || offsets[id + 1] - offsets[id] !== length) continue;
      let same = 0;
      while (same < length && bytes[offsets[id] + same] === source[same]) same++;
      if (same === length) return slot;
    }
  }

  private rehash(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] > 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
