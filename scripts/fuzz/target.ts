// What a target is, and the rules that each input must keep.
import { inspect, isDeepStrictEqual } from "node:util";
import { PathBinderError } from "#dist/errors.js";
import { pieces } from "../../test/io/bytes.js";
import type { Random } from "./random.js";

export const TARGETS = ["inflater", "xml", "lexer", "pubmed-text", "tables", "obo", "pathway"];

/** Every input has this in its name, and so must every refusal. */
export const LABEL = "fuzzed";

export const REFUSED = Symbol("refused");

export interface Trial {
  input: Buffer;
  /** Gives `REFUSED` or a result, and throws on a fault. */
  run(): Promise<unknown>;
  /** How `scan` takes such an input, if it does. */
  scanAs?: "gzip" | "records" | `${string}.tsv`;
}

/** `folder` is for files of its own. */
export type Target = (random: Random, folder: string) => Trial;

/** The result of a read, or `REFUSED` for an error that names the file and the cause, and then gives a fix. */
export async function outcomeOf<T>(reading: Promise<T>): Promise<T | typeof REFUSED> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof PathBinderError && error.message.includes(LABEL) && /\. [A-Z].{8}/s.test(error.message))
      return REFUSED;
    throw error;
  }
}

export function requireSame(fault: string, actual: unknown, expected: unknown): void {
  if (isDeepStrictEqual(actual, expected)) return;
  const [one, other] = [actual, expected].map((value) =>
    inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, compact: true, breakLength: Infinity }),
  );
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const around = (text: string): string => text.slice(Math.max(0, at - 100), at + 100);
  throw new Error(`${fault}\n  got      ${around(one)}\n  expected ${around(other)}`);
}

/** The bytes in chunks of any size. As from a file, each holds only until the next is asked for. */
export async function* inChunks(bytes: Buffer, random: Random): AsyncGenerator<Buffer> {
  const least = bytes.length >> 9;
  const sizes = random.some(8, () => least + random.size(bytes.length + 1));
  for (const piece of pieces(bytes, sizes)) {
    const chunk = Buffer.from(piece);
    yield chunk;
    chunk.fill("<");
  }
}

export async function* whole(bytes: Buffer): AsyncGenerator<Buffer> {
  yield Buffer.from(bytes);
}
