import type { Connection } from "../sqlite.js";
import { type RepositoryOptions, type Writer, writing } from "../writer.js";
import { type CitationRow, LiveCitations } from "./live-citations.js";
import { NO_TERMS } from "./stored-citation.js";
import type { Filter } from "./tally.js";
import type { VersionWriter } from "./versions.js";

type FilterUpdate = (key: { pmid: number; version: number; file: number }, filters: Record<Filter, string>) => void;

/** Sets the filters of a record, be it live or an older version. A record that was replaced has none. */
export function filterUpdater(db: Connection, versions: VersionWriter): FilterUpdate {
  const updateSuperseded = db.prepare(`UPDATE superseded SET content = json_set(content, '$.taxa', ?, '$.locations', ?)
    WHERE pmid = ? AND version = ? AND file = ? AND content IS NOT NULL`);
  return ({ pmid, version, file }, filters) => {
    const row = versions.live.get(pmid);
    if (row?.version === version && row.file === file) versions.live.setFilters(row, filters);
    else updateSuperseded.run(filters.taxa, filters.locations, pmid, version, file);
  };
}

/** Records that PubMed finds a taxon in these citations, and returns how many of them are in the repository. */
export async function addPubmedTaxon(writer: Writer, term: number, pmids: readonly number[]): Promise<number> {
  const { db } = writer;
  const insert = db.prepare("INSERT OR IGNORE INTO pubmed_taxon VALUES (?, ?)");
  const step = 20_000;
  let present = 0;
  for (let start = 0; start < pmids.length; start += step) {
    const part = pmids.slice(start, start + step);
    await writer.transaction(() => {
      for (const pmid of part) insert.run(pmid, term);
      // Made after the rows are in, so that it knows of them.
      const live = new LiveCitations(db);
      for (const row of part.flatMap((pmid) => live.get(pmid) ?? [])) {
        live.setFilters(row, row);
        present++;
      }
      live.flush();
    });
  }
  return present;
}

/** Empties the species and location filters. The sentences stay. */
export function clearFilters(options: RepositoryOptions): Promise<{ citations: number }> {
  return writing({ ...options, command: "filter clear" }, async (writer) => {
    const { db } = writer;
    db.exec("BEGIN; UPDATE file SET filters_fingerprint = NULL; DELETE FROM pubmed_taxon; COMMIT");
    const filled = db.prepare<object, CitationRow>(`SELECT * FROM citation
      WHERE pmid BETWEEN :low AND :high AND (taxa <> '${NO_TERMS}' OR locations <> '${NO_TERMS}')`);
    const clearSuperseded = db.prepare(`UPDATE superseded
      SET content = json_set(content, '$.taxa', '${NO_TERMS}', '$.locations', '${NO_TERMS}')
      WHERE pmid BETWEEN :low AND :high AND content IS NOT NULL`);
    let citations = 0;
    await writer.eachRange("clear", (range, versions) => {
      const rows = filled.all(range);
      for (const row of rows) versions.live.setFilters(row, { taxa: NO_TERMS, locations: NO_TERMS });
      clearSuperseded.run(range);
      citations += rows.length;
    });
    return { citations };
  });
}
