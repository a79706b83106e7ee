/** AssemblyScript's own decoder reads a damaged character in another way than JavaScript's. */
declare function decodeText(address: usize, length: i32): string;

export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(String.UTF8.byteLength(text));
  String.UTF8.encodeUnsafe(changetype<usize>(text), text.length, changetype<usize>(bytes));
  return bytes;
}

export function textOf(bytes: Uint8Array, start: i32, end: i32): string {
  const length = max(0, min(end, bytes.length) - start);
  const text = __new(length << 1, idof<string>());
  for (let index = 0; index < length; index++) {
    const byte = bytes[start + index];
    if (byte >= 0x80) return decodeText(changetype<usize>(bytes) + start, length);
    store<u16>(text + (index << 1), byte);
  }
  return changetype<string>(text);
}

export function stringLength(bytes: Uint8Array, start: i32, end: i32): i32 {
  let length = 0;
  for (let at = start; at < min(end, bytes.length); at += 16) {
    const chunk = v128.load(changetype<usize>(bytes) + at);
    const inside = (1 << min(16, end - at)) - 1;
    const firsts = i8x16.bitmask(i8x16.gt_s(chunk, i8x16.splat(<i8>0xbf)));
    const pairs = i8x16.bitmask(i8x16.ge_u(chunk, i8x16.splat(<i8>0xf0)));
    length += popcnt(firsts & inside) + popcnt(pairs & inside);
  }
  return length;
}
