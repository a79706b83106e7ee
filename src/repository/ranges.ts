import type { Connection } from "./sqlite.js";

export interface PmidRange {
  /** Both ends are included. */
  low: number;
  high: number;
}

/** Cuts all PMIDs into ranges of a bounded number of records, so that long work takes short steps in little memory. */
export function* pmidRanges(db: Connection, rows = 10_000): Generator<PmidRange> {
  const ends = ["citation", "superseded"].map((table) =>
    db.prepare<[number], number>(`SELECT pmid FROM ${table} WHERE pmid >= ? LIMIT 1 OFFSET ${rows}`).pluck(),
  );
  const last = 2 ** 31;
  for (let low = 0; low <= last; ) {
    const high = Math.min(...ends.map((end) => end.get(low) ?? last));
    yield { low, high };
    low = high + 1;
  }
}

/** How far along a walk over `pmidRanges` is. */
export function rangeProgress(db: Connection, { high }: PmidRange): { done: number; total: number; unit: "steps" } {
  const total = db.prepare<[], number>("SELECT max(pmid) FROM citation").pluck().get() ?? 1;
  return { done: Math.min(high, total), total, unit: "steps" };
}
