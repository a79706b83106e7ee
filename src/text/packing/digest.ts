import { copyBytes, wordsIn } from "../../io/bytes.js";
import { type Float, joinHalves } from "../../io/float.js";
import { grown } from "../../io/grown.js";

let bytes = new Uint8Array(1 << 14);
let words = wordsIn(bytes);

/**
 * A 47-bit hash of a citation's text, by which `dedup` finds one paper under several PMIDs. It is stored, so it must
 * never change. A cryptographic hash costs many times as much for each record.
 */
export function digestOf(text: Uint8Array): Float {
  if (bytes.length < text.length + 8) {
    bytes = grown(bytes, 2 * text.length + 8);
    words = wordsIn(bytes);
  }
  // Reading an aligned copy by whole words is five times faster than a DataView on the text.
  copyBytes(text, 0, text.length, bytes, 0);
  bytes.fill(0, text.length, text.length + 8);
  let a = text.length;
  let b = 1;
  for (let i = 0, end = (text.length + 3) >> 2; i < end; i += 2) {
    a = Math.imul(a ^ words[i], 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul(b ^ words[i + 1], 0x85ebca6b);
    b = ((b ^ (b >>> 13)) + a) | 0;
  }
  return joinHalves(a >>> 17, b);
}
