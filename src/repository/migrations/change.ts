// The kinds of change from one format to the next. None reads or writes a table's rows, so size costs no time.
import type { Connection } from "../sqlite.js";

/** How a reader sees a table of an older format as today's. */
export interface StandIn {
  /** The table's name in the file; undefined if the file lacks it. */
  source?: string;
  /** For each of today's columns, the SQL that gives it. */
  columns: Map<string, string>;
}

export interface Change {
  /** Today's name of the table that it changes. */
  table: string;
  /** `columnsOf` gives no column for a table that the file lacks. */
  isNeeded(columnsOf: (table: string) => string[], db: Connection, schema: string): boolean;
  /** The writer's step. */
  sql: string;
  /** The reader's, which leaves the file as it is. */
  standIn(table: StandIn, columnsOf: (table: string) => string[]): void;
}

export function renameTable(old: string, table: string): Change {
  return {
    table,
    isNeeded: (columnsOf) => columnsOf(table).length === 0,
    sql: `ALTER TABLE ${old} RENAME TO ${table}`,
    standIn(standIn, columnsOf) {
      standIn.source = old;
      for (const column of columnsOf(old)) standIn.columns.set(column, column);
    },
  };
}

export function renameColumn(table: string, old: string, column: string): Change {
  return {
    table,
    isNeeded: (columnsOf) => columnsOf(table).includes(old),
    sql: `ALTER TABLE ${table} RENAME COLUMN ${old} TO ${column}`,
    standIn({ columns }) {
      columns.delete(old);
      columns.set(column, old);
    },
  };
}

/** It is null in the rows that are there. */
export function addColumn(table: string, column: string, type: string): Change {
  return {
    table,
    isNeeded: (columnsOf) => !columnsOf(table).includes(column),
    sql: `ALTER TABLE ${table} ADD COLUMN ${column} ${type}`,
    standIn: ({ columns }) => columns.set(column, "NULL"),
  };
}

/** It starts empty. */
export function addTable(table: string, columns: readonly string[], sql: string): Change {
  return {
    table,
    isNeeded: (columnsOf) => columnsOf(table).length === 0,
    sql,
    standIn(standIn) {
      for (const column of columns) standIn.columns.set(column, "NULL");
    },
  };
}

/** Renames fields of a setting's JSON. */
export function renameFields(key: string, names: Record<string, string>): Change {
  const pairs = Object.entries(names);
  const copied = `json_set(value, ${pairs.map(([old, name]) => `'$.${name}', value -> '$.${old}'`)})`;
  const value = `CASE key WHEN '${key}' THEN json_remove(${copied}, ${pairs.map(([old]) => `'$.${old}'`)}) ELSE value END`;
  const hasOld = `key = '${key}' AND value -> '$.${pairs[0][0]}' IS NOT NULL`;
  return {
    table: "setting",
    isNeeded: (_, db, schema) => db.prepare(`SELECT 1 FROM ${schema}.setting WHERE ${hasOld}`).get() !== undefined,
    sql: `UPDATE setting SET value = ${value}`,
    standIn: ({ columns }) => columns.set("value", value),
  };
}
