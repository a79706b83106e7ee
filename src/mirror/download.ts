import { existsSync } from "node:fs";
import { PathBinderError } from "../errors.js";
import { listed } from "../io/wording.js";
import { asList, type OneOrMany } from "../options.js";
import type { FileFailure, TaskOptions } from "../task.js";
import { filesToRecheck } from "./catalogue.js";
import { DownloadCache } from "./download-cache.js";
import { type Mirror, type MirrorFile, type MirrorOptions, openMirror } from "./mirror.js";
import { parsePattern, pickByName } from "./name-patterns.js";
import { numberingGaps } from "./names.js";
import { Slots } from "./transfer/slots.js";

export interface DownloadOptions extends MirrorOptions, TaskOptions {
  /** File names, with or without folder and extension, or patterns with `*`, `?` and `[0-4]`. Default: every file. */
  names?: OneOrMany<string>;
  /** Also transfers the files that are here already. */
  all?: boolean;
}

export interface DownloadReport {
  source: string;
  dir: string;
  downloaded: string[];
  /** How many files were here already, as the source has them. */
  skipped: number;
  failed: FileFailure[];
}

export interface MirrorListing {
  source: string;
  dir: string;
  /** `size` may be rounded. `here` says that there is a local copy, not that it is right. */
  files: (Omit<MirrorFile, "stamp"> & { here: boolean })[];
  failed: FileFailure[];
}

/** Enough to keep the line busy while a file is synced or a checksum asked for. */
const PARALLEL_FILES = 3;

/** Brings the files that are missing, damaged or published anew into the local folder. */
export function download(options: DownloadOptions = {}): Promise<DownloadReport> {
  return withFiles(options, async (mirror, files, failed) => {
    const cache = new DownloadCache(mirror);
    const recheck = filesToRecheck(files);
    // Damage that leaves a file's size and date alone shows only in its hash, so a file that is named gets hashed.
    const thorough = options.all || asList(options.names).length > 0;
    const verifying = options.verify !== false;
    const due = files.filter((file) => {
      const seen = cache.recall(file);
      return thorough || recheck.has(file) || seen?.stamp !== file.stamp || (verifying && !seen.md5);
    });
    const advance = progressOver(due, options);
    /** Says whether there was a transfer. */
    const bring = async (file: MirrorFile): Promise<boolean> => {
      const known = thorough ? undefined : cache.recall(file)?.md5;
      const { md5, downloaded } =
        known && known === (await mirror.checksum(file))
          ? { md5: known, downloaded: false }
          : await mirror.fetch(file, {
              again: options.all,
              onBytes: (done, total) => advance(file, done / (total ?? Infinity)),
            });
      if (!mirror.isOriginal(file)) cache.note(file, verifying ? md5 : undefined);
      return downloaded;
    };
    const slots = new Slots(PARALLEL_FILES);
    const outcomes = await Promise.allSettled(
      due.map((file) =>
        slots.run(async () => {
          try {
            return await bring(file);
          } catch (error) {
            if (error instanceof PathBinderError) return { file: file.name, error: error.message };
            mirror.close(error);
            throw error;
          } finally {
            advance(file, 1);
          }
        }),
      ),
    );
    await cache.save();
    options.signal?.throwIfAborted();
    const report: DownloadReport = {
      source: mirror.source,
      dir: mirror.dir,
      downloaded: [],
      skipped: files.length,
      failed,
    };
    for (const [i, outcome] of outcomes.entries()) {
      if (outcome.status === "rejected") throw outcome.reason;
      if (outcome.value === false) continue;
      report.skipped--;
      if (outcome.value === true) report.downloaded.push(due[i].name);
      else failed.push(outcome.value);
    }
    return report;
  });
}

/** The files that `download` would consider. Writes nothing. */
export function listMirror(options: DownloadOptions = {}): Promise<MirrorListing> {
  return withFiles(options, async (mirror, files, failed) => {
    const rows = files.map((file) => {
      const { name, folder, size } = file;
      return { name, folder, size, here: existsSync(mirror.localPath(file)) };
    });
    return { source: mirror.source, dir: mirror.dir, files: rows, failed };
  });
}

async function withFiles<T>(
  options: DownloadOptions,
  work: (mirror: Mirror, files: MirrorFile[], failed: FileFailure[]) => Promise<T>,
): Promise<T> {
  const { type, onNotice } = options;
  const names = asList(options.names);
  const patterns = names.map(parsePattern);
  // A name may ask for a .zip where there is a .gz too, so the choice of one form comes after the names.
  const mirror = await openMirror(names.length > 0 ? { ...options, type: type ?? "all" } : options);
  try {
    const failed: FileFailure[] = [];
    const files = await mirror.list((failure) => failed.push(failure));
    if (names.length === 0) {
      const gaps = numberingGaps(files.map(({ name }) => name));
      if (gaps.length > 0)
        onNotice?.({ level: "warning", message: `The numbering has a gap: the source lacks ${listed(gaps)}.` });
      return await work(mirror, files, failed);
    }
    const { picked, unmatched } = pickByName(files, patterns, type);
    const noMatch = (what: string): PathBinderError =>
      new PathBinderError(
        "input",
        `No file at ${mirror.source} matches ${what}.`,
        "See the names with download --list.",
      );
    if (picked.length === 0) throw noMatch(listed(names));
    failed.push(...unmatched.map((name) => ({ file: name, error: noMatch(name).message })));
    return await work(mirror, picked, failed);
  } finally {
    mirror.close();
  }
}

/** Reports in bytes where the listing gives sizes, and otherwise in files. */
function progressOver(files: MirrorFile[], { onProgress }: TaskOptions): (file: MirrorFile, share: number) => void {
  const unit = files.every(({ size }) => size) ? "bytes" : "files";
  const weight = ({ size = 1 }: MirrorFile): number => (unit === "bytes" ? size : 1);
  const total = files.reduce((sum, file) => sum + weight(file), 0);
  const reached = new Map<MirrorFile, number>();
  let done = 0;
  return (file, share) => {
    const before = reached.get(file) ?? 0;
    const now = Math.max(before, Math.floor(Math.min(share, 1) * weight(file)));
    reached.set(file, now);
    done += now - before;
    onProgress?.({ stage: "download", done, total, unit, item: file.name });
  };
}
