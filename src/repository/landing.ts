import { statSync } from "node:fs";
import type { ClaimWriter } from "./claims.js";
import { allFiles, type FileRow, failureKey, fileAt, forgetFailure, saveFile } from "./files.js";
import { filterUpdater } from "./filters.js";
import { dictionaryInfo } from "./settings.js";
import type { Claim } from "./stored-citation.js";
import { claimKey, forgetIfCovered, withdrawMissing } from "./withdraw.js";
import type { Writer } from "./writer.js";

export interface LocalFile
  extends Pick<FileRow, "rank" | "name" | "release">,
    Partial<Pick<FileRow, "stamp" | "source">> {
  path: string;
}

type Contents = Pick<FileRow, "records" | "deletions" | "last_year"> & { md5: string };

/** Visits a file's claims in order. It rejects if the file turns out to be bad. */
export type ReadClaims = (visit: (claim: Claim) => void) => Promise<Contents>;

/** Stores a file with the note that it was processed. Call it in a transaction. */
export async function landFile(
  writer: Writer,
  claims: ClaimWriter,
  file: LocalFile,
  read: ReadClaims,
): Promise<Contents> {
  const { db } = writer;
  const earlier = fileAt(db, file.rank);
  const others = file.release === null ? allFiles(db, `release IS NULL AND rank < ${file.rank}`) : [];
  const overwritten = others.filter(({ path, scanned }) => path === file.path && scanned);
  const present = earlier?.scanned || overwritten.length > 0 ? new Set<string>() : undefined;
  const stats = statSync(file.path, { throwIfNoEntry: false });
  const contents = await read((claim) => {
    present?.add(claimKey(claim));
    claims.add(claim);
  });
  const same = earlier?.md5 === contents.md5 ? earlier : undefined;
  if (present && earlier?.scanned && !same) await withdrawMissing(writer, claims, file.rank, present);
  if (present) for (const other of overwritten) forgetIfCovered(db, other, present);
  const { termsPrint, filtersPrint } = dictionaryInfo(db);
  saveFile(db, {
    // What the listing said of other content would hide the difference from `update`.
    stamp: same?.stamp ?? null,
    ...file,
    ...contents,
    state: "processed",
    shard: null,
    size: stats?.size ?? null,
    modified: stats?.mtimeMs ?? null,
    terms_print: termsPrint,
    filters_print: filtersPrint,
    scanned: same?.scanned ?? new Date().toISOString(),
  });
  forgetFailure(db, failureKey(file));
  return contents;
}

/** Stores only the filters of the citations that are `wanted`. */
export async function landFilters(
  writer: Writer,
  claims: ClaimWriter,
  rank: number,
  wanted: (claim: Claim) => boolean,
  read: ReadClaims,
): Promise<Contents> {
  const { db } = writer;
  const update = filterUpdater(db, claims);
  let skipped = false;
  const contents = await read((claim) => {
    if (!claim.content) return;
    if (wanted(claim)) update(claim, claim.content);
    else skipped = true;
  });
  if (!skipped) saveFile(db, { ...(fileAt(db, rank) as FileRow), filters_print: dictionaryInfo(db).filtersPrint });
  return contents;
}
