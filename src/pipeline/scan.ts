import { counted } from "../io/wording.js";
import { asList, type OneOrMany } from "../options.js";
import { requireRepository } from "../repository/connection.js";
import { outdatedTest, saveFile } from "../repository/files/file-rows.js";
import { Ranks } from "../repository/files/ranks.js";
import type { Writer } from "../repository/writer.js";
import type { Job } from "./file-scanner.js";
import { findFiles, type RankedFile, rankFiles, requireFiles } from "./files/local-files.js";
import { takeShare } from "./files/shard.js";
import { runScan, type ScanOptions, type ScanReport } from "./run-scan.js";

/** Scans the files and folders that are not in the repository yet, and the stale files. */
export async function scan(given: OneOrMany<string>, options: ScanOptions): Promise<ScanReport> {
  const paths = asList(given);
  const found = findFiles(paths);
  if (paths.length > 0) requireFiles(paths, found);
  else requireRepository(options.db);

  return runScan(options, {
    command: "scan",
    async scanNew(writer, scanner) {
      const ranks = new Ranks(writer.db);
      const files = takeShare(writer.db, await rankFiles(found, ranks, options), options.shard);
      const jobs = writer.db.transaction(() => unprocessed(writer, files, ranks))();
      for (const failure of found.failed) scanner.fail({ ...failure, passing: true });
      await scanner.run({ jobs, bytes: jobs.reduce((sum, job) => sum + job.bytes, 0) });
      return { skipped: files.length - jobs.length };
    },
  });
}

function unprocessed({ db, task }: Writer, files: RankedFile[], ranks: Ranks): Job[] {
  const isOutdated = outdatedTest(db);
  const jobs: Job[] = [];
  let retired = 0;
  for (const { md5, size, modified, ...file } of files) {
    const row = ranks.row(file.rank);
    if (row?.state === "retired") retired++;
    if (row?.state === "retired" || row?.state === "marked") continue;
    if (row?.state === "processed" && row.md5 === md5 && !isOutdated(row)) {
      if (row.path !== file.path || row.modified !== modified) saveFile(db, { ...row, ...file, size, modified });
    } else jobs.push({ file, bytes: size, md5: file.release === null ? md5 : undefined });
  }
  if (retired > 0) {
    const message = `Passed over ${counted(retired, "file")} of a release that a newer baseline has replaced.`;
    task.onNotice?.({ level: "info", message });
  }
  return jobs;
}
