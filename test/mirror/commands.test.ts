import { describe, expect, test, vi } from "vitest";
import { pathbinder, start } from "../support/cli.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { serveFtp, serveHttp, serveHttps, serveProxy, trustingEnv } from "../support/servers.js";
import { A, B, bytes, namesIn, sourceFolder } from "./fixtures.js";

const root = sourceFolder();
const downloadFrom = (server, env, ...more) =>
  pathbinder(["download", "--source", server.url, "--dir", scratch(), "--quiet", ...more], { env });
const SILENT_SUCCESS = { status: 0, stdout: "", stderr: "" };

test("list, download and verify, with their exit statuses", async () => {
  const [server, cwd] = [await serveHttp(root), scratch()];
  const run = (...args) => pathbinder(args, { cwd, env: { PATHBINDER_SOURCE: server.url } });
  server.fail(B, { status: 500 }, 1);
  const partly = await run("download", "--retries", "0", "--folder", "baseline");
  expect(partly).toMatchObject({ status: 3, stderr: expect.stringMatching(/HTTP 500 .*pubmed26n0002/) });
  expect((await run("download", "--list")).stdout).toMatch(/^\S+1.xml.gz +baseline +\d+ KiB +here\n.*new\n.*new\n$/);
  expect(JSON.parse((await run("download", "--json")).stdout)).toMatchObject({ skipped: 1, failed: [] });
  expect(await run("verify")).toMatchObject({ status: 0, stdout: "Verified 3 files; 0 failed.\n" });
  writeFiles(cwd, { [`medline/${A}`]: "damaged" });
  expect(await run("verify")).toMatchObject({ status: 3, stderr: expect.stringContaining("does not match") });
  expect((await run("download", "--timeout", "soon")).status).toBe(2);
});

test.each([
  ["SIGTERM", 143],
  ["SIGKILL", null],
])("after %s the next run resumes", async (signal, status) => {
  const [server, dir] = [await serveHttp(root), scratch()];
  const args = ["download", A, "--source", server.url, "--dir", dir];
  server.fail(A, { stallAfter: 1000 }, 1);
  const { child, done } = start(args);
  const written = () => namesIn(dir, "baseline").some((name) => bytes(dir, "baseline", name).length === 1000);
  await vi.waitUntil(written, { timeout: 60_000 });
  child.kill(signal);
  expect((await done).status).toBe(status);
  expect((await pathbinder(args)).status).toBe(0);
  expect(server.requests.at(-1)).toMatchObject({ path: A, start: 1000 });
  expect([bytes(dir, A), namesIn(dir, "baseline").length]).toEqual([bytes(root, A), 2]);
});

test.concurrent.each([
  ["HTTPS", () => serveHttps(root)],
  ["explicit FTPS", () => serveFtp(root, { secure: "explicit" })],
  ["implicit FTPS", () => serveFtp(root, { secure: "implicit" })],
])("%s works, with a trusted certificate only", async (_, serve) => {
  const server = await serve();
  expect(await downloadFrom(server)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("NODE_EXTRA_CA_CERTS"),
  });
  expect(await downloadFrom(server, trustingEnv())).toMatchObject(SILENT_SUCCESS);
  expect(server.transfers()).toHaveLength(3);
});

describe.concurrent("through a proxy", () => {
  test.each([
    ["HTTPS_PROXY", serveHttps, "CONNECT"],
    ["http_proxy", serveHttp, "GET"],
  ])("%s is used with its password, unless NO_PROXY has the host", async (variable, serve, method) => {
    const server = await serve(root);
    const proxy = await serveProxy(server, { login: "me:s3cret" });
    const env = (login) => ({ ...trustingEnv(), [variable]: `http://${login}@${proxy.host}` });
    expect(await downloadFrom(server, { ...env("me:s3cret"), NO_PROXY: "127.0.0.1" })).toMatchObject(SILENT_SUCCESS);
    expect(proxy.requests).toEqual([]);
    expect(await downloadFrom(server, env("me:s3cret"))).toMatchObject(SILENT_SUCCESS);
    expect(proxy.requests[0]).toMatch(new RegExp(`^${method} .*${server.host}`));
    expect(server.transfers()).toHaveLength(6);
    const refused = await downloadFrom(server, env("me:no-s3cret"));
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/proxy .* 407/) });
    expect(refused.stderr).not.toContain("s3cret");
  });
});
