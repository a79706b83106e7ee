import * as zlib from "node:zlib";
import type { Entry, ZipFile } from "yauzl";
import { codeOf, messageOf, PathBinderError } from "../errors.js";
import { cutShort, damaged } from "./archive-errors.js";
import { CHUNK_BYTES, unreadable } from "./file-bytes.js";
import { printable } from "./printable.js";

export interface ZipEntry {
  /** The path inside the archive. */
  name: string;
  /** The last part of `name`. */
  baseName: string;
  /** What to call it in a message. */
  label: string;
  /** The unpacked bytes. Their length and CRC are checked at the end. */
  read(): AsyncGenerator<Buffer>;
}

export interface Zip {
  /** The files in name order, without folders and what macOS adds. They can be read in any order. */
  entries: ZipEntry[];
  close(): void;
}

const NO_CONTENT = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;

/** Opens a zip archive. The caller closes it. */
export async function openZip(path: string, signal?: AbortSignal): Promise<Zip> {
  const { openPromise } = await import("yauzl");
  let zip: ZipFile | undefined;
  try {
    const opened = await openPromise(path, { autoClose: false });
    zip = opened;
    const entries: ZipEntry[] = [];
    for await (const entry of opened.eachEntry()) {
      signal?.throwIfAborted();
      const name = entry.fileName;
      if (NO_CONTENT.test(name)) continue;
      const baseName = name.slice(name.lastIndexOf("/") + 1);
      const label = `${path} (${printable(name)})`;
      entries.push({ name, baseName, label, read: () => readEntry(opened, entry, label, signal) });
    }
    entries.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
    return { entries, close: () => opened.close() };
  } catch (error) {
    zip?.close();
    signal?.throwIfAborted();
    if (codeOf(error)) throw unreadable(path, error);
    // The table of contents comes last.
    const isCut = /central directory record signature not found/i.test(messageOf(error));
    throw isCut ? cutShort(path, "zip") : damaged(path, "zip", messageOf(error));
  }
}

async function* readEntry(zip: ZipFile, entry: Entry, label: string, signal?: AbortSignal): AsyncGenerator<Buffer> {
  if (!entry.canDecodeFileData()) {
    const cause = entry.isEncrypted() ? "is locked with a password" : "is packed by a method other than deflate";
    throw new PathBinderError("input", `${label} ${cause}.`, "Unpack it with a zip program, and use the result.");
  }
  try {
    let crc = 0;
    let parts: Buffer[] = [];
    let size = 0;
    for await (const part of await zip.openReadStreamPromise(entry)) {
      signal?.throwIfAborted();
      crc = crc32(part, crc);
      parts.push(part);
      size += part.length;
      if (size < CHUNK_BYTES) continue;
      yield Buffer.concat(parts);
      parts = [];
      size = 0;
    }
    if (crc !== entry.crc32) throw new Error("wrong checksum");
    if (size > 0) yield Buffer.concat(parts);
  } catch (error) {
    signal?.throwIfAborted();
    throw damaged(label, "zip", messageOf(error));
  }
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** For Node before 20.15, whose zlib has no `crc32`. */
export function plainCrc32(bytes: Buffer, start: number): number {
  let crc = ~start;
  for (const byte of bytes) crc = CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

const crc32 = zlib.crc32 ?? plainCrc32;
