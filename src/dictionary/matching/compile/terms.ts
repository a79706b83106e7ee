import { grown } from "../../../io/grown.js";
import { MAX_KEY, seededHash } from "../hash.js";
import { TAXON } from "../layout.js";
import { Interner } from "./interner.js";

/** Taxa have the terms from here up to 2^43, so that they never collide with the other kinds. */
const FIRST_TAXON_TERM = 2 ** 42;

/**
 * Forms are what terms are made from: a kind, a variety, and the bytes that tell one term of that kind from another.
 */
export class Forms {
  /** Flags that the compiler gathers for each form. */
  marks: Uint8Array;
  private readonly interner: Interner;
  private readonly scratch = new Uint8Array(MAX_KEY + 64);

  constructor(expected: number) {
    this.interner = new Interner(expected);
    this.marks = new Uint8Array(expected);
  }

  intern(kind: number, variety: number, bytes: Uint8Array, length: number): number {
    const { scratch } = this;
    scratch[0] = kind | (variety << 3);
    for (let at = 0; at < length; at++) scratch[at + 1] = bytes[at];
    return this.add(length + 1);
  }

  private add(length: number): number {
    const form = this.interner.intern(this.scratch, length);
    if (form === this.marks.length) this.marks = grown(this.marks, form + 1);
    return form;
  }

  get count(): number {
    return this.interner.count;
  }

  /** Without its kind and variety. */
  bytesOf(form: number): Uint8Array {
    return this.interner.get(form).subarray(1);
  }

  /** The form with the same bytes in another variety. A `label` tells those of one variety apart. */
  variant(form: number, variety: number, label?: Uint8Array): number {
    const { scratch } = this;
    const { bytes, offsets } = this.interner;
    let length = 0;
    for (let at = offsets[form]; at < offsets[form + 1]; at++) scratch[length++] = bytes[at];
    scratch[0] = (scratch[0] & 7) | (variety << 3);
    for (let at = 0; label && at < label.length; at++) scratch[length++] = label[at];
    return this.add(length);
  }

  compare(left: number, right: number): number {
    return Buffer.compare(this.interner.get(left), this.interner.get(right));
  }

  /**
   * A different term for each form. Of forms whose hashes collide, all but the first in byte order are hashed again.
   */
  terms(hashBits = 42): Float64Array {
    const { count, bytes, offsets } = this.interner;
    const scale = 2 ** (hashBits - 42);
    const hash = (form: number, attempt: number): number => {
      const high = seededHash(bytes, offsets[form], offsets[form + 1], 2 * attempt + 1) >>> 22;
      const low = seededHash(bytes, offsets[form], offsets[form + 1], 2 * attempt + 2) >>> 0;
      return Math.floor((high * 2 ** 32 + low) * scale) + ((bytes[offsets[form]] & 7) === TAXON ? FIRST_TAXON_TERM : 0);
    };
    const terms = new Float64Array(count);
    const size = 2 ** Math.ceil(Math.log2(2 * count + 2));
    const owners = new Int32Array(size);
    /** Gives the form its term, and returns the form that is left without one, or -1. */
    const claim = (form: number, term: number, mayEvict: boolean): number => {
      let slot = term & (size - 1);
      while (owners[slot] > 0 && terms[owners[slot] - 1] !== term) slot = (slot + 1) & (size - 1);
      const owner = owners[slot] - 1;
      if (owner >= 0 && !(mayEvict && this.compare(form, owner) < 0)) return form;
      terms[form] = term;
      owners[slot] = form + 1;
      return owner;
    };
    const homeless: number[] = [];
    for (let form = 0; form < count; form++) {
      const loser = claim(form, hash(form, 0), true);
      if (loser >= 0) homeless.push(loser);
    }
    for (const form of homeless.sort((left, right) => this.compare(left, right))) {
      for (let attempt = 1; claim(form, hash(form, attempt), false) >= 0; ) attempt++;
    }
    return terms;
  }
}
