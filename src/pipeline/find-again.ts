import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { messageOf, PathBinderError } from "../errors.js";
import { FOLDERS } from "../mirror/catalogue.js";
import { localFolder, type Mirror, type MirrorFile, type MirrorOptions, openMirror } from "../mirror/mirror.js";
import { type FileRow, failureKey } from "../repository/files.js";
import type { RepositoryOptions } from "../repository/writer.js";
import type { Job, NoJob, Work } from "./ingest.js";

export interface FindOptions extends MirrorOptions, RepositoryOptions {
  /** Download the files that `--discard` removed. They are removed again afterwards. */
  fetch: boolean;
  /** An NLM file may have been published again since; this refuses such a one. */
  sameContent?: boolean;
}

/** Gives `use` the work of reading processed files again, from wherever they are now. */
export async function findAgain(
  files: readonly FileRow[],
  options: FindOptions,
  use: (work: Work) => Promise<void>,
): Promise<void> {
  const mirrors = new Map<string, Promise<{ mirror: Mirror; listing: MirrorFile[] }>>();
  const opened: Mirror[] = [];
  const open = async (source: string, path: string): Promise<{ mirror: Mirror; listing: MirrorFile[] }> => {
    const inFolder = (FOLDERS as readonly string[]).includes(basename(dirname(path)));
    const dir = options.dir ?? (inFolder ? dirname(dirname(path)) : dirname(path));
    const mirror = await openMirror({ ...options, source: options.source ?? source, dir, type: "all" });
    opened.push(mirror);
    return { mirror, listing: await mirror.list() };
  };

  async function obtain(row: FileRow): Promise<Job> {
    const { rank, name, release, source } = row;
    const job = {
      md5: options.sameContent || release === null ? (row.md5 ?? undefined) : undefined,
      bytes: row.size ?? 0,
    };
    const local = placesOf(row, options).find(existsSync);
    if (local) return { ...job, file: { rank, name, release, path: local } };
    if (!source || !options.fetch) throw missing(row, source ? "Add --fetch to download it again." : undefined);
    if (!mirrors.has(source)) mirrors.set(source, open(source, row.path ?? ""));
    const { mirror, listing } = await (mirrors.get(source) as ReturnType<typeof open>);
    const remote = listing.find((file) => file.name === name);
    if (!remote) throw missing(row);
    const { path } = await mirror.fetch(remote);
    return { ...job, file: { rank, name, release, path }, landed: () => mirror.discard(remote) };
  }

  async function* jobs(): AsyncGenerator<Job | NoJob> {
    for (const row of files) {
      yield await obtain(row).catch((error) => {
        if (!(error instanceof PathBinderError)) throw error;
        return { file: failureKey(row), error: messageOf(error), passing: true };
      });
    }
  }

  try {
    await use({ jobs: jobs(), bytes: files.reduce((sum, { size }) => sum + (size ?? 0), 0) });
  } finally {
    for (const mirror of opened) mirror.close();
  }
}

/** Where it was scanned, and where it would be if the mirror or the whole project has moved. */
function placesOf({ path, name }: FileRow, { dir, db }: FindOptions): string[] {
  const roots = [localFolder(dir), localFolder(join(dirname(db), "medline")), localFolder(dirname(db))];
  return [
    ...(path ? [path] : []),
    ...roots.flatMap((root) => [...FOLDERS, ""].map((folder) => join(root, folder, name))),
  ];
}

function missing({ name, path }: FileRow, fix?: string): PathBinderError {
  const usual = `Put it back, or name its new folder with --dir. To do without it, run "pathbinder files mark ${name}".`;
  return new PathBinderError("input", `${path ?? name} is missing, so its citations stay as they are.`, fix ?? usual);
}
