import type { FileFailure } from "../task.js";
import {
  abandonedFiles,
  allFailures,
  allFiles,
  type FileRow,
  filesWithoutFilters,
  missingShards,
  staleFiles,
} from "./files/file-rows.js";
import { formatOf } from "./migrations/changes.js";
import { lastRuns, type Run } from "./runs.js";
import { type DictionarySizes, dictionaryInfo, storedCounts } from "./settings.js";
import type { Connection } from "./sqlite.js";
import { oldestCheck } from "./topics/topics.js";

export interface Status {
  /** Live PMIDs, with or without a stored sentence. */
  citations: number;
  sentences: number;
  /** `processed` includes the stale files, which wait to be scanned with a new dictionary. */
  files: {
    processed: number;
    failed: number;
    stale: number;
    /** Gone or marked, so that their sentences stay as an earlier dictionary or release matched them. */
    abandoned: number;
    withoutFilters: number;
  };
  dictionary: DictionarySizes;
  duplicates: { repeatedSentences: number; duplicateCitations: number };
  /** The date of the data in the newest of NLM's files; with none of them, of the last `fetch` or the newest file. */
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

export function readStatus(db: Connection): Status {
  const processed = allFiles(db).filter((file) => file.state === "processed" || file.state === "marked");
  const newest = processed.findLast((file) => file.release !== null && file.scanned);
  const dates = (newest ? [newest] : processed).flatMap((file) => dateOfData(file) ?? []).sort();
  const failures = allFailures(db);
  return {
    ...storedCounts(db),
    files: {
      processed: processed.length,
      failed: failures.length,
      stale: staleFiles(db).length,
      abandoned: abandonedFiles(db).length,
      withoutFilters: filesWithoutFilters(db),
    },
    dictionary: dictionaryInfo(db).sizes,
    duplicates: duplicateCounts(db),
    currentAsOf: (newest || processed.length === 0 ? undefined : oldestCheck(db)) ?? dates.at(-1) ?? null,
    newestFile: newest ? { name: newest.name, scanned: newest.scanned } : null,
    missingShards: missingShards(db),
    failures,
    runs: lastRuns(db, 5),
    format: formatOf(db),
    bytes: bytesOf(db),
  };
}

function bytesOf(db: Connection): number {
  return Number(db.pragma("page_count", { simple: true })) * Number(db.pragma("page_size", { simple: true }));
}

/** A file may be scanned, or copied, long after it was made. Where its records have no dates, its own age must do. */
function dateOfData({ scanned, revised, modified, stamp, release, last_year }: FileRow): string | undefined {
  if (!scanned) return undefined;
  // A release older than the file's own papers is a made-up name.
  const endOfRelease = release !== null && release >= last_year - 1 ? `${release}-12-31T23:59:59Z` : "";
  const listedAs = /^\d{4}-\d\d-\d\d/.exec(stamp ?? "")?.[0];
  const endOf = (day: string | undefined): number => Date.parse(`${day}T23:59:59Z`);
  const bounds = revised ? [endOf(revised)] : [modified ?? Number.NaN, endOf(listedAs), Date.parse(endOfRelease)];
  return new Date(Math.min(Date.parse(scanned), ...bounds.filter(Number.isFinite))).toISOString();
}

export function duplicateCounts(db: Connection, schema = "main"): Status["duplicates"] {
  const count = (table: string): number =>
    db.prepare<[], number>(`SELECT count(*) FROM ${schema}.${table}`).pluck().get() ?? 0;
  return { repeatedSentences: count("duplicate_sentence"), duplicateCitations: count("duplicate_citation") };
}
