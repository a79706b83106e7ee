import type { Statement } from "better-sqlite3";
import type { Connection } from "./sqlite.js";

type Value = string | number | null;

const ROWS_AT_ONCE = 32;

/** Inserts many rows to a statement, which spares a call into SQLite and a search of the table for each. */
export class BulkInsert {
  /** How many rows were added. */
  count = 0;
  private readonly columns: number;
  private readonly one: Statement;
  private readonly many: Statement;
  private values: Value[] = [];

  constructor(db: Connection, table: string, columns: number) {
    const row = `(${Array(columns).fill("?")})`;
    this.columns = columns;
    // With OR FAIL, SQLite keeps no journal by which to undo the statement alone.
    this.one = db.prepare(`INSERT OR FAIL INTO ${table} VALUES ${row}`);
    this.many = db.prepare(`INSERT OR FAIL INTO ${table} VALUES ${Array(ROWS_AT_ONCE).fill(row)}`);
  }

  add(...row: Value[]): void {
    this.count++;
    if (this.values.push(...row) < ROWS_AT_ONCE * this.columns) return;
    this.many.run(...this.values);
    this.values = [];
  }

  /** Rows are in the table only after this. */
  flush(): void {
    while (this.values.length > 0) this.one.run(...this.values.splice(0, this.columns));
  }
}
