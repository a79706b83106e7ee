import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, markFiles, scan, update } from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { mirrorFile } from "../support/medline.js";
import { contents, dictionary, exported, found, pmids, read } from "../support/repository.js";
import { scratch } from "../support/scratch.js";

const FILES = {
  ...mirrorFile("baseline/pubmed26n0001.xml.gz", [
    { pmid: 1, title: "ATP binds hexokinase in rice.", abstract: "Novelase inhibits glucose." },
    { pmid: 2, title: "Novelase binds ATP, but is deleted." },
    { pmid: 3, version: 1, title: "Novelase binds water." },
  ]),
  ...mirrorFile("baseline/pubmed26n0002.xml.gz", [
    { pmid: 4, title: "Citrate blocks PKC in mice.", abstract: "Novelase activates ATP." },
    { pmid: 3, version: 2, title: "Novelase binds citrate." },
  ]),
  ...mirrorFile("updatefiles/pubmed26n0003.xml.gz", [], [2]),
};
const before = dictionary();
const after = dictionary({
  "entities.tsv": (text) => text.replace("C:4\tcitrate\tchemical", "P:9\tnovelase\tprotein"),
});

async function scanned(names) {
  const folder = scratch(FILES);
  const db = join(scratch(), "r.db");
  await scan([folder], { db, dictionary: names });
  return { folder, db };
}

const stale = (db) => read(db, (repository) => repository.status().files.stale);

test("says what changed, and ends with the repository of a fresh scan", async () => {
  const { db } = await scanned(before);
  const notices = [];
  const report = await scan([], { db, dictionary: after, onNotice: ({ message }) => notices.push(message) });
  expect(notices).toContain(
    "The dictionary has changed: 1 entity name added, 1 entity name removed. This leaves 3 stale files to read again.",
  );
  expect(report.scanned).toHaveLength(3);
  expect(contents(db)).toEqual(contents((await scanned(after)).db));
  expect(pmids(found(db, { first: "novelase" }))).toEqual([1, 3, 4]);
  expect(() => found(db, { first: "citrate" })).toThrow(/no entity "citrate"/);
  expect((await check({ db })).ok).toBe(true);
});

test("queries go on meanwhile and say so, and an interrupted change is finished by a plain scan", async () => {
  const { db } = await scanned(before);
  const controller = new AbortController();
  const onProgress = ({ item }) => item === "pubmed26n0002.xml.gz" && controller.abort();
  await expect(scan([], { db, dictionary: after, signal: controller.signal, onProgress })).rejects.toThrow();
  expect(stale(db)).toBe(2);
  expect(pmids(found(db, { first: "novelase" }))).toEqual([1]);
  expect(pmids(found(db, { first: "citrate", second: "PKC" }))).toEqual([4]);
  expect(read(db, (repository) => repository.search({ first: "ATP" }).notices[0].message)).toMatch(
    /change is under way/,
  );

  await scan([], { db });
  expect(stale(db)).toBe(0);
  expect(contents(db)).toEqual(contents((await scanned(after)).db));
});

test("a missing file is named and keeps its sentences, until it is found or given up", async () => {
  const { folder, db } = await scanned(before);
  const kept = exported(db).filter(({ pmid }) => pmid === 4);
  const elsewhere = scratch();
  renameSync(join(folder, "baseline/pubmed26n0002.xml.gz"), join(elsewhere, "pubmed26n0002.xml.gz"));
  rmSync(join(folder, "updatefiles"), { recursive: true });
  const { failed } = await scan([], { db, dictionary: after });
  expect(failed.map(({ file }) => file)).toEqual(["pubmed26n0002.xml.gz", "pubmed26n0003.xml.gz"]);
  expect(failed[0].error).toMatch(/is missing.*--dir/);
  expect(exported(db).filter(({ pmid }) => pmid === 4)).toEqual(kept);
  expect(pmids(exported(db))).not.toContain(2);

  await markFiles(["pubmed26n0003.xml.gz"], { db });
  expect((await scan([], { db, dir: elsewhere })).failed).toEqual([]);
  expect(contents(db)).toEqual(contents((await scanned(after)).db));
});

test("an old copy elsewhere is not taken for a file that is gone", async () => {
  const { folder, db } = await scanned(before);
  rmSync(join(folder, "updatefiles"), { recursive: true });
  const dir = scratch(mirrorFile("pubmed26n0003.xml.gz", [], [1]));
  expect((await scan([], { db, dir, dictionary: after })).failed).toMatchObject([{ file: "pubmed26n0003.xml.gz" }]);
  expect(pmids(found(db, { first: "novelase" }))).toEqual([1, 3, 4]);
});

test.each(["update", "scan"])("%s fetches again what --discard removed, and removes it again", async (command) => {
  const [source, work] = [scratch(FILES), scratch()];
  const options = { db: join(work, "r.db"), source, dir: join(work, "medline") };
  await update({ ...options, dictionary: before, discard: true });
  const report = await (command === "update"
    ? update({ ...options, dictionary: after })
    : scan([], { db: options.db, dictionary: after, source }));
  expect(report.failed).toEqual([]);
  expect(contents(options.db)).toEqual(contents((await scanned(after)).db));
  expect(existsSync(join(work, "medline/baseline/pubmed26n0001.xml.gz"))).toBe(false);
});

test("a change of ids, groups and parents needs no file", async () => {
  const { folder, db } = await scanned(before);
  rmSync(folder, { recursive: true });
  const renumbered = dictionary({
    "entities.tsv": (text) => text.replace("P:1\t", "P:100\t"),
    "verbs.tsv": (text) => text.replace("bind\tbinding", "bind\tinhibition"),
    "locations.tsv": (text) => text.replace("L:5\tnucleus\t", "L:5\tnucleus\tL:1"),
    "taxa.tsv": (text) => text.replace("Oryza sativa\tNCBITaxon:4479", "Oryza sativa\tNCBITaxon:40674"),
  });
  expect(await scan([], { db, dictionary: renumbered })).toMatchObject({ scanned: [], failed: [] });
  expect(pmids(found(db, { first: "P:100", verbs: "inhibition", taxa: "Mammalia" }))).toEqual([1]);
  expect(found(db, { first: "ATP", taxa: "green plants" })).toEqual([]);
  expect(contents(db)).toEqual(contents((await scanned(renumbered)).db));
  expect((await check({ db })).ok).toBe(true);
});

test("a repository compiled by another version of the matcher compiles its own tables again", async () => {
  const { db } = await scanned(after);
  const expected = contents(db);
  const raw = openDatabase(db);
  raw.exec(`UPDATE setting SET value = json_set(value, '$.rules', 'older') WHERE key = 'dictionary';
    DELETE FROM matcher; UPDATE file SET terms_fingerprint = 'older'`);
  raw.close();
  expect((await scan([], { db })).scanned).toHaveLength(3);
  expect(contents(db)).toEqual(expected);
});

test("a faulty dictionary is refused, and the repository keeps its own", async () => {
  const { db } = await scanned(before);
  const expected = contents(db);
  const cyclic = dictionary({ "locations.tsv": (text) => text.replace("L:1\tcytoplasm\t", "L:1\tcytoplasm\tL:3") });
  await expect(scan([], { db, dictionary: cyclic })).rejects.toMatchObject({
    code: "input",
    message: expect.stringMatching(/locations\.tsv/),
  });
  expect(contents(db)).toEqual(expected);
});
