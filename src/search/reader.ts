import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { Statement } from "better-sqlite3";
import { PathBinderError } from "../errors.js";
import { explain, openForReading } from "../repository/connection.js";
import { Concepts } from "../repository/dictionary/concepts.js";
import { hasStaleStandIns } from "../repository/migrations/changes.js";
import type { Connection } from "../repository/sqlite.js";
import type { Limits } from "./query.js";

/** A read-only connection, with what it remembers until the repository changes. */
export class Reader {
  db: Connection;
  /** Counts the changes of the repository that reads have seen. */
  generation = 0;
  private readonly path: string;
  private readonly statements = new Map<string, Statement>();
  private readonly remembered = new Map<string, unknown>();
  private identity: string | undefined;
  private version: unknown;
  private snapshots = 0;
  private checkLimits = (): void => {};

  constructor(path: string) {
    this.identity = identityOf(path);
    this.db = openForReading(path);
    this.path = resolve(path);
  }

  get concepts(): Concepts {
    return this.remember("concepts", () => new Concepts(this.db));
  }

  /** Prepares fixed SQL once. */
  statement<Parameters extends unknown[], Row>(sql: string): Statement<Parameters, Row> {
    if (!this.statements.has(sql)) this.statements.set(sql, this.db.prepare(sql));
    return this.statements.get(sql) as Statement<Parameters, Row>;
  }

  remember<T>(key: string, make: () => T): T {
    if (!this.remembered.has(key)) this.remembered.set(key, make());
    return this.remembered.get(key) as T;
  }

  /** Long work calls this between its steps. It throws once the read's signal has aborted or its time is up. */
  checkpoint(): void {
    this.checkLimits();
  }

  /** Reads the repository as it is at one moment, whatever a scan commits meanwhile. */
  read<T>(work: () => T, limits: Limits = {}): T {
    const check = checkOf(limits);
    try {
      this.enter();
      return this.limited(check, work);
    } catch (error) {
      throw explain(error, this.path);
    } finally {
      this.leave();
    }
  }

  /** Like `read`, for results that are taken one by one. The moment lasts until the loop over them ends. */
  *stream<T>(items: () => Iterable<T>, limits: Limits = {}): Generator<T> {
    const check = checkOf(limits);
    let iterator: Iterator<T> | undefined;
    try {
      this.enter();
      const started = items()[Symbol.iterator]();
      iterator = started;
      // Other reads, with limits of their own, may come between two items.
      const take = (): IteratorResult<T> => this.limited(check, () => started.next());
      for (let next = take(); !next.done; next = take()) yield next.value;
    } catch (error) {
      throw explain(error, this.path);
    } finally {
      iterator?.return?.();
      this.leave();
    }
  }

  private limited<T>(check: () => void, work: () => T): T {
    const outer = this.checkLimits;
    this.checkLimits = check;
    try {
      check();
      return work();
    } finally {
      this.checkLimits = outer;
    }
  }

  private enter(): void {
    if (this.snapshots++ > 0) return;
    if (!this.db.open) throw new PathBinderError("usage", `${this.path} has been closed.`, "Open it again.");
    const identity = identityOf(this.path) ?? this.identity;
    if (identity !== this.identity) this.reopen(identity);
    this.begin();
    if (hasStaleStandIns(this.db)) {
      this.reopen(identity);
      this.begin();
    }
    const version = this.db.pragma("data_version", { simple: true });
    if (version === this.version) return;
    this.remembered.clear();
    this.version = version;
    this.generation++;
  }

  private begin(): void {
    this.db.exec("BEGIN; SELECT 1 FROM main.setting");
  }

  private reopen(identity: string | undefined): void {
    const next = openForReading(this.path);
    this.db.close();
    this.db = next;
    this.identity = identity;
    this.statements.clear();
    this.version = undefined;
  }

  private leave(): void {
    if (--this.snapshots === 0 && this.db.open && this.db.inTransaction) this.db.exec("ROLLBACK");
  }
}

/**
 * Changes when a connection should be opened anew: when another file takes the name, as a restored backup does, and
 * when the file is written, which a connection that had to open it as immutable would not notice.
 */
function identityOf(path: string): string | undefined {
  const stats = typeof path === "string" ? statSync(path, { bigint: true, throwIfNoEntry: false }) : undefined;
  return stats && `${stats.dev}:${stats.ino}:${stats.mtimeNs}`;
}

function checkOf({ signal, timeout }: Limits): () => void {
  if (timeout !== undefined && !(typeof timeout === "number" && timeout > 0)) {
    throw new PathBinderError("usage", `timeout is ${timeout}.`, "Give a number of seconds above 0.");
  }
  const deadline = timeout && performance.now() + timeout * 1000;
  return () => {
    signal?.throwIfAborted();
    if (!deadline || performance.now() < deadline) return;
    const fix = "Narrow it with a second entity, a verb or a species, or allow more time.";
    throw new PathBinderError("timeout", `The search took more than ${timeout} s and was stopped.`, fix);
  };
}
