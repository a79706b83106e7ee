// The readers of text have no twin, so each is held against itself on the same text saved in another way.
import { isUtf8 } from "node:buffer";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Random } from "./random.js";
import { LABEL, outcomeOf, type REFUSED, requireSame } from "./target.js";

const WAYS: ((text: string) => Buffer)[] = [
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
];

/** The bytes themselves, if they are not plain UTF-8 with Unix line ends. */
export function savedOtherwise(input: Buffer, random: Random): Buffer {
  return isUtf8(input) && !/^$|[\0\r\ufeff]/.test(String(input)) ? random.pick(WAYS)(String(input)) : input;
}

/** Some file systems wait for the disk when a file is written over. */
export function writeAnew(path: string, content: string | Buffer): void {
  rmSync(path, { force: true });
  writeFileSync(path, content);
}

export async function readBothWays<T>(
  input: Buffer,
  random: Random,
  folder: string,
  read: (path: string) => Promise<T>,
): Promise<T | typeof REFUSED> {
  const path = join(folder, `${LABEL}.txt`);
  const outcomeFor = (bytes: Buffer): Promise<T | typeof REFUSED> => {
    writeAnew(path, bytes);
    return outcomeOf(read(path));
  };
  const outcome = await outcomeFor(input);
  requireSame("Saved in another way, it reads differently.", await outcomeFor(savedOtherwise(input, random)), outcome);
  return outcome;
}
