import { copyFile } from "node:fs/promises";
import { resolve } from "node:path";
import { rulesFingerprint } from "../dictionary/matching/compile/fingerprints.js";
import { counted } from "../io/wording.js";
import type { MirrorOptions } from "../mirror/mirror.js";
import { compiledDictionary, compiledFrom } from "../repository/dictionary/cache.js";
import { changeDictionary, type DictionaryChange, settleDictionary } from "../repository/dictionary/change.js";
import { dictionaryDigest, restoreTables } from "../repository/dictionary/stored.js";
import { filesToScanAgain, staleFiles } from "../repository/files/file-rows.js";
import { finishRetiring } from "../repository/files/withdraw.js";
import { dictionaryInfo, getSetting, setSetting, storedCounts } from "../repository/settings.js";
import { type RepositoryOptions, type Writer, writing } from "../repository/writer.js";
import type { FileFailure } from "../task.js";
import { FileScanner, type ScannedFile } from "./file-scanner.js";
import { locateFiles } from "./files/locate-files.js";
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
    // Withdrawing a record can make the file of the one before it stale, so once may not be enough.
    for (;;) {
      const stale = filesToScanAgain(writer.db).filter(({ rank }) => !scanner.givenUp.has(rank));
      if (stale.length === 0) break;
      await locateFiles(stale, { ...options, fetch: true }, (work) => scanner.run(work));
    }
    await settleDictionary(writer);
    const { scanned, failed } = scanner;
    const report = { scanned, failed, dictionaryChange, ...own, ...storedCounts(writer.db) };
    await steps.finish?.(writer, report);
    return report;
  });
}

/** Changes to the dictionary in `dir` if it differs, and compiles the repository's own again after an upgrade. */
async function useDictionary(writer: Writer, dir: string | undefined): Promise<DictionaryChange | null> {
  const { db, task } = writer;
  const { digest, rules } = dictionaryInfo(db);
  let change: DictionaryChange | null = null;
  if (dir !== undefined && dictionaryDigest(dir) !== digest) {
    change = await switchTo(writer, await compiledDictionary(dir, task));
  } else if (rules !== rulesFingerprint()) {
    change = await switchTo(writer, await compiledFrom((tables) => restoreTables(db, tables), task));
  }
  if (dir !== undefined) setSetting(db, "dictionaryPath", resolve(dir));
  else noteEdits(writer, digest);
  return change;
}

/** People edit their table and scan again, and expect the edit to count. */
function noteEdits({ db, task }: Writer, digest: string): void {
  const path = getSetting(db, "dictionaryPath");
  try {
    if (path === undefined || dictionaryDigest(path) === digest) return;
  } catch {
    // The repository has its own copy, so the original may well be gone.
    return;
  }
  const message = `${path} now differs from the repository's copy. To take it, name it with --dictionary.`;
  task.onNotice?.({ level: "info", message });
}

const MANY_NAMES = 1000;

const NAMES = { entity: "entity name", verb: "verb form", location: "location name", taxon: "taxon name" } as const;

export async function switchTo(writer: Writer, template: string): Promise<DictionaryChange | null> {
  const namesBefore = dictionaryInfo(writer.db).sizes.entityNames;
  const change = await changeDictionary(writer, template);
  if (!change) return null;
  const parts = (["added", "removed"] as const).flatMap((how) =>
    Object.entries(NAMES).flatMap(([kind, word]) => {
      const count = change[how][kind as keyof typeof NAMES];
      return count > 0 ? `${counted(count, word)} ${how}` : [];
    }),
  );
  const stale = staleFiles(writer.db).length;
  const consequence =
    stale > 0 ? `This leaves ${counted(stale, "stale file")} to read again.` : "No file needs a scan.";
  const message = `The dictionary has changed: ${parts.join(", ") || "no name added or removed"}. ${consequence}`;
  // A table that was cut short must not go unseen under --quiet.
  const isLoss = change.removed.entity > Math.max(MANY_NAMES, namesBefore / 2);
  const advice = 'To add names to the shipped ones instead, use "pathbinder dictionary rebuild --with-shipped".';
  writer.task.onNotice?.(isLoss ? { level: "warning", message: `${message} ${advice}` } : { level: "info", message });
  return change;
}
