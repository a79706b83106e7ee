import { existsSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { PathBinderError } from "../../errors.js";
import { listed } from "../../io/wording.js";
import type { MirrorOptions } from "../../mirror/mirror.js";
import { asList, type OneOrMany } from "../../options.js";
import { settleDictionary } from "../../repository/dictionary/change.js";
import { allFiles, type FileRow, filesToScanAgain, forgetFile, isRequested } from "../../repository/files/file-rows.js";
import { Ranks } from "../../repository/files/ranks.js";
import { withdraw } from "../../repository/files/withdraw.js";
import { storedCounts } from "../../repository/settings.js";
import type { Connection } from "../../repository/sqlite.js";
import { type RepositoryOptions, writing } from "../../repository/writer.js";
import type { FileFailure } from "../../task.js";
import { useDictionary } from "../dictionary/use-dictionary.js";
import { FileScanner } from "../file-scanner.js";
import { rowsNamed, unknownFile } from "./file-ledger.js";
import { findFiles, rankFiles } from "./local-files.js";
import { rescan } from "./rescan.js";

/** The mirror's options serve to find the files whose records the removed ones had replaced. */
export interface FilesRemoveOptions extends RepositoryOptions, MirrorOptions {}

export interface FilesRemoveReport {
  files: string[];
  /** Files that had to be read again, and could not be. */
  failed: FileFailure[];
  /** What the repository holds now. */
  citations: number;
  sentences: number;
}

/** Takes these files' citations out, as if the files had never been scanned. The files themselves stay on disk. */
export function removeFiles(names: OneOrMany<string>, options: FilesRemoveOptions): Promise<FilesRemoveReport> {
  return writing({ ...options, command: "files remove" }, async (writer) => {
    const { db } = writer;
    const files = await filesToRemove(db, asList(names));
    await writer.transaction(async (versions) => {
      for (const file of files) forgetFile(db, file);
      await withdraw(
        writer,
        versions,
        files.map(({ rank }) => rank),
      );
    });
    const scanner = new FileScanner(writer);
    // One of NLM's files had replaced records of others, which only their own files still have.
    if (filesToScanAgain(db).some(isRequested)) {
      await useDictionary(writer, undefined);
      await rescan(writer, scanner, options);
    }
    await settleDictionary(writer);
    const ofNlm = files.filter(({ release }) => release !== null).map(({ name }) => name);
    if (ofNlm.length > 0) {
      const message = `The next update takes ${listed(ofNlm)} in again, unless you run "pathbinder files mark" on it.`;
      options.onNotice?.({ level: "info", message });
    }
    return { files: files.map(({ name }) => name), failed: scanner.failed, ...storedCounts(db) };
  });
}

/** The known files that these names, paths or folders stand for. A name that fits files in several places is refused. */
export async function filesToRemove(db: Connection, names: readonly string[]): Promise<FileRow[]> {
  const known = allFiles(db, "state <> 'retired'");
  const rowsOf = async (name: string): Promise<FileRow[]> => {
    const path = resolve(name);
    const atPath = known.filter((row) => row.path === path || row.path?.startsWith(path + sep));
    if (atPath.length > 0) return atPath;
    // A file that has been moved is still known by its content.
    const moved = existsSync(name) ? await rankFiles(findFiles([name]), new Ranks(db), { identityOnly: true }) : [];
    const same = known.filter((row) => moved.some(({ rank }) => rank === row.rank));
    if (same.length > 0 || statSync(name, { throwIfNoEntry: false })?.isDirectory()) return same;
    const named = rowsNamed(db, name);
    const places = [...new Set(named.map((row) => row.path ?? row.name))];
    if (places.length < 2) return named;
    throw new PathBinderError("usage", `Several files are named ${name}: ${listed(places)}.`, "Give the path of one.");
  };
  const files = new Set<number>();
  for (const name of names) {
    const rows = await rowsOf(name);
    if (rows.length === 0) throw unknownFile(name);
    for (const { rank } of rows) files.add(rank);
  }
  return known.filter(({ rank }) => files.has(rank));
}
