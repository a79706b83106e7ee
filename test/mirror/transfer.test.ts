import { rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { scratch, writeFiles } from "../support/scratch.js";
import { serveFtp, serveHttp } from "../support/servers.js";
import { A, B, bytes, C, ERROR_PAGE, md5, namesIn, opened, published, sourceFolder } from "./fixtures.js";

const WITH_MD5 = ["pubmed26n0001.xml.gz", "pubmed26n0001.xml.gz.md5"];

describe.each([
  ["HTTP", serveHttp, 503],
  ["FTP", serveFtp, 451],
])("over %s", (_, serve, busy) => {
  async function setUp(options = {}, serverOptions = {}) {
    const root = sourceFolder();
    const server = await serve(root, serverOptions);
    const local = await opened(server.url, options);
    const starts = () => server.requests.filter(({ path }) => path === A).map(({ start }) => start);
    const nextRun = async () => (await opened(server.url, { ...options, dir: local.dir })).mirror.fetch(local.files[0]);
    const expectRight = () => expect(bytes(local.dir, A).equals(bytes(root, A))).toBe(true);
    return { root, server, ...local, starts, nextRun, expectRight, fetch: () => local.mirror.fetch(local.files[0]) };
  }

  test("files are listed in order, fetched once and discarded", async () => {
    const { root, server, mirror, files, dir, fetch, expectRight } = await setUp();
    expect(files.map(({ folder, name }) => `${folder}/${name}`)).toEqual([A, B, C]);
    expect(await fetch()).toEqual({ path: join(dir, A), md5: md5(bytes(root, A)), downloaded: true });
    expectRight();
    expect(bytes(dir, `${A}.md5`)).toEqual(bytes(root, `${A}.md5`));
    expect((await fetch()).downloaded).toBe(false);
    expect(server.transfers()).toEqual([A]);
    await mirror.discard(files[0]);
    expect(namesIn(dir, "baseline")).toEqual([]);
  });

  test("a stamp changes with its file or its .md5, and only then", async () => {
    const { root, mirror, files } = await setUp();
    utimesSync(join(root, A), 1e9, 1e9);
    utimesSync(join(root, `${B}.md5`), 1e9, 1e9);
    expect((await mirror.list()).map(({ stamp }, i) => stamp === files[i].stamp)).toEqual([false, false, true]);
  });

  test.each(["cutAfter", "stallAfter", "endAfter"])("a transfer that stops (%s) is made good", async (fault) => {
    const { server, fetch, starts, expectRight, dir } = await setUp({ timeout: fault === "stallAfter" ? 0.5 : 30 });
    server.fail(A, { [fault]: 1000 }, 1);
    await fetch();
    expectRight();
    // An HTTP reply without a length gives nothing to resume by.
    expect(starts()).toEqual([0, fault === "endAfter" && serve === serveHttp ? 0 : 1000]);
    expect(namesIn(dir, "baseline")).toEqual(WITH_MD5);
  });

  test("cuts don't use up the retries while the transfer advances", async () => {
    const { server, fetch, starts, expectRight } = await setUp({ retries: 1 });
    server.fail(A, { cutAfter: 1000 }, 4);
    await fetch();
    expectRight();
    expect(starts()).toEqual([0, 1000, 2000, 3000, 4000]);
  });

  test("a server that can't resume sends the file anew, but not for ever", async () => {
    const { server, fetch, expectRight, starts } = await setUp({ retries: 2 }, { ranges: false });
    server.fail(A, { cutAfter: 1000 }, 4);
    await expect(fetch()).rejects.toMatchObject({ code: "network" });
    expect(starts()).toHaveLength(3);
    await fetch();
    expectRight();
  });

  test("the next run resumes, and nothing has the final name before", async () => {
    const { server, fetch, starts, nextRun, expectRight, dir } = await setUp({ retries: 0 });
    server.fail(A, { cutAfter: 1000 }, 1);
    await expect(fetch()).rejects.toThrow(/pubmed26n0001/);
    expect(namesIn(dir, "baseline")).toEqual([expect.stringMatching(/\.part$/)]);
    await nextRun();
    expectRight();
    expect(starts()).toEqual([0, 1000]);
    expect(namesIn(dir, "baseline")).toEqual(WITH_MD5);
  });

  test("the part of a checksum that a killed run left is cleared away", async () => {
    const { fetch, dir } = await setUp();
    writeFiles(dir, { [`${A}.md5.000000000000-${process.pid}-0123abcd.part`]: "MD5(" });
    await fetch();
    expect(namesIn(dir, "baseline")).toEqual(WITH_MD5);
  });

  test.each([true, false])("a part of a file that has changed is not used (verify: %s)", async (verify) => {
    const { root, server, fetch, nextRun, expectRight } = await setUp({ retries: 0, verify });
    server.fail(A, { cutAfter: 1000 }, 1);
    await expect(fetch()).rejects.toThrow();
    writeFiles(root, published(A, 2));
    utimesSync(join(root, A), 1e9, 1e9);
    await nextRun();
    expectRight();
  });

  test.each([1000, 100_000])("a part that was damaged on disk (%i bytes) costs no retry", async (size) => {
    const { server, fetch, nextRun, expectRight, dir } = await setUp({ retries: 0 });
    server.fail(A, { cutAfter: 1000 }, 1);
    await expect(fetch()).rejects.toThrow();
    writeFiles(join(dir, "baseline"), { [namesIn(dir, "baseline")[0]]: Buffer.alloc(size) });
    await nextRun();
    expectRight();
  });

  test("a busy server and wrong bytes are asked again", async () => {
    const { server, fetch, expectRight, notices } = await setUp();
    server.fail(A, { body: Buffer.alloc(20_000) }, 1);
    server.fail(A, { status: busy }, 2);
    server.fail(".md5", { body: ERROR_PAGE.padEnd(100) }, 1);
    await fetch();
    expectRight();
    expect(notices.map(({ level }) => level)).toEqual(["info", "info", "info", "info"]);
  });

  test("a local copy gives way only to a verified one", async () => {
    const { root, dir, fetch, nextRun, expectRight } = await setUp();
    await fetch();
    const [old, next] = [published(A), published(A, 2)];
    writeFiles(root, { [`${A}.md5`]: next[`${A}.md5`], [A]: published(A, 3)[A] });
    await expect(nextRun()).rejects.toThrow(/does not match its checksum/);
    expect([bytes(dir, A), `${bytes(dir, `${A}.md5`)}`]).toEqual(Object.values(old));
    expect(namesIn(dir, "baseline")).toEqual(WITH_MD5);
    writeFiles(root, next);
    expect((await nextRun()).downloaded).toBe(true);
    expectRight();
  });

  test("a file that is published again after its checksum was read still lands", async () => {
    const { root, mirror, files, fetch, expectRight } = await setUp({ retries: 0 });
    await mirror.checksum(files[0]);
    writeFiles(root, published(A, 2));
    expect((await fetch()).md5).toBe(md5(bytes(root, A)));
    expectRight();
  });

  test("a late .md5 fails the file now, without a transfer, and not later", async () => {
    const { root, server, mirror, files, fetch } = await setUp();
    rmSync(join(root, `${A}.md5`));
    expect(await mirror.checksum(files[0])).toBeUndefined();
    await expect(fetch()).rejects.toThrow(/has no \.md5.*--no-verify/);
    expect(server.transfers()).toEqual([]);
    writeFiles(root, published(A));
    expect((await fetch()).downloaded).toBe(true);
  });

  test.each([
    [{ body: ERROR_PAGE.padEnd(20_000) }, /is a web page/],
    [{ body: "Too many users".padEnd(20_000) }, /not the kind of file/],
    [{ endAfter: 50 }, /cut short|ended after/],
  ])("without verifying, what is plainly not the file is still refused (%#)", async (fault, cause) => {
    const { server, fetch, dir } = await setUp({ verify: false, retries: 1 });
    server.fail(A, fault);
    await expect(fetch()).rejects.toThrow(cause);
    expect(namesIn(dir, "baseline").filter((name) => !name.endsWith(".part"))).toEqual([]);
  });

  test("without verifying, size and date say whether a copy is current", async () => {
    const { root, dir, fetch, expectRight } = await setUp({ verify: false });
    writeFiles(dir, published(A, 2));
    utimesSync(join(dir, A), 1e9, 1e9);
    expect((await fetch()).downloaded).toBe(true);
    expectRight();
    expect(namesIn(dir, "baseline")).toEqual([WITH_MD5[0]]);
    expect(await fetch()).toMatchObject({ downloaded: false, md5: md5(bytes(root, A)) });
  });

  test.each([{ stallAfter: 10 }, { silent: true }, { status: busy }])("an abort ends the wait: %o", async (fault) => {
    const controller = new AbortController();
    const { server, fetch, starts } = await setUp({ signal: controller.signal, timeout: 3600, retryDelay: 3600 });
    server.fail(A, fault);
    const outcome = fetch().catch((error) => error);
    await vi.waitUntil(() => starts().length > 0, { timeout: 20_000 });
    controller.abort("enough");
    expect(await outcome).toBe("enough");
  });

  test("a slow run and a quick one in one folder leave a whole file", async () => {
    const { root, server, dir, fetch, nextRun, starts, expectRight } = await setUp({ timeout: 1 });
    server.fail(A, { stallAfter: 1000 }, 1);
    const slow = fetch();
    await vi.waitUntil(() => starts().length > 0, { timeout: 20_000 });
    writeFiles(root, published(A, 2));
    await nextRun();
    expectRight();
    await slow;
    expectRight();
    expect(namesIn(dir, "baseline")).toEqual(WITH_MD5);
  });

  test("a fault of the local disk is not blamed on the server", async () => {
    const { mirror, files, starts } = await setUp();
    const full = Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
    const onBytes = () => {
      throw full;
    };
    await expect(mirror.fetch(files[0], { onBytes })).rejects.toBe(full);
    expect(starts()).toEqual([0]);
  });

  test("a password in the URL is used, and never shown", async () => {
    const server = await serve(sourceFolder(), { login: "reader:s3/cret" });
    const as = (login) => opened(server.url.replace("//", `//${login}@`));
    const { mirror, files, notices } = await as("reader:s3%2Fcret");
    server.fail(A, { status: busy });
    const failures = [mirror.fetch(files[0]), as("reader:s3cret"), as("reader:s3/cret"), as("reader:3/cret")];
    const said = (await Promise.allSettled(failures)).map(({ reason }) => reason.message);
    for (const text of [...said, ...notices.map(({ message }) => message), mirror.source]) {
      expect(text).toContain(server.host);
      expect(text).not.toMatch(/cret|reader/);
    }
  });

  test("a flat folder is a source too, and an empty one is an error", async () => {
    const { mirror, files, dir } = await opened((await serve(sourceFolder([WITH_MD5[0]]))).url);
    await mirror.fetch(files[0]);
    expect(namesIn(dir)).toEqual(WITH_MD5);
    const empty = await serve(scratch({ "baseline/README.txt": "", "updatefiles/README.txt": "" }));
    await expect(opened(empty.url)).rejects.toThrow(/listing of .* is empty.*--source/);
  });

  test("a server that is down is named with the cause and the fix", async () => {
    const server = await serve(scratch());
    await server.close();
    await expect(opened(server.url)).rejects.toThrow(/Can't reach .*connection was refused\. Check the address/);
  });
});
