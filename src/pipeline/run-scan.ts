import { copyFile } from "node:fs/promises";
import type { MirrorOptions } from "../mirror/mirror.js";
import { compiledDictionary } from "../repository/dictionary/cache.js";
import { type DictionaryChange, settleDictionary } from "../repository/dictionary/change.js";
import { finishRetiring } from "../repository/files/withdraw.js";
import { storedCounts } from "../repository/settings.js";
import { type RepositoryOptions, type Writer, writing } from "../repository/writer.js";
import type { FileFailure } from "../task.js";
import { PresetDictionary, type PresetOptions } from "./dictionary/preset-dictionary.js";
import { hintAtPreset } from "./dictionary/preset-hint.js";
import { useDictionary } from "./dictionary/use-dictionary.js";
import { FileScanner, type ScannedFile } from "./file-scanner.js";
import { rescan } from "./files/rescan.js";
import { requireShard, type Shard } from "./files/shard.js";

/** What `scan`, `update` and `fetch` share. The mirror's options also serve to find or fetch stale files. */
export interface ScanOptions extends RepositoryOptions, MirrorOptions, PresetOptions {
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
  const presets = new PresetDictionary(options);
  const create = async (file: string): Promise<void> => {
    await steps.prepare?.();
    await copyFile(await compiledDictionary(await presets.choose(), options), file);
  };
  const run = async (writer: Writer): Promise<ScanReport & T> => {
    await steps.prepare?.();
    const dictionaryChange = await useDictionary(writer, await presets.choose(writer.db));
    presets.remember(writer.db);
    await finishRetiring(writer);
    const scanner = new FileScanner(writer, options.jobs);
    const own = await steps.scanNew(writer, scanner);
    await rescan(writer, scanner, options);
    await settleDictionary(writer);
    const { scanned, failed } = scanner;
    const report = { scanned, failed, dictionaryChange, ...own, ...storedCounts(writer.db) };
    await steps.finish?.(writer, report);
    if (scanned.length > 0) hintAtPreset(writer);
    return report;
  };
  try {
    return await writing({ ...options, command: steps.command, create }, run);
  } finally {
    await presets.close();
  }
}
