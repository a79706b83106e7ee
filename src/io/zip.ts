import type { Entry, ZipFile } from "yauzl";
import { codeOf, messageOf, PathBinderError } from "../errors.js";
import { cutShort, damaged } from "./archive-errors.js";
import { unreadable } from "./file-bytes.js";
import { gunzip } from "./gunzip.js";
import { printable } from "./printable.js";

export interface ZipEntry {
  /** The path inside the archive. */
  name: string;
  /** The last part of `name`. */
  baseName: string;
  /** What to call it in a message. */
  label: string;
  /** The unpacked bytes. Their length and CRC are checked at the end. For `inThread`, see `gunzip`. */
  read(inThread?: boolean): AsyncGenerator<Buffer>;
}

export interface Zip {
  /** The files in name order, without folders and what macOS adds. They can be read in any order. */
  entries: ZipEntry[];
  close(): void;
}

const NO_CONTENT = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;
const STORED = 0;
const GZIP_HEADER = Buffer.from("1f8b0800000000000000", "hex");
const LAST_BLOCK = Buffer.from("010000ffff", "hex");
const BLOCK_BYTES = 0xffff;

/** Opens a zip archive. The caller closes it. */
export async function openZip(path: string, signal?: AbortSignal): Promise<Zip> {
  const { getFileNameLowLevel, openPromise } = await import("yauzl");
  let zip: ZipFile | undefined;
  try {
    // When yauzl decodes names, it refuses those like "../a.xml". They are harmless here: nothing is written to disk.
    const opened = await openPromise(path, { autoClose: false, decodeStrings: false });
    zip = opened;
    const entries: ZipEntry[] = [];
    for await (const entry of opened.eachEntry()) {
      signal?.throwIfAborted();
      const name = getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
      if (NO_CONTENT.test(name)) continue;
      const baseName = name.slice(name.lastIndexOf("/") + 1);
      const label = `${path} (${printable(name)})`;
      const read = (inThread = false): AsyncGenerator<Buffer> =>
        gunzip(asGzip(opened, entry, label, signal), "zip", label, inThread);
      entries.push({ name, baseName, label, read });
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

/**
 * An entry as a gzip member, which holds the same deflated data, CRC and length. yauzl's own unpacking checks no CRC,
 * and its small chunks take three times as long.
 */
async function* asGzip(zip: ZipFile, entry: Entry, label: string, signal?: AbortSignal): AsyncGenerator<Buffer> {
  if (!entry.canDecodeFileData()) {
    const cause = entry.isEncrypted() ? "is locked with a password" : "is packed by a method other than deflate";
    throw new PathBinderError("input", `${label} ${cause}.`, "Unpack it with a zip program, and use the result.");
  }
  yield GZIP_HEADER;
  try {
    for await (const part of await zip.openReadStreamPromise(entry, { decodeFileData: false })) {
      signal?.throwIfAborted();
      if (entry.compressionMethod !== STORED) yield part;
      else for (let at = 0; at < part.length; at += BLOCK_BYTES) yield storedBlock(part.subarray(at, at + BLOCK_BYTES));
    }
  } catch (error) {
    signal?.throwIfAborted();
    throw damaged(label, "zip", messageOf(error));
  }
  if (entry.compressionMethod === STORED || entry.compressedSize === 0) yield LAST_BLOCK;
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(entry.crc32);
  trailer.writeUInt32LE(entry.uncompressedSize % 2 ** 32, 4);
  yield trailer;
}

function storedBlock(bytes: Buffer): Buffer {
  const header = Buffer.alloc(5);
  header.writeUInt16LE(bytes.length, 1);
  header.writeUInt16LE(bytes.length ^ 0xffff, 3);
  return Buffer.concat([header, bytes]);
}
