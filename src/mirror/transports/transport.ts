import { TransferError } from "../transfer/transfer-error.js";
import { shown } from "./address.js";

/** A file in a folder's listing. The name is the server's word, and may be anything. */
export interface Entry {
  name: string;
  size?: number;
  /** In the listing's own words. */
  date?: string;
}

/** What is known of a file before its bytes come. */
export interface Head {
  /** Where the bytes begin: 0 if the server can't resume. */
  start: number;
  /** Of the whole file. */
  size?: number;
  /** Milliseconds since 1970. */
  modified?: number;
  etag?: string;
}

/** Takes bytes as they come, with no buffer between, so that a cut transfer loses none. */
export interface Sink {
  /** False declines the bytes. */
  open(head: Head): boolean;
  write(chunk: Buffer): void;
}

/** One try at one request. The source's faults are TransferErrors; what a sink throws is passed on as it is. */
export interface Transport {
  list(folder: URL): Promise<Entry[]>;
  /** Only HTTP takes a `form`, which it sends by POST. */
  read(file: URL, start: number, sink: Sink, form?: URLSearchParams): Promise<void>;
}

export interface TransportSettings {
  timeoutMs: number;
  /** Ends all requests and connections. */
  signal: AbortSignal;
}

/** Connecting gets less time than a transfer, so that a wrong address fails soon. */
export function connectTimeoutMs({ timeoutMs }: TransportSettings): number {
  return Math.min(timeoutMs, 8000);
}

/** A sink that keeps a short reply in memory. */
export class BufferSink implements Sink {
  private readonly url: URL;
  private readonly chunks: Buffer[] = [];
  private room: number;

  constructor(url: URL, mostBytes: number) {
    this.url = url;
    this.room = mostBytes;
  }

  open(): boolean {
    return true;
  }

  write(chunk: Buffer): void {
    this.room -= chunk.length;
    if (this.room < 0) {
      throw new TransferError("damaged", this.url, `${shown(this.url)} is far too long.`, "Check the address.");
    }
    this.chunks.push(Buffer.from(chunk));
  }

  get content(): Buffer {
    return Buffer.concat(this.chunks);
  }
}
