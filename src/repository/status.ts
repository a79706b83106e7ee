import { statSync } from "node:fs";
import type { FileFailure } from "../task.js";
import type { Connection } from "./connection.js";
import { allFailures, allFiles, filesWithoutFilters, missingShards, staleFiles } from "./files/file-rows.js";
import { lastRuns, type Run } from "./runs.js";
import { type DictionarySizes, dictionaryInfo, storedCounts } from "./settings.js";

export interface Status {
  /** Live PMIDs, with or without a stored sentence. */
  citations: number;
  sentences: number;
  /** `processed` includes the stale files, which wait to be scanned with a new dictionary. */
  files: { processed: number; failed: number; stale: number; withoutFilters: number };
  dictionary: DictionarySizes;
  duplicates: { repeatedSentences: number; duplicateCitations: number };
  /** When the newest of NLM's files committed; with none of them, when any file last did. */
  currentAsOf: string | null;
  /** The highest-ranked file of NLM's. */
  newestFile: { name: string; scanned: string | null } | null;
  /** The shares of a sharded scan that are not merged in yet, such as "3/8". */
  missingShards: string[];
  /** `time` is when the file began to fail. */
  failures: (FileFailure & { time: string })[];
  /** The newest first. */
  runs: Run[];
  format: number;
  bytes: number;
}

export function readStatus(db: Connection, path: string): Status {
  const processed = allFiles(db).filter((file) => file.state === "processed" || file.state === "marked");
  const newest = processed.findLast((file) => file.release !== null && file.scanned);
  const lastScanned = processed.flatMap((file) => file.scanned ?? []).sort();
  const failures = allFailures(db);
  return {
    ...storedCounts(db),
    files: {
      processed: processed.length,
      failed: failures.length,
      stale: staleFiles(db).length,
      withoutFilters: filesWithoutFilters(db),
    },
    dictionary: dictionaryInfo(db).sizes,
    duplicates: duplicateCounts(db),
    currentAsOf: newest?.scanned ?? lastScanned.at(-1) ?? null,
    newestFile: newest ? { name: newest.name, scanned: newest.scanned } : null,
    missingShards: missingShards(db),
    failures,
    runs: lastRuns(db, 5),
    format: db.pragma("user_version", { simple: true }) as number,
    bytes: statSync(path).size,
  };
}

export function duplicateCounts(db: Connection, schema = "main"): Status["duplicates"] {
  const count = (table: string): number =>
    db.prepare<[], number>(`SELECT count(*) FROM ${schema}.${table}`).pluck().get() ?? 0;
  return { repeatedSentences: count("duplicate_sentence"), duplicateCitations: count("duplicate_citation") };
}
