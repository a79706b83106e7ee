import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { check, listFiles, merge, rebuildFilters, scan, update } from "../../src/index.js";
import { medlineXml, mirrorFile } from "../support/medline.js";
import { dictionary, exported, pmids, read } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { serveFtp, serveHttp } from "../support/servers.js";

const names = dictionary();
const file = (folder, release, number, pmids, deletions) =>
  mirrorFile(
    `${folder}/pubmed${release}n${String(number).padStart(4, "0")}.xml.gz`,
    pmids.map((pmid) => ({ pmid, title: `ATP binds hexokinase in ${release}.` })),
    deletions,
  );
const baseline = (release, ...files) =>
  Object.assign({}, ...files.map((pmids, i) => (pmids ? file("baseline", release, i + 1, pmids) : {})));
const MIRROR = { ...baseline(26, [1, 2], [3]), ...file("updatefiles", 26, 3, [4], [2]) };

async function setUp(files, serve = serveHttp) {
  const [root, work] = [scratch(files), scratch()];
  const server = await serve(root);
  const [db, dir] = [join(work, "r.db"), join(work, "medline")];
  const warnings = [];
  const onNotice = ({ level, message }) => level === "warning" && warnings.push(message);
  const options = { db, dir, source: server.url, dictionary: names, retries: 1, retryDelay: 0.001, onNotice };
  const publish = (files) => {
    for (const folder of ["baseline", "updatefiles"]) rmSync(join(root, folder), { recursive: true, force: true });
    writeFiles(root, files);
  };
  const run = (more) => update({ ...options, ...more });
  return {
    root,
    server,
    db,
    dir,
    warnings,
    publish,
    run,
    stored: () => pmids(exported(db)),
    status: () => read(db, (r) => r.status()),
  };
}

test.each([
  ["HTTP", serveHttp],
  ["FTP", serveFtp],
])("over %s it takes everything once, and then only what is new", async (_, serve) => {
  const { root, server, run, stored, warnings } = await setUp(MIRROR, serve);
  expect(await run()).toMatchObject({
    downloaded: [1, 2, 3].map((n) => `pubmed26n000${n}.xml.gz`),
    skipped: 0,
    failed: [],
    citations: 3,
  });
  expect(await run()).toMatchObject({ downloaded: [], skipped: 3, scanned: [] });
  writeFiles(root, file("updatefiles", 26, 4, [2]));
  expect((await run()).scanned).toEqual([{ file: "pubmed26n0004.xml.gz", records: 1, deletions: 0 }]);
  expect(stored()).toEqual([1, 2, 3, 4]);
  expect(server.transfers()).toHaveLength(4);
  expect(warnings).toEqual([]);
});

test("a file lands while the next one is still being downloaded", async () => {
  const { server, run, stored } = await setUp(MIRROR);
  server.fail("0002.xml.gz", { stallAfter: 10 });
  const controller = new AbortController();
  const onProgress = () => setImmediate(() => stored().length > 0 && controller.abort(new Error("landed")));
  await expect(run({ signal: controller.signal, onProgress })).rejects.toThrow("landed");
  expect(stored()).toEqual([1, 2]);
});

test("--discard leaves no copies, and downloads nothing twice", async () => {
  const { server, dir, run } = await setUp(MIRROR);
  await run({ discard: true });
  expect(existsSync(join(dir, "baseline/pubmed26n0001.xml.gz"))).toBe(false);
  expect(await run({ discard: true })).toMatchObject({ scanned: [], citations: 3 });
  expect(server.transfers()).toHaveLength(3);
});

test("--discard finishes a removal that was cut short between a file and its .md5", async () => {
  const { dir, run } = await setUp(file("baseline", 26, 1, [1]));
  const checksum = join(dir, "baseline/pubmed26n0001.xml.gz.md5");
  // A folder in its place stops the removal there, as a kill would.
  const block = ({ stage }) => {
    if (stage !== "scan") return;
    rmSync(checksum, { recursive: true });
    mkdirSync(checksum);
  };
  await expect(run({ discard: true, onProgress: block })).rejects.toThrow();
  rmSync(checksum, { recursive: true });
  writeFileSync(checksum, "");
  await run({ discard: true });
  expect(readdirSync(join(dir, "baseline"))).toEqual([]);
});

test("--all --discard removes earlier copies, and notes where to get them again", async () => {
  const { db, dir, run, server } = await setUp(MIRROR);
  await run();
  await run({ all: true, discard: true });
  expect(existsSync(join(dir, "baseline/pubmed26n0001.xml.gz"))).toBe(false);
  expect(await rebuildFilters({ db, source: server.url, fetch: true })).toMatchObject({ files: 3, failed: [] });
});

describe("a bad mirror", () => {
  test.each([
    ["a stall", "0002.xml.gz", { stallAfter: 0 }],
    ["a cut transfer", "0002.xml.gz", { cutAfter: 0 }],
    ["a wrong checksum", "0002.xml.gz.md5", { body: "0".repeat(32) }],
    ["a late checksum", "0002.xml.gz.md5", { status: 404 }],
    ["429", "0002.xml.gz", { status: 429 }],
    ["503", "0002.xml.gz", { status: 503 }],
    ["an error page", "0002.xml.gz", { body: "<html><body>Sorry</body></html>" }],
  ])("after %s the good files land, and the next run takes the failed one", async (_, path, fault) => {
    const { server, run, stored, status } = await setUp(MIRROR);
    server.fail(path, fault);
    const { failed } = await run({ timeout: fault.stallAfter === undefined ? 30 : 2 });
    expect(failed.map(({ file }) => file)).toEqual(["pubmed26n0002.xml.gz"]);
    expect(stored()).toEqual([1, 4]);
    expect(status()).toMatchObject({ files: { processed: 2, failed: 1 }, runs: [{ outcome: "some files failed" }] });
    server.mend();
    expect((await run()).failed).toEqual([]);
    expect(stored()).toEqual([1, 3, 4]);
    expect(status().files).toMatchObject({ processed: 3, failed: 0 });
  });

  test("a file published again with other content replaces the old one whole", async () => {
    const { root, run, stored, dir } = await setUp(MIRROR);
    await run();
    const again = file("updatefiles", 26, 3, [5]);
    writeFiles(root, again);
    expect(await run()).toMatchObject({ failed: [], downloaded: ["pubmed26n0003.xml.gz"] });
    expect(stored()).toEqual([1, 2, 3, 5]);
    expect(readFileSync(join(dir, "updatefiles/pubmed26n0003.xml.gz"))).toEqual(
      again["updatefiles/pubmed26n0003.xml.gz"],
    );
  });

  test("so it does in the run that changes the dictionary, and the record that it had replaced is back", async () => {
    const { root, run, stored } = await setUp(MIRROR);
    await run();
    writeFiles(root, file("updatefiles", 26, 3, [5]));
    expect((await run({ dictionary: dictionary({ "stop.list": () => "water" }) })).failed).toEqual([]);
    expect(stored()).toEqual([1, 2, 3, 5]);
  });

  test("an old copy that someone scanned gives way to the mirror's again", async () => {
    const { db, run, stored } = await setUp(
      baseline(26, ...Array.from({ length: 22 }, (_, i) => (i === 0 ? [1] : []))),
    );
    await run();
    await scan([scratch(baseline(26, [9]))], { db });
    await run();
    expect(stored()).toEqual([1]);
  });

  test("an empty listing or a dead server is an error that loses nothing", async () => {
    const { server, publish, run, stored, status } = await setUp(MIRROR);
    await run();
    const { currentAsOf } = status();
    await run({ dictionary: dictionary({ "stop.list": () => "water" }) });
    publish({});
    await expect(run()).rejects.toThrow(/listing .* is empty/);
    await server.close();
    await expect(run()).rejects.toMatchObject({ code: "network" });
    expect(stored()).toEqual([1, 3, 4]);
    expect(status()).toMatchObject({
      currentAsOf,
      runs: [{ outcome: "failed" }, { outcome: "failed" }, { outcome: "done" }, { outcome: "done" }],
    });
  });

  test("a gap in the numbering is a warning", async () => {
    const { run, warnings } = await setUp(baseline(26, [1], null, [3]));
    expect((await run()).failed).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/gap.*pubmed26n0002/)]);
  });
});

describe("the yearly baseline", () => {
  const OLD = { ...baseline(25, [1], [2], [3], [4], [5], [6]), ...file("updatefiles", 25, 7, [7], [1]) };

  test("once it is all in, what only the old release had is dropped, and saved searches stay", async () => {
    const { db, dir, publish, run, stored } = await setUp(OLD);
    await run();
    await scan([scratch({ "mine.xml": medlineXml([{ pmid: 99, title: "PKC binds." }]) })], { db });
    publish(baseline(26, [1], [2], [3], [4], [6], [8]));
    expect(await run()).toMatchObject({ dropped: 2, failed: [] });
    expect(stored()).toEqual([1, 2, 3, 4, 6, 8, 99]);
    expect(exported(db).filter(({ text }) => text.includes("25"))).toEqual([]);
    expect((await listFiles({ db })).filter(({ state }) => state === "retired")).toHaveLength(7);
    // Last year's files are still in the folder.
    expect(await scan([dir], { db })).toMatchObject({ scanned: [], citations: 7 });
    expect((await check({ db })).ok).toBe(true);
  });

  test.each([
    ["a gap", baseline(26, [1], [2], null, [4], [6], [8], [9]), /lacks pubmed26n0003/],
    ["no start", baseline(26, null, [1], [2], [3], [4], [6], [8]), /starts at pubmed26n0002/],
    [
      "a gap before its updates",
      { ...baseline(26, [1], [2], [3], [4], [6], [8]), ...file("updatefiles", 26, 9, [9]) },
      /lacks pubmed26n0007/,
    ],
    ["its last files still to come", baseline(26, [1], [2], [3], [4]), /has 4 files/],
    ["far fewer files", baseline(26, [1], [2]), /has 2 files and the last one had 6/],
  ])("with %s it drops nothing, and says so", async (_, files, why) => {
    const { publish, run, stored, warnings } = await setUp(OLD);
    await run();
    publish(files);
    expect(await run()).toMatchObject({ dropped: 0, failed: [] });
    expect(stored()).toEqual(expect.arrayContaining([5, 7]));
    expect(warnings.at(-1)).toMatch(why);
    expect((await run({ acceptBaseline: true })).dropped).toBeGreaterThan(0);
    expect(stored()).not.toContain(5);
  });

  test("a saved search outlives the release that replaced it, without its file, but stays deleted if NLM deleted it", async () => {
    const { db, publish, run, stored } = await setUp(OLD);
    const saved = scratch({ "mine.xml": medlineXml([1, 5].map((pmid) => ({ pmid, title: "PKC binds." }))) });
    await scan([saved], { db, dictionary: names });
    rmSync(saved, { recursive: true });
    await run();
    publish(baseline(26, [2], [3], [4], [6], [8], [9]));
    expect(await run()).toMatchObject({ dropped: 1, failed: [] });
    expect(stored()).toEqual([2, 3, 4, 5, 6, 8, 9]);
    expect(exported(db)[3].text).toBe("PKC binds.");
  });

  test("a source with its files at the top has a baseline too", async () => {
    const work = scratch();
    const options = { db: join(work, "r.db"), dir: join(work, "medline"), dictionary: names };
    await update({ ...options, source: scratch(file(".", 25, 1, [1, 2])) });
    expect(await update({ ...options, source: scratch(file(".", 26, 1, [2])) })).toMatchObject({
      dropped: 1,
      citations: 1,
    });
  });

  test("a file that fails holds the drop back until it has landed", async () => {
    const { server, publish, run, stored, warnings } = await setUp(OLD);
    await run();
    publish(baseline(26, [1], [2], [3], [4], [6], [8]));
    server.fail("26n0003.xml.gz", { status: 500 });
    expect((await run()).dropped).toBe(0);
    expect(warnings.at(-1)).toMatch(/still lacks pubmed26n0003/);
    server.mend();
    await run();
    expect(stored()).toEqual([1, 2, 3, 4, 6, 8]);
  });
});

test("shards can download their own shares", async () => {
  const { db, run, server, stored } = await setUp(MIRROR);
  for (const index of [1, 2]) await run({ db: `${db}.${index}`, shard: { index, count: 2 } });
  expect(server.transfers()).toHaveLength(3);
  await merge([`${db}.2`, `${db}.1`], { db });
  expect(stored()).toEqual([1, 3, 4]);
  expect((await run()).scanned).toEqual([]);
});
