import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { codeOf } from "../../errors.js";
import { isGzip, isZip, WEB_PAGE } from "../../io/signatures.js";

/** A zip's closing record, with the longest comment. */
const ENDS_BYTES = 22 + 0xffff;

/** What is plainly wrong with a file that should be `name`, judged without a checksum: "is empty". */
export async function flawOf(path: string, name: string, signal: AbortSignal): Promise<string | undefined> {
  const [head, tail] = await endsOf(path);
  if (head.length === 0) return "is empty";
  if (isGzip(head)) return (await unpacks(path, signal)) ? undefined : "is cut short or damaged";
  if (isZip(head)) return tail.includes("PK\x05\x06") ? undefined : "is cut short";
  const text = asciiOf(head);
  if (WEB_PAGE.test(text)) return "is a web page, not data";
  // A .gz may have been unpacked on the way, and is then as good as plain XML.
  if (/\.xml(\.gz)?$/i.test(name) && /^\s*</.test(text)) {
    // The names of all NLM's roots end in "Set".
    return /Set\s*(\/\s*)?>\s*(<!--[^>]*>\s*)*$/.test(asciiOf(tail))
      ? undefined
      : "is cut short, or is not MEDLINE XML";
  }
  return /\.(xml|t?gz|zip)$/i.test(name) ? "is not the kind of file that its name says" : undefined;
}

/** Enough to recognise markup, with or without a byte-order mark, in UTF-8 or UTF-16. */
function asciiOf(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[^\t\n\r -~]/g, "");
}

async function endsOf(path: string): Promise<Buffer[]> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const length = Math.min(size, ENDS_BYTES);
    const read = async (at: number): Promise<Buffer> => (await file.read(Buffer.alloc(length), 0, length, at)).buffer;
    return [await read(0), await read(size - length)];
  } finally {
    await file.close();
  }
}

async function unpacks(path: string, signal: AbortSignal): Promise<boolean> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  try {
    await pipeline(createReadStream(path), createGunzip({ chunkSize: 1 << 20 }), nowhere, { signal });
    return true;
  } catch (error) {
    signal.throwIfAborted();
    if (codeOf(error)?.startsWith("Z_")) return false;
    throw error;
  }
}
