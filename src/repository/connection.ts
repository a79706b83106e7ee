import { statSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { codeOf, messageOf, PathBinderError } from "../errors.js";
import { formatOf, standInForChanges } from "./migrations/changes.js";
import { APPLICATION_ID, FORMAT_VERSION } from "./schema.js";
import { type Connection, openDatabase } from "./sqlite.js";

export const RESTORE = 'Put a backup in its place with "pathbinder restore FILE", or scan into a new repository.';

/** An empty file counts as none: `mktemp` and `touch` make such. */
export function repositoryExists(path: string): boolean {
  if (!path || typeof path !== "string") {
    throw new PathBinderError("usage", "The path of the repository is missing or empty.", "Name a file.");
  }
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory() || /[/\\]$/.test(path)) {
    throw new PathBinderError("usage", `${path} is a folder.`, "Name a file in it.");
  }
  return (stats?.size ?? 0) > 0;
}

/** Whether a path is one of the files that lie beside a repository. */
export function isCompanion(path: string, repository: string): boolean {
  return ["-wal", "-shm", "-lock", "-new"].some((suffix) => resolve(path) === resolve(repository) + suffix);
}

export function requireRepository(path: string): void {
  if (repositoryExists(path)) return;
  const fix = 'Name one with --db, or make one with "pathbinder fetch", "pathbinder update" or "pathbinder scan".';
  throw new PathBinderError("repository", `There is no repository at ${path}.`, fix);
}

/** Opens a repository read-only, and refuses any other file. */
export function openForReading(path: string): Connection {
  requireRepository(path);
  try {
    return openChecked(resolve(path), path);
  } catch (error) {
    // Without a log beside it and the right to make one, SQLite reads a file only if told that it won't change.
    const cannotMakeLog = /^SQLITE_(CANTOPEN|READONLY)/.test(codeOf(error) ?? "");
    if (!cannotMakeLog || repositoryExists(`${path}-wal`)) throw explain(error, path);
    return explained(path, () => openChecked(`${pathToFileURL(path)}?immutable=1`, path));
  }
}

function openChecked(address: string, path: string): Connection {
  const db = openDatabase(address, { readonly: true, fileMustExist: true });
  try {
    if (db.pragma("application_id", { simple: true }) !== APPLICATION_ID) throw foreignFile(path);
    const format = formatOf(db);
    if (format > FORMAT_VERSION) {
      const cause = `${path} has format ${format}, which is newer than this PathBinder's ${FORMAT_VERSION}.`;
      throw new PathBinderError("repository", cause, "Upgrade PathBinder to open it.");
    }
    db.prepare("SELECT 1 FROM setting").get();
    db.transaction(standInForChanges)(db, "main");
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Reads a repository and closes it again. */
export function reading<T>(path: string, read: (db: Connection) => T): T {
  const db = openForReading(path);
  try {
    return explained(path, () => db.transaction(read)(db));
  } finally {
    db.close();
  }
}

export function hasRows(db: Connection, table: string): boolean {
  return db.prepare(`SELECT 1 FROM ${table}`).get() !== undefined;
}

/** For a file that is not in place yet. A repository needs the log, and a copy opens anywhere only without it. */
export function setJournalMode(partial: string, mode: "WAL" | "DELETE"): void {
  openDatabase(resolve(partial)).exec(`PRAGMA synchronous = OFF; PRAGMA journal_mode = ${mode}`).close();
}

/** Gives a finished SQLite file its name. */
export async function putInPlace(partial: string, path: string): Promise<void> {
  const file = await open(partial, "r+");
  await file.sync().finally(() => file.close());
  // The log of an earlier file of that name must not be replayed into this one.
  for (const suffix of ["-wal", "-shm", "-journal"]) await rm(path + suffix, { force: true });
  await rename(partial, path);
}

export function foreignFile(path: string): PathBinderError {
  const fix = "It was left as it is. Name another file.";
  return new PathBinderError("repository", `${path} is not a PathBinder repository.`, fix);
}

export function explained<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explain(error, path);
  }
}

/** Gives an error of SQLite or the disk its cause and fix. Other errors pass through. */
export function explain(error: unknown, path: string): unknown {
  const code = codeOf(error) ?? "";
  const failure = (cause: string, fix: string): PathBinderError =>
    new PathBinderError("repository", `${cause} (${messageOf(error)}).`, fix, { cause: error });
  if (code === "SQLITE_NOTADB") return foreignFile(path);
  if (/^(SQLITE_FULL|SQLITE_IOERR|ENOSPC|EDQUOT|EFBIG)/.test(code)) {
    const fix = "Nothing that was stored is lost. Free some space, or check the disk, and run the command again.";
    return failure(`The disk of ${path} is full or failing`, fix);
  }
  if (code.startsWith("SQLITE_CORRUPT")) {
    return failure(`${path} is damaged`, RESTORE);
  }
  if (/^SQLITE_(CANTOPEN|READONLY|PERM)/.test(code)) {
    return failure(`Can't open or write ${path}`, "Check the permissions of the file and its folder.");
  }
  if (code.startsWith("SQLITE_BUSY")) {
    return new PathBinderError("locked", `Another program is writing to ${path}.`, "Try again when it has finished.");
  }
  return error;
}
