import { existsSync } from "node:fs";
import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { codeOf, PathBinderError } from "../errors.js";
import { unreadable } from "../io/file-bytes.js";
import { listed } from "../io/wording.js";
import { asList, type OneOrMany } from "../options.js";
import type { FileFailure, TaskOptions } from "../task.js";
import { md5OfFile, mismatch, parseMd5 } from "./checksum.js";
import { localFolder } from "./mirror.js";
import { looksLikeData } from "./names.js";

const DOWNLOAD_FIRST = "Check the path, or run download first.";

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
export async function verify(paths?: OneOrMany<string>, options: VerifyOptions = {}): Promise<VerifyReport> {
  const { signal, onProgress } = options;
  const roots = asList(paths).length > 0 ? asList(paths) : [localFolder(options.dir)];
  const failed: FileFailure[] = [];
  const found = new Map<string, string>();
  for (const root of roots) {
    if (!existsSync(root)) throw new PathBinderError("input", `${root} does not exist.`, DOWNLOAD_FIRST);
    const files = (await stat(root)).isDirectory() ? await filesBelow(root, new Set(), failed) : [root];
    for (const file of files.map((path) => path.replace(/\.md5$/, ""))) found.set(resolve(file), file);
  }
  if (found.size === 0 && failed.length === 0) {
    throw new PathBinderError("input", `There is nothing to verify in ${listed(roots)}.`, DOWNLOAD_FIRST);
  }
  let verified = 0;
  for (const [done, file] of [...found.values()].entries()) {
    onProgress?.({ stage: "verify", done, total: found.size, unit: "files", item: basename(file) });
    const error = await failureOf(file, signal).catch((error) => unreadable(file, error).message);
    signal?.throwIfAborted();
    if (error) failed.push({ file, error });
    else verified++;
  }
  onProgress?.({ stage: "verify", done: found.size, total: found.size, unit: "files" });
  return { verified, failed };
}

/** Why a file is not known to be right, and the fix. */
async function failureOf(file: string, signal: AbortSignal | undefined): Promise<string | undefined> {
  if (!existsSync(file)) return `${file} is missing, though its .md5 is here. Run download to fetch it again.`;
  const content = await readFile(`${file}.md5`).catch((error) =>
    codeOf(error) === "ENOENT" ? undefined : Promise.reject(unreadable(`${file}.md5`, error)),
  );
  if (!content) return `${file} has no .md5 beside it. Run download to fetch the checksum.`;
  const published = parseMd5(content, basename(file));
  if (!published) return `${file} has an .md5 that holds no checksum. Run download to fetch it again.`;
  const md5 = await md5OfFile(file, signal);
  if (md5 === published) return undefined;
  return `${file} ${mismatch(md5, published)}. Run download with its name to fetch it again.`;
}

/** Data files and checksums. `visited` ends a circle of links, and `failed` gets the folders that can't be read. */
async function filesBelow(folder: string, visited: Set<string>, failed: FileFailure[]): Promise<string[]> {
  const real = await realpath(folder);
  if (visited.has(real)) return [];
  visited.add(real);
  const names = await readdir(folder).catch((error) => {
    failed.push({ file: folder, error: unreadable(folder, error).message });
    return [];
  });
  const files: string[] = [];
  for (const name of names.sort()) {
    if (name.startsWith(".") || name === "lost+found") continue;
    const path = join(folder, name);
    const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
    if (isFolder) files.push(...(await filesBelow(path, visited, failed)));
    else if (looksLikeData(name) || name.endsWith(".md5")) files.push(path);
  }
  return files;
}
