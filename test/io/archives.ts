import { buffer } from "node:stream/consumers";
import yazl from "yazl";

/** A zip of these files. A name that ends in a slash is a folder. */
export function zipOf(files, options = {}) {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(files)) {
    if (name.endsWith("/")) zip.addEmptyDirectory(name);
    else zip.addBuffer(Buffer.from(content), name, options);
  }
  zip.end();
  return buffer(zip.outputStream);
}

/** The bytes in pieces of these sizes, over and over. */
export function* pieces(bytes, sizes) {
  for (let at = 0, i = 0; at < bytes.length; i++) {
    const size = sizes[i % sizes.length];
    yield bytes.subarray(at, at + size);
    at += size;
  }
}

/** Copies each chunk as it comes, since its buffer may be reused. */
export async function collect(chunks) {
  const copies = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

export function flipped(bytes, at) {
  const copy = Buffer.from(bytes);
  copy[(at + bytes.length) % bytes.length] ^= 0x10;
  return copy;
}

/** Repeatable bytes with literals of very uneven frequency, and matches both near and far. */
export function noise(size, seed = 1) {
  const bytes = Buffer.alloc(size);
  let state = seed | 1;
  const random = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  for (let at = 0; at < size; ) {
    const distance = 1 + (random() >>> (17 + (random() % 15)));
    if (random() % 8 > 0 || distance > at) bytes[at++] = Math.clz32(random()) * 8 + (random() % 8);
    else
      for (let left = random() >>> (23 + (random() % 8)); left > 0 && at < size; left--)
        bytes[at] = bytes[at++ - distance];
  }
  return bytes;
}
