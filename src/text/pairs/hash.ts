// The hash of words and features. The trained weights depend on it.

/** Folds a character, or any small integer, into a hash of 30 bits. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x2c1b3c6d) + 0x632be5ab;
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

export function hashOf(text: string, hash = 0): number {
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}
