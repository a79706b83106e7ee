// Cuts plain ASCII into tokens, with vectors. `Tokens.read` says what the steps mean, and takes all other bytes.
import { POWERS } from "../hash.js";
import { byteTable } from "./ascii.js";
import { AFTER_HYPHEN, AFTER_SPACE, type Columns, PUNCTUATION } from "./columns.js";
import { foldCharacter, MARK } from "./fold.js";

// V8 builds a vector constant anew at each use; one that was loaded from memory stays in its register.
const BYTES = memory.data<u8>([0x20, 0x80 - 0x61, 0x80 + 26, 0x80 - 0x30, 0x80 + 10]);

/** For each byte, what it folds to if it is an ASCII punctuation mark, or 0. */
const FOLDED_MARKS = byteTable((byte) =>
  byte < 0x80 && foldCharacter(byte).role === MARK ? foldCharacter(byte).text.charCodeAt(0) : 0,
);

/** The low halves of the hash's powers from the 15th down to the 0th, then 16 zeros; and so again for the high halves. */
function halvesOfPowers(): Uint16Array {
  const halves = new Uint16Array(64);
  for (let exponent = 0; exponent < 16; exponent++) {
    const low = (POWERS[exponent] << 16) >> 16;
    halves[15 - exponent] = low;
    halves[47 - exponent] = (POWERS[exponent] - low) >> 16;
  }
  return halves;
}

const HALVES = halvesOfPowers();

/** It writes without checks: each column has room for a token in every byte, and every array some bytes to spare. */
export function readPlainStretch(tokens: Columns, bytes: Uint8Array, at: i32, limit: i32): i32 {
  const caseBit = v128.load8_splat(BYTES, 0);
  const letterShift = v128.load8_splat(BYTES, 1);
  const letterLimit = v128.load8_splat(BYTES, 2);
  const digitShift = v128.load8_splat(BYTES, 3);
  const digitLimit = v128.load8_splat(BYTES, 4);
  const [text, key] = [changetype<usize>(bytes), changetype<usize>(tokens.key)];
  let count = tokens.count;
  let size = tokens.keySize;
  let gap = tokens.pendingGap;
  let symbolCount = tokens.symbolCount;
  while (true) {
    const first = at;
    const keyStart = size;
    let hash = 0;
    let notSmall = 0;
    let length: i32;
    do {
      const chunk = v128.load(text + at);
      const lower = v128.or(chunk, caseBit);
      const letters = i8x16.lt_s(i8x16.add(lower, letterShift), letterLimit);
      const digits = i8x16.lt_s(i8x16.add(chunk, digitShift), digitLimit);
      length = min(ctz(~i8x16.bitmask(v128.or(letters, digits))), limit - at);
      if (length === 0) break;
      v128.store(key + size, chunk);
      notSmall |= ~i8x16.bitmask(i8x16.lt_s(i8x16.add(chunk, letterShift), letterLimit)) & ((1 << length) - 1);
      // The powers are read from where the word's last byte meets the 0th. Zeros follow, and blank out the rest.
      const powers = changetype<usize>(HALVES) + ((16 - length) << 1);
      const left = i16x8.extend_low_i8x16_u(lower);
      const right = i16x8.extend_high_i8x16_u(lower);
      const low = i32x4.add(
        i32x4.dot_i16x8_s(left, v128.load(powers)),
        i32x4.dot_i16x8_s(right, v128.load(powers, 16)),
      );
      const high = i32x4.add(
        i32x4.dot_i16x8_s(left, v128.load(powers, 64)),
        i32x4.dot_i16x8_s(right, v128.load(powers, 80)),
      );
      const sums = i32x4.add(low, i32x4.shl(high, 16));
      const halves = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
      hash = hash * POWERS[length] + i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
      at += length;
      size += length;
    } while (length === 16);

    if (at > first) {
      // The word goes on from one that `Tokens.read` began.
      if (gap === 0 && tokens.flags[count - 1] < PUNCTUATION) {
        at = first;
        size = keyStart;
        break;
      }
      tokens.symbols.putUnchecked(symbolCount, count);
      symbolCount += <i32>(notSmall !== 0);
      inline.always(writeToken(tokens, count++, first, at, keyStart, hash, gap));
      gap = 0;
    }
    if (at === limit) break;
    const byte = bytes[at];
    const mark = FOLDED_MARKS[byte];
    if (byte === 0x20 || byte === 0x0a) gap |= AFTER_SPACE;
    else if (mark !== 0) {
      // Perhaps a subscript in brackets: "(" and then a sign, a digit or a capital up to F.
      if (byte === 0x28 && gap === 0 && <u32>bytes.orZero(at + 1) - 0x2b <= 0x46 - 0x2b) break;
      tokens.marks[tokens.markCount++] = count;
      store<u8>(key + size, mark);
      inline.always(writeToken(tokens, count++, at, at + 1, size++, mark, gap | PUNCTUATION));
      gap = 0;
    } else if (byte === 0x2d && at + 1 < limit && continuesWord(bytes[at + 1])) gap |= AFTER_HYPHEN;
    else break;
    at++;
  }
  tokens.count = count;
  tokens.keySize = size;
  tokens.pendingGap = gap;
  tokens.symbolCount = symbolCount;
  return at;
}

const continuesWord = (byte: u32): bool => (byte | 0x20) - 0x61 < 26 || byte - 0x30 < 10;

function writeToken(tokens: Columns, token: i32, start: i32, end: i32, keyAt: i32, hash: i32, flags: i32): void {
  tokens.start.putUnchecked(token, start);
  tokens.end.putUnchecked(token, end);
  tokens.keyAt.putUnchecked(token, keyAt);
  tokens.hash.putUnchecked(token, hash);
  tokens.flags.putUnchecked(token, flags);
}
