import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

test.each([
  ["build/scripts/crash-trials.js --kills many", "a whole number above 0"],
  ["build/scripts/crash-trials.js --kills 0", "a whole number above 0"],
  ["build/scripts/fuzz/main.js json", "Name any of these targets"],
  ["build/scripts/fuzz/main.js --minutes long", "a number above 0"],
  ["scripts/setup.js", 'Run "npm run setup"'],
])("node %s is wrong usage, and names the fix", (command, fix) => {
  const env = { ...process.env, npm_execpath: "" };
  const { status, stderr } = spawnSync(process.execPath, command.split(" "), { env, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(fix) });
});
