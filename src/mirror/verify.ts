import { existsSync } from "node:fs";
import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { codeOf, messageOf, PathBinderError } from "../errors.js";
import { listed } from "../io/wording.js";
import type { FileFailure, TaskOptions } from "../task.js";
import { md5OfFile, mismatch, parseMd5 } from "./checksum.js";
import { localFolder } from "./mirror.js";
import { looksLikeData } from "./names.js";

export interface VerifyOptions extends TaskOptions {
  /** The folder to check when no paths are given. Default: $PATHBINDER_DIR, or "medline". */
  dir?: string;
}

export interface VerifyReport {
  /** How many files match their checksum. */
  verified: number;
  failed: FileFailure[];
}

/** Checks local files, and the files in and below folders, against the .md5 beside each. */
export async function verify(paths: readonly string[] = [], options: VerifyOptions = {}): Promise<VerifyReport> {
  const { signal, onProgress } = options;
  const roots = paths.length > 0 ? paths : [localFolder(options.dir)];
  const found = new Map<string, string>();
  for (const root of roots) {
    if (!existsSync(root)) {
      throw new PathBinderError("input", `${root} does not exist.`, "Check the path, or run download first.");
    }
    const files = (await stat(root)).isDirectory() ? await filesBelow(root, new Set()) : [root];
    for (const file of files.map((path) => path.replace(/\.md5$/, ""))) found.set(resolve(file), file);
  }
  if (found.size === 0) {
    throw new PathBinderError(
      "input",
      `There is nothing to verify in ${listed(roots)}.`,
      "Check the path, or run download first.",
    );
  }
  const failed: FileFailure[] = [];
  for (const [done, file] of [...found.values()].entries()) {
    onProgress?.({ stage: "verify", done, total: found.size, unit: "files", item: basename(file) });
    const fault = await faultOf(file, signal).catch(
      (error) => `can't be read (${messageOf(error)}). Check its permissions`,
    );
    signal?.throwIfAborted();
    if (fault) failed.push({ file, error: `${file} ${fault}.` });
  }
  onProgress?.({ stage: "verify", done: found.size, total: found.size, unit: "files" });
  return { verified: found.size - failed.length, failed };
}

async function faultOf(file: string, signal: AbortSignal | undefined): Promise<string | undefined> {
  if (!existsSync(file)) return "is missing, though its .md5 is here. Run download to fetch it again";
  const content = await readFile(`${file}.md5`).catch((error) =>
    codeOf(error) === "ENOENT" ? undefined : Promise.reject(error),
  );
  if (!content) return "has no .md5 beside it. Run download to fetch the checksum";
  const published = parseMd5(content, basename(file));
  if (!published) return "has an .md5 that holds no checksum. Run download to fetch it again";
  const md5 = await md5OfFile(file, signal);
  return md5 === published ? undefined : `${mismatch(md5, published)}. Run download with its name to fetch it again`;
}

/** Data files and checksums. `visited` ends a circle of links. */
async function filesBelow(folder: string, visited: Set<string>): Promise<string[]> {
  const real = await realpath(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  const files: string[] = [];
  for (const name of (await readdir(folder)).sort()) {
    if (name.startsWith(".") || name === "lost+found") continue;
    const path = join(folder, name);
    if ((await stat(path).catch(() => undefined))?.isDirectory()) files.push(...(await filesBelow(path, visited)));
    else if (looksLikeData(name) || name.endsWith(".md5")) files.push(path);
  }
  return files;
}
