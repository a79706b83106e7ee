import { expect, test } from "vitest";
import { openDatabase } from "../../src/repository/sqlite.js";
import { repositoryOf } from "../support/repository.js";

test("the views say what a query says", async () => {
  const { db: path } = await repositoryOf([
    { pmid: 9, title: "Twinase blocked PKC in mitochondria.", abstract: "A rice nucleus." },
  ]);
  const db = openDatabase(path, { readonly: true });
  const rows = (sql) => db.prepare(sql).raw().all();
  expect(rows("SELECT * FROM pb_sentence")).toEqual([
    [
      9_000_001,
      9,
      1,
      "Twinase blocked PKC in mitochondria.",
      2024,
      "J Made Up",
      "Twinase blocked PKC in mitochondria.",
      0,
      0,
      0,
    ],
  ]);
  expect(
    rows(
      "SELECT term, entity_id, start_offset, end_offset FROM pb_term_hits JOIN pb_term USING (term_id) JOIN pb_term2entity USING (term_id) ORDER BY 2",
    ),
  ).toEqual([
    ["PKC", "P:2", 16, 19],
    ["twinase", "P:4", 0, 7],
    ["twinase", "P:5", 0, 7],
  ]);
  expect(rows("SELECT * FROM pb_verb_hits JOIN pb_verb USING (verb)")).toEqual([
    ["block", 9_000_001, 9, 8, 15, "inhibition"],
  ]);
  expect(rows("SELECT variant FROM pb_verb_variant WHERE verb = 'block' ORDER BY 1").flat()).toEqual([
    "block",
    "blocked",
    "blocks",
  ]);
  expect(rows("SELECT * FROM pb_location_hits")).toEqual([["L:4", 9_000_001, 9, 23, 35]]);
  expect(rows("SELECT * FROM pb_loc2pmid ORDER BY 1")).toEqual([
    ["L:4", 9],
    ["L:5", 9],
  ]);
  expect(rows("SELECT * FROM pb_tax2pmid")).toEqual([["NCBITaxon:4530", 9]]);
  expect(rows("SELECT parent_id FROM tax_simplified WHERE name = 'Arabidopsis thaliana'")).toEqual([
    ["NCBITaxon:33090"],
  ]);
  expect(rows("SELECT pmid, year, retracted, duplicate FROM pb_citation")).toEqual([[9, 2024, 0, 0]]);
  for (const view of ["pb_sentence", "pb_term_hits", "pb_verb_hits", "pb_location_hits"]) {
    for (const key of ["pmid = '9'", "sentence_id = '9000001'"]) {
      expect(rows(`SELECT * FROM ${view} WHERE ${key}`)).toEqual(rows(`SELECT * FROM ${view}`));
      expect(rows(`EXPLAIN QUERY PLAN SELECT * FROM ${view} WHERE ${key}`).join()).not.toMatch(/SCAN [sp]\b/);
    }
  }
  expect(rows("SELECT count(*) FROM pb_term_hits WHERE start_offset = '16'")).toEqual([[1]]);
  // With an index on the type, each hit would be tried against every name of that type.
  const byType = "SELECT * FROM pb_term_hits JOIN pb_term2entity USING (term_id) WHERE entity_type = 'protein'";
  expect(rows(byType)).toHaveLength(3);
  expect(rows(`EXPLAIN QUERY PLAN ${byType}`).join()).not.toMatch(/AUTOMATIC.*type=/);
  db.close();
});
