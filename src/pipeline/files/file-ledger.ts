import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { PathBinderError } from "../../errors.js";
import { localFolder } from "../../mirror/mirror.js";
import { parseNlmName } from "../../mirror/names.js";
import { asList, type OneOrMany } from "../../options.js";
import { openForReading } from "../../repository/connection.js";
import {
  allFailures,
  allFiles,
  type FileRow,
  failureKey,
  forgetFailure,
  outdatedTest,
  saveFile,
} from "../../repository/files/file-rows.js";
import { nlmRank, Ranks } from "../../repository/files/ranks.js";
import type { Connection } from "../../repository/sqlite.js";
import { type RepositoryOptions, writing } from "../../repository/writer.js";
import { findFiles, rankFiles } from "./local-files.js";

export interface FileEntry {
  name: string;
  path: string | null;
  /** "stale" waits to be scanned with a new dictionary; "retired" is of a release that a newer baseline replaced. */
  state: FileRow["state"] | "stale" | "failed";
  records: number;
  deletions: number;
  scanned: string | null;
  /** Set if it could not be found for a scan with a newer dictionary or release, so its sentences stay as they were. */
  gone?: true;
  /** Why its last scan or download failed. */
  error?: string;
}

export interface FilesOptions extends RepositoryOptions {
  /** The folder in which to look for unprocessed files. By default "medline", if it exists. */
  dir?: string;
}

/** The files that the repository knows of, those that failed, and those in `dir` that are not scanned yet. */
export async function listFiles(options: FilesOptions): Promise<FileEntry[]> {
  const db = openForReading(options.db);
  try {
    const isOutdated = outdatedTest(db);
    const failures = new Map(allFailures(db).map(({ file, error }) => [file, error]));
    const entry = (
      file: Pick<FileRow, "name" | "path" | "release"> & Partial<FileRow>,
      state: FileEntry["state"],
    ): FileEntry => {
      const { name, path, records = 0, deletions = 0, scanned = null } = file;
      const error = failures.get(failureKey(file));
      failures.delete(failureKey(file));
      return {
        name,
        path,
        state: error && state === "unprocessed" ? "failed" : state,
        records,
        deletions,
        scanned,
        ...(file.gone === "reported" && { gone: true }),
        error,
      };
    };
    const known = allFiles(db).map((row) =>
      entry(row, row.state === "processed" && isOutdated(row) && row.gone !== "reported" ? "stale" : row.state),
    );
    const ranks = new Ranks(db);
    const local = await rankFiles(localFiles(options), ranks, { signal: options.signal, identityOnly: true });
    const fresh = local.filter(({ rank }) => !ranks.row(rank)).map((file) => entry(file, "unprocessed"));
    const gone = [...failures.keys()].map((key) => entry({ name: basename(key), path: key, release: null }, "failed"));
    return [...known, ...fresh, ...gone];
  } finally {
    db.close();
  }
}

function localFiles({ dir }: FilesOptions): ReturnType<typeof findFiles> {
  const found = findFiles(dir || existsSync(localFolder(dir)) ? [localFolder(dir)] : []);
  if (found.failed.length > 0) throw new PathBinderError("input", found.failed[0].error, "");
  return found;
}

/** Known files, by name, by name without its ending, or by path. */
export function rowsNamed(db: Connection, name: string): FileRow[] {
  const nlm = parseNlmName(basename(name)) ?? parseNlmName(`${name}.xml`);
  const rows = allFiles(db).filter(({ state }) => state !== "retired");
  return rows.filter((row) => (nlm ? row.rank === nlmRank(nlm) : row.name === name || row.path === resolve(name)));
}

export function unknownFile(name: string): PathBinderError {
  return new PathBinderError(
    "input",
    `The repository knows no file ${name}.`,
    '"pathbinder files list" shows them all.',
  );
}

/** Calls files processed without scanning them, so that `scan` and `update` leave them alone. Folders can be given. */
export function markFiles(names: OneOrMany<string>, options: RepositoryOptions): Promise<{ files: string[] }> {
  return writing({ ...options, command: "files mark" }, async ({ db }) => {
    const ranks = new Ranks(db);
    const files: (Pick<FileRow, "rank" | "name" | "release" | "path"> & Partial<FileRow>)[] = [];
    const failures = allFailures(db).map(({ file }) => file);
    const forgiven: string[] = [];
    for (const name of asList(names)) {
      const known = rowsNamed(db, name);
      const nlm = parseNlmName(name) ?? parseNlmName(`${name}.xml`);
      const failed = failures.filter((key) => key === resolve(name) || basename(key) === name);
      forgiven.push(...failed);
      if (known.length > 0) files.push(...known);
      else if (existsSync(name)) files.push(...(await rankFiles(findFiles([name]), ranks, options)));
      else if (nlm) {
        files.push({ rank: ranks.ofNlm(nlm), name, release: nlm.release, path: null });
        const message = `${name} has not been seen yet, and will be passed over when it comes. "files unmark" undoes that.`;
        if (failed.length === 0) options.onNotice?.({ level: "warning", message });
      } else if (failed.length === 0) throw unknownFile(name);
    }
    const isOutdated = outdatedTest(db);
    db.transaction(() => {
      for (const { rank, name, release, path, md5 = null } of files) {
        const row = ranks.row(rank);
        // One that was scanned with this dictionary is simply processed, and follows the next change of it.
        if (row && row.state !== "retired")
          saveFile(db, { ...row, state: row.scanned && !isOutdated(row) ? "processed" : "marked" });
        else if (!row) saveFile(db, { rank, name, release, path, md5, state: "marked" });
      }
      for (const key of [...forgiven, ...files.map(failureKey)]) forgetFailure(db, key);
    })();
    return { files: [...new Set([...files.map(({ name }) => name), ...forgiven.map((key) => basename(key))])] };
  });
}

/** Has these files, or `all`, scanned again by the next `scan` or `update`. Their sentences stay until then. */
export function unmarkFiles(
  names: OneOrMany<string>,
  options: RepositoryOptions & { all?: boolean },
): Promise<{ files: string[] }> {
  return writing({ ...options, command: "files unmark" }, async ({ db }) => {
    const rowsOf = (name: string): FileRow[] => {
      const rows = (existsSync(name) ? findFiles([name]).paths : [name]).flatMap((path) => rowsNamed(db, path));
      if (rows.length === 0) throw unknownFile(name);
      return rows;
    };
    const rows = options.all ? allFiles(db).filter(({ state }) => state !== "retired") : asList(names).flatMap(rowsOf);
    db.transaction(() => {
      for (const row of rows) saveFile(db, { ...row, state: "unprocessed", gone: row.gone && "allowed" });
    })();
    return { files: rows.map(({ name }) => name) };
  });
}
