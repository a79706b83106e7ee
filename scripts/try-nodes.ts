// Installs the last commit under several versions of Node.js, as a new user would, and uses it.
//   npm run test:nodes -- [20 22 24 26] [--tests]
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { tests: { type: "boolean" } } });
const versions = positionals.length > 0 ? positionals : ["20", "22", "24", "26"];
const npm = process.env.npm_execpath;
if (!npm || !versions.every((version) => /^\d+$/.test(version))) {
  console.error('Start it with "npm run test:nodes", and give versions of Node.js such as 24.');
  process.exit(2);
}
const root = mkdtempSync(join(tmpdir(), "pathbinder-nodes-"));
const outer = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(?!config_(registry|cache))|PATHBINDER_|NODE$)/.test(name),
);

function run(command: string[], cwd: string, env: NodeJS.ProcessEnv = Object.fromEntries(outer)): string {
  const { status, signal, stdout, stderr } = spawnSync(command[0], command.slice(1), { cwd, env, encoding: "utf8" });
  if (status === 0) return stdout;
  throw new Error(`${command.join(" ")} ended with ${signal ?? status}:\n${stdout.slice(-3000)}${stderr.slice(-3000)}`);
}

/** The folder with that version's `node`, from the npm registry. */
function installNode(version: string): string {
  const folder = join(root, `node-${version}`);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  const name = `node-${process.platform}-${process.arch}`;
  run([process.execPath, npm as string, "install", "--ignore-scripts", `${name}@${version}`], folder);
  return join(folder, "node_modules", name, "bin");
}

/** Commands that leave a note if anything tries to compile. */
function trapCompilers(bin: string, note: string): void {
  for (const name of ["cc", "c++", "gcc", "g++", "make", "python", "python3"]) {
    writeFileSync(join(bin, name), `#!/bin/sh\necho ${name} >> "${note}"\nexit 1\n`, { mode: 0o755 });
  }
}

function tryNode(version: string): void {
  const bin = installNode(version);
  const [clone, note] = [join(root, `clone-${version}`), join(root, `compiled-${version}`)];
  const node = join(bin, "node");
  const env = {
    ...Object.fromEntries(outer),
    PATH: bin + delimiter + process.env.PATH,
    PATHBINDER_CACHE: join(root, "cache"),
    // The headers came with it, so nothing is fetched to compile against.
    npm_config_nodedir: resolve(bin, ".."),
  };
  if (Number(version) >= 22) trapCompilers(bin, note);
  run(["git", "clone", "--quiet", ".", clone], ".");
  run([node, npm as string, "ci"], clone, env);
  const start = (): void => {
    if (!run([node, npm as string, "start"], clone, env).includes("PMID 990000"))
      throw new Error("npm start found no sentence.");
  };
  start();
  for (const folder of ["node_modules/better-sqlite3/prebuilds", "older-node/node_modules/better-sqlite3/build"]) {
    rmSync(join(clone, folder), { recursive: true, force: true });
  }
  start();
  for (const command of ["check", "partners ATP", "dedup", "backup copy.db"]) {
    run([node, "bin/pathbinder.js", ...command.split(" "), "--db", "build/example/example.db"], clone, env);
  }
  if (existsSync(note)) throw new Error(`The install ran ${readFileSync(note, "utf8")}`);
  if (values.tests) run([node, npm as string, "test"], clone, env);
  console.log(`Node.js ${run([node, "--version"], clone).trim()} installs, runs, and mends a missing binding.`);
}

try {
  for (const version of versions) tryNode(version);
} finally {
  rmSync(root, { recursive: true, force: true });
}
