import type { FileFailure } from "../../task.js";
import { dictionaryInfo } from "../settings.js";
import type { Connection } from "../sqlite.js";

export interface FileRow {
  rank: number;
  /** The file's name without its folder. */
  name: string;
  /** The year of NLM's release; null for a file with no NLM name. */
  release: number | null;
  /** "marked" was called processed by hand. "retired" is of a release that a newer baseline has replaced. */
  state: "processed" | "marked" | "unprocessed" | "retired";
  path: string | null;
  size: number | null;
  modified: number | null;
  md5: string | null;
  /** What the mirror's listing said of it. */
  stamp: string | null;
  /** Where to fetch it again, if the local copy was discarded. */
  source: string | null;
  /** The share of a sharded scan that it falls to, such as "3/8". */
  shard: string | null;
  /** The dictionary's fingerprints when it was scanned. `filters_fingerprint` is null after `filter clear`. */
  terms_fingerprint: string | null;
  filters_fingerprint: string | null;
  records: number;
  deletions: number;
  /** The latest year in which any of its records was published; 0 if none has one. */
  last_year: number;
  /** When this content was first stored. */
  scanned: string | null;
  /** The latest day on which NLM revised any of its records, as YYYY-MM-DD. */
  revised: string | null;
  /**
   * Set where it is no failure if the file can't be found for its next scan: to "allowed", and then to "reported"
   * once the user has been told.
   */
  gone: "allowed" | "reported" | null;
}

export function allFiles(db: Connection, condition = "true"): FileRow[] {
  return db.prepare<[], FileRow>(`SELECT * FROM file WHERE ${condition} ORDER BY rank`).all();
}

export function fileAt(db: Connection, rank: number): FileRow | undefined {
  return db.prepare<[number], FileRow>("SELECT * FROM file WHERE rank = ?").get(rank);
}

/** Adds a file, or changes the given fields of a known one. */
export function saveFile(db: Connection, file: Partial<FileRow> & Pick<FileRow, "rank" | "name" | "state">): void {
  const fields = Object.keys(file);
  db.prepare(`INSERT INTO file (${fields}) VALUES (${fields.map((field) => `:${field}`)})
    ON CONFLICT DO UPDATE SET ${fields.map((field) => `${field} = excluded.${field}`)}`).run(file);
}

export function forgetFile(db: Connection, file: FileRow): void {
  db.prepare("DELETE FROM file WHERE rank = ?").run(file.rank);
  forgetFailure(db, failureKey(file));
}

/** Makes a file stale, by a fingerprint that no dictionary has. */
export function requestScan(db: Connection, rank: number, { mustBeFound }: { mustBeFound: boolean }): void {
  db.prepare(`UPDATE file SET terms_fingerprint = ''${mustBeFound ? ", gone = NULL" : ""} WHERE rank = ?`).run(rank);
}

export const isRequested = (file: FileRow): boolean => file.terms_fingerprint === "";

/** Whether another search was saved in this one's place, so that it can't be put back. */
export function isOverwritten(db: Connection, { rank, release, path }: FileRow): boolean {
  const later = "SELECT 1 FROM file WHERE release IS NULL AND path = ? AND rank <> ? AND scanned IS NOT NULL";
  return release === null && db.prepare(later).get(path, rank) !== undefined;
}

/** Tells the files that a scan would now read differently. */
export function outdatedTest(db: Connection): (file: FileRow) => boolean {
  const { termsFingerprint, filtersFingerprint } = dictionaryInfo(db);
  return (file) =>
    file.terms_fingerprint !== termsFingerprint ||
    (file.filters_fingerprint ?? filtersFingerprint) !== filtersFingerprint;
}

const WAS_SCANNED = "state IN ('processed', 'unprocessed') AND scanned IS NOT NULL";

/** The files whose citations come from another dictionary, and that wait to be scanned again. */
export function staleFiles(db: Connection): FileRow[] {
  return allFiles(db, `${WAS_SCANNED} AND gone IS NOT 'reported'`).filter(outdatedTest(db));
}

/** The files whose citations come from another dictionary, and stay so: they were marked, or could not be found. */
export function abandonedFiles(db: Connection): FileRow[] {
  return allFiles(db, "records > 0 AND (state = 'marked' OR (state <> 'retired' AND gone = 'reported'))").filter(
    outdatedTest(db),
  );
}

/** The stale files, those that were unmarked, and those that were gone but may be back. */
export function filesToScanAgain(db: Connection): FileRow[] {
  const isOutdated = outdatedTest(db);
  return allFiles(db, WAS_SCANNED).filter((file) => file.state === "unprocessed" || isOutdated(file));
}

/** The files that have citations in the repository, or had until other files replaced them. */
export function contributingFiles(db: Connection): FileRow[] {
  return allFiles(db, "records > 0 AND state <> 'retired'");
}

/** How many files have their citations in the repository, but not their filters. */
export function filesWithoutFilters(db: Connection): number {
  return contributingFiles(db).filter((file) => file.filters_fingerprint === null).length;
}

/** The shares of a sharded scan that have files which are not in this repository. */
export function missingShards(db: Connection): string[] {
  const select = "SELECT DISTINCT shard FROM file WHERE state = 'unprocessed' AND shard IS NOT NULL ORDER BY shard + 0";
  return db.prepare<[], string>(select).pluck().all();
}

/** An NLM file is the same wherever it lies, and any other is known by where it lies. */
export function failureKey({ name, release, path }: Pick<FileRow, "name" | "release" | "path">): string {
  return release === null ? (path ?? name) : name;
}

export function allFailures(db: Connection): (FileFailure & { time: string })[] {
  return db.prepare<[], FileFailure & { time: string }>("SELECT * FROM failure").all();
}

export function noteFailure(db: Connection, { file, error }: FileFailure): void {
  const note = db.prepare("INSERT INTO failure VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET error = excluded.error");
  note.run(file, error, new Date().toISOString());
}

export function forgetFailure(db: Connection, file: string): void {
  db.prepare("DELETE FROM failure WHERE file = ?").run(file);
}
