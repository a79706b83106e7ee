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

/** Folds one more ASCII letter into a word's key, whatever its case. Keys fit 30 bits, so a Map holds them unboxed. */
const extendKey = (key: number, letter: number): number => (Math.imul(key, 1000003) + (letter | 32)) & 0x3fffffff;

const roles = new Map<number, number>();
for (const [role, bit] of Object.entries(Role)) {
  for (const word of wordList(`sentences: ${role}`)) {
    const key = Buffer.from(word).reduce(extendKey, 0);
    roles.set(key, (roles.get(key) ?? 0) | bit);
  }
}

/** The roles of the ASCII word from `start` up to `end`. */
export function rolesOf(text: Uint8Array, start: number, end: number): number {
  let key = 0;
  for (let at = start; at < end; at++) key = extendKey(key, text[at]);
  return roles.get(key) ?? 0;
}
