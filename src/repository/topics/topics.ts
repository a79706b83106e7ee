// A topic is a PubMed search, or a list of PMIDs, that `fetch` keeps up to date.
import { PmidSet } from "../pmid-set.js";
import type { Connection } from "../sqlite.js";

export interface TopicKey {
  kind: "search" | "list";
  /** The search, or the path of the list. */
  query: string;
}

export interface TopicRow extends TopicKey {
  /** When the last run began that left nothing to fetch. */
  checked: string | null;
  /** All that it has ever had: a paper that a search no longer finds can still be retracted. */
  pmids: PmidSet;
}

export function allTopics(db: Connection): TopicRow[] {
  const select = db.prepare<[], Omit<TopicRow, "pmids"> & { pmids: Buffer }>(
    "SELECT kind, query, checked, pmids FROM topic ORDER BY id",
  );
  return select.all().map((row) => ({ ...row, pmids: PmidSet.fromBytes(row.pmids) }));
}

export const isSameTopic = (one: TopicKey, other: TopicKey): boolean =>
  one.kind === other.kind && one.query === other.query;

export function saveTopic(db: Connection, { kind, query, checked, pmids }: TopicRow): void {
  db.prepare(`INSERT INTO topic (kind, query, checked, pmids) VALUES (?, ?, ?, ?)
    ON CONFLICT DO UPDATE SET checked = excluded.checked, pmids = excluded.pmids`).run(
    kind,
    query,
    checked,
    pmids.toBytes(),
  );
}

export function removeTopic(db: Connection, { kind, query }: TopicKey): void {
  db.prepare("DELETE FROM topic WHERE kind = ? AND query = ?").run(kind, query);
}

/** The time as of which all topics are current. */
export function oldestCheck(db: Connection): string | undefined {
  return db.prepare<[], string | null>("SELECT min(checked) FROM topic").pluck().get() ?? undefined;
}
