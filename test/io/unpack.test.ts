import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { openData } from "../../src/io/unpack.js";
import { openZip } from "../../src/io/zip.js";
import { scratch } from "../support/scratch.js";
import { collect, flipped, noise, zipOf } from "./archives.js";

const DATA = noise(3_000_000);
const GZIP = gzipSync(DATA);
const ZIP = await zipOf({ "a/": "", "a/data": DATA, "__MACOSX/a/._data": "x", "a/.DS_Store": "x" });
const STORED_ZIP = await zipOf({ data: DATA }, { compress: false });
const SMALL = DATA.subarray(0, 20_000);
const BROTLI = brotliCompressSync(SMALL);
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const fileOf = (content, name = "data") => join(scratch({ [name]: content }), name);

describe.each([false, true])("openData, inThread: %s", (inThread) => {
  const read = (content, name, options) => collect(openData(fileOf(content, name), { inThread, ...options }));

  test.each([
    ["plain bytes named .gz", DATA, "data.gz"],
    ["gzip under any name", GZIP, "data.txt"],
    ["gzip in members", joined(gzipSync(DATA.subarray(0, 1)), gzipSync(""), gzipSync(DATA.subarray(1)))],
    ["gzip with a little padding", joined(GZIP, Buffer.alloc(1))],
    ["gzip with chunks of padding", joined(GZIP, Buffer.alloc(3 << 20))],
    ["gzip twice over", gzipSync(GZIP)],
    ["a zip with folders and macOS's additions", ZIP],
    ["a zip that stores", STORED_ZIP],
  ])("reads %s, and shows the bytes on disk", async (_, content, name) => {
    const seen = [];
    const data = await read(content, name, { onPacked: (bytes) => seen.push(Buffer.from(bytes)) });
    expect(data.equals(DATA)).toBe(true);
    expect(Buffer.concat(seen).equals(content)).toBe(true);
  });

  test("reads gzip in a zip, brotli by its name, and an empty file", async () => {
    expect((await read(await zipOf({ "data.gz": GZIP }))).equals(DATA)).toBe(true);
    expect((await read(BROTLI, "data.BR")).equals(SMALL)).toBe(true);
    for (const empty of ["", zipOf({ a: "" }), zipOf({ a: "" }, { compress: false })]) {
      expect(await read(await empty)).toHaveLength(0);
    }
  });

  test.each([
    ["cut gzip", GZIP.subarray(0, GZIP.length >> 1), /data is cut short.*again/],
    ["gzip cut in its trailer", GZIP.subarray(0, -3), /is cut short/],
    ["gzip with a wrong CRC", flipped(GZIP, -6), /data is damaged \(gzip.*again/],
    ["gzip with a wrong length", flipped(GZIP, -2), /is damaged/],
    ["gzip with a changed byte", flipped(GZIP, GZIP.length >> 1), /is damaged/],
    ["text after gzip", joined(GZIP, "some more text"), /is damaged/],
    ["a member after padding", joined(GZIP, Buffer.alloc(9), GZIP), /other data follows/],
    ["a member after long padding", joined(GZIP, Buffer.alloc(3 << 20), GZIP), /other data follows/],
    ["cut brotli", BROTLI.subarray(0, -9), /is cut short/, "data.br"],
    ["a cut zip", ZIP.subarray(0, -30), /is cut short/],
    ["a zip with a changed byte", flipped(STORED_ZIP, 5000), /\(data\) is damaged \(zip/],
    ["a zip with changed packed data", flipped(ZIP, 5000), /\(a\/data\) is damaged \(zip/],
    ["bzip2", "BZh91AY&SY....", /packed with bzip2/],
  ])("refuses %s", async (_, content, message, name) => {
    await expect(read(content, name)).rejects.toMatchObject({ code: "input", message: expect.stringMatching(message) });
  });

  test("refuses a zip without files, with several, or with a password", async () => {
    await expect(read(await zipOf({ "a/": "" }))).rejects.toThrow("without files");
    await expect(read(await zipOf({ b: "", a: "" }))).rejects.toThrow("several files (a, b)");
    const locked = Buffer.from(ZIP);
    locked[locked.lastIndexOf("a/data") - 46 + 8] |= 1;
    await expect(read(locked)).rejects.toThrow("locked with a password");
  });

  test("names a missing file and a folder", async () => {
    await expect(collect(openData(join(scratch(), "nothing"), { inThread }))).rejects.toThrow("nothing does not exist");
    await expect(collect(openData(scratch(), { inThread }))).rejects.toThrow("is a folder");
  });

  test.each([
    ["plain", DATA],
    ["gzip", gzipSync(joined(DATA, DATA, DATA), { level: 0 })],
    ["zip", ZIP],
  ])("stops reading %s with the signal's reason", async (_, content) => {
    const controller = new AbortController();
    const reason = new Error("enough");
    const chunks = openData(fileOf(content), { inThread, signal: controller.signal });
    await chunks.next();
    controller.abort(reason);
    await expect(collect(chunks)).rejects.toBe(reason);
  });

  test("reads only a little ahead, and can be left early", async () => {
    let packed = 0;
    const file = fileOf(gzipSync(Buffer.alloc(40 << 20), { level: 0 }));
    for await (const _ of openData(file, { inThread, onPacked: (bytes) => (packed += bytes.length) })) {
      await new Promise((resolve) => setTimeout(resolve, 200));
      break;
    }
    expect(packed).toBeLessThan(10 << 20);
  });
});

test("openZip gives entries by name, in any order", async () => {
  const zip = await openZip(fileOf(await zipOf({ "dump/nodes.dmp": "nodes", "dump/names.dmp": "names" })));
  expect(zip.entries.map((entry) => entry.baseName)).toEqual(["names.dmp", "nodes.dmp"]);
  expect(String(await collect(zip.entries[1].read()))).toBe("nodes");
  expect(String(await collect(zip.entries[0].read()))).toBe("names");
  zip.close();
});

test.each([
  ["../é.xml", "../é.xml"],
  ["/a/é.xml", "/a/é.xml"],
  ["C:\\é.xml", "C:/é.xml"],
])("a zip's entry may have the path %s", async (path, name) => {
  // yazl won't write such a path, so it goes in afterwards.
  const packed = await zipOf({ "xx/é.xml": "data" });
  packed.write(path, packed.indexOf("xx/"));
  packed.write(path, packed.indexOf("xx/"));
  const zip = await openZip(fileOf(packed));
  expect(zip.entries).toMatchObject([{ name, baseName: "é.xml" }]);
  expect(String(await collect(zip.entries[0].read()))).toBe("data");
  zip.close();
});
