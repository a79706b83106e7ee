let words = new Int32Array(4096);
let bytes = new Uint8Array(words.buffer);

/**
 * A 47-bit hash of a citation's text, by which `dedup` finds one paper under several PMIDs. It is stored, so it must
 * never change. A cryptographic hash costs many times as much for each record.
 */
export function digestOf(text: Uint8Array): number {
  if (bytes.length < text.length + 8) {
    words = new Int32Array(text.length);
    bytes = new Uint8Array(words.buffer);
  }
  // Reading an aligned copy by whole words is five times faster than a DataView on the text.
  bytes.set(text);
  bytes.fill(0, text.length, text.length + 8);
  let a = text.length;
  let b = 1;
  for (let i = 0, end = (text.length + 3) >> 2; i < end; i += 2) {
    a = Math.imul(a ^ words[i], 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul(b ^ words[i + 1], 0x85ebca6b);
    b = ((b ^ (b >>> 13)) + a) | 0;
  }
  return (a >>> 17) * 2 ** 32 + (b >>> 0);
}
