// Decoding tables for the codes of RFC 1951. An entry, found by the next bits of the input, holds:
//   bits 0-7    how many bits to drop: the code's and the extra ones after it
//   bits 8-11   the length of the code alone
//   bits 12-15  flags
//   bits 16-31  the literal, the base of a length or distance, or the index of a second table

export const LITERAL = 0x1000;
/** Not a literal, length or distance. With neither of the next two flags, it is not a code at all. */
export const SPECIAL = 0x2000;
export const END_OF_BLOCK = 0x4000;
export const LONG_CODE = 0x8000;

export const LENGTH_BITS = 11;
export const DISTANCE_BITS = 9;
export const LONGEST_CODE = 15;

export enum Alphabet {
  CodeLengths,
  LiteralsAndLengths,
  Distances,
}

const NEXT_CODES = memory.data(16 * 4, 4);

function entryOf(alphabet: Alphabet, symbol: i32): i32 {
  if (alphabet === Alphabet.Distances) {
    if (symbol < 4) return (symbol + 1) << 16;
    const extra = (symbol >> 1) - 1;
    return symbol < 30 ? ((((2 + (symbol & 1)) << extra) + 1) << 16) | extra : SPECIAL;
  }
  if (symbol < 256) return (symbol << 16) | LITERAL;
  if (symbol === 256) return SPECIAL | END_OF_BLOCK;
  if (symbol < 265) return (symbol - 254) << 16;
  if (symbol >= 285) return symbol === 285 ? 258 << 16 : SPECIAL;
  const extra = (symbol - 261) >> 2;
  return ((((4 + ((symbol - 261) & 3)) << extra) + 3) << 16) | extra;
}

function reversed(code: i32, length: i32): i32 {
  code = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  code = ((code & 0x3333) << 2) | ((code >> 2) & 0x3333);
  code = ((code & 0x0f0f) << 4) | ((code >> 4) & 0x0f0f);
  return (((code & 0xff) << 8) | (code >> 8)) >> (16 - length);
}

function fill(table: i32, first: i32, end: i32, step: i32, entry: i32): void {
  for (let index = first; index < end; index += step) store<i32>(table + index * 4, entry);
}

function clear(table: i32, entries: i32): void {
  for (let at = table; at < table + entries * 4; at += 16) v128.store(at, i32x4.splat(SPECIAL));
}

/** Builds the table for `count` code lengths, indexed by `bits` bits. False where zlib refuses them. */
export function buildTable(table: i32, bits: i32, alphabet: Alphabet, lengths: i32, count: i32): bool {
  memory.fill(NEXT_CODES, 0, 16 * 4);
  for (let symbol = 0; symbol < count; symbol++) {
    const at = NEXT_CODES + load<u8>(lengths + symbol) * 4;
    store<i32>(at, load<i32>(at) + 1);
  }
  let nextCode = 0;
  let longest = 0;
  for (let length = 1; length <= LONGEST_CODE; length++) {
    const codes = load<i32>(NEXT_CODES + length * 4);
    store<i32>(NEXT_CODES + length * 4, nextCode);
    if (nextCode + codes > 1 << length) return false;
    if (codes > 0) longest = length;
    nextCode = (nextCode + codes) << 1;
  }
  // Codes may be left unused only by a block that has one symbol of the alphabet, or none.
  if (nextCode < 2 << LONGEST_CODE && (longest > 1 || alphabet === Alphabet.CodeLengths)) return false;

  const secondSize = 1 << (LONGEST_CODE - bits);
  let free = 1 << bits;
  clear(table, free);
  for (let symbol = 0; symbol < count; symbol++) {
    const length = i32(load<u8>(lengths + symbol));
    if (length === 0) continue;
    const next = NEXT_CODES + length * 4;
    const code = reversed(load<i32>(next), length);
    store<i32>(next, load<i32>(next) + 1);
    const entry = entryOf(alphabet, symbol) + length + (length << 8);
    if (length <= bits) {
      fill(table, code, 1 << bits, 1 << length, entry);
      continue;
    }
    const first = table + (code & ((1 << bits) - 1)) * 4;
    if (load<i32>(first) === SPECIAL) {
      store<i32>(first, (free << 16) | SPECIAL | LONG_CODE);
      clear(table + free * 4, secondSize);
      free += secondSize;
    }
    fill(table + (load<i32>(first) >>> 16) * 4, code >> bits, secondSize, 1 << (length - bits), entry);
  }
  return true;
}
