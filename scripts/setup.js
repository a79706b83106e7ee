// Installs the packages if they are missing, and builds. Plain JavaScript: it runs before there is a compiler.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

const npmPath = process.env.npm_execpath;
if (!npmPath) {
  console.error('This script needs npm to start it. Run "npm run setup".');
  process.exit(2);
}

/** @param {string[]} args @returns {never} */
function npm(args) {
  const { status } = spawnSync(process.execPath, [npmPath, ...args], { stdio: "inherit" });
  process.exit(status ?? 1);
}

if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`Node.js ${process.versions.node} is too old. Install Node.js 20 or later.`);
  process.exit(1);
}

const installed = "node_modules/.package-lock.json";
if (existsSync(installed) && statSync(installed).mtimeMs >= statSync("package-lock.json").mtimeMs - 60_000) {
  npm(["run", "--silent", "build"]);
}
console.error("Installing the packages. SQLite may have to be compiled, which takes a few minutes.");
npm(["ci", "--include=dev"]);
