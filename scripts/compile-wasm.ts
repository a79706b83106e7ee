// Compiles the AssemblyScript sources (*.as.ts) to dist/wasm/. The compiler is slow to start, so a module is left
// alone while none of the files that it was compiled from has changed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const COMPILER = "node_modules/assemblyscript";
const MODULES = [
  "src/io/wasm/inflater.as.ts",
  "src/medline/wasm/scanner.as.ts",
  "src/dictionary/matching/tokens/lexer.as.ts",
];
// No module allocates or throws, so none needs a runtime or an import.
const OPTIONS = ["-O3", "--noAssert", "--enable", "simd", "--runtime", "stub", "--use", "abort="];

/** A source and all that it imports. */
function sourcesOf(file: string, found = new Map<string, string>()): Map<string, string> {
  if (found.has(file)) return found;
  const text = readFileSync(file, "utf8");
  found.set(file, text);
  for (const [, path] of text.matchAll(/from "(\.[^"]+)"/g)) sourcesOf(join(dirname(file), `${path}.ts`), found);
  return found;
}

const compiler = readFileSync(`${COMPILER}/package.json`, "utf8");
mkdirSync("build/wasm", { recursive: true });
for (const entry of MODULES) {
  const name = basename(entry, ".as.ts");
  const output = `dist/wasm/${name}.wasm`;
  const stampFile = `build/wasm/${name}.sha256`;
  const stamp = createHash("sha256")
    .update(JSON.stringify([compiler, OPTIONS, ...sourcesOf(entry).values()]))
    .digest("hex");
  if (existsSync(output) && existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) continue;

  const args = [`${COMPILER}/bin/asc.js`, entry, "--outFile", output, ...OPTIONS];
  if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exit(1);
  writeFileSync(stampFile, stamp);
}
