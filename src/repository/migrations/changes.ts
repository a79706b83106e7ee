import type { Connection } from "../sqlite.js";
import type { Change, StandIn } from "./change.js";
import { FORMAT_2 } from "./format-2.js";

const CHANGES: Change[] = [...FORMAT_2];

function columnReader(db: Connection, schema: string): (table: string) => string[] {
  const select = db.prepare<[string, string], string>("SELECT name FROM pragma_table_info(?, ?)").pluck();
  return (table) => select.all(table, schema);
}

/** Those of a table's columns, as SQL, in an attached repository: null for each that its older format lacks. */
export function columnsOrNull(db: Connection, schema: string, table: string, columns: string[]): string {
  const present = columnReader(db, schema)(table);
  return columns.map((column) => (present.includes(column) ? column : "NULL")).join(", ");
}

/** What the repository in this schema of the connection lacks, in order. */
export function neededChanges(db: Connection, schema: string): Change[] {
  const columnsOf = columnReader(db, schema);
  return CHANGES.filter((change) => change.isNeeded(columnsOf, db, schema));
}

/**
 * Lets a connection read an older format as if it were today's. A temporary view hides the table of the same name,
 * and lies outside the file.
 */
export function standInForChanges(db: Connection, schema: string): void {
  const columnsOf = columnReader(db, schema);
  const standIns = new Map<string, StandIn>();
  for (const { table, standIn } of neededChanges(db, schema)) {
    const columns = new Map(columnsOf(table).map((column) => [column, column]));
    const known = standIns.get(table) ?? { source: columns.size > 0 ? table : undefined, columns };
    standIn(known, columnsOf);
    standIns.set(table, known);
  }
  for (const [table, { source, columns }] of standIns) {
    const from = source ? `FROM ${schema}.${source}` : "WHERE false";
    db.exec(`CREATE TEMP VIEW ${table} AS SELECT ${[...columns].map(([name, sql]) => `${sql} AS ${name}`)} ${from}`);
  }
  if (standIns.size > 0) standingInAt.set(db, schemaVersion(db));
}

const standingInAt = new WeakMap<Connection, unknown>();

const schemaVersion = (db: Connection): unknown => db.pragma("main.schema_version", { simple: true });

/** Whether a writer has migrated the file since this connection made its stand-ins. */
export function hasStaleStandIns(db: Connection): boolean {
  return standingInAt.has(db) && standingInAt.get(db) !== schemaVersion(db);
}

export const formatOf = (db: Connection): number => db.pragma("user_version", { simple: true }) as number;
