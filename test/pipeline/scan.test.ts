import { existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { listFiles, markFiles, openAnnotator, scan, unmarkFiles } from "../../src/index.js";
import { medlineXml } from "../support/medline.js";
import { contents, dictionary, exported, pmids, read, repositoryOf } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";

const names = dictionary();
const one = (pmid, title) => medlineXml([{ pmid, title }]);
const texts = (db) => exported(db).map(({ text }) => text);

function setUp(files) {
  const folder = scratch(files);
  const options = { db: join(folder, "r.db"), dictionary: names };
  return {
    folder,
    db: options.db,
    options,
    run: (...paths) =>
      scan(
        paths.map((path) => join(folder, path)),
        options,
      ),
  };
}

describe("what is stored", () => {
  test("a sentence needs two different terms, one of them an entity", async () => {
    const abstract =
      "ATP alone. ATP and more ATP. It binds in the nucleus. ATP binds. ATP in the nucleus. ATP and glucose.";
    const { db } = await repositoryOf([{ pmid: 7, title: "A title.", abstract }]);
    expect(exported(db).map(({ ordinal, text }) => [ordinal, text])).toEqual([
      [5, "ATP binds."],
      [6, "ATP in the nucleus."],
      [7, "ATP and glucose."],
    ]);
  });

  test("a sentence has its citation's details, and offsets into the JavaScript string", async () => {
    const title = "Naïve 𝛂-cells: <i>PKC</i> inhibits ACC.";
    const { db } = await repositoryOf([
      { pmid: 2_000_000_000, title, year: 1999, journal: "Zürich J", retracted: true },
    ]);
    expect(exported(db)).toEqual([
      {
        pmid: 2_000_000_000,
        ordinal: 1,
        year: 1999,
        text: "Naïve 𝛂-cells: PKC inhibits ACC.",
        mentions: [
          { start: 16, end: 19, kind: "entity", types: ["protein"], ids: ["P:2"], organism: null },
          { start: 20, end: 28, kind: "verb", ids: ["inhibit"] },
          { start: 29, end: 32, kind: "entity", types: ["protein"], ids: ["P:3"], organism: null },
        ],
        journal: "Zürich J",
        title: "Naïve 𝛂-cells: PKC inhibits ACC.",
        retracted: true,
        concern: false,
        duplicate: false,
        url: "https://pubmed.ncbi.nlm.nih.gov/2000000000/",
      },
    ]);
  });

  test("a sentence never crosses from one section to the next", async () => {
    const { db } = await repositoryOf([{ pmid: 1, title: "ATP", abstract: ["binds hexokinase", "and glucose"] }]);
    expect(texts(db)).toEqual(["binds hexokinase"]);
  });

  test("annotate sees what the scan stored", async () => {
    const text = "In rice, ERK1 and twinase bind adenosine triphosphate in mitochondria.";
    const { db } = await repositoryOf([{ pmid: 1, title: text }]);
    const annotator = await openAnnotator({ db });
    const seen = annotator.annotate(text);
    annotator.close();
    expect(seen.mentions).toEqual(exported(db)[0].mentions);
    expect(seen.mentions.map(({ ids }) => ids)).toEqual([["P:6"], ["P:4", "P:5"], ["bind"], ["C:1"], ["L:4"]]);
    expect(seen.taxa).toEqual([{ id: "NCBITaxon:4530", rank: "species", name: "Oryza sativa" }]);
    expect(seen.pairs).toHaveLength(3);
  });

  test("files of many batches give the same repository with any number of threads", async () => {
    const abstract = "ATP binds hexokinase in rice. ".repeat(20);
    const records = (first) =>
      Array.from({ length: 2500 }, (_, i) => ({ pmid: first + i, title: `PKC inhibits ACC ${first}.`, abstract }));
    const folder = scratch(
      Object.fromEntries([1, 2, 3].map((n) => [`pubmed26n000${n}.xml`, medlineXml(records(n * 2000))])),
    );
    const results = [];
    for (const jobs of [1, 3]) {
      const db = join(folder, `${jobs}.db`);
      const report = await scan([folder], { db, dictionary: names, jobs });
      expect(report).toMatchObject({ citations: 6500, sentences: 6500 * 21 });
      results.push(read(db, (repository) => JSON.stringify([...repository.search({ first: "PKC" }).sentences()])));
    }
    expect(results[0] === results[1]).toBe(true);
  });
});

describe("files", () => {
  test("a second scan, a moved copy and another form of the same file add nothing", async () => {
    const xml = one(1, "ATP binds hexokinase.");
    const { folder, db, run } = setUp({
      "a/pubmed26n0001.xml.gz": gzipSync(xml),
      "a/pubmed26n0001.xml": xml,
      "a/saved.xml": one(2, "PKC binds."),
    });
    expect((await run("a")).scanned.map(({ file }) => file)).toEqual(["pubmed26n0001.xml.gz", "saved.xml"]);
    renameSync(join(folder, "a"), join(folder, "b"));
    renameSync(join(folder, "b/saved.xml"), join(folder, "b/renamed.xml"));
    expect(await run("b")).toMatchObject({ scanned: [], skipped: 2, citations: 2, sentences: 2 });
    expect((await listFiles({ db })).map(({ path }) => path)).toEqual([
      join(folder, "b/pubmed26n0001.xml.gz"),
      join(folder, "b/renamed.xml"),
    ]);
  });

  test("a saved search ranks just above what was there when it was first scanned", async () => {
    const { db, run, options } = setUp({
      "pubmed26n0001.xml": one(1, "ATP binds first."),
      "pubmed26n0002.xml": one(1, "ATP binds second."),
      "saved.xml": one(1, "ATP binds as saved."),
      "pubmed26n0003.xml": one(1, "ATP binds third."),
    });
    await run("pubmed26n0002.xml");
    await run("saved.xml");
    await run("pubmed26n0001.xml");
    expect(texts(db)).toEqual(["ATP binds as saved."]);
    await run("pubmed26n0003.xml");
    await unmarkFiles(["saved.xml"], options);
    expect((await run()).scanned).toHaveLength(1);
    expect(texts(db)).toEqual(["ATP binds third."]);
  });

  test("another search saved under the same name loses nothing of the first", async () => {
    const { folder, db, run } = setUp({ "result.xml": one(1, "ATP binds.") });
    await run("result.xml");
    writeFiles(folder, { "result.xml": one(22, "PKC binds.") });
    await run("result.xml");
    expect(pmids(exported(db))).toEqual([1, 22]);
  });

  test("a search saved again with more records takes the place of the first", async () => {
    const { folder, db, run } = setUp({ "result.xml": one(1, "ATP binds.") });
    await run("result.xml");
    writeFiles(folder, { "result.xml": medlineXml([1, 2].map((pmid) => ({ pmid, title: "PKC binds." }))) });
    await run("result.xml");
    expect(await listFiles({ db })).toMatchObject([{ name: "result.xml", records: 2 }]);
    expect(await scan([], { db, dictionary: dictionary({ "stop.list": () => "water" }) })).toMatchObject({
      failed: [],
      sentences: 2,
    });
  });

  test("of two different files with one NLM name, the same one lands in any order, and the other is named", async () => {
    const { folder, db, run } = setUp({
      "a/pubmed26n0001.xml": one(1, "ATP binds."),
      "b/pubmed26n0001.xml": one(2, "PKC binds."),
    });
    for (const order of [
      ["b", "a"],
      ["a", "b"],
    ]) {
      expect((await run(...order)).failed).toMatchObject([{ file: join(folder, "b/pubmed26n0001.xml") }]);
      expect(pmids(exported(db))).toEqual([1]);
    }
  });

  test("a bad file changes nothing and is named, while the others land; once mended it lands too", async () => {
    const whole = medlineXml([
      { pmid: 1, title: "ATP binds anew." },
      { pmid: 3, title: "ACC binds." },
    ]);
    const { folder, db, run } = setUp({
      "pubmed26n0001.xml": one(1, "ATP binds."),
      "pubmed26n0002.xml": whole.slice(0, whole.lastIndexOf("<PubmedArticle>")),
      "pubmed26n0003.xml": one(2, "PKC binds."),
      "pubmed26n0004.xml": "",
    });
    const { failed } = await run(".", "absent.xml");
    expect(failed.map(({ file }) => file)).toEqual([
      join(folder, "absent.xml"),
      "pubmed26n0002.xml",
      "pubmed26n0004.xml",
    ]);
    expect(texts(db)).toEqual(["ATP binds.", "PKC binds."]);
    expect(read(db, (repository) => repository.status().files)).toMatchObject({ processed: 2, failed: 2 });

    writeFiles(folder, { "pubmed26n0002.xml": whole });
    await run("pubmed26n0002.xml");
    expect(texts(db)).toEqual(["ATP binds anew.", "PKC binds.", "ACC binds."]);
    expect(read(db, (repository) => repository.status().failures).map(({ file }) => file)).toEqual([
      "pubmed26n0004.xml",
    ]);
  });

  test("with nothing to scan, no repository is made", async () => {
    const { db, run } = setUp({ "empty/notes.txt": "" });
    await expect(run("absent.xml")).rejects.toThrow(/absent\.xml/);
    await expect(run("empty")).rejects.toThrow(/no MEDLINE file in/);
    expect(existsSync(db)).toBe(false);
  });

  test("a marked file is left alone until it is unmarked", async () => {
    const { folder, db, run, options } = setUp({
      "pubmed26n0001.xml": one(1, "ATP binds."),
      "pubmed26n0002.xml": one(2, "PKC binds."),
      "bad.xml": "<",
    });
    const states = async () =>
      (await listFiles({ db, dir: folder })).map(({ name, state }) => `${name} ${state}`).sort();
    await run("pubmed26n0001.xml", "bad.xml");
    expect(await states()).toEqual(["bad.xml failed", "pubmed26n0001.xml processed", "pubmed26n0002.xml unprocessed"]);

    await markFiles(["pubmed26n0002", join(folder, "bad.xml")], options);
    expect(await run(".")).toMatchObject({ scanned: [], failed: [], citations: 1 });
    expect(await states()).toEqual(["bad.xml marked", "pubmed26n0001.xml processed", "pubmed26n0002 marked"]);

    await unmarkFiles(["pubmed26n0001.xml", "pubmed26n0002.xml"], options);
    expect((await run(".")).scanned).toHaveLength(2);
    expect(texts(db)).toEqual(["ATP binds.", "PKC binds."]);
    await expect(unmarkFiles(["other.xml"], options)).rejects.toThrow(/knows no file other\.xml/);
  });
});

test("progress reaches its total, and an abort keeps whole files only", async () => {
  const files = Object.fromEntries([1, 2, 3].map((n) => [`in/pubmed26n000${n}.xml`, one(n, "ATP binds.")]));
  const { folder, db, options } = setUp(files);
  const controller = new AbortController();
  const onProgress = ({ item }) => item === "pubmed26n0002.xml" && controller.abort(new Error("enough"));
  await expect(scan([folder], { ...options, onProgress, signal: controller.signal })).rejects.toThrow("enough");
  expect(contents(db).citations).toBe(1);
  expect(read(db, (repository) => repository.status().runs[0].outcome)).toBe("interrupted");

  const seen = [];
  await scan([folder], { ...options, onProgress: (progress) => seen.push(progress) });
  const total = 2 * readFileSync(join(folder, "in/pubmed26n0002.xml")).length;
  expect(seen.at(-1)).toMatchObject({ stage: "scan", done: total, total });
  expect(contents(db).citations).toBe(3);
});
