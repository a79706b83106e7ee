import { existsSync, mkdirSync, rmSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setImmediate, setTimeout } from "node:timers/promises";
import { messageOf, PathBinderError } from "../errors.js";
import type { TaskOptions } from "../task.js";
import { VersionWriter } from "./citations/versions.js";
import {
  explain,
  openForReading,
  putInPlace,
  repositoryExists,
  requireRepository,
  setJournalMode,
} from "./connection.js";
import { Concepts } from "./dictionary/concepts.js";
import { Clades } from "./hit-index/clades.js";
import { lockRepository } from "./lock.js";
import { formatOf } from "./migrations/changes.js";
import { migrate } from "./migrations/migrate.js";
import { type PmidRange, pmidRanges, rangeProgress } from "./ranges.js";
import { endRun, startRun } from "./runs.js";
import { FORMAT_VERSION } from "./schema.js";
import type { Connection } from "./sqlite.js";
import { openDatabase } from "./sqlite.js";

export interface RepositoryOptions extends TaskOptions {
  /** The repository's file. */
  db: string;
}

interface WriterOptions extends RepositoryOptions {
  /** Names the work in the lock and in `status`. */
  command: string;
  /** Writes a new repository's file. Without it, the repository must exist. */
  create?: (file: string) => Promise<unknown>;
}

const LOG_BYTES = { usual: 64 * 2 ** 20, most: 2 * 2 ** 30 };
const READER_PATIENCE_MS = 10 * 60_000;

/** The one connection that writes to a repository. */
export class Writer {
  readonly db: Connection;
  readonly task: TaskOptions;
  private clades?: Clades;

  constructor(db: Connection, task: TaskOptions) {
    this.db = db;
    this.task = task;
  }

  /** All of the work lands, or none. */
  async transaction<T>(work: (versions: VersionWriter) => T | Promise<T>): Promise<T> {
    await this.yieldToSignals();
    this.db.exec("BEGIN");
    let result: T;
    try {
      this.clades ??= new Clades(new Concepts(this.db));
      const versions = new VersionWriter(this.db, this.clades);
      result = await work(versions);
      versions.live.flush();
      this.db.exec("COMMIT");
    } finally {
      if (this.db.inTransaction) this.db.exec("ROLLBACK");
    }
    await this.boundLog();
    return result;
  }

  /** Works through all PMIDs, a transaction for each range. */
  async eachRange(stage: string, work: (range: PmidRange, versions: VersionWriter) => void): Promise<void> {
    for (const range of pmidRanges(this.db)) {
      await this.transaction((versions) => work(range, versions));
      this.task.onProgress?.({ stage, ...rangeProgress(this.db, range) });
    }
  }

  /** Lets signals through between two steps of synchronous work. */
  async yieldToSignals(): Promise<void> {
    await setImmediate();
    this.task.signal?.throwIfAborted();
  }

  dictionaryChanged(): void {
    this.clades = undefined;
  }

  /** Readers that overlap keep SQLite from ever restarting the log, so past a size the writer waits for them. */
  private async boundLog(): Promise<void> {
    const size = statSync(`${this.db.name}-wal`, { throwIfNoEntry: false })?.size ?? 0;
    if (size <= LOG_BYTES.usual) return;
    const deadline = Date.now() + READER_PATIENCE_MS;
    while (!checkpoint(this.db, "RESTART", 1000) && size > LOG_BYTES.most) {
      await setTimeout(100, undefined, { signal: this.task.signal });
      if (Date.now() < deadline) continue;
      const cause = `Another program has kept a query open on ${this.db.name} for so long that the log has grown to 2 GiB.`;
      throw new PathBinderError("locked", cause, "End that query, and run the command again.");
    }
  }
}

function checkpoint(db: Connection, mode: "RESTART" | "TRUNCATE", patienceMs: number): boolean {
  db.pragma(`busy_timeout = ${patienceMs}`);
  const [{ busy }] = db.pragma(`main.wal_checkpoint(${mode})`) as { busy: number }[];
  db.pragma("busy_timeout = 1500");
  return busy === 0;
}

/** Locks and opens the repository, runs the work, and notes the run for `status`. */
export async function writing<T extends object>(
  options: WriterOptions,
  work: (writer: Writer) => Promise<T>,
): Promise<T> {
  const { db: path, command, create, signal } = options;
  let unlock: (() => void) | undefined;
  let db: Connection | undefined;
  try {
    signal?.throwIfAborted();
    if (!create) requireRepository(path);
    if (repositoryExists(path)) openForReading(path).close();
    else mkdirSync(dirname(path), { recursive: true });
    unlock = await lockRepository(path, command);
    const isNew = !repositoryExists(path);
    if (create && isNew) await createWhole(path, create);
    db = openDatabase(resolve(path), { fileMustExist: true, timeout: 1500 });
    db.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA cache_size = -16384;
      PRAGMA journal_size_limit = ${LOG_BYTES.usual}`);
    const format = formatOf(db);
    migrate(db);
    if (format < FORMAT_VERSION && !isNew) {
      const message = `${path} was migrated from format ${format} to format ${FORMAT_VERSION}. Nothing is lost, but earlier releases of PathBinder can no longer open it.`;
      options.onNotice?.({ level: "warning", message });
    }
    return await noted(new Writer(db, options), command, work);
  } catch (error) {
    throw explain(error, path);
  } finally {
    if (db) close(db);
    unlock?.();
  }
}

async function noted<T extends object>(
  writer: Writer,
  command: string,
  work: (writer: Writer) => Promise<T>,
): Promise<T> {
  const run = startRun(writer.db, command);
  try {
    const report = await work(writer);
    const someFailed = "failed" in report && Array.isArray(report.failed) && report.failed.length > 0;
    endRun(writer.db, run, someFailed ? "some files failed" : "done");
    return report;
  } catch (error) {
    try {
      const outcome = writer.task.signal?.aborted ? "interrupted" : "failed";
      endRun(writer.db, run, outcome, messageOf(explain(error, writer.db.name)));
    } catch {
      // A full disk can't take the note either. The first error is the one to report.
    }
    throw error;
  }
}

async function createWhole(path: string, create: (file: string) => Promise<unknown>): Promise<void> {
  const partial = `${path}-new`;
  try {
    rmSync(partial, { force: true });
    await create(partial);
    setJournalMode(partial, "WAL");
    await putInPlace(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

/**
 * Leaves the emptied log files in place: a user who may not write to the folder needs them in order to read during
 * the next scan. SQLite removes them when the last connection closes, unless that one is read-only.
 */
function close(db: Connection): void {
  let last: Connection | undefined;
  try {
    checkpoint(db, "TRUNCATE", 200);
    if (existsSync(db.name)) last = openForReading(db.name);
  } catch {
    // What is committed is safe in the log, and the next run moves it.
  }
  db.close();
  last?.close();
}
