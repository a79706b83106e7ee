import { fstatSync, writeFileSync } from "node:fs";
import { Option } from "commander";
import { printableJson } from "../io/printable.js";

const FLUSH_AT = 64 * 1024;

/** Writes to stdout no faster than it is read. */
export async function print(pieces: Iterable<string>): Promise<void> {
  const write = (text: string): Promise<unknown> =>
    // After an error, stdout's own handler ends the process.
    new Promise((resolve) => process.stdout.write(text, (error) => error || resolve(undefined)));
  let text = "";
  for (const piece of pieces) {
    text += piece;
    if (text.length < FLUSH_AT) continue;
    await write(text);
    text = "";
  }
  if (text) await write(text);
}

/** Resolves only if all of the text was written. On a disk that fills up, stdout itself can lose the end unnoticed. */
export async function printWhole(text: string): Promise<void> {
  if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, text);
  else await print([text]);
}

/** An object as a line of JSON. Its lists are written item by item, so no string has to hold all of it. */
export function* jsonPieces(object: object): Generator<string> {
  let before = "{";
  for (const [key, value] of Object.entries(object)) {
    yield `${before}${printableJson(key)}:`;
    before = ",";
    if (typeof value !== "object" || value === null || !(Symbol.iterator in value)) {
      yield printableJson(value);
      continue;
    }
    let comma = "";
    yield "[";
    for (const item of value) {
      yield comma + printableJson(item);
      comma = ",";
    }
    yield "]";
  }
  yield "}\n";
}

export function useColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== "0";
  return process.stdout.isTTY === true && !NO_COLOR && TERM !== "dumb";
}

export function formatOption(choices: readonly string[], description = "how to write the results"): Option {
  return new Option("--format <format>", description).choices(choices);
}

/** A tree as indented lines. */
export function treeLines<T extends { children: T[] }>(nodes: readonly T[], show: (node: T) => string): string[] {
  return nodes.flatMap((node) => [show(node), ...treeLines(node.children, show).map((line) => `  ${line}`)]);
}
