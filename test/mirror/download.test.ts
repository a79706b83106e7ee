import { chmodSync, linkSync, mkdirSync, readdirSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { download, listMirror } from "../../src/mirror/download.js";
import { verify } from "../../src/mirror/verify.js";
import { mirrorFile } from "../support/medline.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { serveHttp } from "../support/servers.js";
import { A, B, bytes, C, ERROR_PAGE, md5, namesIn, opened, published, QUICK, sourceFolder } from "./fixtures.js";

const [a, b, c] = [A, B, C].map((path) => basename(path));
const numbered = (n) => `baseline/pubmed26n${String(n).padStart(4, "0")}.xml.gz`;
const manyFiles = (length) =>
  scratch(Object.assign({}, ...Array.from({ length }, (_, i) => mirrorFile(numbered(i + 1), [{ pmid: i + 1 }]))));
const contents = (root) =>
  readdirSync(root, { recursive: true, withFileTypes: true }).map((entry) => [
    entry.name,
    entry.isFile() && md5(bytes(entry.parentPath, entry.name)),
  ]);

async function setUp(root = sourceFolder()) {
  const [server, dir, warnings] = [await serveHttp(root), scratch(), []];
  const onNotice = ({ level, message }) => level === "warning" && warnings.push(message);
  const run = (options) => download({ source: server.url, dir, ...QUICK, onNotice, ...options });
  return { root, server, dir, warnings, run };
}

describe("download", () => {
  test("takes what is missing, damaged or published anew, and with `all` the rest too", async () => {
    const { root, dir, run } = await setUp();
    const progress = [];
    const first = await run({ onProgress: (step) => progress.push(step) });
    expect(first).toMatchObject({ downloaded: [a, b, c], skipped: 0, failed: [] });
    expect(progress.at(-1)).toMatchObject({ unit: "bytes", done: progress[0].total });
    expect(await run()).toMatchObject({ downloaded: [], skipped: 3 });
    writeFiles(root, published(A, 2));
    writeFiles(dir, { [B]: "damaged" });
    rmSync(join(dir, `${C}.md5`));
    expect(await run()).toMatchObject({ downloaded: [a, b], skipped: 1 });
    expect(bytes(dir, A)).toEqual(bytes(root, A));
    expect(await verify([dir])).toEqual({ verified: 3, failed: [] });
    expect((await run({ all: true })).downloaded).toEqual([a, b, c]);
  });

  test("asks only for the checksums of the newest files and of those whose stamp changed", async () => {
    const { root, dir, server, run } = await setUp(manyFiles(25));
    await run();
    writeFiles(root, published(A, 2));
    server.requests.length = 0;
    expect((await run()).downloaded).toEqual([a]);
    expect(server.requests.filter(({ path }) => path.endsWith(".md5"))).toHaveLength(21);
    writeFiles(dir, { ".downloads.json": "[[" });
    expect(await run()).toMatchObject({ downloaded: [], skipped: 25 });
  });

  test("files that were taken unchecked are checked by the next run that verifies", async () => {
    const { root, dir, server, run } = await setUp(manyFiles(21));
    server.fail(A, { body: published(A, 2)[A] }, 1);
    await run({ verify: false });
    server.requests.length = 0;
    expect((await run({ verify: false })).downloaded).toEqual([]);
    expect(server.transfers()).not.toContain(A);
    expect((await run()).downloaded).toEqual([a]);
    expect(bytes(dir, A)).toEqual(bytes(root, A));
    expect(await verify([dir])).toEqual({ verified: 21, failed: [] });
  });

  test("a file that is asked for by name is hashed, since damage may leave its size and date alone", async () => {
    const { dir, run } = await setUp();
    await run();
    utimesSync(join(dir, A), 1e9, 1e9);
    await run();
    writeFiles(dir, { [A]: Buffer.alloc(bytes(dir, A).length) });
    utimesSync(join(dir, A), 1e9, 1e9);
    expect((await run({ names: [a] })).downloaded).toEqual([a]);
  });

  test.each([
    [[b], [b]],
    [["PUBMED26N0002"], [b]],
    [["*000[13]*"], [a, c]],
    [
      ["baseline/*", "pubmed26n000?.xml.gz"],
      [a, b, c],
    ],
    [["updatefiles\\*"], [c]],
  ])("the names %j pick %j", async (names, picked) => {
    const { files } = await listMirror({ source: sourceFolder(), dir: scratch(), names });
    expect(files.map(({ name }) => name)).toEqual(picked);
  });

  test("a name that matches nothing is reported", async () => {
    const { run } = await setUp();
    expect(await run({ names: [a, "pubmed(26"] })).toMatchObject({ downloaded: [a], failed: [{ file: "pubmed(26" }] });
    await expect(run({ names: ["pubmed26n000."] })).rejects.toThrow(/No file .* matches.*--list/);
    await expect(run({ names: ["[9-0]"] })).rejects.toMatchObject({ code: "usage" });
  });

  test("of several forms of a file one is taken, unless more are asked for", async () => {
    const [gz, zip, onlyZip] = ["medline16n0001.xml.gz", "medline16n0001.xml.zip", "MEDLINE16N0002.ZIP"];
    const source = sourceFolder([zip, gz, onlyZip, a]);
    const names = async (options) => (await listMirror({ source, ...options })).files.map(({ name }) => name);
    expect(await names()).toEqual([gz, onlyZip, a]);
    expect(await names({ type: "zip" })).toEqual([zip, onlyZip]);
    expect(await names({ type: "all" })).toEqual([gz, zip, onlyZip, a]);
    expect(await names({ names: [zip] })).toEqual([zip]);
    expect(await names({ names: [onlyZip, "*16n0001"] })).toEqual([gz, onlyZip]);
    await expect(listMirror({ source: sourceFolder(), type: "zip" })).rejects.toThrow(/has no \.zip files/);
  });

  test("gaps and files with other names get a warning", async () => {
    const { run, warnings } = await setUp(sourceFolder([A, C, "baseline/plants.xml"]));
    expect(await run()).toMatchObject({ downloaded: [a, c], failed: [] });
    expect(warnings).toEqual([expect.stringContaining("plants.xml"), expect.stringContaining("lacks pubmed26n0002.")]);
  });

  test.each([
    [{ timeout: 0 }, "timeout can't be 0"],
    [{ timeout: 1e9 }, "up to 86400"],
    [{ retries: 1.5 }, "retries can't be 1.5"],
    [{ retryDelay: -1 }, "retryDelay can't be -1"],
    [{ folder: "../x" }, 'folder is "../x"'],
    [{ type: "tar" }, 'type is "tar"'],
    [{ source: "" }, "source is empty"],
    [{ source: "gopher://127.0.0.1/" }, "not an address"],
  ])("%o is wrong usage", async (options, cause) => {
    const error = { code: "usage", message: expect.stringContaining(cause) };
    await expect(download({ source: scratch(), ...options })).rejects.toMatchObject(error);
  });
});

describe("a bad mirror", () => {
  test("the good files land, and the next run takes the rest", async () => {
    const { server, dir, run } = await setUp();
    server.fail(A, { body: ERROR_PAGE });
    server.fail(`${B}.md5`, { status: 404 });
    const failed = [
      { file: a, error: expect.stringContaining("is a web page") },
      { file: b, error: expect.stringContaining("no .md5") },
    ];
    expect(await run()).toMatchObject({ downloaded: [c], skipped: 0, failed });
    expect(namesIn(dir, "baseline")).toEqual([]);
    server.mend();
    expect(await run()).toMatchObject({ downloaded: [a, b], failed: [] });
  });

  test("names that lead out of the folder are reported and never asked for", async () => {
    const { server, dir, run } = await setUp();
    const outside = [`../${b}`, `..%2F..%2F${b}`, `..%5C${b}`, `/tmp/${b}`, `sub/${b}`];
    server.fail("baseline/", { body: [a, ...outside].map((href) => `<a href="${href}">file</a>`).join("\n") });
    const report = await run({ dir: join(dir, "deep", "down") });
    expect(report.failed.map(({ error }) => error)).toEqual(outside.map(() => expect.stringContaining("leads out")));
    expect(server.transfers().sort()).toEqual([A, C]);
    expect([namesIn(dir), namesIn(dir, "deep")]).toEqual([["deep"], ["down"]]);
  });

  test.each([{ status: 500 }, { body: ERROR_PAGE }])(
    "a folder that can't be listed isn't taken as empty: %o",
    async (fault) => {
      const { server, run } = await setUp();
      server.fail("updatefiles/", fault);
      expect(await run()).toMatchObject({ downloaded: [a, b], failed: [{ file: "updatefiles/" }] });
      await expect(opened(server.url)).rejects.toThrow(/updatefiles/);
    },
  );

  test("Retry-After is obeyed, and one of hours ends the asking", async () => {
    const { server, run } = await setUp(manyFiles(10));
    server.fail(A, { status: 429, headers: { "retry-after": "1" } }, 1);
    const began = performance.now();
    expect((await run({ names: [a] })).downloaded).toEqual([a]);
    expect(performance.now() - began).toBeGreaterThan(990);
    server.fail(".gz", { status: 503, headers: { "retry-after": new Date(Date.now() + 7200_000).toUTCString() } });
    server.requests.length = 0;
    expect((await run()).failed.map(({ error }) => /pause of 7\d\d\d s/.test(error))).toEqual(Array(9).fill(true));
    expect(server.transfers().length).toBeLessThanOrEqual(3);
  });

  test.each([".gz", ".md5"])("a server that fails every %s is soon left alone", async (ending) => {
    const { server, run } = await setUp(manyFiles(100));
    server.fail(ending, { status: 503 });
    expect((await run()).failed).toHaveLength(100);
    expect(server.requests.filter(({ path }) => path.endsWith(ending)).length).toBeLessThan(45);
  });

  test("a server that dies in mid-run costs few retries", async () => {
    const { server, run } = await setUp(manyFiles(100));
    let retries = 0;
    const onProgress = ({ item }) => item.includes("0010") && void server.close();
    const { downloaded, failed } = await run({ onProgress, onNotice: () => retries++ });
    expect(downloaded).toContain(a);
    expect([downloaded.length + failed.length, failed.length > 80, retries < 40]).toEqual([100, true, true]);
  });

  test("a run of wrong checksums doesn't keep the later files out", async () => {
    const { server, run } = await setUp(manyFiles(30));
    server.fail(/00[012]\d\.xml\.gz$/, { body: "wrong" });
    expect((await run()).downloaded).toEqual([basename(numbered(30))]);
  });
});

describe("a local source", () => {
  test("is copied, from a path or a file URL", async () => {
    const root = sourceFolder([`100% #1/${A}`]);
    for (const source of [join(root, "100% #1"), pathToFileURL(join(root, "100% #1")).href]) {
      const dir = scratch();
      expect((await download({ source, dir })).downloaded).toEqual([a]);
      expect(bytes(dir, A)).toEqual(bytes(root, "100% #1", A));
    }
    await expect(download({ source: join(root, "nowhere") })).rejects.toThrow(/nowhere.* does not exist/);
  });

  const linked = (link, path) => (root) => {
    const dir = scratch();
    if (path !== "baseline") mkdirSync(join(dir, "baseline"));
    link(join(root, path), join(dir, path), "junction");
    return dir;
  };
  test.each([
    ["the same folder", (root) => root],
    ["a linked folder", linked(symlinkSync, "baseline")],
    ["a linked file", linked(linkSync, A)],
  ])("is left as it is when the local folder is %s", async (_, dirFor) => {
    const source = writeFiles(sourceFolder([A, B]), { [B]: "damaged" });
    const [before, dir] = [contents(source), dirFor(source)];
    for (const options of [{}, { all: true }, { verify: false }]) {
      expect(await download({ source, dir, ...options })).toMatchObject({
        downloaded: [],
        skipped: 1,
        failed: [{ file: b }],
      });
    }
    const { mirror, files } = await opened(source, { dir });
    for (const file of files) await mirror.discard(file);
    expect(contents(source)).toEqual(before);
  });

  test.skipIf(process.platform === "win32")("a broken link fails alone, and only if it is a data file", async () => {
    const source = sourceFolder([A, B]);
    rmSync(join(source, A));
    for (const link of [A, "baseline/notes"]) symlinkSync(join(source, link), join(source, link));
    const failed = [{ file: a, error: expect.stringMatching(/Can't read .*0001.xml.gz.*Check the path/) }];
    expect(await download({ source, dir: scratch() })).toMatchObject({ downloaded: [b], failed });
  });

  test("a file that can't be read in place fails alone", async () => {
    const source = sourceFolder([A, B]);
    rmSync(join(source, A));
    mkdirSync(join(source, A));
    const failed = [{ file: a, error: expect.stringContaining(`${a} is a folder`) }];
    expect(await download({ source, dir: source })).toMatchObject({ skipped: 1, failed });
  });

  test("a folder that can't be written ends the run", async () => {
    const dir = join(scratch({ file: "" }), "file");
    await expect(download({ source: sourceFolder(), dir })).rejects.toThrow(/ENOTDIR|EEXIST/);
  });
});

describe("verify", () => {
  test("names each file that is not known to be right", async () => {
    const [d, e] = [4, 5].map(numbered);
    const dir = writeFiles(sourceFolder([A, B, C, d, e]), {
      [B]: "damaged",
      [`${d}.md5`]: ERROR_PAGE,
      "README.txt": "",
    });
    rmSync(join(dir, `${C}.md5`));
    rmSync(join(dir, e));
    symlinkSync(dir, join(dir, "circle"), "junction");
    const { verified, failed } = await verify([], { dir });
    expect(verified).toBe(1);
    expect(failed).toEqual(
      Object.entries({ [B]: "does not match", [d]: "holds no checksum", [e]: "is missing", [C]: "has no .md5" }).map(
        ([file, cause]) => ({ file: join(dir, file), error: expect.stringContaining(cause) }),
      ),
    );
    expect(await verify([join(dir, A), join(dir, `${A}.md5`)])).toEqual({ verified: 1, failed: [] });
  });

  test.skipIf(process.platform === "win32")("names what it may not read, and checks the rest", async () => {
    const dir = sourceFolder();
    const locked = ["updatefiles", `${B}.md5`].map((path) => join(dir, path));
    chmodSync(dir, 0o755);
    for (const path of locked) chmodSync(path, 0);
    // Root may read anything.
    const user = process.geteuid();
    process.seteuid(user || 65534);
    const report = await verify([dir]).finally(() => {
      process.seteuid(user);
      for (const path of locked) chmodSync(path, 0o755);
    });
    const failed = locked.map((path) => ({ error: expect.stringContaining(`${path} can't be read: permission`) }));
    expect(report).toMatchObject({ verified: 1, failed });
  });

  test("nothing to check is no success", async () => {
    await expect(verify([scratch()])).rejects.toThrow(/nothing to verify/);
    await expect(verify([join(scratch(), "none")])).rejects.toThrow(/does not exist/);
  });
});
