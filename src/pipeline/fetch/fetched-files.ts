// Each reply is a file in --dir. The repository notes it before it has its name, so a crash leaves no stray one.
import { createHash } from "node:crypto";
import { mkdir, open, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { md5OfFile } from "../../mirror/checksum.js";
import type { EfetchReply } from "../../mirror/eutils/efetch.js";
import { localFolder } from "../../mirror/mirror.js";
import { forgetFile, saveFile } from "../../repository/files/file-rows.js";
import { Ranks } from "../../repository/files/ranks.js";
import { type FetchedRecords, waitingFiles } from "../../repository/topics/fetched-records.js";
import type { Writer } from "../../repository/writer.js";
import type { FileScanner } from "../file-scanner.js";

export const FETCHED_FOLDER = "fetched";

/** Made early, so that a folder that can't be written fails before anything is fetched. */
export async function fetchedFolder(dir: string | undefined): Promise<string> {
  const folder = join(localFolder(dir), FETCHED_FOLDER);
  await mkdir(folder, { recursive: true });
  return folder;
}

const partOf = (path: string): string => `${path}.part`;

export async function keepReply(
  { db }: Writer,
  records: FetchedRecords,
  folder: string,
  reply: EfetchReply,
  asOf: string,
): Promise<void> {
  const time = new Date().toISOString();
  // A file is known by its content, so without the time a record that changes back would keep its old rank.
  const data = await promisify(gzip)(Buffer.concat([reply.xml, Buffer.from(`\n<!-- Fetched ${time} -->\n`)]));
  const md5 = createHash("md5").update(data).digest("hex");
  // Names sort by time, so a scan of the folder into another repository ranks the files alike.
  const name = `${time.replace(/[-:.]/g, "")}-${md5.slice(0, 6)}.xml.gz`;
  const path = join(folder, name);
  db.transaction(() => {
    const rank = new Ranks(db).ofContent(md5);
    saveFile(db, { rank, name, release: null, state: "unprocessed", path, size: data.length, md5 });
    records.noteFile(md5, reply.digests, asOf);
  })();
  await writeWhole(`${path}.md5`, Buffer.from(`MD5(${name})= ${md5}\n`));
  await writeWhole(path, data);
}

async function writeWhole(path: string, data: Buffer): Promise<void> {
  const file = await open(partOf(path), "w");
  try {
    await file.writeFile(data);
    await file.sync();
  } finally {
    await file.close();
  }
  await rename(partOf(path), path);
}

/** Forgets the files that an earlier run did not get onto the disk whole, so that their records are fetched again. */
export async function dropUnfinishedFiles({ db, task }: Writer): Promise<void> {
  for (const file of waitingFiles(db)) {
    const path = file.path as string;
    if ((await md5OfFile(path, task.signal).catch(() => undefined)) === file.md5) continue;
    task.signal?.throwIfAborted();
    for (const each of [path, `${path}.md5`].flatMap((own) => [own, partOf(own)])) await rm(each, { force: true });
    forgetFile(db, file);
  }
}

export async function scanWaitingFiles({ db }: Writer, scanner: FileScanner): Promise<void> {
  const jobs = waitingFiles(db).map(({ rank, name, path, md5, size }) => ({
    file: { rank, name, release: null, path: path as string },
    md5: md5 as string,
    bytes: size ?? 0,
  }));
  await scanner.run({ jobs, bytes: jobs.reduce((sum, job) => sum + job.bytes, 0) });
}
