import { Readable } from "node:stream";
import type { Worker } from "node:worker_threads";
import type { MatcherTables } from "../../dictionary/matching/layout.js";
import { messageOf, PathBinderError } from "../../errors.js";
import { type SentError, startThread } from "../../io/threads.js";
import type { Notice } from "../../task.js";
import { type Batch, buffersOf } from "./batch.js";

export type ToWorker =
  | { type: "matcher"; matcher: MatcherTables }
  | { type: "scan"; path: string; spareCore: boolean }
  | { type: "written"; batch: Batch };

export type FromWorker =
  /** `read` is how much of the file on disk has been read. */
  | { type: "batch"; batch: Batch; read: number }
  | { type: "notice"; notice: Notice }
  | { type: "done"; md5: string; revised: string | null }
  | { type: "failed"; error: SentError };

/**
 * Worker threads that read and annotate a file each. A worker takes its next file while the writer is still busy with
 * its last, and pauses when it is too far ahead.
 */
export class ScanPool {
  private readonly size: number;
  private readonly loadMatcher: () => MatcherTables;
  private matcher?: MatcherTables;
  /** Each worker, with the messages of the file that it is reading. */
  private readonly workers = new Map<Worker, Readable | undefined>();
  private readonly open = new Set<Readable>();
  private wake?: () => void;
  private ended?: unknown;

  constructor(size: number, loadMatcher: () => MatcherTables) {
    this.size = size;
    this.loadMatcher = loadMatcher;
  }

  /** Waits for a free worker. The caller must take the file's messages to their end, and in the order of the calls. */
  async start(path: string, spareCore: boolean): Promise<AsyncIterable<FromWorker>> {
    const worker = await this.freeWorker();
    const messages = new Readable({ objectMode: true, read() {} }).on("error", () => {});
    this.open.add(messages.on("close", () => this.open.delete(messages)));
    this.workers.set(worker, messages);
    worker.postMessage({ type: "scan", path, spareCore } satisfies ToWorker);
    return acknowledged(messages, worker);
  }

  /** Ends the workers. Whoever waits for them gets `reason`. */
  async close(reason: unknown = new Error("The scan has ended.")): Promise<void> {
    this.ended ??= reason;
    for (const messages of this.open) messages.destroy(this.ended as Error);
    this.wake?.();
    await Promise.all([...this.workers.keys()].map((worker) => worker.terminate()));
  }

  private async freeWorker(): Promise<Worker> {
    for (;;) {
      if (this.ended) throw this.ended;
      for (const [worker, messages] of this.workers) if (!messages) return worker;
      if (this.workers.size < this.size) return this.spawn();
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  private spawn(): Worker {
    const worker = startThread("pipeline/workers/scan-worker.js", {});
    this.workers.set(worker, undefined);
    worker.on("message", (message: FromWorker) => {
      const messages = this.workers.get(worker);
      messages?.push(message);
      if (message.type !== "done" && message.type !== "failed") return;
      messages?.push(null);
      this.workers.set(worker, undefined);
      this.wake?.();
    });
    const died = (why: string): void => {
      const fix = "The files that had landed are safe. Run the command again, with fewer --jobs if memory is short.";
      void this.close(new PathBinderError("repository", `A worker thread died (${why}).`, fix));
    };
    worker.on("error", (error) => died(messageOf(error)));
    worker.on("exit", (code) => died(`exit status ${code}`));
    // Loaded only now, while the thread is starting.
    this.matcher ??= this.loadMatcher();
    worker.postMessage({ type: "matcher", matcher: this.matcher } satisfies ToWorker);
    // In WebAssembly each worker has a copy of its own.
    if (this.workers.size === this.size) this.matcher = undefined;
    return worker;
  }
}

async function* acknowledged(messages: Readable, worker: Worker): AsyncGenerator<FromWorker> {
  for await (const message of messages) {
    yield message;
    if (message.type !== "batch") continue;
    const batch = { ...message.batch, fields: [], journals: "" };
    worker.postMessage({ type: "written", batch } satisfies ToWorker, buffersOf(batch));
  }
}
