import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { fetchFile } from "../../src/mirror/transfer/fetch-file.js";
import { scratch } from "../support/scratch.js";
import { serveHttp } from "../support/servers.js";
import { bytes, md5, namesIn, QUICK } from "./fixtures.js";

const OBO = gzipSync(randomBytes(500_000));
const root = scratch({ "a.obo.gz": OBO, "a.md5": `${md5(OBO)}  a.obo.gz\n`, "cut.obo.gz": OBO.subarray(0, 9000) });

test("follows a redirect, keeps the password from the second server, and resumes there", async () => {
  const [first, second] = [await serveHttp(root, { login: "me:s3cret" }), await serveHttp(root)];
  first.fail("latest", { status: 302, headers: { location: `${second.url}a.obo.gz` } });
  second.fail("a.obo.gz", { cutAfter: 300_000 }, 1);
  const path = join(scratch(), "new", "a.obo.gz");
  expect(await fetchFile(`http://me:s3cret@${first.host}/latest`, path, QUICK)).toEqual({ path, md5: md5(OBO) });
  expect(md5(bytes(path))).toBe(md5(OBO));
  expect(second.requests.map(({ start, headers }) => [start, headers.authorization])).toEqual([
    [0, undefined],
    [300_000, undefined],
  ]);
});

test("refuses what is cut, wrong or not there, and keeps the old file", async () => {
  const [server, dir] = [await serveHttp(root), scratch({ out: "old" })];
  const get = (name, md5Name) =>
    fetchFile(server.url + name, join(dir, "out"), { ...QUICK, md5Url: md5Name && server.url + md5Name });
  server.fail("circle", { status: 301, headers: { location: "circle" } });
  server.fail("disk", { status: 301, headers: { location: `file://${encodeURI(root)}/a.obo.gz` } });
  await expect(get("cut.obo.gz")).rejects.toThrow(/is cut short/);
  await expect(get("cut.obo.gz", "a.md5")).rejects.toThrow(/does not match/);
  await expect(get("a.obo.gz", "none.md5")).rejects.toThrow(/checksum .* is not there/);
  await expect(get("none")).rejects.toThrow(/HTTP 404/);
  for (const name of ["circle", "disk"]) await expect(get(name)).rejects.toThrow(/redirects in a circle, or away/);
  expect([namesIn(dir), `${bytes(dir, "out")}`]).toEqual([["out"], "old"]);
  expect((await get("a.obo.gz", "a.md5")).md5).toBe(md5(OBO));
});
