import type { Statement } from "better-sqlite3";
import { PathBinderError } from "../errors.js";
import { type Connection, explain, openForReading } from "../repository/connection.js";
import { Concepts } from "../repository/dictionary/concepts.js";

/** A read-only connection, with what it remembers until the repository changes. */
export class Reader {
  readonly db: Connection;
  readonly path: string;
  private readonly statements = new Map<string, Statement>();
  private readonly remembered = new Map<string, unknown>();
  private version: unknown;
  private snapshots = 0;

  constructor(path: string) {
    this.path = path;
    this.db = openForReading(path);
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

  /** Reads the repository as it is at one moment, whatever a scan commits meanwhile. */
  read<T>(work: () => T): T {
    try {
      this.enter();
      return work();
    } catch (error) {
      throw explain(error, this.path);
    } finally {
      this.leave();
    }
  }

  /** Like `read`, for results that are taken one by one. The moment lasts until the loop over them ends. */
  *stream<T>(items: () => Iterable<T>): Generator<T> {
    try {
      this.enter();
      yield* items();
    } catch (error) {
      throw explain(error, this.path);
    } finally {
      this.leave();
    }
  }

  private enter(): void {
    if (this.snapshots++ > 0) return;
    if (!this.db.open) throw new PathBinderError("usage", `${this.path} has been closed.`, "Open it again.");
    this.db.exec("BEGIN; SELECT 1 FROM setting");
    const version = this.db.pragma("data_version", { simple: true });
    if (version !== this.version) this.remembered.clear();
    this.version = version;
  }

  private leave(): void {
    if (--this.snapshots === 0 && this.db.open && this.db.inTransaction) this.db.exec("ROLLBACK");
  }
}
