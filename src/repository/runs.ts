import type { Connection } from "./sqlite.js";

export interface Run {
  command: string;
  started: string;
  ended: string | null;
  /** "unfinished" is a run that is still going, or that died and has had no successor yet. */
  outcome: "unfinished" | "done" | "some files failed" | "failed" | "interrupted";
  error: string | null;
}

const RUNS_KEPT = 100;

export function startRun(db: Connection, command: string): number {
  return db.transaction(() => {
    db.exec("UPDATE run SET outcome = 'interrupted' WHERE outcome = 'unfinished'");
    const insert = db.prepare("INSERT INTO run (command, started, outcome) VALUES (?, ?, 'unfinished')");
    const id = Number(insert.run(command, new Date().toISOString()).lastInsertRowid);
    db.prepare("DELETE FROM run WHERE id <= ?").run(id - RUNS_KEPT);
    return id;
  })();
}

export function endRun(db: Connection, id: number, outcome: Run["outcome"], error: string | null = null): void {
  const update = db.prepare("UPDATE run SET ended = ?, outcome = ?, error = ? WHERE id = ?");
  update.run(new Date().toISOString(), outcome, error, id);
}

/** The newest first. */
export function lastRuns(db: Connection, count: number): Run[] {
  const select = "SELECT command, started, ended, outcome, error FROM run ORDER BY id DESC LIMIT ?";
  return db.prepare<[number], Run>(select).all(count);
}
