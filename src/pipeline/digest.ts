/**
 * A 47-bit hash of a citation's text, by which `dedup` finds one paper under several PMIDs. It is stored, so it must
 * never change. A cryptographic hash costs several times as much for each record.
 */
export function digestOf(text: Uint8Array): number {
  const words = new DataView(text.buffer, text.byteOffset, text.length);
  let a = text.length;
  let b = 0x2545f491;
  let i = 0;
  for (; i + 4 <= text.length; i += 4) {
    const word = words.getInt32(i, true);
    a = Math.imul(a ^ word, 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul((b + word) | 0, 0x85ebca6b);
    b ^= b >>> 13;
  }
  for (; i < text.length; i++) a = Math.imul(a ^ text[i], 0x9e3779b1);
  return (b >>> 17) * 2 ** 32 + (a >>> 0);
}
