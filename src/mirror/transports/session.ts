import { setMaxListeners } from "node:events";
import { PathBinderError } from "../../errors.js";
import type { TaskOptions } from "../../task.js";
import { parseMd5 } from "../checksum.js";
import { Retrier, type RetrySettings } from "../transfer/retry.js";
import { isMissing, TransferError } from "../transfer/transfer-error.js";
import { fileNameOf, shown } from "./address.js";
import { LocalTransport } from "./local.js";
import { BufferSink, type Entry, type Transport } from "./transport.js";

export interface ConnectionOptions {
  /** Seconds of silence after which a try is given up. Default 30. */
  timeout?: number;
  /** Further tries after a failure. Default 4. */
  retries?: number;
  /** Seconds before the first retry; the wait doubles each time. Default 0.5. */
  retryDelay?: number;
}

const LONGEST_MD5_FILE = 1 << 20;
const LONGEST_TIMEOUT = 86_400;

/** The talk with one server or folder: its connections, and how it has behaved so far. */
export class Session {
  readonly transport: Transport;
  readonly signal: AbortSignal;
  /** For listings and checksums. */
  readonly lookups: Retrier;
  /** Apart from the lookups, since a server may answer those and still fail every large file. */
  readonly transfers: Retrier;
  readonly close: (reason?: unknown) => void;

  private constructor(transport: Transport, settings: RetrySettings, close: Session["close"]) {
    this.transport = transport;
    this.signal = settings.signal;
    const contact = { answered: false };
    this.lookups = new Retrier(settings, contact);
    this.transfers = new Retrier(settings, contact);
    this.close = close;
  }

  static async open(url: URL, options: ConnectionOptions & TaskOptions): Promise<Session> {
    const { timeout = 30, retries = 4, retryDelay = 0.5, signal: outer, onNotice } = options;
    if (!(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
      throw outOfRange("timeout", timeout, `a number of seconds above 0 and up to ${LONGEST_TIMEOUT}`);
    }
    if (!(Number.isInteger(retries) && retries >= 0)) throw outOfRange("retries", retries, "a whole number, 0 or more");
    if (!(retryDelay >= 0)) throw outOfRange("retryDelay", retryDelay, "a number of seconds, 0 or more");
    const Kind = await transportFor(url);
    outer?.throwIfAborted();
    const controller = new AbortController();
    const { signal } = controller;
    setMaxListeners(0, signal);
    outer?.addEventListener("abort", () => controller.abort(outer.reason), { signal });
    const settings = {
      timeoutMs: Math.ceil(timeout * 1000),
      retries,
      retryDelayMs: retryDelay * 1000,
      signal,
      onNotice,
    };
    return new Session(new Kind(settings), settings, (reason) => controller.abort(reason));
  }

  list(folder: URL): Promise<Entry[]> {
    return this.lookups.run(folder, () => this.transport.list(folder));
  }

  /** One try at a short file. */
  async readShort(url: URL, mostBytes: number, form?: URLSearchParams): Promise<Buffer> {
    const sink = new BufferSink(url, mostBytes);
    await this.transport.read(url, 0, sink, form);
    return sink.content;
  }

  /** The checksum in an .md5 file, or undefined if there is no such file. */
  async checksum(md5Url: URL): Promise<string | undefined> {
    const attempt = async (): Promise<string> => {
      const content = await this.readShort(md5Url, LONGEST_MD5_FILE);
      const md5 = parseMd5(content, fileNameOf(md5Url).replace(/\.md5$/i, ""));
      if (md5) return md5;
      throw new TransferError("damaged", md5Url, `${shown(md5Url)} holds no MD5 checksum.`);
    };
    return this.lookups.run(md5Url, attempt).catch((error) => (isMissing(error) ? undefined : Promise.reject(error)));
  }
}

function outOfRange(option: string, value: number, wanted: string): PathBinderError {
  return new PathBinderError("usage", `The option ${option} can't be ${value}.`, `Give ${wanted}.`);
}

/** The network clients are loaded only when needed, so that other commands start sooner. */
async function transportFor({ protocol }: URL): Promise<new (settings: RetrySettings) => Transport> {
  if (protocol === "file:") return LocalTransport;
  if (protocol.startsWith("ftp")) return (await import("./ftp.js")).FtpTransport;
  return (await import("./http.js")).HttpTransport;
}
