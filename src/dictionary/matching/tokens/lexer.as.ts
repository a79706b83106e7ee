// The two steps that touch every word, with vectors: cutting plain ASCII into tokens, and asking the Bloom filter.
// tokens.ts and matcher.ts do the same in JavaScript, and say what the steps mean.
import {
  COUNT,
  END,
  FILTER,
  FLAGS,
  FOLDED_MARKS,
  HASH,
  HIGH_POWERS,
  KEY,
  KEY_AT,
  KEY_SIZE,
  LOW_POWERS,
  MARK_COUNT,
  MARKS,
  OPENS,
  PASSED,
  PENDING_GAP,
  POWERS,
  SHORTLIST,
  SLOTS,
  START,
  STATE,
  SYMBOL_COUNT,
  SYMBOLS,
  TEXT,
} from "./lexer-memory";

const AFTER_SPACE = 1;
const AFTER_HYPHEN = 2;
const PUNCTUATION = 4;

// V8 builds a vector constant anew at each use; one that was loaded from memory stays in its register.
const BYTES = memory.data<u8>([0x20, 0x80 - 0x61, 0x80 + 26, 0x80 - 0x30, 0x80 + 10, 15, 7]);
const BITS = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0], 16);
const SALT: u32 = 0x632be5ab;
const LANES = memory.data<u32>([0, SALT, SALT * 2, 0, 0x9e3779b1], 16);

function int(array: i32, index: i32): i32 {
  return load<i32>(array + (index << 2));
}

function setInt(array: i32, index: i32, value: i32): void {
  store<i32>(array + (index << 2), value);
}

/** Reads tokens from `at` on, and returns where it met the final 0, or anything that is not plain. */
export function tokenize(at: i32): i32 {
  const caseBit = v128.load8_splat(BYTES, 0);
  const letterShift = v128.load8_splat(BYTES, 1);
  const letterLimit = v128.load8_splat(BYTES, 2);
  const digitShift = v128.load8_splat(BYTES, 3);
  const digitLimit = v128.load8_splat(BYTES, 4);
  let count = int(STATE, COUNT);
  let size = int(STATE, KEY_SIZE);
  let gap = int(STATE, PENDING_GAP);
  let markCount = int(STATE, MARK_COUNT);
  let symbolCount = int(STATE, SYMBOL_COUNT);
  while (true) {
    const first = at;
    const keyStart = size;
    let hash = 0;
    let notSmall = 0;
    let length: i32;
    do {
      const bytes = v128.load(at, TEXT);
      const lower = v128.or(bytes, caseBit);
      const letters = i8x16.lt_s(i8x16.add(lower, letterShift), letterLimit);
      const digits = i8x16.lt_s(i8x16.add(bytes, digitShift), digitLimit);
      length = ctz(~i8x16.bitmask(v128.or(letters, digits)));
      if (length === 0) break;
      v128.store(size, bytes, KEY);
      notSmall |= ~i8x16.bitmask(i8x16.lt_s(i8x16.add(bytes, letterShift), letterLimit)) & ((1 << length) - 1);
      // The powers are read from where the word's last byte meets the 0th. Zeros follow, and blank out the rest.
      const powers = (16 - length) << 1;
      const left = i16x8.extend_low_i8x16_u(lower);
      const right = i16x8.extend_high_i8x16_u(lower);
      const low = i32x4.add(
        i32x4.dot_i16x8_s(left, v128.load(powers, LOW_POWERS)),
        i32x4.dot_i16x8_s(right, v128.load(powers, LOW_POWERS + 16)),
      );
      const high = i32x4.add(
        i32x4.dot_i16x8_s(left, v128.load(powers, HIGH_POWERS)),
        i32x4.dot_i16x8_s(right, v128.load(powers, HIGH_POWERS + 16)),
      );
      const sums = i32x4.add(low, i32x4.shl(high, 16));
      const halves = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
      hash = hash * int(POWERS, length) + i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
      at += length;
      size += length;
    } while (length === 16);

    const byte = <i32>load<u8>(at, TEXT);
    if (at > first) {
      // The word goes on from one that JavaScript began.
      if (gap === 0 && <i32>load<u8>(count, FLAGS - 1) < PUNCTUATION) {
        at = first;
        size = keyStart;
        break;
      }
      setInt(SYMBOLS, symbolCount, count);
      symbolCount += <i32>(notSmall !== 0);
      inline.always(writeToken(count++, first, at, keyStart, hash, gap));
      gap = 0;
    }
    const mark = <i32>load<u8>(byte, FOLDED_MARKS);
    if (byte === 0x20 || byte === 0x0a) gap |= AFTER_SPACE;
    else if (mark !== 0) {
      // Perhaps a subscript in brackets: "(" and then a sign, a digit or a capital up to F.
      if (byte === 0x28 && gap === 0 && <u32>load<u8>(at, TEXT + 1) - 0x2b <= 0x46 - 0x2b) break;
      setInt(MARKS, markCount++, count);
      store<u8>(size, mark, KEY);
      inline.always(writeToken(count++, at, at + 1, size++, mark, gap | PUNCTUATION));
      gap = 0;
    } else if (byte === 0x2d && continuesWord(load<u8>(at, TEXT + 1))) gap |= AFTER_HYPHEN;
    else break;
    at++;
  }
  setInt(STATE, COUNT, count);
  setInt(STATE, KEY_SIZE, size);
  setInt(STATE, PENDING_GAP, gap);
  setInt(STATE, MARK_COUNT, markCount);
  setInt(STATE, SYMBOL_COUNT, symbolCount);
  return at;
}

function continuesWord(byte: u32): bool {
  return (byte | 0x20) - 0x61 < 26 || byte - 0x30 < 10;
}

function writeToken(token: i32, start: i32, end: i32, keyStart: i32, hash: i32, flags: i32): void {
  store<i32>(token << 2, start, START);
  store<i32>(token << 2, end, END);
  store<i32>(token << 2, keyStart, KEY_AT);
  store<i32>(token << 2, hash, HASH);
  store<u8>(token, flags, FLAGS);
}

function addressOf(hash: u32, lastByte: u32): u32 {
  const stem = select<u32>((hash - 0x73) * 0x359c449b, hash, (lastByte | 0x20) === 0x73);
  const once = (stem ^ (stem >>> 16)) * 0x85ebca6b;
  const twice = (once ^ (once >>> 13)) * 0xc2b2ae35;
  return twice ^ (twice >>> 16);
}

function blockAt(hash: u32, blocks: u32): u32 {
  return (<u32>((<u64>hash * <u64>blocks) >>> 32)) << 4;
}

/** What `ask` answers. */
const NAME = 1;
const CAPITAL_NAME = 2;
const S_NAME = 4;
const GOES_ON = 8;

/** Asks the filter four things about a key at once, one in each lane. */
function ask(
  address: u32,
  next: u32,
  blocks: u32,
  stride: u32,
  salts: v128,
  factor: v128,
  bits: v128,
  fifteen: v128,
  seven: v128,
): i32 {
  const salt = (next | 0x20) * SALT;
  const nameBlock = v128.load(inline.always(blockAt(address, blocks)), FILTER);
  const nextBlock = v128.load(inline.always(blockAt(address + (next & 3) * stride, blocks)), FILTER);
  const mixed = i32x4.mul(v128.xor(i32x4.splat(address), i32x4.replace_lane(salts, 3, salt)), factor);
  const cells = v128.xor(mixed, i32x4.shr_u(mixed, 15));
  const wanted = i8x16.swizzle(bits, v128.and(cells, seven));
  const places = v128.and(i32x4.shr_u(cells, 3), fifteen);
  const held = i32x4.shuffle(i8x16.swizzle(nameBlock, places), i8x16.swizzle(nextBlock, places), 0, 1, 2, 7);
  return i32x4.bitmask(i32x4.eq(v128.and(held, wanted), wanted));
}

/** The sorts of name that these bytes of the key can spell. */
function namesAt(start: i32, end: i32): i32 {
  const capital = <i32>(<u32>load<u8>(start, KEY) - 0x61 >= 26);
  const finalS = <i32>((<i32>load<u8>(end, KEY - 1) | 0x20) === 0x73);
  return NAME + capital * CAPITAL_NAME + finalS * S_NAME;
}

function powerOf(length: i32): i32 {
  let power = 1;
  for (; length > 16; length -= 16) power *= int(POWERS, 16);
  return power * int(POWERS, length);
}

/** Writes the runs of tokens that may be names to PASSED, and returns their number, or -1 if they don't fit. */
export function sift(count: i32, blocks: u32): i32 {
  const stride = u32.MAX_VALUE / blocks;
  const salts = v128.load(LANES);
  const factor = v128.load32_splat(LANES, 16);
  const bits = v128.load(BITS);
  const fifteen = v128.load8_splat(BYTES, 5);
  const seven = v128.load8_splat(BYTES, 6);

  // Most of the time goes in waiting for the filter's memory. A short loop that only touches it lets the waits overlap.
  let touched = 0;
  for (let token = 0; token < count; token++) {
    const end = load<i32>(token << 2, KEY_AT + 4);
    const address = inline.always(addressOf(load<i32>(token << 2, HASH), load<u8>(end, KEY - 1)));
    store<i32>(token << 2, address, SHORTLIST);
    touched ^= load<i32>(inline.always(blockAt(address, blocks)), FILTER);
  }

  // The shortlist overwrites the addresses from the front.
  let listed = 0;
  for (let token = 0, start = 0; token < count; token++) {
    const end = load<i32>(token << 2, KEY_AT + 4);
    const address = load<u32>(token << 2, SHORTLIST);
    const answers = inline.always(
      ask(address, load<u8>(end, KEY), blocks, stride, salts, factor, bits, fifteen, seven),
    );
    const hyphen = <i32>(load<u8>(token, FLAGS + 1) === AFTER_HYPHEN);
    store<i32>(listed << 2, token, SHORTLIST);
    listed += <i32>(((answers & (inline.always(namesAt(start, end)) | GOES_ON)) | hyphen) !== 0);
    start = end;
  }

  for (let index = 0; index < listed; index++) {
    const first = int(SHORTLIST, index);
    const end = int(KEY_AT, first + 2);
    const hash = int(HASH, first) * inline.always(powerOf(end - int(KEY_AT, first + 1))) + int(HASH, first + 1);
    const address = inline.always(addressOf(hash, load<u8>(end, KEY - 1)));
    touched ^= load<i32>(inline.always(blockAt(address, blocks)), FILTER);
  }
  // Stored, so that the reads are not optimised away.
  store<i32>(PASSED, touched);

  let passed = 0;
  for (let index = 0; index < listed; index++) {
    const first = int(SHORTLIST, index);
    const start = int(KEY_AT, first);
    let hash = int(HASH, first);
    let strayHyphens = 0;
    for (let next = first + 1; ; next++) {
      const end = int(KEY_AT, next);
      const address = inline.always(addressOf(hash, load<u8>(end, KEY - 1)));
      const answers = inline.always(
        ask(address, load<u8>(end, KEY), blocks, stride, salts, factor, bits, fifteen, seven),
      );
      store<i32>(passed * 12, first, PASSED);
      store<i32>(passed * 12, next - 1, PASSED + 4);
      store<i32>(passed * 12, address, PASSED + 8);
      passed += <i32>((answers & inline.always(namesAt(start, end))) !== 0);
      if (passed === SLOTS) return -1;
      if (load<u8>(next, OPENS) !== 0) break;
      if ((answers & GOES_ON) === 0 && (load<u8>(next, FLAGS) !== AFTER_HYPHEN || strayHyphens++ > 0)) break;
      hash = hash * inline.always(powerOf(int(KEY_AT, next + 1) - end)) + int(HASH, next);
    }
  }
  return passed;
}
