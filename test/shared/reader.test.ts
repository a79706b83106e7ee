import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readFast, readPlainly, recordsOf } from "../medline/readers.js";

test.each([
  ["mirror-2020/baseline/pubmed20n1015.xml.gz", 754, 0],
  ["mirror-2020/updatefiles/pubmed20n1016.xml.gz", 733, 218],
  ["mirror-2026/baseline/pubmed26n1334.xml.gz", 30, 0],
  ["mirror-2026/updatefiles/pubmed26n1335.xml.gz", 30, 6],
  ["old/medline16n0005.xml.gz", 30_000, 0],
  ["old/medline16n0902.xml.gz", 604, 1],
  ["old/medsamp2017.xml", 95, 7],
  ["exports/plants.xml", 21, 0],
  ["exports/recent.xml", 100, 0],
  ["exports/with-books.xml", 214, 0],
  ["exports/species.xml.gz", 400, 0],
])("%s has %i PMIDs and %i deletions, read the same by sax and the scanner", async (name, pmids, deletions) => {
  const path = `../shared/medline/${name}`;
  const records = await recordsOf(path);
  const citations = records.filter(({ kind }) => kind === "citation");
  expect(new Set(citations.map(({ pmid }) => pmid)).size).toBe(pmids);
  expect(records.length - citations.length).toBe(deletions);
  expect(citations.filter(({ journal, year }) => !journal || !year)).toEqual([]);

  const xml = name.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path);
  expect(readPlainly(xml)).toEqual({ records });
  const tally = { scanned: 0 };
  expect(readFast(xml, [4099], tally)).toEqual({ records });
  expect(tally.scanned).toBe(citations.length);
});
