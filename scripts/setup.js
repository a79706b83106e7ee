// Installs the packages if they are missing or SQLite does not load, and builds. Plain JavaScript: it runs before there is a compiler.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

const npmPath = process.env.npm_execpath;
if (!npmPath) {
  console.error('This script needs npm to start it. Run "npm run setup".');
  process.exit(2);
}

/** Runs Node.js, and ends this script if that fails. @param {string[]} args @returns {void} */
function node(args) {
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {boolean} */
function hasSqlite() {
  const program = '(await import("./dist/repository/sqlite.js")).openDatabase(":memory:")';
  return spawnSync(process.execPath, ["--input-type=module", "-e", program]).status === 0;
}

if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`Node.js ${process.versions.node} is too old. Install Node.js 20 or later.`);
  process.exit(1);
}

const installed = "node_modules/.package-lock.json";
if (existsSync(installed) && statSync(installed).mtimeMs >= statSync("package-lock.json").mtimeMs - 60_000) {
  node([npmPath, "run", "--silent", "build"]);
  node(["older-node/install.js"]);
  if (hasSqlite()) process.exit(0);
}
console.error("Installing the packages.");
node([npmPath, "ci", "--include=dev", "--ignore-scripts"]);
node(["older-node/install.js"]);
node([npmPath, "run", "--silent", "build"]);
