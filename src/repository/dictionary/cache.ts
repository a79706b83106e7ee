import { createHash, randomUUID } from "node:crypto";
import { accessSync, constants, mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { homedir, tmpdir, totalmem } from "node:os";
import { dirname, join, resolve } from "node:path";
import { rulesFingerprint } from "../../dictionary/matching/compile/fingerprints.js";
import { codeOf, PathBinderError } from "../../errors.js";
import { builtModule, runThread } from "../../io/threads.js";
import type { TaskOptions } from "../../task.js";
import { explain, putInPlace, reading } from "../connection.js";
import { dictionaryInfo } from "../settings.js";
import { dictionaryDigest } from "./stored.js";

const KEPT = 6;
const IN_USE_MS = 10 * 60_000;
const OUR_FILES = /^dictionary-[0-9a-f]{32}\.db/;

/**
 * The path of an empty repository that holds the dictionary in `dir`, or the shipped one. It is compiled on first
 * use and then kept in the user's cache.
 */
export async function compiledDictionary(dir: string | undefined, task: TaskOptions): Promise<string> {
  const key = createHash("sha256").update(dictionaryDigest(dir)).update(compilerDigest()).digest("hex");
  const path = join(cacheFolder(), `dictionary-${key.slice(0, 32)}.db`);
  if (!isUsable(path)) {
    task.onNotice?.({
      level: "info",
      message: "Compiling the dictionary. This is done once and takes a little while.",
    });
    await compile(dir, path, task.signal);
    evict(dirname(path));
  }
  for (const notice of reading(path, dictionaryInfo).notices) task.onNotice?.(notice);
  return path;
}

/** Compiles tables that `fill` writes into a temporary folder. */
export async function compiledFrom(fill: (dir: string) => void, task: TaskOptions): Promise<string> {
  const dir = await mkdtemp(join(tmpdir(), "pathbinder-tables-"));
  try {
    fill(dir);
    return await compiledDictionary(dir, task);
  } finally {
    await rm(dir, { recursive: true, force: true });
  }
}

function isUsable(path: string): boolean {
  try {
    reading(path, dictionaryInfo);
    utimesSync(path, new Date(), new Date());
    return true;
  } catch (error) {
    // Another user's copy in a common cache can be read but not touched.
    return codeOf(error) === "EPERM" || codeOf(error) === "EACCES";
  }
}

async function compile(dir: string | undefined, path: string, signal?: AbortSignal): Promise<void> {
  const partial = `${path}.${randomUUID()}`;
  try {
    const resourceLimits = { maxOldGenerationSizeMb: Math.max(2048, totalmem() / 2 ** 21) };
    const workerData = { dir, path: partial };
    await runThread("repository/dictionary/template-worker.js", { workerData, resourceLimits }, signal);
    await putInPlace(partial, path);
  } catch (error) {
    throw explain(error, path);
  } finally {
    await rm(partial, { force: true });
  }
}

/** Covers the code that writes a compiled dictionary, so that no other version's copy is ever used. */
function compilerDigest(): string {
  const hash = createHash("sha256").update(rulesFingerprint());
  const built = dirname(builtModule("errors.js"));
  for (const folder of ["io", "dictionary", "repository"]) {
    const files = readdirSync(join(built, folder), { recursive: true, encoding: "utf8" });
    for (const file of files.filter((name) => name.endsWith(".js")).sort()) {
      hash.update(readFileSync(join(built, folder, file)));
    }
  }
  return hash.digest("hex");
}

function cacheFolder(): string {
  const { PATHBINDER_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (PATHBINDER_CACHE) {
    if (isWritable(PATHBINDER_CACHE)) return resolve(PATHBINDER_CACHE);
  } else {
    const own = join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "pathbinder");
    if (isWritable(own)) return resolve(own);
    // Service accounts often have no home. In a common folder, trust only what is one's own.
    const uid = process.getuid?.() ?? 0;
    const temporary = join(tmpdir(), `pathbinder-cache-${uid}`);
    if (isWritable(temporary) && statSync(temporary).uid === uid) return temporary;
  }
  const fix = "Set PATHBINDER_CACHE to a folder that you may write to.";
  throw new PathBinderError("input", "There is no writable folder for the compiled dictionary.", fix);
}

function isWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Removes the copies that were used longest ago, and those that a killed process left half written. */
function evict(folder: string): void {
  const files = readdirSync(folder)
    .filter((name) => OUR_FILES.test(name))
    .map((name) => ({ name, used: statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((a, b) => b.used - a.used);
  for (const [i, { name, used }] of files.entries()) {
    if ((i < KEPT && name.endsWith(".db")) || Date.now() - used < IN_USE_MS) continue;
    try {
      rmSync(join(folder, name));
    } catch {
      // It is another user's, or already gone.
    }
  }
}
