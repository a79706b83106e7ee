// Work on a dictionary's millions of rows, in steps that are short enough for a signal to be heard between them.
import type { Writer } from "../writer.js";

export const STEP_ROWS = 30_000;

export async function inSteps(writer: Writer, statements: readonly string[]): Promise<void> {
  for (const sql of statements) {
    await writer.yieldToSignals();
    writer.db.exec(sql);
  }
}

/** A statement for each stretch of a table's rows past `after`. */
export function byRows({ db }: Writer, table: string, after: number, sql: (rows: string) => string): string[] {
  const last = db.prepare<[], number>(`SELECT max(rowid) FROM ${table}`).pluck().get() ?? 0;
  const lows = Array.from({ length: Math.ceil((last - after) / STEP_ROWS) }, (_, i) => after + i * STEP_ROWS);
  return lows.map((low) => sql(`BETWEEN ${low + 1} AND ${low + STEP_ROWS}`));
}
