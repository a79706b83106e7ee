export function findByte(bytes: Uint8Array, byte: i32, from: i32): i32 {
  const { length } = bytes;
  const wanted = i8x16.splat(<i8>byte);
  for (let at = from; at < length; at += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(changetype<usize>(bytes) + at), wanted));
    if (found !== 0) return min(length, at + ctz(found));
  }
  return length;
}

export function copyBytes(from: Uint8Array, start: i32, end: i32, to: Uint8Array, at: i32): i32 {
  if (start < 0 || end < start || end > from.length || at + end - start > to.length) unreachable();
  memory.copy(changetype<usize>(to) + at, changetype<usize>(from) + start, end - start);
  return at + end - start;
}

export const wordsIn = (bytes: Uint8Array): Int32Array => changetype<Int32Array>(bytes);
