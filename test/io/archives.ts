import { buffer } from "node:stream/consumers";
import yazl from "yazl";

export { noise, pieces } from "./bytes.js";

/** A zip of these files. A name that ends in a slash is a folder. */
export function zipOf(files: Record<string, string | Buffer>, options = {}): Promise<Buffer> {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(files)) {
    if (name.endsWith("/")) zip.addEmptyDirectory(name);
    else zip.addBuffer(Buffer.from(content), name, options);
  }
  zip.end();
  return buffer(zip.outputStream);
}

/** Copies each chunk as it comes, since its buffer may be reused. */
export async function collect(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const copies = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

export function flipped(bytes: Buffer, at: number): Buffer {
  const copy = Buffer.from(bytes);
  copy[(at + bytes.length) % bytes.length] ^= 0x10;
  return copy;
}
