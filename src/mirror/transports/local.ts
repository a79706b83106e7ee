import { readdirSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { codeOf, messageOf } from "../../errors.js";
import { TransferError } from "../transfer/transfer-error.js";
import { shown } from "./address.js";
import type { Entry, Sink, Transport, TransportSettings } from "./transport.js";

export class LocalTransport implements Transport {
  private readonly signal: AbortSignal;

  constructor({ signal }: TransportSettings) {
    this.signal = signal;
  }

  async list(folder: URL): Promise<Entry[]> {
    const path = fileURLToPath(folder);
    try {
      return readdirSync(path).map((name) => entryOf(path, name));
    } catch (error) {
      throw readError(error, folder);
    }
  }

  /** Always from the start: resuming would save nothing. */
  async read(file: URL, _start: number, sink: Sink): Promise<void> {
    const failed = (error: unknown): never => {
      throw readError(error, file);
    };
    const handle = await open(file).catch(failed);
    try {
      const { size, mtimeMs } = await handle.stat();
      if (!sink.open({ start: 0, size, modified: mtimeMs })) return;
      const buffer = Buffer.allocUnsafe(Math.min(size + 1, 1 << 20));
      for (;;) {
        this.signal.throwIfAborted();
        const { bytesRead } = await handle.read(buffer, 0, buffer.length).catch(failed);
        if (bytesRead === 0) return;
        sink.write(buffer.subarray(0, bytesRead));
      }
    } finally {
      await handle.close();
    }
  }
}

function entryOf(folder: string, name: string): Entry {
  try {
    const { size, mtime } = statSync(join(folder, name));
    return { name, size, date: mtime.toISOString() };
  } catch {
    // A broken link stays in the list, and is named when it can't be read.
    return { name };
  }
}

function readError(error: unknown, url: URL): TransferError {
  const code = codeOf(error);
  if (code === "ENOENT")
    return new TransferError(
      "missing",
      url,
      `${shown(url)} does not exist.`,
      "Check the path. A server's address starts with https:// or the like.",
    );
  if (code === "ENOTDIR") {
    return new TransferError("missing", url, `${shown(url)} is not a folder.`, "To read a single file, use scan.");
  }
  const reason = `Can't read ${shown(url)}: ${messageOf(error).split(",")[0]}.`;
  return new TransferError("refused", url, reason, "Check the path and its permissions.");
}
