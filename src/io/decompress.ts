import type { Transform } from "node:stream";
import { createBrotliDecompress, createGunzip, type Zlib } from "node:zlib";
import { codeOf, messageOf } from "../errors.js";
import { cutShort, damaged } from "./archive-errors.js";
import { CHUNK_BYTES } from "./file-bytes.js";

/** "zip" is an entry of a zip archive, dressed as gzip. */
export type Format = "gzip" | "zip" | "brotli";

/**
 * Unpacks a gzip or brotli stream on the thread pool, a few chunks ahead of whoever reads it.
 * zlib joins gzip members and checks each one's CRC and length.
 */
export async function* decompress(
  packed: AsyncIterable<Buffer>,
  format: Format,
  label: string,
): AsyncGenerator<Buffer> {
  const options = { chunkSize: CHUNK_BYTES, highWaterMark: 2 * CHUNK_BYTES };
  const inflater = format === "brotli" ? createBrotliDecompress(options) : createGunzip(options);
  const feeding = feed(packed, inflater);
  feeding.catch((error) => inflater.destroy(error));
  try {
    // Waiting for "end" would close the stream while trailing bytes are still being checked.
    for await (const chunk of inflater.iterator({ destroyOnReturn: false })) yield chunk;
    if (!(await feeding)) throw new Error("other data follows its end");
  } catch (error) {
    if (await failedWith(feeding, inflater, error)) throw error;
    throw codeOf(error) === "Z_BUF_ERROR" ? cutShort(label, format) : damaged(label, format, messageOf(error));
  } finally {
    inflater.destroy();
    await feeding.catch(() => {});
  }
}

/** Whether the error is the source's own, such as an abort or a failed read. */
function failedWith(feeding: Promise<unknown>, inflater: Transform, error: unknown): Promise<boolean> {
  inflater.destroy();
  return feeding.then(
    () => false,
    (reason) => reason === error,
  );
}

/** Writes all of `packed`. False if anything but zero padding follows the packed data: zlib would drop it unsaid. */
async function feed(packed: AsyncIterable<Buffer>, inflater: Transform & Zlib): Promise<boolean> {
  const closed = new Promise<void>((resolve) => inflater.once("close", resolve));
  let given = 0;
  let writing: Promise<void> = Promise.resolve();
  let last: Buffer = Buffer.alloc(0);
  const onlyPadding = (): boolean =>
    last.subarray(Math.max(0, last.length - (given - inflater.bytesWritten))).every((byte) => byte === 0);

  // The next chunk is read while the last is being inflated.
  for await (const chunk of packed) {
    await writing;
    if (!onlyPadding()) return false;
    const ended = inflater.bytesWritten < given;
    if (inflater.destroyed && !ended) return false;
    if (!ended) writing = Promise.race([closed, new Promise<void>((done) => inflater.write(chunk, () => done()))]);
    given += chunk.length;
    last = chunk;
  }
  await writing;
  inflater.end();
  return onlyPadding();
}
