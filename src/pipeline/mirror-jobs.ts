import { existsSync } from "node:fs";
import { PathBinderError } from "../errors.js";
import { chooseForms, filesToRecheck } from "../mirror/catalogue.js";
import type { Mirror, MirrorFile } from "../mirror/mirror.js";
import { type NlmName, parseNlmName } from "../mirror/names.js";
import type { LocalFile } from "../repository/files/commit-file.js";
import { allFailures, type FileRow, forgetFailure, outdatedTest, saveFile } from "../repository/files/file-rows.js";
import { Ranks } from "../repository/files/ranks.js";
import type { Writer } from "../repository/writer.js";
import type { FileScanner, Job, NoJob } from "./file-scanner.js";
import { takeShare } from "./files/shard.js";
import type { ScanOptions } from "./run-scan.js";

export interface FetchingOptions extends ScanOptions {
  /** Remove each local copy once it is scanned. */
  discard?: boolean;
  /** Also download the files that are here already. */
  all?: boolean;
}

interface Listed extends LocalFile {
  remote: MirrorFile;
  row?: FileRow;
}

const bytesOf = ({ remote }: Listed): number => remote.size ?? 1;

/** Fetches and scans the listed files that are new, stale or published anew. */
export async function takeFromMirror(
  writer: Writer,
  scanner: FileScanner,
  mirror: Mirror,
  listing: MirrorFile[],
  options: FetchingOptions & { wholeListing: boolean },
): Promise<{ skipped: number; downloaded: string[] }> {
  const { db } = writer;
  const ranks = new Ranks(db);
  const byRank = new Map<number, Listed>();
  for (const remote of chooseForms(listing, undefined)) {
    const nlm = parseNlmName(remote.name) as NlmName;
    const rank = ranks.ofNlm(nlm);
    const path = mirror.localPath(remote);
    byRank.set(rank, { rank, name: remote.name, release: nlm.release, path, remote, row: ranks.row(rank) });
  }
  const files = takeShare(db, [...byRank.values()], options.shard);
  const isOutdated = outdatedTest(db);
  const isCurrent = (row?: FileRow): row is FileRow => row?.state === "processed" && !isOutdated(row);
  const recheck = filesToRecheck(listing);

  async function isDue({ remote, row }: Listed): Promise<boolean> {
    if (row?.state === "retired" || row?.state === "marked") return false;
    if (!isCurrent(row) || options.all) return true;
    if (options.verify === false) return row.stamp !== remote.stamp || (remote.stamp === "" && !row.source);
    if (row.stamp === remote.stamp && !recheck.has(remote)) return false;
    // If the checksum can't be had, the fetch says why.
    const published = await mirror.checksum(remote).catch(() => null);
    return published !== undefined && published !== row.md5;
  }
  const verdicts = await Promise.all(files.map(isDue));
  options.signal?.throwIfAborted();
  const due = files.filter((_, i) => verdicts[i]);
  const unchanged = files.filter((_, i) => !verdicts[i]);

  const downloaded: string[] = [];
  async function* jobs(): AsyncGenerator<Job | NoJob> {
    for (const listed of due) {
      const { remote, row, ...file } = listed;
      try {
        const fetched = await mirror.fetch(remote, { again: options.all });
        if (fetched.downloaded) downloaded.push(file.name);
        if (isCurrent(row) && row.md5 === fetched.md5) {
          unchanged.push(listed);
          continue;
        }
        // A file that was discarded before, and is fetched only for a new dictionary, goes again.
        const discard = options.discard || (fetched.downloaded && row?.source && row.md5 === fetched.md5);
        yield {
          file: { ...file, stamp: remote.stamp, source: discard ? mirror.source : null },
          md5: fetched.md5,
          bytes: bytesOf(listed),
          committed: discard ? () => mirror.discard(remote) : undefined,
        };
      } catch (error) {
        if (!(error instanceof PathBinderError)) throw error;
        yield { file: file.name, rank: file.rank, error: error.message };
      }
    }
  }
  await scanner.run({ jobs: jobs(), bytes: due.reduce((sum, file) => sum + bytesOf(file), 0) });

  // A copy that is still here was downloaded again, or was left by a run that died before it could remove it.
  const isLeftOver = ({ row, path }: Listed): boolean =>
    Boolean(options.discard && isCurrent(row) && (row.source || options.all) && existsSync(path));
  db.transaction(() => {
    for (const listed of unchanged) {
      const { row, remote } = listed;
      const source = isLeftOver(listed) ? mirror.source : (row?.source ?? null);
      if (!isCurrent(row) || (row.stamp === remote.stamp && row.source === source)) continue;
      saveFile(db, { rank: row.rank, name: row.name, state: row.state, stamp: remote.stamp, source });
    }
    if (options.wholeListing && !options.folder) forgetPastFailures(writer, scanner);
  })();
  for (const { remote } of unchanged.filter(isLeftOver)) await mirror.discard(remote);
  return { skipped: unchanged.length, downloaded };
}

/** An NLM file that did not fail this time is either in, or gone from the mirror. */
function forgetPastFailures({ db }: Writer, { failed }: FileScanner): void {
  for (const { file } of allFailures(db)) {
    if (parseNlmName(file) && !failed.some((failure) => failure.file === file)) forgetFailure(db, file);
  }
}
