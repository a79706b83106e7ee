/** The bytes in pieces of these sizes, over and over. */
export function* pieces(bytes: Buffer, sizes: number[]): Generator<Buffer> {
  for (let at = 0, i = 0; at < bytes.length; i++) {
    const size = sizes[i % sizes.length];
    yield bytes.subarray(at, at + size);
    at += size;
  }
}

/** Repeatable bytes with literals of very uneven frequency, and matches both near and far. */
export function noise(size: number, seed = 1): Buffer {
  const bytes = Buffer.alloc(size);
  let state = seed | 1;
  const random = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  for (let at = 0; at < size; ) {
    const distance = 1 + (random() >>> (17 + (random() % 15)));
    if (random() % 8 > 0 || distance > at) bytes[at++] = Math.clz32(random()) * 8 + (random() % 8);
    else
      for (let left = random() >>> (23 + (random() % 8)); left > 0 && at < size; left--)
        bytes[at] = bytes[at++ - distance];
  }
  return bytes;
}
