import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, dedup, merge, rebuildFilters, scan, unmarkFiles } from "../../src/index.js";
import { serveEsearch } from "../support/eutils.js";
import { medlineXml } from "../support/medline.js";
import { contents, dictionary, found, pmids, read } from "../support/repository.js";
import { scratch } from "../support/scratch.js";

const names = dictionary();
const says = (word, pmids, deletions) =>
  medlineXml(
    pmids.map((pmid) => ({ pmid, title: `ATP binds ${word} in rice.`, abstract: "PKC binds." })),
    deletions,
  );
const files = scratch({
  "pubmed26n0001.xml": says("first", [1, 2, 3]),
  "pubmed26n0002.xml": says("second", [3, 4, 7], [1]),
  "pubmed26n0003.xml": says("third", [1, 5, 8], [4]),
  "saved-a.xml": says("saved", [5, 6]),
  "saved-b.xml": says("saved later", [6, 9]),
});

async function setUp(options = () => ({})) {
  const work = scratch();
  const shards = [1, 2, 3].map((index) => join(work, `${index}.db`));
  const scanShard = (i, more) =>
    scan([files], { db: shards[i], dictionary: names, shard: { index: i + 1, count: 3 }, ...more });
  for (const i of shards.keys()) await scanShard(i, options(i)).catch(() => {});
  await scan([files], { db: join(work, "whole.db"), dictionary: names });
  return { shards, scanShard, db: join(work, "merged.db"), whole: contents(join(work, "whole.db")) };
}

test("gives the repository of one scan, also when repeated, and nothing is left to scan", async () => {
  const { shards, db, whole } = await setUp();
  for (const order of [shards.toReversed(), shards]) {
    expect(await merge(order, { db })).toMatchObject({ files: 5, missingShards: [], failed: [] });
    expect(contents(db)).toEqual(whole);
  }
  expect((await check({ db })).ok).toBe(true);
  expect((await scan([files], { db })).scanned).toEqual([]);
});

test("a shard's duplicate marks, unmarked files and log files make no difference", async () => {
  const { shards, db, whole } = await setUp();
  await dedup({ db: shards[0] });
  await unmarkFiles([], { all: true, db: shards[1] });
  expect((await merge([...shards, `${shards[0]}-shm`], { db })).failed).toEqual([]);
  expect(contents(db)).toEqual(whole);
});

test("names a missing shard, warns queries, and takes it later", async () => {
  const { shards, db, whole } = await setUp();
  const report = await merge([shards[2], `${shards[1]}-typo`, shards[0]], { db });
  expect(report.missingShards).toEqual(["2/3"]);
  expect(report.failed.map(({ error }) => error)).toEqual([
    expect.stringMatching(/no shard at .*typo/),
    expect.stringMatching(/2\/3/),
  ]);
  expect(read(db, (repository) => repository.search({ first: "ATP" }).notices[0].message)).toMatch(/incomplete.*2\/3/);
  expect((await merge([shards[1]], { db })).failed).toEqual([]);
  expect(contents(db)).toEqual(whole);
});

function abortAt(item) {
  const controller = new AbortController();
  return { signal: controller.signal, onProgress: (progress) => progress.item === item && controller.abort() };
}

test("a shard that was cut off counts as missing until it is run again", async () => {
  const { shards, scanShard, db, whole } = await setUp((i) => (i === 1 ? abortAt("saved-b.xml") : {}));
  expect((await merge(shards, { db })).missingShards).toEqual(["2/3"]);
  await scanShard(1);
  await merge(shards, { db });
  expect(contents(db)).toEqual(whole);
});

test("a merge that was cut off inside a shard is finished by the next", async () => {
  const { shards, db, whole } = await setUp();
  await expect(merge(shards, { db, ...abortAt("2.db") })).rejects.toThrow();
  await merge(shards.toReversed(), { db });
  expect(contents(db)).toEqual(whole);
  expect((await check({ db })).ok).toBe(true);
});

test("refuses shards of different dictionaries before it writes anything", async () => {
  const other = dictionary({ "entities.tsv": (text) => `${text}P:9\tnovelase\tprotein\t\n` });
  const { shards, db } = await setUp((i) => (i === 2 ? { dictionary: other } : {}));
  await expect(merge(shards, { db })).rejects.toThrow(/3\.db has another dictionary than .*1\.db/);
  expect(existsSync(db)).toBe(false);
});

test("what PubMed told any shard holds for the citations of all, also if it is told after a first merge", async () => {
  const record = (pmid) => medlineXml([{ pmid, title: "ATP binds hexokinase." }]);
  const folder = scratch({
    "in/pubmed26n0001.xml": record(1),
    "in/pubmed26n0002.xml": record(2),
    "pubmed26n0003.xml": record(3),
  });
  const shards = [1, 2].map((index) => join(folder, `${index}.db`));
  for (const [i, db] of shards.entries())
    await scan(join(folder, "in"), { db, dictionary: dictionary(), shard: { index: i + 1, count: 2 } });
  const [early, late] = [join(folder, "early.db"), join(folder, "late.db")];
  await merge(shards, { db: early });
  const { url } = await serveEsearch(() => [1, 2, 3]);
  await rebuildFilters({ db: shards[1], pubmed: { taxa: "rice", url } });
  for (const db of [early, late]) {
    await merge(shards, { db });
    await scan(join(folder, "pubmed26n0003.xml"), { db });
    expect(pmids(found(db, { first: "ATP", taxa: "green plants" }))).toEqual([1, 2, 3]);
    expect((await check({ db })).ok).toBe(true);
  }
});
