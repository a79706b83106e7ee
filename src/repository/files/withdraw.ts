import type { RecordVersion } from "../citations/stored-citation.js";
import type { VersionWriter } from "../citations/versions.js";
import type { Connection } from "../connection.js";
import { type PmidRange, pmidRanges } from "../ranges.js";
import { getSetting, setSetting, storedCounts } from "../settings.js";
import type { Writer } from "../writer.js";
import { allFiles, type FileRow } from "./file-rows.js";

export const versionKey = (record: { pmid: number; version: number }): string => `${record.pmid}.${record.version}`;

/** Lists the PMIDs and versions of a range that files matching an SQL condition have records of. */
function versionLister(writer: Writer, files: string): (range: PmidRange) => { pmid: number; version: number }[] {
  const from = (table: string): string =>
    `SELECT pmid, version FROM ${table} WHERE pmid BETWEEN :low AND :high AND file ${files}`;
  const select = writer.db.prepare<PmidRange, { pmid: number; version: number }>(
    `${from("citation")} UNION ${from("shadow")}`,
  );
  return (range) => select.all(range);
}

/** For a file that came again with other content: withdraws what only its old content said. */
export async function withdrawMissing(
  writer: Writer,
  versions: VersionWriter,
  file: number,
  present: ReadonlySet<string>,
): Promise<void> {
  versions.live.flush();
  const list = versionLister(writer, `= ${file}`);
  for (const range of pmidRanges(writer.db)) {
    await writer.yieldToSignals();
    for (const { pmid, version } of list(range)) {
      if (present.has(versionKey({ pmid, version }))) continue;
      versions.revise(pmid, (record) => record.file !== file || record.version !== version);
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
    `DELETE FROM shadow WHERE pmid BETWEEN :low AND :high AND file ${isOld} AND content IS NULL AND NOT deleted`,
  );
  const list = versionLister(writer, isOld);
  // An old deletion still has to keep down a saved search's copy of the record.
  const stays = (record: RecordVersion, _: number, all: RecordVersion[]): boolean =>
    !old.has(record.file) ||
    (record.deleted &&
      all.some(({ version, file }) => version === record.version && file < record.file && !old.has(file)));
  await writer.eachRange("drop", (range, versions) => {
    removeReplaced.run(range);
    for (const { pmid } of list(range)) versions.revise(pmid, stays);
  });
  setSetting(db, "retiring", undefined);
  return before - storedCounts(db).citations;
}

/** Forgets an earlier file at the same path if all that it said is said again, as when a search is saved anew. */
export function forgetIfCovered(db: Connection, earlier: FileRow, present: ReadonlySet<string>): void {
  const where = "FROM shadow WHERE pmid = ? AND version = ? AND file = ?";
  const [select, remove] = [db.prepare(`SELECT 1 ${where}`), db.prepare(`DELETE ${where}`)];
  const covered = [...present]
    .map((key) => [...key.split(".").map(Number), earlier.rank])
    .filter((key) => select.get(key));
  if (covered.length < earlier.records + earlier.deletions) return;
  for (const key of covered) remove.run(key);
  db.prepare("DELETE FROM file WHERE rank = ?").run(earlier.rank);
}
