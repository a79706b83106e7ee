// The words that the rules for names and sentences look for. dictionaries/README.md describes their files.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PathBinderError } from "../errors.js";
import { decodeText, splitLines } from "../io/decode-text.js";
import { SHIPPED_FOLDER } from "./files.js";

const FOLDER = join(SHIPPED_FOLDER, "context");

/** By "file: list", such as "genes: after a gene". */
export type WordLists = Map<string, string[]>;

export function readWordLists(folder: string): WordLists {
  const lists: WordLists = new Map();
  for (const file of readdirSync(folder).filter((name) => /^[^.].*\.txt$/.test(name))) {
    const path = join(folder, file);
    let words: string[] | undefined;
    for (const [i, text] of splitLines(decodeText(readFileSync(path))).entries()) {
      const line = text.trim();
      const refuse = (cause: string, fix: string): Error =>
        new PathBinderError("input", `${path}, line ${i + 1}: ${cause}`, fix);
      if (line === "" || line.startsWith("#")) continue;
      if (/^\[.*\]$/.test(line)) {
        const name = `${file.slice(0, -4)}: ${line.slice(1, -1).trim()}`;
        words = lists.get(name) ?? [];
        lists.set(name, words);
      } else if (!words) throw refuse("these words are in no list.", "Put the list's [name] above them.");
      else if (/[^!-~\s]/.test(line))
        throw refuse("a word is not ASCII.", "Spell Greek letters out, and omit accents.");
      else words.push(...line.split(/\s+/));
    }
  }
  return lists;
}

/** Changes with any word of any list, but not with their order or the comments. */
export function fingerprintOf(lists: WordLists): string {
  const lines = [...lists].map(([name, words]) => `${name}: ${[...new Set(words)].sort().join(" ")}`);
  return createHash("sha256").update(lines.sort().join("\n")).digest("hex").slice(0, 16);
}

let shipped: WordLists | undefined;

export function wordLists(): WordLists {
  shipped ??= readWordLists(FOLDER);
  return shipped;
}

/** The names of one file's lists, each without the file's own. */
export function listsIn(file: string): string[] {
  const names = [...wordLists().keys()].filter((name) => name.startsWith(`${file}: `));
  return names.map((name) => name.slice(file.length + 2));
}

export function wordList(name: string): string[] {
  const words = wordLists().get(name);
  if (words) return words;
  const [file, list] = name.split(": ");
  throw new PathBinderError("input", `${join(FOLDER, file)}.txt has no list [${list}].`, "Put it back, if only empty.");
}
