import { wordList } from "../../dictionary/word-lists.js";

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

/** Folds one more ASCII letter into a word's key, whatever its case. */
const extendKey = (key: number, letter: number): number => (Math.imul(key, 1000003) + (letter | 32)) | 0;

const lists = Object.entries(Role).map(([role, bit]) => ({ words: wordList(`sentences: ${role}`), bit }));
const SLOT_BITS = Math.ceil(Math.log2(4 * lists.reduce((count, { words }) => count + words.length, 1)));
/** Pairs of a key and its roles. Every full stop asks, and a Map takes several times as long. */
const slots = new Int32Array(2 << SLOT_BITS);

function slotOf(key: number): number {
  let slot = (Math.imul(key, 0x9e3779b1) >>> (32 - SLOT_BITS)) << 1;
  while (slots[slot + 1] !== 0 && slots[slot] !== key) slot = (slot + 2) & (slots.length - 1);
  return slot;
}

for (const { words, bit } of lists) {
  for (const word of words) {
    const key = Buffer.from(word).reduce(extendKey, 0);
    const slot = slotOf(key);
    slots[slot] = key;
    slots[slot + 1] |= bit;
  }
}

/** The roles of the ASCII word from `start` up to `end`. */
export function rolesOf(text: Uint8Array, start: number, end: number): number {
  let key = 0;
  for (let at = start; at < end; at++) key = extendKey(key, text[at]);
  return slots[slotOf(key) + 1];
}
