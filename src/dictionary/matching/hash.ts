import { bytesOf } from "../../io/utf8.js";
import { LOWER, SMALL_S } from "./tokens/ascii.js";

/** The longest name that is matched, in folded bytes. */
export const MAX_KEY = 8192;

/** The hash of a key is a polynomial in its lower-case bytes, so it is the same however the key is cut into tokens. */
export const BASE = 0x01000193;
/** BASE times this is 1, modulo 2^32. */
const INVERSE = 0x359c449b;

function powersOfBase(): Int32Array {
  const powers = new Int32Array(MAX_KEY).fill(1);
  for (let power = 1; power < MAX_KEY; power++) powers[power] = Math.imul(powers[power - 1], BASE);
  return powers;
}

export const POWERS = powersOfBase();

export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, BASE) + LOWER[bytes[at]]) | 0;
  return hash;
}

/** The hash of a word in ASCII. */
export const hashWord = (word: string): number => hashBytes(bytesOf(word), 0, word.length);

export function joinHashes(left: number, right: number, rightLength: number): number {
  return (Math.imul(left, POWERS[rightLength & (MAX_KEY - 1)]) + right) | 0;
}

/** Spreads every bit over all the others. */
export function scramble(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** Where a key is filed. A final "s" doesn't count, so one look-up finds a name and its plural. */
export function addressOf(hash: number, lastByte: number): number {
  return scramble((lastByte | 0x20) === SMALL_S ? Math.imul(hash - SMALL_S, INVERSE) : hash);
}

/** A hash of bytes as they are. Different seeds give independent hashes. */
export function seededHash(bytes: Uint8Array, start: number, end: number, seed: number): number {
  const factor = scramble(seed + 1) | 1;
  let hash = seed ^ (end - start);
  for (let at = start; at < end; at++) {
    hash = Math.imul(hash ^ bytes[at], factor);
    hash ^= hash >>> 15;
  }
  return scramble(hash);
}
