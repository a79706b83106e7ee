import type { ClaimWriter } from "./claims.js";
import { allFiles } from "./files.js";
import { type PmidRange, pmidRanges } from "./ranges.js";
import { getSetting, setSetting, storedCounts } from "./settings.js";
import type { Writer } from "./writer.js";

export const claimKey = (claim: { pmid: number; version: number }): string => `${claim.pmid}.${claim.version}`;

/** Lists the PMIDs and versions of a range that files matching an SQL condition have claims on. */
function claimLister(writer: Writer, files: string): (range: PmidRange) => { pmid: number; version: number }[] {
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
  claims: ClaimWriter,
  file: number,
  present: ReadonlySet<string>,
): Promise<void> {
  claims.live.flush();
  const list = claimLister(writer, `= ${file}`);
  for (const range of pmidRanges(writer.db)) {
    await writer.breathe();
    for (const { pmid, version } of list(range)) {
      if (present.has(claimKey({ pmid, version }))) continue;
      claims.revise(pmid, (claim) => claim.file !== file || claim.version !== version);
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
  // Nearly all old claims are records that were replaced, and those decide nothing.
  const removeReplaced = db.prepare(
    `DELETE FROM shadow WHERE pmid BETWEEN :low AND :high AND file ${isOld} AND content IS NULL AND NOT deleted`,
  );
  const list = claimLister(writer, isOld);
  await writer.eachRange("drop", (range, claims) => {
    removeReplaced.run(range);
    for (const { pmid } of list(range)) claims.revise(pmid, (claim) => !old.has(claim.file));
  });
  setSetting(db, "retiring", undefined);
  return before - storedCounts(db).citations;
}
