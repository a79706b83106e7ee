// Makes the shipped lists of English words. `scowl` is the folder usr/share/dict/scowl of Debian's package.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { SHIPPED_FOLDER } from "#dist/dictionary/files.js";

/** The everyday words, whose case carries meaning ("was", "WAS"). Returns their number. */
export function writeEverydayWords(scowl: string): number {
  return writeWords(scowl, /^(english|american|british)-words\.(10|20|35)$/, /^[a-z]{2,16}$/, "english.list.gz");
}

/** The words beyond the everyday ones, and the names of people and places. Returns their number. */
export function writeRarerWords(scowl: string): number {
  const lists = /^(english|american|british)-(words\.(40|50|55|60)|(upper|proper-names)\.(10|35|40|50))$/;
  return writeWords(scowl, lists, /^[A-Za-z][a-z]+$/, "weeding/rarer-words.list.gz");
}

function writeWords(scowl: string, lists: RegExp, wanted: RegExp, target: string): number {
  const files = readdirSync(scowl).filter((file) => lists.test(file));
  if (files.length === 0)
    throw new Error(`${scowl} has none of SCOWL's lists. Name the package's usr/share/dict/scowl.`);
  const all = files.flatMap((file) => readFileSync(join(scowl, file), "utf8").split("\n"));
  const words = [...new Set(all.filter((word) => wanted.test(word)))].sort();
  writeFileSync(join(SHIPPED_FOLDER, target), gzipSync(`${words.join("\n")}\n`, { level: 9 }));
  return words.length;
}
