// Buffer's search is native, and works on any Uint8Array.
const indexOf: (this: Uint8Array, byte: number, from: number) => number = Buffer.prototype.indexOf;

/** The first place of a byte from `from` on, or the length of the bytes. */
export function findByte(bytes: Uint8Array, byte: number, from: number): number {
  const at = indexOf.call(bytes, byte, from);
  return at < 0 ? bytes.length : at;
}

/** Copies the bytes from `start` up to `end` to the place `at`, where there must be room. Returns where they end. */
export function copyBytes(from: Uint8Array, start: number, end: number, to: Uint8Array, at: number): number {
  to.set(new Uint8Array(from.buffer, from.byteOffset + start, end - start), at);
  return at + end - start;
}

/** The same memory, as 32-bit numbers. It must start its buffer. */
export const wordsIn = (bytes: Uint8Array): Int32Array => new Int32Array(bytes.buffer, 0, bytes.length >> 2);
