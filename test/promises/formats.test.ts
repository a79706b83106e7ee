import { describe, expect, test } from "vitest";
import { check, dedup, listTopics, listWatches, reportWatches, scan } from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { pathbinder } from "../support/cli.js";
import { medlineXml } from "../support/medline.js";
import { exported, found, pmids, read } from "../support/repository.js";
import { scratch } from "../support/scratch.js";
import { copyOfFormat } from "./stored.js";

/** Those of the releases so far. */
const formats = [1, 2];
/** How many papers each has besides those of examples/mirror. */
const fetchedIn = { 1: 0, 2: 1 };
const numbers = (sentences) => pmids(sentences).map((pmid) => pmid - 99_000_000);

describe.each(formats)("a repository of format %i", (format) => {
  test("gives the answers that it gave", async () => {
    const db = copyOfFormat(format);
    expect(read(db, (repository) => repository.status())).toMatchObject({
      citations: 14 + fetchedIn[format],
      sentences: 36 + fetchedIn[format],
      files: { processed: 3 + fetchedIn[format] },
    });
    expect(numbers(found(db, { first: "adenosine triphosphate", second: "HXK" }))).toEqual([
      1, 1, 1, 2, 7, 10, 11, 12, 14, 15,
    ]);
    expect(numbers(found(db, { first: "ATP", second: "hexokinase", inLocations: "chloroplast" }))).toEqual([7]);
    expect(numbers(found(db, { first: "ATP", second: "hexokinase" }).filter(({ retracted }) => retracted))).toEqual([
      12,
    ]);
    expect(found(db, { first: "PKC", second: "ACC", verbs: "inhibition", taxa: "green plants" })[1]).toMatchObject({
      pmid: 99_000_003,
      ordinal: 3,
      year: 2018,
      journal: "Made-up Plant Biochemistry",
      text: "PKC inhibited acetyl-CoA carboxylase from Arabidopsis thaliana leaves within minutes.",
      mentions: [
        { start: 0, end: 3, ids: ["LAB:7"] },
        { start: 4, end: 13, ids: ["inhibit"] },
        { start: 14, end: 36, ids: ["LAB:8"] },
      ],
    });
    expect(read(db, (repository) => repository.filterCount({ taxa: "grasses" }).citations)).toBe(2);
    const raw = openDatabase(db, { readonly: true });
    expect(raw.prepare("SELECT count(*) FROM pb_sentence").pluck().get()).toBe(exported(db).length);
    raw.close();
    expect((await check({ db })).ok).toBe(true);
  });

  test("takes more files, and keeps what it had", async () => {
    const db = copyOfFormat(format);
    const twin = {
      pmid: 99_000_099,
      title: "Caffeine activates hexokinase: an invented claim.",
      abstract: "Caffeine doubled the affinity of hexokinase for ATP in human red cells. The effect needed no glucose.",
    };
    const older = { pmid: 99_000_013, title: "ATP binds hexokinase, but a later file deletes this." };
    const files = scratch({
      "pubmed00n0000.xml": medlineXml([older]),
      "pubmed00n0004.xml": medlineXml([twin], [99_000_001]),
    });
    expect(await scan([files], { db, dir: "examples/mirror" })).toMatchObject({
      failed: [],
      citations: 14 + fetchedIn[format],
    });
    expect(numbers(found(db, { first: "ATP", second: "hexokinase" }))).toEqual([2, 7, 10, 11, 12, 14, 15, 99]);
    expect((await dedup({ db })).examples).toEqual([{ pmid: 99_000_099, kept: 99_000_012 }]);
    expect((await check({ db })).ok).toBe(true);
  });
});

test("a repository of format 1 is said by status to need a scan, until it has had one", async () => {
  const db = copyOfFormat(1);
  const status = (...args) => pathbinder(["status", "--db", db, ...args]);
  expect(await status()).toMatchObject({ status: 0, stderr: expect.stringContaining('"pathbinder scan" reads') });
  expect((await status("--quiet")).stderr).toBe("");
  await scan([], { db, dir: "examples/mirror" });
  expect((await status()).stderr).toBe("");
});

test("a repository of format 2 keeps its fetched search, its watch, and a gene that only a text names", async () => {
  const db = copyOfFormat(2);
  expect(await listTopics({ db })).toMatchObject([{ query: "citrate", records: 1 }]);
  expect(await listWatches({ db })).toMatchObject([{ name: "sugar" }]);
  const [{ mentions }] = found(db, { first: "NAC5" });
  expect(mentions[0]).toMatchObject({ ids: ["text:AtNAC5"], organism: "NCBITaxon:3702" });
  const paper = { pmid: 99_000_099, title: "ATP inhibits hexokinase in a new paper." };
  await scan([scratch({ "pubmed00n0004.xml": medlineXml([paper]) })], { db, dir: "examples/mirror" });
  const [news] = (await reportWatches({ db })).watches;
  expect(numbers(news.sentences)).toEqual([99]);
});
