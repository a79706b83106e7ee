import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, clearFilters, rebuildFilters, scan, update } from "../../src/index.js";
import { pathbinder } from "../support/cli.js";
import { serveEsearch } from "../support/eutils.js";
import { medlineXml, mirrorFile } from "../support/medline.js";
import { contents, dictionary, exported, found, pmids, read, repositoryOf, TABLES } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";

const title = "ATP binds hexokinase.";
const RECORDS = [
  { pmid: 1, year: 2001, title, abstract: "Rice and maize have a chloroplast." },
  { pmid: 2, year: 2020, title, abstract: "Rice, or paddy, has mitochondria." },
  { pmid: 3, year: 2021, title: "No term here.", mesh: ["Humans", "Arabidopsis"] },
  { pmid: 4, year: 2022, title, abstract: "Only paddy." },
  { pmid: 5, version: 1, title, abstract: "In maize." },
  { pmid: 5, version: 2, title },
];
const withTaxon = (db, taxa) => pmids(found(db, { first: "ATP", taxa }));
const outline = (tree) =>
  tree.map(({ name, citations, children }) =>
    children.length > 0 ? [name, citations, outline(children)] : [name, citations],
  );

test("the simplified tree has no single children, and counts a citation once in each taxon", async () => {
  const { db } = await repositoryOf(RECORDS);
  read(db, (repository) => {
    expect(outline(repository.filterTree({ root: "Poaceae" }).tree)).toEqual([
      [
        "Poaceae",
        2,
        [
          ["Oryza sativa", 2],
          ["Zea mays", 1],
        ],
      ],
    ]);
    expect(outline(repository.filterTree().tree)).toEqual([
      [
        "Eukaryota",
        3,
        [
          [
            "Viridiplantae",
            3,
            [
              [
                "Poaceae",
                2,
                [
                  ["Oryza sativa", 2],
                  ["Zea mays", 1],
                ],
              ],
              ["Arabidopsis thaliana", 0],
            ],
          ],
          [
            "Mammalia",
            1,
            [
              ["Homo sapiens", 1],
              ["Mus musculus", 0],
            ],
          ],
        ],
      ],
    ]);
    const count = (filters) => repository.filterCount(filters).citations;
    expect([count(), count({ taxa: "33090" }), count({ inLocations: "cytoplasm" })]).toEqual([5, 3, 2]);
    expect([count({ taxa: "rice", inLocations: "chloroplast" }), count({ taxa: "33090", fromYear: 2021 })]).toEqual([
      1, 1,
    ]);
  });
});

test("cleared filters pass nothing and say how to fill them; a rebuild finds moved files and restores all", async () => {
  const { db, folder } = await repositoryOf(RECORDS);
  const before = contents(db);
  await clearFilters({ db });
  expect([exported(db), withTaxon(db, "rice")]).toEqual([before.all, []]);
  const notices = (query) => read(db, (repository) => repository.search({ first: "ATP", ...query }).notices);
  expect(notices({ inLocations: "nucleus" })[0].message).toMatch(/cleared.*filter rebuild/);
  expect(notices({})).toEqual([]);

  const dir = scratch();
  renameSync(join(folder, "pubmed26n0001.xml"), join(dir, "pubmed26n0001.xml"));
  expect((await rebuildFilters({ db })).failed[0].error).toMatch(/pubmed26n0001\.xml is missing/);
  await rebuildFilters({ db, dir, since: "2019-06-30" });
  expect([withTaxon(db, "rice"), notices({ taxa: "rice" }).length]).toEqual([[2], 1]);
  for (const _ of [1, 2]) await rebuildFilters({ db, dir });
  expect([contents(db), notices({ taxa: "rice" })]).toEqual([before, []]);
  expect((await check({ db })).ok).toBe(true);

  await scan([writeFiles(scratch(), { "pubmed26n0002.xml": medlineXml([], [{ pmid: 5, version: 2 }]) })], { db });
  expect(withTaxon(db, "maize")).toEqual([1, 5]);
});

test("a rebuild takes a new species table, leaves the sentences alone, and leaves nothing stale", async () => {
  const { db } = await repositoryOf(RECORDS);
  const sentences = exported(db);
  await rebuildFilters({
    db,
    dictionary: scratch({ "taxa.tsv": TABLES["taxa.tsv"].replace("\trice", "\trice|paddy") }),
  });
  expect(withTaxon(db, "green plants")).toEqual([1, 2, 4]);
  expect(exported(db)).toEqual(sentences);
  expect(read(db, (repository) => repository.status().files.stale)).toBe(0);
});

test("a rebuild refuses a file that has changed, and downloads discarded ones only when asked", async () => {
  const [source, dir] = [scratch(mirrorFile("baseline/pubmed26n0001.xml.gz", RECORDS)), scratch()];
  const db = join(scratch(), "r.db");
  await update({ db, source, dir, dictionary: dictionary(), discard: true });
  await clearFilters({ db });
  expect((await rebuildFilters({ db })).failed[0].error).toMatch(/--fetch/);
  writeFiles(dir, mirrorFile("baseline/pubmed26n0001.xml.gz", [{ pmid: 4, title, abstract: "Rice." }]));
  expect((await rebuildFilters({ db })).failed[0].error).toMatch(/has other content/);
  expect(withTaxon(db, "rice")).toEqual([]);
  rmSync(join(dir, "baseline"), { recursive: true });
  expect((await rebuildFilters({ db, source, fetch: true })).failed).toEqual([]);
  expect(withTaxon(db, "rice")).toEqual([1, 2]);
});

test("filter rebuild finds PubMed by --eutils-url, as fetch does", async () => {
  const { db } = await repositoryOf(RECORDS);
  const server = await serveEsearch(() => [4]);
  const args = ["filter", "rebuild", "--pubmed", "--taxon", "rice", "--eutils-url", server.url, "--db", db];
  const { stdout } = await pathbinder(args, { env: { PATHBINDER_ESEARCH_URL: "" } });
  expect(stdout).toContain("PubMed has 1 citation about Oryza sativa");
});

test("what PubMed says joins the filter, and outlives revisions", async () => {
  const { db, folder } = await repositoryOf(RECORDS);
  const many = Array.from({ length: 12_000 }, (_, i) => 1000 + i);
  const server = await serveEsearch((term) => (term.includes('"Oryza sativa"') ? [2, 4, ...many] : []));
  const { pubmed } = await rebuildFilters({ db, pubmed: { taxa: "rice", url: server.url, apiKey: "made-up" } });
  expect(pubmed).toEqual([{ id: "NCBITaxon:4530", name: "Oryza sativa", found: 12_002, present: 2 }]);
  expect(server.tooFast).toBe(0);
  await scan([writeFiles(folder, { "pubmed26n0002.xml": medlineXml([4, 1000].map((pmid) => ({ pmid, title }))) })], {
    db,
  });
  expect(withTaxon(db, "green plants")).toEqual([1, 2, 4, 1000]);
  expect((await check({ db })).ok).toBe(true);
});
