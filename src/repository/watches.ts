import { PmidSet } from "./pmid-set.js";
import type { Connection } from "./sqlite.js";

/** What a watch has seen, and so will not report. */
export interface Seen {
  /** Every PMID that the repository has had at a report. Only other papers can be news. */
  known: PmidSet;
  /** The papers that have answered the watch, and those of them that were seen to be retracted. */
  papers: PmidSet;
  retracted: PmidSet;
  /** A key for each partner and each contradicted relation. */
  findings: Set<string>;
}

export interface WatchRow {
  name: string;
  /** As JSON. */
  query: string;
  added: string;
  /** When it last had news. */
  reported: string | null;
}

type SeenRow = Record<"known" | "papers" | "retracted", Buffer> & { findings: string };

export function allWatches(db: Connection): WatchRow[] {
  return db.prepare<[], WatchRow>("SELECT name, query, added, reported FROM watch ORDER BY name").all();
}

export function seenBy(db: Connection, name: string): Seen {
  const select = db.prepare<[string], SeenRow>("SELECT known, papers, retracted, findings FROM watch WHERE name = ?");
  const row = select.get(name) as SeenRow;
  const [known, papers, retracted] = [row.known, row.papers, row.retracted].map(PmidSet.fromBytes);
  return { known, papers, retracted, findings: new Set(JSON.parse(row.findings)) };
}

export function saveWatch(db: Connection, { name, query, added, reported }: WatchRow, seen: Seen): void {
  const sets = [seen.known, seen.papers, seen.retracted].map((set) => set.toBytes());
  const findings = JSON.stringify([...seen.findings]);
  db.prepare("REPLACE INTO watch VALUES (?, ?, ?, ?, ?, ?, ?, ?)").run(name, query, added, reported, ...sets, findings);
}

export function deleteWatch(db: Connection, name: string): void {
  db.prepare("DELETE FROM watch WHERE name = ?").run(name);
}
