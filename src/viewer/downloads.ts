import { BUSY, RequestError, tooSlow } from "./failure.js";
import { type Chunk, type Message, type ProcessOptions, QueryProcesses } from "./query-process.js";
import type { Question } from "./routes.js";

export const MOST_DOWNLOADS = 4;
/** In timeouts. A sort by score reads every sentence before it gives the first, and a browser may wait on its "Save as". */
const PATIENCE = 10;
/** A download reads one moment of the repository, and the log of a scan grows for as long as that lasts. */
const LONGEST_MS = 3_600_000;

/** Streams each download from a process of its own, which makes a chunk only when the client has taken the last. */
export class Downloads {
  private readonly timeout: number;
  private readonly processes: QueryProcesses;

  constructor(options: ProcessOptions) {
    this.timeout = options.timeout;
    this.processes = new QueryProcesses(options);
  }

  /** Waits for the first chunk, so that a bad question fails before any header is sent. `cut` drops the client. */
  async start(question: Question, signal: AbortSignal, cut: () => void): Promise<ReadableStream<Uint8Array>> {
    if (signal.aborted || this.processes.aliveCount >= MOST_DOWNLOADS) throw new RequestError(BUSY);
    const child = this.processes.spawn();
    const seconds = this.timeout * PATIENCE;
    const stalled = setTimeout(() => child.kill(tooSlow(seconds)), seconds * 1000);
    const overlong = setTimeout(() => child.kill(), LONGEST_MS);
    let streaming = false;
    signal.addEventListener("abort", () => child.kill());
    void child.ended.then(() => {
      for (const timer of [stalled, overlong]) clearTimeout(timer);
      // A broken connection is the only way left to say that the file is not whole.
      if (streaming) cut();
    });

    const take = async (message: Message): Promise<Chunk> => {
      try {
        const chunk = await child.ask(message);
        stalled.refresh();
        streaming = !chunk.done;
        if (chunk.done) child.kill();
        return chunk;
      } catch (error) {
        child.kill();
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
      cancel: () => child.kill(),
    });
  }

  close(): Promise<void> {
    return this.processes.killAll();
  }
}
