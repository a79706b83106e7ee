import { grown } from "./grown.js";

/** A set of 32-bit numbers that is filled and cleared for each citation. Unlike a `Set`, it keeps its memory. */
export class IntSet {
  size = 0;
  /** In the order in which they came. */
  keys = new Int32Array(32);
  /** Each holds the index of a key plus one, or 0. At most half are used. */
  private slots = new Int32Array(64);

  has(key: number): boolean {
    return this.indexOf(key) >= 0;
  }

  /** Its place in `keys`, or -1. */
  indexOf(key: number): number {
    return this.size === 0 ? -1 : this.slots[this.slotOf(key)] - 1;
  }

  /** Returns its place in `keys`. */
  add(key: number): number {
    const slot = this.slotOf(key);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.keys[this.size++] = key;
    this.slots[slot] = this.size;
    if (this.size === this.keys.length) this.grow();
    return this.size - 1;
  }

  clear(): void {
    // The last first, so that the way to each is still whole.
    while (this.size > 0) this.slots[this.slotOf(this.keys[--this.size])] = 0;
  }

  private slotOf(key: number): number {
    const { slots, keys } = this;
    const mask = slots.length - 1;
    let slot = Math.imul(key, 0x2545f491) >>> Math.clz32(mask);
    while (slots[slot] > 0 && keys[slots[slot] - 1] !== key) slot = (slot + 1) & mask;
    return slot;
  }

  private grow(): void {
    const keys = new Int32Array(2 * this.size);
    keys.set(this.keys);
    this.keys = keys;
    this.slots = new Int32Array(2 * keys.length);
    for (let index = 0; index < this.size; index++) this.slots[this.slotOf(keys[index])] = index + 1;
  }
}

/** Likewise, with a 32-bit number for each key. */
export class IntMap extends IntSet {
  private values = new Int32Array(32);

  get(key: number, absent: number): number {
    const index = this.indexOf(key);
    return index < 0 ? absent : this.values[index];
  }

  set(key: number, value: number): void {
    const index = this.add(key);
    this.values = grown(this.values, this.size);
    this.values[index] = value;
  }
}
