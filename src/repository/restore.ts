import { mkdirSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname } from "node:path";
import { PathBinderError } from "../errors.js";
import { explain, openForReading, putInPlace, repositoryExists } from "./connection.js";
import { copyPages, isSameFile } from "./copies.js";
import { lockRepository } from "./lock.js";
import { storedCounts } from "./settings.js";
import type { RepositoryOptions } from "./writer.js";

/**
 * Replaces the repository, even a damaged one, with a backup. Copying the file by hand is not safe: the log that a
 * crash left beside the old one would be replayed into it.
 */
export async function restore(
  file: string,
  options: RepositoryOptions,
): Promise<{ citations: number; sentences: number }> {
  const { db: path } = options;
  const backup = openForReading(file);
  const partial = `${path}-new`;
  let unlock: (() => void) | undefined;
  try {
    if (!repositoryExists(path)) mkdirSync(dirname(path), { recursive: true });
    else if (isSameFile(file, path)) {
      throw new PathBinderError("usage", `${file} is the repository itself.`, "Name a backup.");
    }
    unlock = await lockRepository(path, "restore");
    await rm(partial, { force: true });
    await copyPages(backup, partial, options);
    await putInPlace(partial, path);
    return storedCounts(backup);
  } catch (error) {
    throw explain(error, path);
  } finally {
    backup.close();
    if (unlock) await rm(partial, { force: true });
    unlock?.();
  }
}
