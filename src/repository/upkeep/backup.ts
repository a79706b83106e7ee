import { existsSync, statSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import { PathBinderError } from "../../errors.js";
import { isSameFile } from "../../io/same-file.js";
import type { TaskOptions } from "../../task.js";
import { explain, isCompanion, openForReading, putInPlace, repositoryExists, setJournalMode } from "../connection.js";
import { standInForChanges } from "../migrations/changes.js";
import type { Connection } from "../sqlite.js";
import { openDatabase } from "../sqlite.js";
import { VIEWS } from "../views.js";
import type { RepositoryOptions } from "../writer.js";

export interface CopyOptions extends RepositoryOptions {
  /** Replace the file if it exists. */
  force?: boolean;
}

export interface CopyReport {
  file: string;
  bytes: number;
}

/** Copies the repository as it is at one moment, also while it is being written. */
export function backup(file: string, options: CopyOptions): Promise<CopyReport> {
  return writeCopy(file, options, async (db, partial) => {
    await copyPages(db, partial, options);
    setJournalMode(partial, "DELETE");
  });
}

export async function copyPages(db: Connection, file: string, task: TaskOptions): Promise<void> {
  // Without an open snapshot, each commit of a running scan would start the copy again.
  db.exec("BEGIN; SELECT 1 FROM setting");
  await db.backup(resolve(file), {
    progress: ({ totalPages, remainingPages }) => {
      task.signal?.throwIfAborted();
      task.onProgress?.({ stage: "copy", done: totalPages - remainingPages, total: totalPages, unit: "steps" });
      return 2048;
    },
  });
  db.exec("COMMIT");
}

/** Writes the `pb_` views as plain indexed tables into a new SQLite file. */
export function exportTables(file: string, options: CopyOptions): Promise<CopyReport> {
  return writeCopy(file, options, async (db, partial) => {
    const out = openDatabase(partial);
    try {
      out.exec("PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF");
      out.prepare("ATTACH ? AS repository").run(db.name);
      out.exec("BEGIN");
      standInForChanges(out, "repository");
      const views = Object.entries(VIEWS);
      for (const [done, [view, { select, indexed }]] of views.entries()) {
        await setImmediate();
        options.signal?.throwIfAborted();
        options.onProgress?.({ stage: "export", done, total: views.length, unit: "steps", item: view });
        // Not from the file's own views, which may be an older format's.
        out.exec(`CREATE TABLE main.${view} AS ${select}`);
        for (const column of indexed) out.exec(`CREATE INDEX main.${view}_by_${column} ON ${view} (${column})`);
      }
      out.exec("COMMIT");
    } finally {
      out.close();
    }
  });
}

async function writeCopy(
  file: string,
  options: CopyOptions,
  write: (db: Connection, partial: string) => Promise<void>,
): Promise<CopyReport> {
  const db = openForReading(options.db);
  const partial = resolve(`${file}.${process.pid}.part`);
  try {
    refuseTarget(file, options);
    await write(db, partial);
    await putInPlace(partial, file);
    return { file, bytes: statSync(file).size };
  } catch (error) {
    throw explain(error, file);
  } finally {
    db.close();
    await rm(partial, { force: true });
  }
}

function refuseTarget(file: string, { db, force }: CopyOptions): void {
  if (!existsSync(dirname(file))) {
    throw new PathBinderError("input", `There is no folder ${dirname(file)}.`, "Make it, or name another file.");
  }
  if (isCompanion(file, db))
    throw new PathBinderError("usage", `${file} belongs to the repository.`, "Name another file.");
  if (!repositoryExists(file)) return;
  if (isSameFile(file, db))
    throw new PathBinderError("usage", `${file} is the repository itself.`, "Name another file.");
  if (!force) throw new PathBinderError("input", `${file} exists.`, "Name another file, or add --force to replace it.");
}
