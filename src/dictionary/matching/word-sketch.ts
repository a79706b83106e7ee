import { IntSet } from "../../io/int-set.js";
import { wordList } from "../word-lists.js";
import { hashBytes, hashWord, scramble } from "./hash.js";
import { isLetter, isLower } from "./tokens/ascii.js";
import type { Tokens } from "./tokens/tokens.js";

const STEM = 5;

function commonStems(): IntSet {
  const stems = new IntSet();
  for (const word of wordList("genes: words of most names")) stems.add(hashWord(word.slice(0, STEM)));
  return stems;
}

const COMMON = commonStems();

/**
 * A 32-bit sketch of the words of a long name: a bit for the beginning of each. A symbol keeps the sketch of its
 * entities' names, to tell whether a long form that the dictionary lacks is another wording of one of them.
 */
export function sketchOf({ key, keyAt }: Tokens, first: number, last: number): number {
  let sketch = 0;
  for (let token = first; token <= last; token++) {
    const start = keyAt[token];
    if (keyAt[token + 1] - start < STEM || !isLower(key[start + 1]) || !isLower(key[start + STEM - 1])) continue;
    const hash = hashBytes(key, start, start + STEM);
    if (!COMMON.has(hash)) sketch |= 1 << scramble(hash);
  }
  return sketch;
}

/** Adds a 16-bit hash for the beginning of each telling word, in any case. */
export function addStems({ key, keyAt }: Tokens, first: number, last: number, stems: IntSet): void {
  for (let token = first; token <= last; token++) {
    const start = keyAt[token];
    const size = Math.min(STEM, keyAt[token + 1] - start);
    if (size < STEM - 1 || !isLetter(key[start]) || !isLetter(key[start + size - 1])) continue;
    const hash = hashBytes(key, start, start + size);
    if (!COMMON.has(hash)) stems.add(scramble(hash) & 0xffff);
  }
}
