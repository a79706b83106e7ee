import { statSync } from "node:fs";
import { filterUpdater } from "../citations/filters.js";
import type { RecordVersion } from "../citations/stored-citation.js";
import type { VersionWriter } from "../citations/versions.js";
import { dictionaryInfo } from "../settings.js";
import type { Writer } from "../writer.js";
import { allFiles, type FileRow, failureKey, fileAt, forgetFailure, saveFile } from "./file-rows.js";
import { forgetIfCovered, versionKey, withdraw } from "./withdraw.js";

export interface LocalFile
  extends Pick<FileRow, "rank" | "name" | "release">,
    Partial<Pick<FileRow, "stamp" | "source">> {
  path: string;
}

type Contents = Pick<FileRow, "records" | "deletions" | "last_year" | "revised"> & { md5: string };

/** Visits a file's records and deletions in order. It rejects if the file turns out to be bad. */
export type ReadVersions = (visit: (record: RecordVersion) => void) => Promise<Contents>;

/** Stores a file with the note that it was processed. Call it in a transaction. */
export async function commitFile(
  writer: Writer,
  versions: VersionWriter,
  file: LocalFile,
  read: ReadVersions,
): Promise<Contents> {
  const { db } = writer;
  const earlier = fileAt(db, file.rank);
  const others = file.release === null ? allFiles(db, `release IS NULL AND rank < ${file.rank}`) : [];
  const overwritten = others.filter(({ path, scanned }) => path === file.path && scanned);
  const present = earlier?.scanned || overwritten.length > 0 ? new Set<string>() : undefined;
  const stats = statSync(file.path, { throwIfNoEntry: false });
  const contents = await read((record) => {
    present?.add(versionKey(record));
    versions.add(record);
  });
  const same = earlier?.md5 === contents.md5 ? earlier : undefined;
  if (present && earlier?.scanned && !same) await withdraw(writer, versions, [file.rank], present);
  if (present) for (const other of overwritten) forgetIfCovered(db, other, present);
  const { termsFingerprint, filtersFingerprint } = dictionaryInfo(db);
  saveFile(db, {
    // What the listing said of other content would hide the difference from `update`.
    stamp: same?.stamp ?? null,
    ...file,
    ...contents,
    state: "processed",
    shard: null,
    gone: null,
    size: stats?.size ?? null,
    modified: stats?.mtimeMs ?? null,
    terms_fingerprint: termsFingerprint,
    filters_fingerprint: filtersFingerprint,
    scanned: same?.scanned ?? new Date().toISOString(),
  });
  forgetFailure(db, failureKey(file));
  return contents;
}

/** Stores only the filters of the citations that are `wanted`. */
export async function commitFilters(
  writer: Writer,
  versions: VersionWriter,
  rank: number,
  wanted: (record: RecordVersion) => boolean,
  read: ReadVersions,
): Promise<Contents> {
  const { db } = writer;
  const update = filterUpdater(db, versions);
  let skipped = false;
  const contents = await read((record) => {
    if (!record.content) return;
    if (wanted(record)) update(record, record.content);
    else skipped = true;
  });
  if (!skipped)
    saveFile(db, { ...(fileAt(db, rank) as FileRow), filters_fingerprint: dictionaryInfo(db).filtersFingerprint });
  return contents;
}
