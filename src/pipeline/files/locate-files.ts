import { statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { PathBinderError } from "../../errors.js";
import { FOLDERS } from "../../mirror/catalogue.js";
import { md5OfFile } from "../../mirror/checksum.js";
import { localFolder, type Mirror, type MirrorFile, type MirrorOptions, openMirror } from "../../mirror/mirror.js";
import { type FileRow, failureKey, isOverwritten } from "../../repository/files/file-rows.js";
import type { Connection } from "../../repository/sqlite.js";
import type { RepositoryOptions } from "../../repository/writer.js";
import { FETCHED_FOLDER } from "../fetch/fetched-files.js";
import type { Job, NoJob, Work } from "../file-scanner.js";

export interface LocateOptions extends MirrorOptions, RepositoryOptions {
  /** Download the files that `--discard` removed. They are removed again afterwards. */
  fetch: boolean;
  /** An NLM file may have been published again since; this refuses such a one. */
  sameContent?: boolean;
}

/**
 * Gives `use` the work of reading processed files again, from wherever they are now. Returns the files that are gone
 * without that being a failure.
 */
export async function locateFiles(
  db: Connection,
  files: readonly FileRow[],
  options: LocateOptions,
  use: (work: Work) => Promise<void>,
): Promise<FileRow[]> {
  const excused: FileRow[] = [];
  const mirrors = new Map<string, Promise<{ mirror: Mirror; listing: MirrorFile[] }>>();
  const opened: Mirror[] = [];
  const open = async (source: string, path: string): Promise<{ mirror: Mirror; listing: MirrorFile[] }> => {
    const inFolder = (FOLDERS as readonly string[]).includes(basename(dirname(path)));
    const dir = options.dir ?? (inFolder ? dirname(dirname(path)) : dirname(path));
    const mirror = await openMirror({ ...options, source: options.source ?? source, dir, type: "all" });
    opened.push(mirror);
    return { mirror, listing: await mirror.list() };
  };

  async function obtain(row: FileRow): Promise<Job | undefined> {
    const { rank, name, release, source } = row;
    const job = {
      md5: options.sameContent || release === null ? (row.md5 ?? undefined) : undefined,
      bytes: row.size ?? 0,
    };
    const local = await findLocal(row, options);
    if (local) return { ...job, file: { rank, name, release, path: local } };
    if (!source) return undefined;
    if (!options.fetch) throw missing(row, "Add --fetch to download it again.");
    if (!mirrors.has(source)) mirrors.set(source, open(source, row.path ?? ""));
    const { mirror, listing } = await (mirrors.get(source) as ReturnType<typeof open>);
    const remote = listing.find((file) => file.name === name);
    if (!remote) return undefined;
    const { path } = await mirror.fetch(remote);
    return { ...job, file: { rank, name, release, path }, committed: () => mirror.discard(remote) };
  }

  async function* jobs(): AsyncGenerator<Job | NoJob> {
    for (const row of files) {
      try {
        const job = await obtain(row);
        if (job) yield job;
        else if (row.gone || isOverwritten(db, row)) excused.push(row);
        else throw missing(row);
      } catch (error) {
        if (!(error instanceof PathBinderError)) throw error;
        // Marking is how a user gives up on a file.
        if (row.state !== "marked")
          yield { file: failureKey(row), rank: row.rank, error: error.message, passing: true };
      }
    }
  }

  try {
    await use({ jobs: jobs(), bytes: files.reduce((sum, { size }) => sum + (size ?? 0), 0) });
    return excused;
  } finally {
    for (const mirror of opened) mirror.close();
  }
}

/** Looks where it was scanned, and where it would be if the mirror or the whole project has moved. */
async function findLocal(row: FileRow, { dir, db, sameContent, signal }: LocateOptions): Promise<string | undefined> {
  const roots = [localFolder(dir), localFolder(join(dirname(db), "medline")), localFolder(dirname(db))];
  const elsewhere = roots.flatMap((root) =>
    [...FOLDERS, FETCHED_FOLDER, ""].map((folder) => join(root, folder, row.name)),
  );
  for (const path of new Set([row.path ?? "", ...elsewhere])) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) continue;
    const untouched = stats.size === row.size && stats.mtimeMs === row.modified;
    // Only in its own place is other content under an NLM name taken for a newer download.
    if (path === row.path && (untouched || (row.release !== null && !sameContent))) return path;
    if ((await md5OfFile(path, signal).catch(() => undefined)) === row.md5) return path;
  }
  return undefined;
}

function missing({ name, path }: FileRow, fix?: string): PathBinderError {
  const usual = `Put it back, or name its new folder with --dir. To keep them so, run "pathbinder files mark ${name}"; to take them out, "pathbinder files remove ${name}".`;
  return new PathBinderError(
    "input",
    `${path ?? name} is missing or has other content now, so its citations stay as they are.`,
    fix ?? usual,
  );
}
