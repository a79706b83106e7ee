import { copyFile } from "node:fs/promises";
import type { MirrorOptions } from "../mirror/mirror.js";
import { compiledDictionary } from "../repository/dictionary/cache.js";
import { type DictionaryChange, settleDictionary } from "../repository/dictionary/change.js";
import { finishRetiring } from "../repository/files/withdraw.js";
import { storedCounts } from "../repository/settings.js";
import { type RepositoryOptions, type Writer, writing } from "../repository/writer.js";
import type { FileFailure } from "../task.js";
import { useDictionary } from "./dictionary/use-dictionary.js";
import { FileScanner, type ScannedFile } from "./file-scanner.js";
import { rescan } from "./files/rescan.js";
import { requireShard, type Shard } from "./files/shard.js";

/** What `scan` and `update` share. The mirror's options also serve to find or fetch stale files. */
export interface ScanOptions extends RepositoryOptions, MirrorOptions {
  /** A dictionary folder, or one table of entities. By default the repository's own, and for a new repository the shipped one. */
  dictionary?: string;
  /** The number of worker threads. By default one for each core, up to 4. */
  jobs?: number;
  /** Take only this share of the files. Give every shard the same files, and `merge` their repositories. */
  shard?: Shard;
}

export interface ScanReport {
  scanned: ScannedFile[];
  /** How many files were in the repository already. */
  skipped: number;
  failed: FileFailure[];
  /** Set if this run changed the dictionary. */
  dictionaryChange: DictionaryChange | null;
  /** What the repository holds now. */
  citations: number;
  sentences: number;
}

interface Steps<T> {
  command: string;
  /** What can fail early, before a repository is made or its dictionary changed. It may be called twice. */
  prepare?(): Promise<unknown>;
  scanNew(writer: Writer, scanner: FileScanner): Promise<{ skipped: number } & T>;
  finish?(writer: Writer, report: ScanReport & T): Promise<void>;
}

/** Opens or makes the repository, gives it the right dictionary, runs the steps, and scans the stale files again. */
export async function runScan<T>(options: ScanOptions, steps: Steps<T>): Promise<ScanReport & T> {
  requireShard(options.shard);
  const create = async (file: string): Promise<void> => {
    await steps.prepare?.();
    await copyFile(await compiledDictionary(options.dictionary, options), file);
  };
  return writing({ ...options, command: steps.command, create }, async (writer) => {
    await steps.prepare?.();
    const dictionaryChange = await useDictionary(writer, options.dictionary);
    await finishRetiring(writer);
    const scanner = new FileScanner(writer, options.jobs);
    const own = await steps.scanNew(writer, scanner);
    await rescan(writer, scanner, options);
    await settleDictionary(writer);
    const { scanned, failed } = scanner;
    const report = { scanned, failed, dictionaryChange, ...own, ...storedCounts(writer.db) };
    await steps.finish?.(writer, report);
    return report;
  });
}
