import { renameSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, markFiles, removeFiles, scan } from "../../src/index.js";
import { pathbinder } from "../support/cli.js";
import { medlineXml } from "../support/medline.js";
import { contents, dictionary, exported, found, pmids, read } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";

const names = dictionary();
const record = (pmid, from, more) => ({ pmid, title: `ATP binds glucose, says ${from}.`, ...more });
const FILES = {
  "pubmed26n0001.xml": medlineXml([1, 2, 3, 4].map((pmid) => record(pmid, "the baseline"))),
  "pubmed26n0002.xml": medlineXml([record(1, "an update", { retracted: true }), record(4, "an update")], [2]),
  "search.xml": medlineXml([1, 2, 3, 5].map((pmid) => record(pmid, "the search"))),
};

async function scanned(order, files = FILES) {
  const folder = scratch(files);
  const db = join(folder, "r.db");
  for (const name of order) await scan(join(folder, name), { db, dictionary: names, jobs: 1 });
  return { folder, db };
}

const summary = (db) => exported(db).map(({ pmid, text, retracted }) => [pmid, text.slice(24, -1), retracted]);

test("a saved search replaces NLM's records, but never undoes a retraction or a deletion", async () => {
  expect(summary((await scanned(Object.keys(FILES))).db)).toEqual([
    [1, "an update", true],
    [3, "the search", false],
    [4, "an update", false],
    [5, "the search", false],
  ]);
});

test("that holds in every order of scans", async () => {
  const orders = fc.shuffledSubarray(Object.keys(FILES), { minLength: 3 });
  const property = fc.asyncProperty(orders, async (order) => {
    const { db } = await scanned(order);
    expect(exported(db).map(({ pmid, retracted }) => [pmid, retracted])).toEqual([
      [1, true],
      [3, false],
      [4, false],
      [5, false],
    ]);
  });
  await fc.assert(property, { numRuns: 12 });
});

describe("files remove", () => {
  test.each(Object.keys(FILES))("leaves the repository as if %s had never been scanned", async (name) => {
    const { db } = await scanned(Object.keys(FILES));
    expect(await removeFiles(name, { db })).toMatchObject({ files: [name], failed: [] });
    expect(contents(db)).toEqual(contents((await scanned(Object.keys(FILES).filter((other) => other !== name))).db));
    expect([(await check({ db })).ok, read(db, (repository) => repository.status().files.processed)]).toEqual([
      true,
      2,
    ]);
  });

  test("needs no file in order to take a saved search out", async () => {
    const { folder, db } = await scanned(Object.keys(FILES));
    for (const name of Object.keys(FILES)) rmSync(join(folder, name));
    expect((await removeFiles("search.xml", { db })).failed).toEqual([]);
    expect(summary(db)[1]).toEqual([3, "the baseline", false]);
  });

  test("names a file that it would have to read again, but can't find", async () => {
    const { folder, db } = await scanned(Object.keys(FILES));
    rmSync(join(folder, "pubmed26n0001.xml"));
    expect((await removeFiles("pubmed26n0002", { db })).failed).toMatchObject([{ file: "pubmed26n0001.xml" }]);
  });

  test("asks first, refuses a name of two files, and knows a moved file", async () => {
    const files = { "a/s.xml": medlineXml([record(1, "a")]), "b/s.xml": medlineXml([record(2, "b")]) };
    const { folder, db } = await scanned(Object.keys(files), files);
    const remove = (...args) => pathbinder(["files", "remove", ...args, "--db", db], { cwd: folder, input: "n\n" });
    expect(await remove("a/s.xml")).toMatchObject({ status: 1, stderr: expect.stringContaining("s.xml (1 record)") });
    expect(await remove("s.xml", "--yes")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Several files"),
    });
    expect(await remove("other.xml", "--yes")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("knows no file"),
    });
    expect(pmids(exported(db))).toEqual([1, 2]);
    renameSync(join(folder, "a/s.xml"), join(folder, "moved.xml"));
    expect((await remove("moved.xml", "--yes")).stdout).toBe(
      "Removed 1 file. The repository holds 1 citation and 1 sentence.\n",
    );
  });
});

describe("a file that can't be scanned with a new dictionary", () => {
  const reused = dictionary({
    "entities.tsv": (text) => text.replace("glucose\tchemical\tdextrose", "sucrose\tchemical\t"),
  });

  test("is no failure if the search was saved again in its place", async () => {
    const { folder, db } = await scanned(["search.xml"]);
    writeFiles(folder, { "search.xml": medlineXml([1, 2, 3].map((pmid) => record(pmid, "the search"))) });
    await scan(join(folder, "search.xml"), { db });
    const warnings = [];
    const onNotice = ({ level, message }) => level === "warning" && warnings.push(message);
    for (let run = 0; run < 2; run++) expect((await scan([], { db, dictionary: reused, onNotice })).failed).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/^1 file can't be scanned again.*search\.xml/)]);
    expect([found(db, { first: "C:2" }), pmids(found(db, { first: "glucose" }))]).toEqual([[], [5]]);
  });

  test("does not answer to an id that now means something else, also once it is marked", async () => {
    const { folder, db } = await scanned(["search.xml"]);
    rmSync(join(folder, "search.xml"));
    expect((await scan([], { db, dictionary: reused })).failed).toHaveLength(1);
    await markFiles("search.xml", { db });
    for (const next of [
      reused,
      dictionary({ "entities.tsv": (text) => text.replace(/C:2.*/, "C:2\tlactose\tchemical") }),
    ]) {
      expect((await scan([], { db, dictionary: next })).failed).toEqual([]);
      expect(found(db, { first: "C:2" })).toEqual([]);
      expect(found(db, { first: "glucose" })[0].mentions.at(-1).ids).toEqual(["former:glucose"]);
    }
    await scan([], { db, dictionary: names });
    expect(pmids(found(db, { first: "C:2" }))).toEqual([1, 2, 3, 5]);
  });

  test("nor to an id that has lost that synonym", async () => {
    const { folder, db } = await scanned(["s.xml"], {
      "s.xml": medlineXml([{ pmid: 1, title: "ATP binds dextrose." }]),
    });
    rmSync(join(folder, "s.xml"));
    await scan([], { db, dictionary: dictionary({ "entities.tsv": (text) => text.replace("dextrose", "") }) });
    expect([found(db, { first: "glucose" }), pmids(found(db, { first: "dextrose" }))]).toEqual([[], [1]]);
  });
});

describe("the data is current as of", () => {
  const dateOf = (db) => read(db, (repository) => repository.status().currentAsOf).slice(0, 10);
  const revised = (pmid, month) =>
    medlineXml([record(pmid, "NLM")]).replace(
      "<Article>",
      `<DateRevised>\n<Year>2025</Year><Month>${month}</Month> <Day>07</Day></DateRevised><Article>`,
    );

  test("the latest revision in NLM's newest file, whenever that was scanned", async () => {
    const files = {
      "pubmed25n0001.xml": revised(1, "02"),
      "pubmed25n0002.xml": revised(2, "03") + revised(3, "01"),
      "s.xml": revised(4, "09"),
    };
    const { db } = await scanned(Object.keys(files), files);
    expect(dateOf(db)).toBe("2025-03-07");
    expect(await pathbinder(["status", "--max-age", "30", "--db", db])).toMatchObject({ status: 1 });
  });

  test("the file's own age, or the end of its release, if its records have no dates", async () => {
    const folder = scratch({ "search.xml": FILES["search.xml"], "pubmed24n0001.xml": FILES["search.xml"] });
    const db = join(folder, "r.db");
    utimesSync(join(folder, "search.xml"), new Date("2025-05-05"), new Date("2025-05-05"));
    await scan(join(folder, "search.xml"), { db, dictionary: names });
    expect(dateOf(db)).toBe("2025-05-05");
    await scan(folder, { db });
    expect(dateOf(db)).toBe("2024-12-31");
  });
});
