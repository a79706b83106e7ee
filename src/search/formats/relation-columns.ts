// The columns that the tables of summaries, paths and pathways share.
import type { Opposition } from "../relations/tally.js";
import type { Columns } from "./table.js";

/** One end of a relation. `key` is what the same row has as `source` or `target` in JSON, or else the name asked for. */
export interface End {
  key: string;
  name: string;
  ids: readonly string[];
}

export function endColumns<Row extends { type: string | null }>(endsOf: (row: Row) => readonly End[]): Columns<Row> {
  return {
    source: (row) => endsOf(row)[0].key,
    source_name: (row) => endsOf(row)[0].name,
    type: (row) => row.type,
    target: (row) => endsOf(row)[1].key,
    target_name: (row) => endsOf(row)[1].name,
    source_ids: (row) => endsOf(row)[0].ids.join("|"),
    target_ids: (row) => endsOf(row)[1].ids.join("|"),
  };
}

export const OPPOSITION_COLUMNS: Columns<Opposition> = {
  contradicting: (row) => row.contradicting,
  contradicting_pmids: (row) => row.contradictingPmids.join("|"),
  against_pmid: (row) => row.against?.pmid,
  against_text: (row) => row.against?.text,
};
