import type { RecordVersion } from "../citations/stored-citation.js";
import type { VersionWriter } from "../citations/versions.js";
import { type PmidRange, pmidRanges } from "../ranges.js";
import { getSetting, setSetting, storedCounts } from "../settings.js";
import type { Connection } from "../sqlite.js";
import type { Writer } from "../writer.js";
import { allFiles, type FileRow, forgetFile } from "./file-rows.js";

export const versionKey = (record: { pmid: number; version: number }): string => `${record.pmid}.${record.version}`;

/** Lists the PMIDs and versions of a range that files matching an SQL condition have records of. */
function versionLister(writer: Writer, files: string): (range: PmidRange) => { pmid: number; version: number }[] {
  const from = (table: string): string =>
    `SELECT pmid, version FROM ${table} WHERE pmid BETWEEN :low AND :high AND file ${files}`;
  const select = writer.db.prepare<PmidRange, { pmid: number; version: number }>(
    `${from("citation")} UNION ${from("superseded")}`,
  );
  return (range) => select.all(range);
}

/** Withdraws what these files said, except for the versions that are `kept`. Call it in a transaction. */
export async function withdraw(
  writer: Writer,
  versions: VersionWriter,
  files: readonly number[],
  kept: ReadonlySet<string> = new Set(),
): Promise<void> {
  versions.live.flush();
  const list = versionLister(writer, `IN (${files})`);
  for (const range of pmidRanges(writer.db)) {
    await writer.yieldToSignals();
    for (const { pmid, version } of list(range)) {
      if (kept.has(versionKey({ pmid, version }))) continue;
      versions.revise(pmid, (record) => !files.includes(record.file) || record.version !== version);
    }
  }
}

/**
 * Withdraws all that NLM's releases before this one said, and returns how many citations that dropped.
 * If it is cut off, `finishRetiring` completes it.
 */
export async function retireBefore(writer: Writer, release: number): Promise<number> {
  setSetting(writer.db, "retiring", release);
  return finishRetiring(writer);
}

export async function finishRetiring(writer: Writer): Promise<number> {
  const { db } = writer;
  const release = getSetting(db, "retiring");
  if (release === undefined) return 0;
  const before = storedCounts(db).citations;
  const old = new Set(
    allFiles(db).flatMap((file) => (file.release !== null && file.release < release ? file.rank : [])),
  );
  const isOld = `IN (SELECT rank FROM file WHERE release < ${release})`;
  db.exec(`UPDATE file SET state = 'retired' WHERE rank ${isOld}`);
  // Nearly all old records were replaced, and those decide nothing.
  const removeReplaced = db.prepare(
    `DELETE FROM superseded WHERE pmid BETWEEN :low AND :high AND file ${isOld} AND content IS NULL AND NOT deleted`,
  );
  const list = versionLister(writer, isOld);
  // An old deletion still has to keep down a saved search's copy of the record, also one that is yet to come.
  const stays = (record: RecordVersion): boolean => !old.has(record.file) || record.deleted;
  await writer.eachRange("drop", (range, versions) => {
    removeReplaced.run(range);
    for (const { pmid } of list(range)) versions.revise(pmid, stays);
  });
  setSetting(db, "retiring", undefined);
  return before - storedCounts(db).citations;
}

/** Forgets an earlier file at the same path if all that it said is said again, as when a search is saved anew. */
export function forgetIfCovered(db: Connection, earlier: FileRow, present: ReadonlySet<string>): void {
  const where = "FROM superseded WHERE pmid = ? AND version = ? AND file = ?";
  const [select, remove] = [db.prepare(`SELECT 1 ${where}`), db.prepare(`DELETE ${where}`)];
  const covered = [...present]
    .map((key) => [...key.split(".").map(Number), earlier.rank])
    .filter((key) => select.get(key));
  if (covered.length < earlier.records + earlier.deletions) return;
  for (const key of covered) remove.run(key);
  forgetFile(db, earlier);
}
