import { chmodSync, chownSync, mkdirSync, realpathSync, statSync } from "node:fs";
import { open, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { codeOf, PathBinderError } from "../../errors.js";
import { isSameFile } from "../../io/same-file.js";
import {
  explain,
  foreignFile,
  isCompanion,
  openForReading,
  putInPlace,
  repositoryExists,
  setJournalMode,
} from "../connection.js";
import { lockRepository } from "../lock.js";
import { APPLICATION_ID } from "../schema.js";
import { storedCounts } from "../settings.js";
import type { Connection } from "../sqlite.js";
import type { RepositoryOptions } from "../writer.js";
import { copyPages } from "./backup.js";

/** Where SQLite's header has the application's id. */
const APPLICATION_ID_AT = 68;

/**
 * Replaces the repository, even a damaged one, with a backup. Copying the file by hand is not safe: the log that a
 * crash left beside the old one would be replayed into it.
 */
export async function restore(
  file: string,
  options: RepositoryOptions,
): Promise<{ citations: number; sentences: number }> {
  const backup = openForReading(file);
  try {
    const exists = repositoryExists(options.db);
    const path = exists ? realpathSync(options.db) : options.db;
    if (isCompanion(file, path) || (exists && isSameFile(file, path))) {
      throw new PathBinderError("usage", `${file} is the repository itself, or belongs to it.`, "Name a backup.");
    }
    if (exists && !(await isOurs(path))) throw foreignFile(path);
    requireSound(backup, file);
    mkdirSync(dirname(path), { recursive: true });
    await replace(path, backup, options);
    return storedCounts(backup);
  } catch (error) {
    throw explain(error, options.db);
  } finally {
    backup.close();
  }
}

/** By the header alone, as SQLite may be unable to open what needs restoring. */
async function isOurs(path: string): Promise<boolean> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(4), 0, 4, APPLICATION_ID_AT).finally(() => file.close());
  return buffer.readUInt32BE() === APPLICATION_ID;
}

function requireSound(backup: Connection, file: string): void {
  try {
    if (backup.pragma("quick_check(1)", { simple: true }) === "ok") return;
  } catch (error) {
    if (!codeOf(error)?.startsWith("SQLITE_CORRUPT")) throw explain(error, file);
  }
  throw new PathBinderError("input", `The backup ${file} is damaged, so nothing was changed.`, "Name an older one.");
}

async function replace(path: string, backup: Connection, options: RepositoryOptions): Promise<void> {
  const partial = `${path}-new`;
  const unlock = await lockRepository(path, "restore");
  try {
    await rm(partial, { force: true });
    await copyPages(backup, partial, options);
    setJournalMode(partial, "WAL");
    const old = statSync(path, { throwIfNoEntry: false });
    // Whoever could use the repository still can, also when root restores it.
    if (old && process.getuid?.() === 0) chownSync(partial, old.uid, old.gid);
    if (old) chmodSync(partial, old.mode | 0o600);
    await putInPlace(partial, path);
  } finally {
    await rm(partial, { force: true });
    unlock();
  }
}
