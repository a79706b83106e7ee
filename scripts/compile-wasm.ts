// Compiles the WebAssembly modules to dist/wasm/. The compiler is slow, so a module is left alone while nothing that
// it was compiled from has changed.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, posix } from "node:path";
import { gather } from "./wasm/gather.js";

const FAST = ["-O3", "--noAssert"];
const OPTIONS = ["--enable", "simd", "--use", "abort="];
const NEVER_ALLOCATES = ["--runtime", "stub"];
// With JavaScript's own logarithms, a gene's score is the plain twin's to the last digit.
const RULES = [
  "--runtime",
  "minimal",
  "--disableWarning",
  "233",
  "--exportRuntime",
  "--exportStart",
  "start",
  "--use",
  "Math=JSMath",
];

type Module = [entry: string, read: (entry: string) => Map<string, string>, options: string[]];

const MODULES: Record<string, Module> = {
  "dist/wasm/inflater.wasm": ["src/io/wasm/inflater.as.ts", sourcesOf, [...FAST, ...NEVER_ALLOCATES]],
  "dist/wasm/scanner.wasm": ["src/medline/wasm/scanner.as.ts", sourcesOf, [...FAST, ...NEVER_ALLOCATES]],
  "dist/wasm/rules.wasm": ["src/text/wasm/rules.as.ts", gather, [...FAST, ...RULES]],
};
/** For the fuzzer: it stops at a read outside an array, and its error names the function. */
const STRICT: Record<string, Module> = {
  "build/wasm/strict-rules.wasm": ["src/text/wasm/rules.as.ts", gather, ["--debug", "--use", "STRICT=1", ...RULES]],
};

/** A source in AssemblyScript and all that it imports, as they are. */
function sourcesOf(file: string, found = new Map<string, string>()): Map<string, string> {
  if (found.has(file)) return found;
  const text = readFileSync(file, "utf8");
  found.set(file, text);
  for (const [, path] of text.matchAll(/from "(\.[^"]+)"/g)) sourcesOf(posix.join(file, "..", `${path}.ts`), found);
  return found;
}

async function compile(entry: string, sources: Map<string, string>, options: string[], output: string): Promise<void> {
  const { default: asc } = await import("assemblyscript/asc");
  const { error } = await asc.main([entry, "--outFile", output, ...options], {
    stderr: process.stderr,
    readFile: (path) => sources.get(path.replaceAll("\\", "/")) ?? null,
  });
  if (error) process.exit(1);
}

const compiler = readFileSync("node_modules/assemblyscript/package.json", "utf8");
mkdirSync("build/wasm", { recursive: true });
for (const [output, [entry, read, own]] of Object.entries(process.argv.includes("--strict") ? STRICT : MODULES)) {
  const stampFile = `build/wasm/${basename(output, ".wasm")}.sha256`;
  const [sources, options] = [read(entry), [...OPTIONS, ...own]];
  const stamp = createHash("sha256")
    .update(JSON.stringify([compiler, options, ...sources.values()]))
    .digest("hex");
  if (existsSync(output) && existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) continue;
  await compile(entry, sources, options, output);
  writeFileSync(stampFile, stamp);
}
