import { grown } from "../../../io/grown.js";
import { blockOf } from "../bloom/counting-filter.js";
import { addressOf, hashBytes, MAX_KEY } from "../hash.js";
import * as layout from "../layout.js";
import { buildFilter } from "./build-filter.js";
import { Interner } from "./interner.js";
import type { Spelling } from "./spelling.js";

/** The distinct keys of each kind, as they are gathered. */
export class ExactSets {
  traits: Int32Array;
  /** The form that each entry stands for, or -1. */
  form: Int32Array;
  sketch: Int32Array;
  /** An entry's bytes are its kind and cases, then its key. */
  private readonly entries: Interner;
  /** BREAK flags, parallel to the entries' bytes. */
  private breaks: Uint8Array;
  private readonly scratch = new Uint8Array(MAX_KEY + 1);

  constructor(expected: number) {
    this.entries = new Interner(expected);
    this.breaks = new Uint8Array(this.entries.bytes.length);
    this.traits = new Int32Array(expected);
    this.form = new Int32Array(expected);
    this.sketch = new Int32Array(expected);
  }

  get count(): number {
    return this.entries.count;
  }

  /** Returns the entry. Spellings with one key share an entry, which allows the spaces of them all. */
  add(kind: number, spelling: Spelling): number {
    const { entries } = this;
    const known = entries.count;
    const entry = entries.intern(this.scratch, this.prepare(kind, spelling.key, spelling.length, spelling.traits));
    if (entry === this.traits.length) {
      this.traits = grown(this.traits, entries.count);
      this.form = grown(this.form, entries.count);
      this.sketch = grown(this.sketch, entries.count);
    }
    if (this.breaks.length < entries.bytes.length) this.breaks = grown(this.breaks, entries.bytes.length);
    if (entry === known) this.form[entry] = -1;
    this.traits[entry] |= kind | spelling.traits;
    const start = entries.offsets[entry] + 1;
    const { breaks } = this;
    const { breaks: added, length } = spelling;
    for (let at = 0; at < length; at++) breaks[start + at] |= added[at];
    return entry;
  }

  /** The entry with the spelling's key, or -1. */
  find(kind: number, spelling: Spelling): number {
    return this.entries.find(this.scratch, this.prepare(kind, spelling.key, spelling.length, spelling.traits));
  }

  private prepare(kind: number, key: Uint8Array, length: number, traits: number): number {
    const { scratch } = this;
    scratch[0] = kind | (traits & layout.ANY_CASE);
    for (let at = 0; at < length; at++) scratch[at + 1] = key[at];
    return length + 1;
  }

  /** Lays the entries out. `termOf` gives an entry's term in a reading. */
  pack(termOf: (entry: number, reading: number) => number, noteOf: (entry: number) => number): layout.MatcherTables {
    const { count, bytes, offsets } = this.entries;
    const { breaks } = this;
    const bucketCount = Math.ceil(count / 2) + 1;
    const buckets = new Uint32Array(bucketCount + 1);
    const bucket = new Int32Array(count);
    for (let entry = 0; entry < count; entry++) {
      const end = offsets[entry + 1];
      bucket[entry] = blockOf(addressOf(hashBytes(bytes, offsets[entry] + 1, end), bytes[end - 1]), bucketCount);
      buckets[bucket[entry]] += layout.recordSize(end - offsets[entry] - 1, this.traits[entry]);
    }
    for (let index = 1; index <= bucketCount; index++) buckets[index] += buckets[index - 1];
    const records = new Uint8Array(buckets[bucketCount]);
    const view = new DataView(records.buffer);
    for (let entry = 0; entry < count; entry++) {
      const start = offsets[entry] + 1;
      const length = offsets[entry + 1] - start;
      const traits = this.traits[entry];
      buckets[bucket[entry]] -= layout.recordSize(length, traits);
      const at = buckets[bucket[entry]];
      view.setUint16(at, length, true);
      view.setUint16(at + 2, traits, true);
      view.setInt32(at + layout.NOTE_AT, noteOf(entry), true);
      for (let index = 0; index < length; index++) {
        records[at + layout.KEY_AT + index] = bytes[start + index] | breaks[start + index];
      }
      if (layout.hasSketch(length, traits))
        view.setInt32(at + layout.recordSize(length, traits) - 4, this.sketch[entry], true);
      for (let reading = 0; reading < (traits & layout.READINGS ? 3 : 1); reading++) {
        const term = termOf(entry, reading);
        view.setUint32(at + layout.termOffset(length, reading), term >>> 0, true);
        view.setUint16(at + layout.termOffset(length, reading) + 4, term / 2 ** 32, true);
      }
    }
    return { filter: buildFilter(records, count), buckets: new Uint8Array(buckets.buffer), records };
  }
}
