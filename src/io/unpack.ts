import { PathBinderError } from "../errors.js";
import { decompress } from "./decompress.js";
import { fileBytes, peek } from "./file-bytes.js";
import { gunzip } from "./gunzip.js";
import { isGzip, isZip, MAGIC_BYTES, otherPacker } from "./signatures.js";
import { listed } from "./wording.js";
import { openZip, type ZipEntry } from "./zip.js";

export interface OpenOptions {
  signal?: AbortSignal;
  /** Sees each byte of the file as it lies on disk, once and in order. */
  onPacked?: (bytes: Buffer) => void;
  /**
   * Gunzips in this thread and reuses the buffers, so each chunk holds only until the next is asked for. That takes
   * the least CPU time. Otherwise zlib works ahead on the thread pool, which is quicker when a core is idle.
   */
  inThread?: boolean;
}

/** A file, or one entry of a zip archive. */
export interface Part {
  /** What to call it in a message. */
  label: string;
  data: AsyncGenerator<Buffer>;
  /** Whether a checksum at the end of the data will show if it is damaged. */
  hasChecksum: boolean;
}

/** A server that compresses a `.gz` on the way leaves it packed twice. */
const MAX_LAYERS = 3;

/**
 * Streams a file's unpacked bytes. Plain, gzip and zip are told apart by content; brotli, which has no mark, by the
 * ending `.br`. A zip must hold one file: see `openParts` for the others.
 */
export async function* openData(path: string, options: OpenOptions = {}): AsyncGenerator<Buffer> {
  const onlyFile = (entries: ZipEntry[]): ZipEntry[] => {
    if (entries.length === 1) return entries;
    const cause = `${path} holds several files (${listed(entries.map((entry) => entry.name))}).`;
    throw new PathBinderError("input", cause, "Unpack it, and name the one you mean.");
  };
  for await (const { data } of openParts(path, onlyFile, options)) yield* data;
}

/** Like `openData`, with a part for each entry of a zip that `choose` returns. Read a part before taking the next. */
export async function* openParts(
  path: string,
  choose: (entries: ZipEntry[]) => ZipEntry[],
  { signal, onPacked, inThread = false }: OpenOptions = {},
): AsyncGenerator<Part> {
  const isBrotli = /\.br$/i.test(path);
  async function* watched(): AsyncGenerator<Buffer> {
    for await (const bytes of fileBytes(path, signal, inThread && !isBrotli)) {
      onPacked?.(bytes);
      yield bytes;
    }
  }
  const { head, data } = await peek(watched(), MAGIC_BYTES);
  if (!isZip(head)) {
    const packed = isBrotli ? decompress(data, "brotli", path) : data;
    yield { label: path, data: gunzipped(packed, path, inThread), hasChecksum: isGzip(head) };
    return;
  }

  // A zip is read from its end, so whoever watches its bytes needs a pass of their own.
  for await (const _ of data) if (!onPacked) break;
  const zip = await openZip(path, signal);
  try {
    if (zip.entries.length === 0) {
      throw new PathBinderError("input", `${path} is a zip archive without files.`, "Pack the data again.");
    }
    for (const entry of choose(zip.entries)) {
      const { label } = entry;
      yield { label, data: gunzipped(entry.read(inThread), label, inThread), hasChecksum: true };
    }
  } finally {
    zip.close();
  }
}

async function* gunzipped(
  source: AsyncGenerator<Buffer>,
  label: string,
  inThread: boolean,
  layer = 0,
): AsyncGenerator<Buffer> {
  const { head, data } = await peek(source, MAGIC_BYTES);
  if (isGzip(head) && layer < MAX_LAYERS) {
    return yield* gunzipped(gunzip(data, "gzip", label, inThread), label, inThread, layer + 1);
  }
  const packer = otherPacker(head);
  if (!packer) return yield* data;
  await source.return(undefined);
  throw new PathBinderError("input", `${label} is packed with ${packer}.`, "Unpack it, or pack it with gzip or zip.");
}
