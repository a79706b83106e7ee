import { spawnSync } from "node:child_process";
import { readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { copyOfFormat } from "../promises/stored.js";
import { packageCopy } from "../support/package-copy.js";
import { writeFiles } from "../support/scratch.js";

const library = (version, code) => ({ "package.json": JSON.stringify({ version }), "index.js": code });
const MISMATCH = 'throw new Error("It was compiled against a different Node.js version.\\nMore lines.")';

test.each([
  ["missing", () => ({}), "Cannot find module"],
  ["of another version", () => library("11.0.0", "process.abort()"), "better-sqlite3 is version 11.0.0"],
  ["built for another Node.js", (version) => library(version, MISMATCH), "a different Node.js version)."],
])("SQLite that is %s gets a message with the fix", (_, files, cause) => {
  const root = packageCopy([]);
  writeFiles(join(root, "node_modules/better-sqlite3"), { ".keep": "", ...files("13.0.0") });
  writeFiles(join(root, "older-node/node_modules/better-sqlite3"), files("12.0.0"));
  for (const name of readdirSync("node_modules").filter((name) => name !== "better-sqlite3")) {
    symlinkSync(resolve("node_modules", name), join(root, "node_modules", name));
  }
  const args = [join(root, "bin/pathbinder.js"), "status", "--db", copyOfFormat(1)];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringContaining(cause)]]);
  expect(stderr).toContain('run "npm start"');
});
