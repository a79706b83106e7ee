import { PathBinderError } from "../../errors.js";
import { type FileRow, fileAt, saveFile } from "../../repository/files/file-rows.js";
import type { Connection } from "../../repository/sqlite.js";

/** Share `index` of `count`, counting from 1. */
export interface Shard {
  index: number;
  count: number;
}

export function requireShard(shard: Shard | undefined): void {
  if (!shard) return;
  const { index, count } = shard;
  if (Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count) return;
  throw new PathBinderError("usage", `There is no shard ${index}/${count}.`, "Give I/N, with I from 1 to N.");
}

type Shared = Pick<FileRow, "rank" | "name" | "release" | "path"> & { md5?: string };

/**
 * Deals the files out in turn, and returns this shard's. It notes all of them with their shares, so that every shard
 * ranks them alike and `merge` can tell what is missing.
 */
export function takeShare<T extends Shared>(db: Connection, files: T[], shard: Shard | undefined): T[] {
  if (!shard) return files;
  const shareOf = (place: number): number => (place % shard.count) + 1;
  db.transaction(() => {
    for (const [place, { rank, name, release, path, md5 = null }] of files.entries()) {
      const row = fileAt(db, rank);
      if (row && (row.scanned || row.state !== "unprocessed")) continue;
      saveFile(db, { rank, name, release, path, md5, shard: `${shareOf(place)}/${shard.count}`, state: "unprocessed" });
    }
  })();
  return files.filter((_, place) => shareOf(place) === shard.index);
}
