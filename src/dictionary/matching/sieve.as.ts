// Asks the Bloom filter with vectors. sieve.ts says what the steps mean.
import { grown } from "../../io/grown.js";
import { blockOf } from "./bloom/counting-filter.js";
import { addressOf, joinHashes } from "./hash.js";
import type { Matches } from "./matches.js";
import { SMALL_S } from "./tokens/ascii.js";
import { AFTER_HYPHEN, type Columns } from "./tokens/columns.js";

// V8 builds a vector constant anew at each use; one that was loaded from memory stays in its register.
const BITS = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0, 15, 7], 16);
const SALT: u32 = 0x632be5ab;
const LANES = memory.data<u32>([0, SALT, SALT * 2, 0, 0x9e3779b1], 16);

/** What `ask` answers. */
const NAME = 1;
const CAPITAL_NAME = 2;
const S_NAME = 4;
const GOES_ON = 8;

export class Sieve {
  /** A bit for each cell of the filter, set if the cell is in use. A quarter of the size stays better in the cache. */
  private readonly used: Uint8Array;
  private readonly blocks: i32;
  private readonly stride: u32;
  /** The tokens at which a name may start, each doubled, and plus 1 if the name may go on. */
  private shortlist = new Int32Array(0);
  touched = 0;

  constructor(cells: Int32Array) {
    this.used = usedCells(cells);
    this.blocks = cells.length >> 4;
    this.stride = <u32>(<f64>u32.MAX_VALUE / this.blocks);
  }

  sift(tokens: Columns, from: i32, to: i32, passed: Matches): void {
    const { hash, key, keyAt, flags, opens } = tokens;
    const listed = this.list(tokens, from, to);
    for (let index = 0; index < listed; index++) {
      const first = this.shortlist[index] >> 1;
      let sum = hash[first];
      let strayHyphens = 0;
      for (let next = first + 1; ; next++) {
        const end = keyAt[next];
        const address = addressOf(sum, key[end - 1]);
        const answers = this.ask(address, key[end]);
        if (answers & namesAt(key, keyAt[first], end)) passed.push(first, next - 1, address);
        if (opens[next]) break;
        if (!(answers & GOES_ON) && (flags[next] !== AFTER_HYPHEN || strayHyphens++ > 0)) break;
        sum = joinHashes(sum, hash[next], keyAt[next + 1] - end);
      }
    }
  }

  /** Fills the shortlist, and returns its length. */
  private list({ hash, key, keyAt, flags }: Columns, from: i32, to: i32): i32 {
    this.shortlist = grown(this.shortlist, to - from);
    const { shortlist } = this;
    // Most of the time goes in waiting for the filter's memory. A short loop that only touches it lets the waits overlap.
    let touched = 0;
    for (let token = from; token < to; token++) {
      const address = inline.always(addressOf(hash[token], key[keyAt[token + 1] - 1]));
      shortlist.putUnchecked(token - from, address);
      touched ^= load<i32>(this.blockAt(address));
    }
    // The shortlist overwrites the addresses from the front.
    let listed = 0;
    for (let token = from; token < to; token++) {
      const end = keyAt[token + 1];
      const hyphen = <i32>(flags[token + 1] === AFTER_HYPHEN) * GOES_ON;
      const wanted = inline.always(namesAt(key, keyAt[token], end)) | GOES_ON;
      const answers = (this.ask(shortlist[token - from], key[end]) & wanted) | hyphen;
      shortlist.putUnchecked(listed, (token << 1) | (answers >> 3));
      listed += <i32>(answers !== 0);
    }
    for (let index = 0; index < listed; index++) {
      const first = shortlist[index] >> 1;
      const end = keyAt[first + 2];
      const sum = joinHashes(hash[first], hash[first + 1], end - keyAt[first + 1]);
      // Without a branch, which would be guessed wrong and end the overlap.
      touched ^= load<i32>(this.blockAt(addressOf(sum, key[end - 1]) * (shortlist[index] & 1)));
    }
    // Stored, so that the reads are not optimised away.
    this.touched = touched;
    return listed;
  }

  @inline
  private blockAt(hash: i32): usize {
    return changetype<usize>(this.used) + (blockOf(hash, this.blocks) << 4);
  }

  /** Asks the filter four things about a key at once, one in each lane. */
  @inline
  private ask(address: i32, next: i32): i32 {
    const nameBlock = v128.load(this.blockAt(address));
    const nextBlock = v128.load(this.blockAt(address + (next & 3) * this.stride));
    const salts = i32x4.replace_lane(v128.load(LANES), 3, (next | 0x20) * SALT);
    const mixed = i32x4.mul(v128.xor(i32x4.splat(address), salts), v128.load32_splat(LANES, 16));
    const cells = v128.xor(mixed, i32x4.shr_u(mixed, 15));
    const wanted = i8x16.swizzle(v128.load(BITS), v128.and(cells, v128.load8_splat(BITS, 17)));
    const places = v128.and(i32x4.shr_u(cells, 3), v128.load8_splat(BITS, 16));
    const held = i32x4.shuffle(i8x16.swizzle(nameBlock, places), i8x16.swizzle(nextBlock, places), 0, 1, 2, 7);
    return i32x4.bitmask(i32x4.eq(v128.and(held, wanted), wanted));
  }
}

/** The sorts of name that these bytes of a token's key can spell. */
function namesAt(key: Uint8Array, start: i32, end: i32): i32 {
  const capital = <i32>(<u32>key[start] - 0x61 >= 26);
  const finalS = <i32>((key[end - 1] | 0x20) === SMALL_S);
  return NAME + capital * CAPITAL_NAME + finalS * S_NAME;
}

function usedCells(cells: Int32Array): Uint8Array {
  const bits = new Uint8Array(cells.length);
  for (let word = 0; word < cells.length; word++) {
    let used = cells[word] | (cells[word] >>> 2);
    used = (used | (used >>> 1)) & 0x11111111;
    used = (used | (used >>> 3)) & 0x03030303;
    used = (used | (used >>> 6)) & 0x000f000f;
    bits[word] = used | (used >>> 12);
  }
  return bits;
}
