import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { codeOf, PathBinderError } from "../../errors.js";
import { listed } from "../../io/wording.js";
import { asList, type OneOrMany } from "../../options.js";
import type { FileFailure } from "../../task.js";
import { isCompanion, openForReading, reading, repositoryExists } from "../connection.js";
import { allFailures, allFiles, missingShards } from "../files/file-rows.js";
import { lockRepository } from "../lock.js";
import { dictionaryInfo, storedCounts } from "../settings.js";
import { openDatabase } from "../sqlite.js";
import { type RepositoryOptions, writing } from "../writer.js";
import { copyPages } from "./backup.js";
import { mergeShard } from "./merge-shard.js";

export interface MergeReport {
  shards: string[];
  /** What the repository holds now. */
  files: number;
  citations: number;
  sentences: number;
  /** Shares such as "3/8" that were not given, or whose scan did not finish. */
  missingShards: string[];
  failed: FileFailure[];
}

/** Folds the repositories of a sharded scan into one. Their order does not matter, and it can be repeated. */
export async function merge(paths: OneOrMany<string>, options: RepositoryOptions): Promise<MergeReport> {
  const failed: FileFailure[] = [];
  const shards = readableShards(asList(paths), options.db, failed);
  const unlocks: (() => void)[] = [];
  try {
    for (const shard of shards) unlocks.push(await lockShard(shard));
    // A new repository starts as a copy of one shard, which is faster than any insert.
    const create = async (file: string): Promise<void> => {
      const first = openForReading(shards[0]);
      await copyPages(first, file, options).finally(() => first.close());
      // No other shard's marks come along, and they would be incomplete.
      openDatabase(resolve(file)).exec("DELETE FROM duplicate_citation; DELETE FROM duplicate_sentence").close();
    };
    return await writing({ ...options, command: "merge", create }, async (writer) => {
      const { db } = writer;
      for (const shard of shards) await mergeShard(writer, shard);
      const missing = missingShards(db);
      if (missing.length > 0) {
        const error = `These shards are missing or unfinished: ${listed(missing, 100)}. Scan them, and merge again.`;
        failed.push({ file: options.db, error }, ...allFailures(db).map(({ file, error }) => ({ file, error })));
      }
      const files = allFiles(db).filter(({ state }) => state === "processed").length;
      return { shards, files, ...storedCounts(db), missingShards: missing, failed };
    });
  } finally {
    for (const unlock of unlocks) unlock();
  }
}

function readableShards(paths: readonly string[], target: string, failed: FileFailure[]): string[] {
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  const digestOf = (path: string): string => reading(path, dictionaryInfo).digest;
  let model = repositoryExists(target) ? { path: target, digest: digestOf(target) } : undefined;
  const shards: string[] = [];
  for (const path of new Map(paths.map((path) => [real(path), path])).values()) {
    if (paths.some((other) => isCompanion(path, other))) continue;
    if (real(path) === real(target)) {
      throw new PathBinderError("usage", `${path} is both a shard and --db.`, "Merge into another file.");
    }
    if (!repositoryExists(path)) {
      failed.push({ file: path, error: `There is no shard at ${path}. Check the path, or scan that shard.` });
      continue;
    }
    const digest = digestOf(path);
    model ??= { path, digest };
    if (digest !== model.digest) {
      const fix = "Nothing was merged. Scan them all with the same --dictionary.";
      throw new PathBinderError("input", `${path} has another dictionary than ${model.path}.`, fix);
    }
    shards.push(path);
  }
  if (shards.length > 0) return shards;
  throw new PathBinderError("input", failed[0]?.error ?? "No shard was given. Name the shards' repositories.", "");
}

/** Keeps a scan out of a shard while it is read. One that can't be written to needs no lock. */
async function lockShard(path: string): Promise<() => void> {
  try {
    return await lockRepository(path, "merge");
  } catch (error) {
    if (/^SQLITE_(CANTOPEN|READONLY)/.test(codeOf(error) ?? "")) return () => {};
    throw error;
  }
}
