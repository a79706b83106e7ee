import { createHash } from "node:crypto";
import { isUpper, LOWER, SMALL_S } from "./ascii.js";
import { blockOf, CountingBloomFilter } from "./bloom.js";
import { addressOf, BASE, hashBytes, MAX_KEY, seededHash } from "./hash.js";
import { grown, Interner } from "./interner.js";
import * as layout from "./layout.js";
import type { Spelling } from "./spelling.js";

/** The matcher's filter. Its look-up is written out for this shape in matcher.ts. */
const FILTER = { falsePositiveRate: 0.02, cellBits: 4, blocked: true, hashes: 4 } as const;

/** The distinct keys of each kind, as they are gathered. */
export class ExactSets {
  traits = new Int32Array(256);
  /** The form that each entry stands for, or -1. */
  form = new Int32Array(256);
  wording = new Int32Array(256);
  /** An entry's bytes are its kind and cases, then its key. */
  private readonly entries = new Interner();
  /** BREAK flags, parallel to the entries' bytes. */
  private breaks = new Uint8Array(1024);
  private readonly scratch = new Uint8Array(MAX_KEY + 1);

  get count(): number {
    return this.entries.count;
  }

  /** Returns the entry. Spellings with one key share an entry, which allows the spaces of them all. */
  add(kind: number, spelling: Spelling): number {
    const { entries } = this;
    const known = entries.count;
    const entry = entries.intern(this.scratch, this.prepare(kind, spelling.key, spelling.length, spelling.traits));
    if (entry === known) {
      this.traits = grown(this.traits, entries.count);
      this.form = grown(this.form, entries.count);
      this.wording = grown(this.wording, entries.count);
      this.breaks = grown(this.breaks, entries.offsets[entries.count]);
      this.form[entry] = -1;
    }
    this.traits[entry] |= kind | spelling.traits;
    const start = entries.offsets[entry] + 1;
    for (let at = 0; at < spelling.length; at++) this.breaks[start + at] |= spelling.breaks[at];
    return entry;
  }

  /** The entry with the spelling's key, or -1. */
  find(kind: number, spelling: Spelling): number {
    return this.entries.find(this.scratch, this.prepare(kind, spelling.key, spelling.length, spelling.traits));
  }

  private prepare(kind: number, key: Uint8Array, length: number, traits: number): number {
    this.scratch[0] = kind | (traits & layout.ANY_CASE);
    for (let at = 0; at < length; at++) this.scratch[at + 1] = key[at];
    return length + 1;
  }

  /** Lays the entries out. `termOf` gives an entry's term in a reading. */
  pack(termOf: (entry: number, reading: number) => number): layout.MatcherTables {
    const { count, bytes, offsets } = this.entries;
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
      for (let index = 0; index < length; index++) {
        records[at + layout.KEY_AT + index] = bytes[start + index] | this.breaks[start + index];
      }
      if (layout.hasWording(length, traits))
        view.setInt32(at + layout.recordSize(length, traits) - 4, this.wording[entry], true);
      for (let reading = 0; reading < (traits & layout.READINGS ? 3 : 1); reading++) {
        const term = termOf(entry, reading);
        view.setUint32(at + layout.termOffset(length, reading), term >>> 0, true);
        view.setUint16(at + layout.termOffset(length, reading) + 4, term / 2 ** 32, true);
      }
    }
    return { filter: buildFilter(records), buckets: new Uint8Array(buckets.buffer), records };
  }
}

export function forEachRecord(records: Uint8Array, visit: (at: number, length: number, traits: number) => void): void {
  for (let at = 0; at < records.length; ) {
    const length = layout.keyLengthAt(records, at);
    const traits = layout.traitsAt(records, at);
    visit(at, length, traits);
    at += layout.recordSize(length, traits);
  }
}

/** The filter holds each key, and each beginning of a key up to a break together with the byte that follows. */
function buildFilter(records: Uint8Array): Uint8Array {
  // Many names begin alike. An item is added once, or the cells of "2-" would overflow.
  const items = new ItemSet();
  forEachRecord(records, (at, length, traits) => {
    // A stopped name matters only where another name is found.
    if ((traits & layout.KIND) === layout.STOP) return;
    const start = at + layout.KEY_AT;
    let hash = 0;
    for (let index = start; index < start + length; index++) {
      const byte = LOWER[records[index]];
      if (records[index] & layout.BREAK) items.add(addressOf(hash, LOWER[records[index - 1]]), byte | 0x20);
      hash = (Math.imul(hash, BASE) + byte) | 0;
    }
    const last = LOWER[records[start + length - 1]];
    const capital = isUpper(records[start]) && !(traits & (layout.AS_LOWER | layout.AS_MIXED));
    items.add(
      addressOf(hash, last),
      capital ? layout.CAPITAL_NAME_ENDS : last === SMALL_S ? layout.S_NAME_ENDS : layout.NAME_ENDS,
    );
  });
  const filter = new CountingBloomFilter({ ...FILTER, expectedItems: items.count });
  items.forEach((address, next) => {
    filter.addHashed(layout.placeOf(address, next), layout.cellBitsOf(address, next));
  });
  return filter.serialize();
}

/** A set of (address, next byte). */
class ItemSet {
  count = 0;
  private bits = 10;
  /** Pairs of an address and the next byte plus one. */
  private slots = new Int32Array(2 << this.bits);

  add(address: number, next: number): void {
    const { slots } = this;
    let slot = ((address + next) << 1) & (slots.length - 1);
    for (; slots[slot + 1] > 0; slot = (slot + 2) & (slots.length - 1)) {
      if (slots[slot] === address && slots[slot + 1] === next + 1) return;
    }
    slots[slot] = address;
    slots[slot + 1] = next + 1;
    if (3 * ++this.count <= slots.length) return;
    this.slots = new Int32Array(2 << ++this.bits);
    this.count = 0;
    for (let old = 0; old < slots.length; old += 2) if (slots[old + 1] > 0) this.add(slots[old], slots[old + 1] - 1);
  }

  forEach(visit: (address: number, next: number) => void): void {
    const { slots } = this;
    for (let slot = 0; slot < slots.length; slot += 2) if (slots[slot + 1] > 0) visit(slots[slot], slots[slot + 1] - 1);
  }
}

/** Sums of the records' hashes, so that their order doesn't count. The stop list bears on both. */
export function fingerprintsOf(records: Uint8Array): { terms: string; taxa: string } {
  const terms = new Int32Array(3);
  const taxa = new Int32Array(3);
  forEachRecord(records, (at, length, traits) => {
    const kind = traits & layout.KIND;
    for (let lane = 0; lane < terms.length; lane++) {
      const hash = seededHash(records, at, at + layout.recordSize(length, traits), lane);
      if (kind !== layout.TAXON) terms[lane] += hash;
      if (kind === layout.TAXON || kind === layout.STOP) taxa[lane] += hash;
    }
  });
  const digest = (sums: Int32Array): string =>
    createHash("sha256").update(`${layout.MATCHER_VERSION} ${sums}`).digest("hex").slice(0, 24);
  return { terms: digest(terms), taxa: digest(taxa) };
}
