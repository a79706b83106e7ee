import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Interner } from "./interner.js";

let words: Interner | undefined;

function readWords(): Interner {
  const list = gunzipSync(readFileSync(new URL("../../../../dictionaries/english.list.gz", import.meta.url)));
  const read = new Interner(list.length >> 3);
  for (let start = 0, end = list.indexOf(10); end >= 0; start = end + 1, end = list.indexOf(10, start)) {
    read.intern(list.subarray(start, end), end - start);
  }
  return read;
}

/** Whether the first `length` bytes, in lower case, are an everyday word. Such a word's case carries meaning. */
export function isEnglish(lowerCase: Uint8Array, length: number): boolean {
  words ??= readWords();
  return words.find(lowerCase, length) >= 0;
}
