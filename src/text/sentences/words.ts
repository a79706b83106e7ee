import { wordList } from "../../dictionary/word-lists.js";
import { IntMap } from "../../io/int-set.js";
import { bytesOf } from "../../io/utf8.js";

/** What a word beside a full stop says about the end of a sentence. dictionaries/context/sentences.txt explains each. */
export const Role = {
  leading: 1,
  numbering: 2,
  naming: 4,
  trailing: 8,
  opening: 16,
  prefix: 32,
  introducing: 64,
  linking: 128,
  rank: 256,
  unnamed: 512,
  candidate: 1024,
  author: 2048,
  mutant: 4096,
  element: 8192,
} as const;

/** The list of each role, in the order of their bits. */
const LISTS =
  "leading numbering naming trailing opening prefix introducing linking rank unnamed candidate author mutant element";

/** Folds one more ASCII letter into a word's key, whatever its case. */
const extendKey = (key: number, letter: number): number => (Math.imul(key, 1000003) + (letter | 32)) | 0;

function keyOf(text: Uint8Array, start: number, end: number): number {
  let key = 0;
  for (let at = start; at < end; at++) key = extendKey(key, text[at]);
  return key;
}

function rolesByKey(): IntMap {
  const roles = new IntMap();
  const lists = LISTS.split(" ");
  for (let bit = 0; bit < lists.length; bit++) {
    for (const word of wordList(`sentences: ${lists[bit]}`)) {
      const key = keyOf(bytesOf(word), 0, word.length);
      roles.set(key, roles.get(key, 0) | (1 << bit));
    }
  }
  return roles;
}

const ROLES = rolesByKey();

/** The roles of the ASCII word from `start` up to `end`. */
export const rolesOf = (text: Uint8Array, start: number, end: number): number => ROLES.get(keyOf(text, start, end), 0);
