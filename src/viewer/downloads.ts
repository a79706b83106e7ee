import { RequestError } from "./failure.js";
import type { PoolOptions } from "./pool.js";
import { BUSY, type Chunk, QueryProcess, tooSlow } from "./query-process.js";
import type { Question } from "./routes.js";

export const MOST_DOWNLOADS = 4;
/** A sort by score reads every sentence before it gives the first, and a browser may wait on its "Save as". */
const PATIENCE = 10;
/** A download reads one moment of the repository, and the log of a scan grows for as long as that lasts. */
const LONGEST_MS = 3_600_000;

/** Streams each download from a process of its own, which makes a chunk only when the client has taken the last. */
export class Downloads {
  readonly #options: PoolOptions;
  readonly #processes = new Set<QueryProcess>();

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  /** Waits for the first chunk, so that a bad question fails before any header is sent. `cut` drops the client. */
  async start(question: Question, signal: AbortSignal, cut: () => void): Promise<ReadableStream<Uint8Array>> {
    if (signal.aborted || [...this.#processes].filter(({ alive }) => alive).length >= MOST_DOWNLOADS) {
      throw new RequestError(BUSY);
    }
    const process = new QueryProcess(this.#options.module, this.#options.db);
    const seconds = this.#options.timeout * PATIENCE;
    const stalled = setTimeout(() => process.kill(tooSlow(seconds)), seconds * 1000);
    const overlong = setTimeout(() => process.kill(), LONGEST_MS);
    let streaming = false;
    this.#processes.add(process);
    signal.addEventListener("abort", () => process.kill());
    void process.ended.then(() => {
      this.#processes.delete(process);
      for (const timer of [stalled, overlong]) clearTimeout(timer);
      // A broken connection is the only way left to say that the file is not whole.
      if (streaming) cut();
    });

    const take = async (message: Question | "next"): Promise<Chunk> => {
      try {
        const chunk = await process.ask(message);
        stalled.refresh();
        streaming = !chunk.done;
        if (chunk.done) process.kill();
        return chunk;
      } catch (error) {
        process.kill();
        throw error;
      }
    };
    const pass = (stream: ReadableStreamDefaultController<Uint8Array>, { text, done }: Chunk): void => {
      stream.enqueue(Buffer.from(text));
      if (done) stream.close();
    };
    const first = await take(question);
    return new ReadableStream({
      start: (stream) => pass(stream, first),
      pull: (stream) => take("next").then((chunk) => pass(stream, chunk), cut),
      cancel: () => process.kill(),
    });
  }

  async close(): Promise<void> {
    for (const process of this.#processes) process.kill();
    await Promise.all([...this.#processes].map(({ ended }) => ended));
  }
}
