// CRC-32 without carry-less multiplication, which WebAssembly lacks. x^300 + x^155 + x^117 + x^89 + 1 is a multiple
// of the CRC's polynomial, and so is its 128th power. So a 16-byte word can be dropped from the data, if it is XORed
// into the words 145, 183, 211 and 300 places on (Sam Russell's Chorba method, arXiv:2412.16398).
import { CRC_SCRATCH } from "../inflater-memory";

const TABLES = CRC_SCRATCH;
/** The last 300 dropped words, then room for more. */
const DROPPED = TABLES + 4 * 256 * 4;
const REACH = 300 * 16;
const BATCH = 1024 * 16;

function lookUp(table: i32, byte: u32): u32 {
  return load<u32>(table * 1024 + (byte & 255) * 4, TABLES);
}

function buildTables(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = byte;
    for (let table = 0; table < 4; table++) {
      for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
      store<u32>(table * 1024 + byte * 4, crc, TABLES);
    }
  }
}

function byTable(crc: u32, at: i32, end: i32): u32 {
  for (; at + 4 <= end; at += 4) {
    crc ^= load<u32>(at);
    crc = lookUp(3, crc) ^ lookUp(2, crc >> 8) ^ lookUp(1, crc >> 16) ^ lookUp(0, crc >> 24);
  }
  for (; at < end; at++) crc = lookUp(0, crc ^ load<u8>(at)) ^ (crc >> 8);
  return crc;
}

/** The word at `at`, with all that was XORed into it. `back` is the dropped word 300 places before. */
function folded(at: i32, back: i32): v128 {
  const far = v128.xor(v128.load(back), v128.load(back, 89 * 16));
  const near = v128.xor(v128.load(back, 117 * 16), v128.load(back, 155 * 16));
  return v128.xor(v128.load(at), v128.xor(far, near));
}

export function crc32(crc: u32, at: i32, end: i32): u32 {
  if (lookUp(0, 1) === 0) buildTables();
  if (end - at < 2 * REACH) return ~byTable(~crc, at, end);

  const kept = end - REACH - ((end - at) & 15);
  memory.fill(DROPPED, 0, REACH);
  // The CRC so far belongs XORed into the first word, and the word 300 places before is XORed into that one only.
  store<u32>(DROPPED, ~crc);
  while (at < kept) {
    const count = min(kept - at, BATCH);
    for (let back = DROPPED; back < DROPPED + count; back += 16, at += 16) v128.store(back, folded(at, back), REACH);
    memory.copy(DROPPED, DROPPED + count, REACH);
  }
  // The last 300 words are not dropped, so they pass nothing on.
  memory.fill(DROPPED + REACH, 0, REACH);
  for (let back = DROPPED; back < DROPPED + REACH; back += 16, at += 16) v128.store(back, folded(at, back));
  return ~byTable(byTable(0, DROPPED, DROPPED + REACH), at, end);
}
