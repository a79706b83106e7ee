import { deflateSync, inflateSync } from "node:zlib";
import { pmidRanges } from "./ranges.js";
import type { Connection } from "./sqlite.js";

const PAGE_BITS = 14;
const PAGE_BYTES = 2 ** PAGE_BITS / 8;
const KEY_BYTES = 4;

/** A set of PMIDs as pages of bits, so that all of MEDLINE takes 5 MB. It is stored, so its bytes must stay readable. */
export class PmidSet {
  private readonly pages = new Map<number, Uint8Array>();

  constructor(pmids: Iterable<number> = []) {
    for (const pmid of pmids) this.add(pmid);
  }

  static fromBytes(packed: Buffer): PmidSet {
    const set = new PmidSet();
    const bytes = inflateSync(packed);
    for (let at = KEY_BYTES; at < bytes.length; at += KEY_BYTES + PAGE_BYTES) {
      set.pages.set(bytes.readUInt32BE(at - KEY_BYTES), bytes.subarray(at, at + PAGE_BYTES));
    }
    return set;
  }

  toBytes(): Buffer {
    const parts = [...this.pages].flatMap(([key, page]) => {
      const head = Buffer.alloc(KEY_BYTES);
      head.writeUInt32BE(key);
      return [head, page];
    });
    return deflateSync(Buffer.concat(parts));
  }

  add(pmid: number): void {
    this.page(pmid >>> PAGE_BITS)[(pmid >>> 3) % PAGE_BYTES] |= 1 << (pmid & 7);
  }

  addAll(other: PmidSet): void {
    for (const [key, theirs] of other.pages) {
      const own = this.page(key);
      for (let at = 0; at < PAGE_BYTES; at++) own[at] |= theirs[at];
    }
  }

  has(pmid: number): boolean {
    return ((this.pages.get(pmid >>> PAGE_BITS)?.[(pmid >>> 3) % PAGE_BYTES] ?? 0) & (1 << (pmid & 7))) !== 0;
  }

  /** Ascending. */
  toArray(): number[] {
    const pmids: number[] = [];
    for (const [key, page] of [...this.pages].sort(([a], [b]) => a - b)) {
      for (let at = 0; at < PAGE_BYTES; at++) {
        for (let bit = 0; page[at] >> bit; bit++)
          if ((page[at] >> bit) & 1) pmids.push((key * PAGE_BYTES + at) * 8 + bit);
      }
    }
    return pmids;
  }

  private page(key: number): Uint8Array {
    const known = this.pages.get(key);
    if (known) return known;
    const page = new Uint8Array(PAGE_BYTES);
    this.pages.set(key, page);
    return page;
  }
}

/** The PMIDs that the repository has. It reads the whole table of citations, and calls `between` now and then. */
export function livePmids(db: Connection, between: () => void): PmidSet {
  const set = new PmidSet();
  const select = db.prepare<object, string>(
    "SELECT json_group_array(pmid) FROM citation WHERE pmid BETWEEN :low AND :high",
  );
  for (const range of pmidRanges(db)) {
    between();
    for (const pmid of JSON.parse(select.pluck().get(range) ?? "[]")) set.add(pmid);
  }
  return set;
}
