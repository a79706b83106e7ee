import { storedCounts } from "./settings.js";
import type { Connection } from "./sqlite.js";

const TABLES = { sentences: ["sentence", "id"], citations: ["citation", "pmid"] } as const;

/** The ids or PMIDs of short runs of rows, spread over the PMIDs; of all rows, if there are few. */
export function sampleIds(db: Connection, rows: keyof typeof TABLES, runs: number, runLength: number): number[] {
  const [table, key] = TABLES[rows];
  if (storedCounts(db)[rows] <= runs * runLength)
    return db.prepare<[], number>(`SELECT ${key} FROM ${table}`).pluck().all();
  const [low, high] = ["min", "max"].map(
    (end) => db.prepare<[], number>(`SELECT ${end}(${key}) FROM ${table}`).pluck().get() ?? 0,
  );
  const run = db.prepare<[number], number>(`SELECT ${key} FROM ${table} WHERE ${key} >= ? LIMIT ${runLength}`).pluck();
  const ids: number[] = [];
  for (let i = 0; i < runs; i++) {
    ids.push(...run.all(Math.max((ids.at(-1) ?? 0) + 1, low + Math.floor(((high - low) / runs) * i))));
  }
  return ids;
}
