import { setSetting, storedCounts } from "../settings.js";
import type { Connection } from "../sqlite.js";
import { NO_TERMS } from "./stored-citation.js";

export const FILTERS = ["taxa", "locations"] as const;

export type Filter = (typeof FILTERS)[number];

/** Changes to the counts that are kept so that `status` and the filters need not read every citation. */
export class Tally {
  citations = 0;
  sentences = 0;
  private readonly sets = { taxa: new Map<string, number>(), locations: new Map<string, number>() };

  countFilters(citation: Record<Filter, string>, change: number): void {
    for (const filter of FILTERS) {
      const terms = citation[filter];
      if (terms !== NO_TERMS) this.sets[filter].set(terms, (this.sets[filter].get(terms) ?? 0) + change);
    }
  }

  flush(db: Connection): void {
    const { citations, sentences } = storedCounts(db);
    setSetting(db, "counts", { citations: citations + this.citations, sentences: sentences + this.sentences });
    this.citations = this.sentences = 0;
    const add = db.prepare(`INSERT INTO filter_tally VALUES (?, ?, ?)
      ON CONFLICT DO UPDATE SET citations = citations + excluded.citations`);
    const prune = db.prepare("DELETE FROM filter_tally WHERE filter = ? AND terms = ? AND citations = 0");
    for (const filter of FILTERS) {
      for (const [terms, change] of this.sets[filter]) {
        if (change !== 0) add.run(filter, terms, change);
        if (change < 0) prune.run(filter, terms);
      }
      this.sets[filter].clear();
    }
  }
}
