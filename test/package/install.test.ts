import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { codeBlocks } from "../support/docs.js";
import { scratch, writeFiles } from "../support/scratch.js";

const INSTALL_MS = 1_800_000;
// A user's shell has none of the variables that `npm run` sets for this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);
const node = (args, cwd, more) =>
  promisify(execFile)(process.execPath, args, { cwd, env: { ...env, ...more }, maxBuffer: 2 ** 26 });
const npm = (args, cwd) => node([process.env.npm_execpath, ...args], cwd);

async function installAndUse(spec) {
  const project = scratch({ "package.json": '{ "type": "module", "private": true }' });
  await npm(["install", spec, "@types/node@20"], project);
  const installed = join(project, "node_modules/pathbinder");
  const files = () => readdirSync(installed, { recursive: true }).sort();
  const before = files();
  const settings = { PATHBINDER_CACHE: scratch(), PATHBINDER_SOURCE: join(installed, "examples/mirror") };
  const bin = join(installed, "bin/pathbinder.js");

  await node([bin, "update"], project, settings);
  expect((await npm(["exec", "--no", "--", "pathbinder", "query", "ATP", "hexokinase"], project)).stdout).toContain(
    "PMID 99000001",
  );

  writeFiles(project, { "example.ts": codeBlocks("docs/library.md", "ts")[0] });
  const tsc = resolve("node_modules/typescript/bin/tsc");
  await node(
    [tsc, "--strict", "--module", "nodenext", "--target", "es2022", "--types", "node", "example.ts"],
    project,
  ).catch(({ stdout }) => expect.fail(stdout));
  expect((await node(["example.js"], project, settings)).stdout).toMatch(/^\d+ sentences\n990000/);

  const server = spawn(process.execPath, [bin, "serve", "--port", "0"], {
    cwd: project,
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const [url] = /http:\S+/.exec(String(await once(server.stdout, "data")));
    const page = await (await fetch(url)).text();
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(page);
    for (const path of [script, "api/status"]) expect((await fetch(new URL(path, url))).status).toBe(200);
  } finally {
    server.kill();
  }
  // It wrote nothing into its own folder, which may therefore be read-only.
  expect(files()).toEqual(before);
  expect(readdirSync(installed).sort()).toEqual([
    "LICENSE",
    "README.md",
    "bin",
    "dictionaries",
    "dist",
    "docs",
    "examples",
    "older-node",
    "package.json",
  ]);
}

test("the tarball installs, and the command, the library with its types, and the viewer work", {
  timeout: INSTALL_MS,
}, async () => {
  const folder = scratch();
  await npm(["pack", "--pack-destination", folder], ".");
  await installAndUse(join(folder, readdirSync(folder)[0]));
});

test("so does the git URL of the last commit", { timeout: INSTALL_MS }, async () => {
  await installAndUse(`git+${pathToFileURL(resolve("."))}`);
});
