import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { jsonLines, pathbinder } from "../support/cli.js";
import { scratch } from "../support/scratch.js";
import { serveFtp, serveHttp } from "../support/servers.js";

const MEDLINE = resolve("../shared/medline");

async function succeed(cwd, ...args) {
  const result = await pathbinder(args, { cwd });
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

test.each([
  ["HTTP", serveHttp],
  ["FTP", serveFtp],
])("update takes a real mirror over %s, and query finds its sentences", async (_, serve) => {
  const [cwd, server] = [scratch(), await serve(join(MEDLINE, "mirror-2020"))];
  expect(await succeed(cwd, "update", "--source", server.url, "--quiet")).toBe("");
  const status = JSON.parse(await succeed(cwd, "status", "--json"));
  expect(status).toMatchObject({ citations: 1126, files: { processed: 2, failed: 0, stale: 0 } });
  const hits = jsonLines(await succeed(cwd, "query", "insulin", "glucose", "--format", "jsonl"));
  expect(hits.length).toBeGreaterThan(0);
  for (const { text } of hits) expect(text).toMatch(/insulin|\bINS\b/i);
  await succeed(cwd, "check");
});

test("every layout lands, and shards merge into the very same repository", async () => {
  const cwd = scratch();
  const report = JSON.parse(await succeed(cwd, "scan", MEDLINE, "--json"));
  expect(report).toMatchObject({ citations: 32_620, scanned: { length: 11 }, failed: [] });
  for (const shard of [1, 2]) await succeed(cwd, "scan", MEDLINE, "--shard", `${shard}/2`, "--db", `${shard}.db`);
  await succeed(cwd, "merge", "2.db", "1.db", "--db", "merged.db");
  for (const command of [["export"], ["filter", "tree"]]) {
    expect((await succeed(cwd, ...command, "--db", "merged.db")) === (await succeed(cwd, ...command))).toBe(true);
  }
});
