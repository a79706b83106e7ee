import { createHash } from "node:crypto";
import { open } from "node:fs/promises";
import { codeOf, messageOf, PathBinderError } from "../errors.js";

export const CHUNK_BYTES = 1 << 20;

/**
 * A file's bytes as they lie on disk, read one chunk ahead. Pipes work too. With `reuse`, each chunk holds only until
 * the next is asked for.
 */
export async function* fileBytes(path: string, signal?: AbortSignal, reuse = false): AsyncGenerator<Buffer> {
  try {
    const file = await open(path);
    try {
      const fresh = (): Buffer => Buffer.allocUnsafe(CHUNK_BYTES);
      let spare: Buffer | undefined;
      for (let reading = file.read(fresh()); ; ) {
        const { buffer, bytesRead } = await reading;
        signal?.throwIfAborted();
        if (bytesRead === 0) return;
        reading = file.read(spare ?? fresh());
        // A failure is thrown when the chunk is wanted, if it ever is.
        reading.catch(() => {});
        if (reuse) spare = buffer;
        yield buffer.subarray(0, bytesRead);
      }
    } finally {
      await file.close();
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw unreadable(path, error);
  }
}

export async function hashOfFile(algorithm: "md5" | "sha256", path: string, signal?: AbortSignal): Promise<string> {
  const hash = createHash(algorithm);
  for await (const chunk of fileBytes(path, signal, true)) hash.update(chunk);
  return hash.digest("hex");
}

/** The error for a file that the system would not let us read. One that is explained already stays as it is. */
export function unreadable(path: string, error: unknown): PathBinderError {
  if (error instanceof PathBinderError) return error;
  const refuse = (cause: string, fix: string): PathBinderError =>
    new PathBinderError("input", `${path} ${cause}.`, fix, { cause: error });
  switch (codeOf(error)) {
    case "ENOENT":
    case "ENOTDIR":
      return refuse("does not exist", "Check the path.");
    case "EISDIR":
      return refuse("is a folder", "Name a file inside it.");
    case "EACCES":
    case "EPERM":
      return refuse("can't be read: permission denied", "Give this user read access to it.");
    default:
      return refuse(`can't be read (${messageOf(error)})`, "Check the file and its disk, and try again.");
  }
}

export interface Peeked {
  /** At least the bytes asked for, unless the data is shorter. */
  head: Buffer;
  /** All the data, the head included. Reading it to its end, or leaving its loop, closes the source. */
  data: AsyncGenerator<Buffer>;
}

/** Looks at the start of a stream without using it up. */
export async function peek(source: AsyncGenerator<Buffer>, bytes: number): Promise<Peeked> {
  let head: Buffer = Buffer.alloc(0);
  while (head.length < bytes) {
    const { done, value } = await source.next();
    if (done) break;
    // A short chunk is copied, as the source may reuse it for the next.
    head = head.length === 0 && value.length >= bytes ? value : Buffer.concat([head, value]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    try {
      if (head.length > 0) yield head;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return { head, data: whole() };
}
