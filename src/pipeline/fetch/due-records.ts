// Decides which of a topic's records have to be fetched.
import type { Eutils } from "../../mirror/eutils/client.js";
import { allPmids } from "../../mirror/eutils/esearch.js";
import type { FetchedRecords } from "../../repository/topics/fetched-records.js";
import type { TopicRow } from "../../repository/topics/topics.js";

/** PubMed dates a change by the day in Maryland, and may take a day to index it. */
const OVERLAP_MS = 2 * 86_400_000;
const PMIDS_IN_A_SEARCH = 500;

export function inBatches<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** Those that are not here, or may have changed, and those that have not. `found` is what a search finds today. */
export async function dueRecords(
  eutils: Eutils,
  records: FetchedRecords,
  topic: TopicRow,
  found: ReadonlySet<number>,
): Promise<{ due: number[]; unchanged: number[] }> {
  const all = topic.pmids.toArray();
  const checked = new Map<number, number>();
  for (const pmid of all) {
    const record = records.get(pmid);
    if (record?.digest && !record.missing) checked.set(pmid, Date.parse(record.checked));
  }
  const unchangedAmong = async (term: string, pmids: number[]): Promise<number[]> => {
    if (pmids.length === 0) return [];
    const oldest = pmids.reduce((time, pmid) => Math.min(time, checked.get(pmid) as number), Date.now());
    const day = new Date(oldest - OVERLAP_MS).toISOString().slice(0, 10);
    const changed = new Set(await allPmids(eutils, { term, since: { type: "mdat", day } }));
    return pmids.filter((pmid) => !changed.has(pmid));
  };

  const held = [...checked.keys()];
  const unchanged = await unchangedAmong(
    topic.query,
    held.filter((pmid) => found.has(pmid)),
  );
  for (const batch of inBatches(
    held.filter((pmid) => !found.has(pmid)),
    PMIDS_IN_A_SEARCH,
  )) {
    const term = batch.map((pmid) => `${pmid}[UID]`).join(" OR ");
    // A deleted record is not among the changed ones either, so it is first asked which are still there.
    const present = new Set(await allPmids(eutils, { term }));
    unchanged.push(
      ...(await unchangedAmong(
        term,
        batch.filter((pmid) => present.has(pmid)),
      )),
    );
  }
  const current = new Set(unchanged);
  return { due: all.filter((pmid) => !current.has(pmid)), unchanged };
}
