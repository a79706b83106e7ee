import { join } from "node:path";
import { expect, test } from "vitest";
import { serve } from "../../src/index.js";
import { pathbinder, start } from "../support/cli.js";
import { exampleRepository, rawRequest, startViewer } from "./fixture.js";

const { db, folder } = await exampleRepository();

test("the command prints its address, serves the page, and stops on a signal", async () => {
  const { child, output, done } = start(["serve", "--db", db, "--port", "0"]);
  try {
    await expect.poll(() => output.stdout, { timeout: 60_000 }).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n$/);
    expect(await (await fetch(output.stdout)).text()).toContain("<title>PathBinder</title>");
  } finally {
    child.kill("SIGTERM");
  }
  const { status, stderr } = await done;
  expect(stderr).not.toContain("warning");
  if (process.platform !== "win32") expect(status).toBe(143);
});

test("a missing repository, a taken port and a bad port each name their fix", async () => {
  const { url } = await startViewer(db);
  const failure = (status, fix) => ({ status, stdout: "", stderr: expect.stringContaining(fix) });
  expect(await pathbinder(["serve", "--db", join(folder, "none.db")])).toMatchObject(failure(1, "Name one with --db"));
  expect(await pathbinder(["serve", "--db", db, "--port", new URL(url).port])).toMatchObject(failure(1, "--port"));
  expect(await pathbinder(["serve", "--db", db, "--port", "70000"])).toMatchObject(failure(2, "from 0 to 65535"));
  await expect(serve({ db, timeout: Number.NaN })).rejects.toMatchObject({ code: "usage" });
});

test("another host warns that there is no login, and answers to any name", async () => {
  const notices = [];
  const { url, close } = await startViewer(db, { host: "0.0.0.0", onNotice: (notice) => notices.push(notice) });
  expect(notices).toEqual([{ level: "warning", message: expect.stringContaining("no login") }]);
  const response = await rawRequest(`http://127.0.0.1:${new URL(url).port}/`, { headers: { host: "lab.example" } });
  expect(response.resume().statusCode).toBe(200);
  await close();
});

test("an empty host is loopback, the caller's globals stay, and the signal stops the server", async () => {
  const before = globalThis.Response;
  const stop = new AbortController();
  const { url, closed } = await startViewer(db, { host: "", signal: stop.signal });
  expect(new URL(url).hostname).toBe("127.0.0.1");
  expect(globalThis.Response).toBe(before);
  stop.abort();
  await closed;
  await expect(rawRequest(url)).rejects.toMatchObject({ code: "ECONNREFUSED" });
});

test("a query past the timeout gets a 504", async () => {
  const { get } = await startViewer(db, { timeout: 0.001 });
  expect(await get("api/partners?entity=PKC")).toMatchObject({ status: 504, body: { error: { code: "timeout" } } });
});
