import { createHash } from "node:crypto";
import { codeOf, PathBinderError } from "../errors.js";
import { peek } from "../io/file-bytes.js";
import { printable } from "../io/printable.js";
import { HEAD_BYTES } from "../io/signatures.js";
import { streamLines } from "../io/text-file.js";
import { openParts } from "../io/unpack.js";
import { listed, sizeInWords } from "../io/wording.js";
import type { ZipEntry } from "../io/zip.js";
import { asUtf8, Utf8Check } from "./encoding.js";
import { FastReader } from "./fast-reader.js";
import { formatOf, isMedlineFileName, isRecordsName, WHAT_IS_READ } from "./formats.js";
import { MAX_PACKING_RATIO, UNPACKED_BYTES_ALWAYS_ALLOWED } from "./limits.js";
import { PlainReader, type RecordSink } from "./plain-reader.js";
import { refuseText } from "./saved/refuse.js";
import { TextReader } from "./saved/text-reader.js";
import { scanners } from "./scanner.js";

const NAME_THE_ENCODING =
  'Save it as UTF-8, or name its encoding in its first line: <?xml version="1.0" encoding="..."?>.';
const READ_SLOWLY =
  "is read the slow way, as WebAssembly can't run here. If address space is limited (ulimit -v), lift that limit.";

export interface ReadMedlineOptions extends RecordSink {
  /** Awaited between chunks, with how much of the file on disk has been read. */
  onChunk?(packedBytesRead: number): void | Promise<void>;
  signal?: AbortSignal;
  /** Says that a core would be idle otherwise. Unpacking then runs ahead on it: sooner done, for more CPU time. */
  spareCore?: boolean;
}

/**
 * Streams the records of a MEDLINE file, and gives the MD5 of the file as it lies on disk. A fault can show at the
 * very end, so the records count only once the promise has resolved.
 */
export async function readMedline(path: string, options: ReadMedlineOptions): Promise<{ md5: string }> {
  const { signal, onChunk } = options;
  const md5 = createHash("md5");
  let packed = 0;
  let unpacked = 0;
  const onPacked = (bytes: Buffer): void => {
    md5.update(bytes);
    packed += bytes.length;
  };
  const afterChunk = async (bytes: number): Promise<void> => {
    unpacked += bytes;
    if (unpacked > Math.max(UNPACKED_BYTES_ALWAYS_ALLOWED, packed * MAX_PACKING_RATIO)) throw tooDense(path);
    await onChunk?.(packed);
    signal?.throwIfAborted();
  };
  const choose = (entries: ZipEntry[]): ZipEntry[] => recordEntries(path, entries, options);
  const parts = openParts(path, choose, { signal, onPacked, inThread: !options.spareCore });
  for await (const part of parts) {
    try {
      await readRecords(keptOpen(part.data), { label: part.label, path }, options, afterChunk);
    } catch (error) {
      if (part.hasChecksum && codeOf(error) === "input") await throwIfDamaged(part.data);
      throw error;
    } finally {
      await part.data.return(undefined);
    }
  }
  return { md5: md5.digest("hex") };
}

/** Reads unpacked data with the reader for its format. */
export async function readRecords(
  source: AsyncGenerator<Buffer>,
  { label, path = label }: { label: string; path?: string },
  sink: RecordSink,
  afterChunk?: (bytes: number) => Promise<void>,
): Promise<void> {
  const { data: decoded, legacyEncoding } = await asUtf8(source, label, sink.onNotice);
  const { head, data } = await peek(decoded, HEAD_BYTES);
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const chunk of data) {
      yield chunk;
      await afterChunk?.(chunk.length);
    }
  }
  const format = formatOf(head, label);
  if (format === "xml") return readXml(chunks(), label, sink, legacyEncoding);
  if (format === "other text") return refuseText(chunks(), label, path);
  const reader = new TextReader(label, sink);
  await streamLines(chunks(), label, (text, line, unended) => reader.push(text, line, unended), {
    onNotice: sink.onNotice,
  });
  reader.end();
}

async function readXml(
  data: AsyncGenerator<Buffer>,
  label: string,
  sink: RecordSink,
  legacyEncoding?: string,
): Promise<void> {
  const plain = new PlainReader(label, sink, legacyEncoding);
  const utf8 = new Utf8Check();
  const scanner = scanners.borrow();
  if (!scanner) sink.onNotice?.({ level: "warning", message: `${label} ${READ_SLOWLY}` });
  const fast = scanner && new FastReader(plain, scanner);
  try {
    for await (const chunk of data) {
      const valid = utf8.validBytes(chunk);
      (fast ?? plain.xml).write(chunk.subarray(0, valid));
      if (valid < chunk.length) {
        fast?.flush();
        plain.xml.fail("has bytes that are not UTF-8", NAME_THE_ENCODING);
      }
    }
    fast?.flush();
    plain.end();
  } finally {
    if (scanner) scanners.giveBack(scanner);
  }
}

/** The chunks of `source`, which stays open when the loop over them is left. */
async function* keptOpen(source: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  for (let next = await source.next(); !next.done; next = await source.next()) yield next.value;
}

/** A damaged archive gives garbled XML long before its checksum comes. Reading on finds the true cause. */
async function throwIfDamaged(rest: AsyncGenerator<Buffer>): Promise<void> {
  let size = 0;
  for await (const chunk of rest) {
    size += chunk.length;
    if (size > UNPACKED_BYTES_ALWAYS_ALLOWED) return;
  }
}

/** The entries of a zip to read: those named as records, or its only file. */
function recordEntries(path: string, entries: ZipEntry[], { onNotice }: ReadMedlineOptions): ZipEntry[] {
  const hasRecords = (entry: ZipEntry): boolean => entries.length === 1 || isRecordsName(entry.name);
  const chosen = entries.filter(hasRecords);
  const others = entries.filter((entry) => !hasRecords(entry)).map((entry) => entry.name);
  const names = printable(listed(others));
  if (chosen.length === 0)
    throw new PathBinderError("input", `${path} holds no .xml or .nbib file, only ${names}.`, WHAT_IS_READ);
  if (others.length > 0) {
    const level = others.some(isMedlineFileName) ? "warning" : "info";
    onNotice?.({
      level,
      message: `${path}: only the .xml, .nbib and pubmed-*.txt files inside are read, not ${names}.`,
    });
  }
  return chosen;
}

function tooDense(path: string): PathBinderError {
  const size = `over ${sizeInWords(UNPACKED_BYTES_ALWAYS_ALLOWED)} and over ${MAX_PACKING_RATIO} times its own size`;
  const fix = "Real MEDLINE files don't. If you trust this one, unpack it and scan the result.";
  return new PathBinderError("input", `${path} unpacks to ${size}.`, fix);
}
