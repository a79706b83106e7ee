// Vector searches and the decoding of text. The input is followed by zeros, which end every search.

export const LESS = 0x3c;
export const GREATER = 0x3e;
export const AMPERSAND = 0x26;
export const SPACE = 0x20;

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

export function isSpace(byte: i32): bool {
  return byte === SPACE || byte === 0x0a || byte === 0x09 || byte === 0x0d;
}

export function skipSpace(at: i32): i32 {
  while (isSpace(byteAt(at))) at++;
  return at;
}

/** Whether the bytes spell this ASCII word. */
export function spells(start: i32, end: i32, word: string): bool {
  if (end - start !== word.length) return false;
  for (let i = 0; i < word.length; i++) if (byteAt(start + i) !== word.charCodeAt(i)) return false;
  return true;
}

/** A PMID or version, or 0 if the bytes are anything but up to nine digits. */
export function wholeNumber(start: i32, end: i32): i32 {
  if (end - start > 9) return 0;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = byteAt(at) - 0x30;
    if (u32(digit) > 9) return 0;
    value = value * 10 + digit;
  }
  return value;
}

/** How many bytes at `a` and `b` are the same, up to 32. */
export function commonLength(a: i32, b: i32): i32 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b)));
  const high = i8x16.bitmask(i8x16.eq(v128.load(a, 16), v128.load(b, 16)));
  return ctz(~(low | (high << 16)));
}

export function countLines(start: i32, end: i32): i32 {
  const newline = i8x16.splat(0x0a);
  let lines = 0;
  let at = start;
  while (at + 2048 <= end) {
    let counts = i8x16.splat(0);
    for (const stop = at + 2048; at < stop; at += 64) {
      const a = i8x16.add(i8x16.eq(v128.load(at), newline), i8x16.eq(v128.load(at, 16), newline));
      const b = i8x16.add(i8x16.eq(v128.load(at, 32), newline), i8x16.eq(v128.load(at, 48), newline));
      counts = i8x16.sub(counts, i8x16.add(a, b));
    }
    const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
    lines += i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
    lines += i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
  }
  for (; at < end; at++) lines += i32(byteAt(at) === 0x0a);
  return lines;
}

/** Where the last reference ended, or where it went wrong. */
export let referenceEnd = 0;

/** The character that the reference at `at` stands for, or 0 if it is not a plainly valid one. */
export function readReference(at: i32): i32 {
  const next = load<u32>(at + 1);
  referenceEnd = at + 4;
  if ((next & 0xffffff) === 0x3b746c) return LESS; // lt;
  if ((next & 0xffffff) === 0x3b7467) return GREATER; // gt;
  referenceEnd = at + 5;
  if (next === 0x3b706d61) return AMPERSAND; // amp;
  referenceEnd = at + 6;
  if (next === 0x746f7571 && byteAt(at + 5) === 0x3b) return 0x22; // quot;
  if (next === 0x736f7061 && byteAt(at + 5) === 0x3b) return 0x27; // apos;
  if (byteAt(at + 1) !== 0x23) return 0;

  const hex = byteAt(at + 2) === 0x78;
  let code = 0;
  let end = at + (hex ? 3 : 2);
  for (; byteAt(end) !== 0x3b; end++) {
    let digit = byteAt(end) - 0x30;
    if (u32(digit) > 9) {
      digit = (byteAt(end) | 0x20) - 0x61 + 10;
      if (!hex || u32(digit - 10) > 5) return 0;
    }
    if (end > at + 9) return 0;
    code = code * (hex ? 16 : 10) + digit;
  }
  referenceEnd = end + 1;
  if (code < SPACE) return isSpace(code) ? code : 0;
  return code <= 0xd7ff || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff) ? code : 0;
}

function putUtf8(out: i32, code: i32): i32 {
  if (code < 0x80) {
    store<u8>(out, code);
    return out + 1;
  }
  const more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  store<u8>(out, (0xff80 >> more) | (code >> (6 * more)));
  for (let i = 1; i <= more; i++) store<u8>(out + i, 0x80 | ((code >> (6 * (more - i))) & 0x3f));
  return out + more + 1;
}

/** Whether a text has had what may be a publisher's escaped markup since `forgetEscapes`. */
export let mayBeEscaped = false;

export function forgetEscapes(): void {
  mayBeEscaped = false;
}

/** After "<" or "&", anything but a space or a part of a number: "P<0.05" and "R & D" are common. */
function startsMarkup(byte: i32): bool {
  return byte > 0x39 || byte === 0x2f || byte === 0x23 || byte === AMPERSAND;
}

/**
 * Appends checked character data, which a `<` ends, to the field that spans `fieldStart` to `out`, and gives the
 * field's new end. References are resolved, and white space becomes single spaces, none of them first.
 */
export function appendText(at: i32, end: i32, fieldStart: i32, out: i32): i32 {
  const space = i8x16.splat(i8(SPACE));
  const less = i8x16.splat(i8(LESS));
  const ampersand = i8x16.splat(i8(AMPERSAND));
  while (at < end) {
    let code = byteAt(at);
    if (code > SPACE && code !== AMPERSAND) {
      let stops = 0;
      do {
        const bytes = v128.load(at);
        v128.store(out, bytes);
        const twoSpaces = v128.and(i8x16.eq(bytes, space), i8x16.eq(v128.load(at, 1), space));
        const markup = v128.or(i8x16.eq(bytes, less), i8x16.eq(bytes, ampersand));
        stops = i8x16.bitmask(v128.or(v128.or(twoSpaces, markup), i8x16.lt_u(bytes, space)));
        at += 16;
        out += 16;
      } while (stops === 0);
      at -= 16 - ctz(stops);
      out -= 16 - ctz(stops);
      continue;
    }
    if (code === AMPERSAND) {
      code = readReference(at);
      at = referenceEnd;
      if ((code === LESS || code === AMPERSAND) && startsMarkup(byteAt(at))) mayBeEscaped = true;
    } else {
      at++;
    }
    if (code > SPACE) out = putUtf8(out, code);
    else if (out > fieldStart && byteAt(out - 1) !== SPACE) store<u8>(out++, SPACE);
  }
  return out;
}
