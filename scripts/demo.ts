// `npm start`: the real commands on the made-up example mirror.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";

const FOLDER = "build/example";
const DB = ["--db", `${FOLDER}/example.db`];

function pathbinder(...args: string[]): void {
  console.log(`\n$ pathbinder ${args.join(" ")}`);
  const { status } = spawnSync(process.execPath, ["bin/pathbinder.js", ...args], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

rmSync(FOLDER, { recursive: true, force: true });
console.log("The example's abstracts are made up: none of its papers or findings is real.");
pathbinder("update", "--source", "examples/mirror", "--dir", `${FOLDER}/medline`, ...DB);
pathbinder("query", "ATP", "hexokinase", "--sort", "score", "--limit", "5", ...DB);
console.log(`\nTo search it in a browser: node bin/pathbinder.js serve ${DB.join(" ")}`);
