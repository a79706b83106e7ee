import { availableParallelism } from "node:os";
import { Readable } from "node:stream";
import { PathBinderError } from "../errors.js";
import type { RecordVersion } from "../repository/citations/stored-citation.js";
import { loadMatcher } from "../repository/dictionary/stored.js";
import { commitFile, commitFilters, type LocalFile, type ReadVersions } from "../repository/files/commit-file.js";
import { failureKey, noteFailure } from "../repository/files/file-rows.js";
import type { Writer } from "../repository/writer.js";
import type { FileFailure } from "../task.js";
import { readBatch } from "./workers/batch.js";
import { type FromWorker, ScanPool } from "./workers/scan-pool.js";

/** A local file to scan. */
export interface Job {
  file: LocalFile;
  /** What its content must be, where that is known. */
  md5?: string;
  /** Its share of the `bytes` that the progress counts to. */
  bytes: number;
  /** Called once it is committed. */
  committed?(): Promise<void>;
}

/** A file that could not be had. `passing` keeps it off the list of failures in `status`. */
export type NoJob = FileFailure & { rank?: number; passing?: boolean };

export interface Work {
  /** Must not write to the repository, as it runs while another file's transaction is open. */
  jobs: AsyncIterable<Job | NoJob> | Iterable<Job | NoJob>;
  bytes: number;
  /** Set only the filters, of the citations that pass this test. */
  filtersOf?: (record: RecordVersion) => boolean;
}

export interface ScannedFile {
  file: string;
  records: number;
  deletions: number;
}

class BadFile extends Error {}

/** One writer keeps up with about this many workers. */
const MOST_USEFUL_JOBS = 4;

/** Runs files through the workers and lands them one by one, in the order given. */
export class FileScanner {
  readonly scanned: ScannedFile[] = [];
  readonly failed: FileFailure[] = [];
  /** The ranks of those that failed. */
  readonly givenUp = new Set<number>();
  private readonly writer: Writer;
  private readonly threads: number;

  constructor(writer: Writer, threads = Math.min(availableParallelism(), MOST_USEFUL_JOBS)) {
    if (!Number.isInteger(threads) || threads < 1) {
      throw new PathBinderError("usage", `jobs is ${threads}.`, "Give a whole number, 1 or more.");
    }
    this.writer = writer;
    this.threads = threads;
  }

  async run(work: Work): Promise<void> {
    const { db, task } = this.writer;
    const pool = new ScanPool(this.threads, () => loadMatcher(db));
    // A file that is most of the work has no other beside it to keep the cores busy.
    const spareCore = (job: Job): boolean => job.bytes > work.bytes / 2;
    async function* start(): AsyncGenerator<[Job, AsyncIterable<FromWorker>] | NoJob> {
      for await (const job of work.jobs)
        yield "error" in job ? job : [job, await pool.start(job.file.path, spareCore(job))];
    }
    const stop = (): void => void pool.close(task.signal?.reason);
    task.signal?.addEventListener("abort", stop);
    try {
      let done = 0;
      // Reading ahead is what lets downloads and workers go on while a file is written.
      for await (const next of Readable.from(start(), { highWaterMark: this.threads + 1 })) {
        if (!Array.isArray(next)) {
          this.fail(next);
          continue;
        }
        const [job, messages] = next as [Job, AsyncIterable<FromWorker>];
        const progress = (read: number): void => {
          const sum = done + Math.min(read, job.bytes);
          task.onProgress?.({ stage: "scan", done: sum, total: work.bytes, unit: "bytes", item: job.file.name });
        };
        await this.commit(job, messages, work, progress);
        progress(job.bytes);
        done += job.bytes;
      }
    } finally {
      task.signal?.removeEventListener("abort", stop);
      await pool.close();
    }
  }

  fail({ file, rank, error, passing }: NoJob): void {
    if (rank !== undefined) this.givenUp.add(rank);
    this.failed.push({ file, error });
    if (!passing) noteFailure(this.writer.db, { file, error });
  }

  private async commit(
    job: Job,
    messages: AsyncIterable<FromWorker>,
    work: Work,
    progress: (read: number) => void,
  ): Promise<void> {
    const writer = this.writer;
    const { file } = job;
    const read: ReadVersions = async (visit) => {
      const result = { md5: "", records: 0, deletions: 0, last_year: 0, revised: null as string | null };
      for await (const message of messages) {
        await writer.yieldToSignals();
        if (message.type === "failed") throw new BadFile(message.error.message);
        if (message.type === "notice") writer.task.onNotice?.(message.notice);
        if (message.type === "done") Object.assign(result, { md5: message.md5, revised: message.revised });
        if (message.type !== "batch") continue;
        readBatch(message.batch, file.rank, (record) => {
          result[record.deleted ? "deletions" : "records"]++;
          result.last_year = Math.max(result.last_year, record.content?.year ?? 0);
          visit(record);
        });
        progress(message.read);
      }
      if (!job.md5 || job.md5 === result.md5) return result;
      throw new BadFile(`${file.path} no longer has the content that it had. Put that back, or scan it as it is now.`);
    };
    try {
      const { records, deletions } = await writer.transaction((versions) =>
        work.filtersOf
          ? commitFilters(writer, versions, file.rank, work.filtersOf, read)
          : commitFile(writer, versions, file, read),
      );
      this.scanned.push({ file: file.name, records, deletions });
    } catch (error) {
      if (!(error instanceof BadFile)) throw error;
      return this.fail({
        file: failureKey(file),
        rank: file.rank,
        error: error.message,
        passing: work.filtersOf !== undefined,
      });
    }
    await job.committed?.();
  }
}
