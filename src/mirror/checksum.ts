import { decodeText, splitLines } from "../io/decode-text.js";
import { hashOfFile } from "../io/file-bytes.js";

const OPENSSL_LINE = /^MD5 ?\((?<name>.*)\) ?= ?(?<md5>[\da-f]{32})$/i;
const MD5SUM_LINE = /^(?<md5>[\da-f]{32})(?:\s+\*?(?<name>.*))?$/i;

export const md5OfFile = (path: string, signal?: AbortSignal): Promise<string> => hashOfFile("md5", path, signal);

/** The checksum in an .md5 file, in NLM's form or md5sum's. Of several, the one for `fileName`. */
export function parseMd5(content: Buffer, fileName: string): string | undefined {
  const lines = splitLines(decodeText(content)).map((line) => line.trim());
  const sums = lines
    .map((line) => (OPENSSL_LINE.exec(line) ?? MD5SUM_LINE.exec(line))?.groups)
    .filter((sum) => sum !== undefined);
  const own = sums.length === 1 ? sums[0] : sums.find(({ name }) => name?.split(/[\\/]/).pop() === fileName);
  return own?.md5.toLowerCase();
}

export function formatMd5(md5: string, fileName: string): string {
  return `MD5(${fileName})= ${md5}\n`;
}

export function mismatch(actual: string, published: string): string {
  return `does not match its checksum (its MD5 is ${actual}, the .md5 says ${published})`;
}
