// Inflates raw DEFLATE data (RFC 1951). It pauses between steps, and the margins after the input and the output
// leave room for any one step, so that nothing inside a step checks for an end.
import { DAMAGED, FINISHED, OUTPUT, OUTPUT_BYTES, PAUSED } from "../inflater-memory";
import {
  Alphabet,
  buildTable,
  DISTANCE_BITS,
  END_OF_BLOCK,
  LENGTH_BITS,
  LITERAL,
  LONG_CODE,
  LONGEST_CODE,
  SPECIAL,
} from "./huffman.as";

export { crc32 } from "./crc.as";

const CODE_LENGTHS = 1 << 12;
const DISTANCES = 1 << 13;
const LENGTHS = 1 << 15;
const LENGTH_MASK = (1 << LENGTH_BITS) - 1;
const DISTANCE_MASK = (1 << DISTANCE_BITS) - 1;
const CODE_LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);
const OUTPUT_END = OUTPUT + OUTPUT_BYTES;

enum Block {
  None,
  Stored,
  Coded,
  Invalid,
}

let block = Block.None;
let isLastBlock = false;
let storedLeft = 0;
/** The address of the next bit of input: eight times its byte's, plus its number. */
export let bitAt = 0;
export let outputEnd = 0;

export function reset(): void {
  block = Block.None;
  isLastBlock = false;
}

function peekBits(): i32 {
  return i32(load<u32>(bitAt >> 3) >> (bitAt & 7));
}

function takeBits(count: i32): i32 {
  const value = peekBits() & ((1 << count) - 1);
  bitAt += count;
  return value;
}

function readCodeLengths(count: i32): bool {
  const given = takeBits(4) + 4;
  memory.fill(CODE_LENGTHS, 0, 19);
  for (let i = 0; i < given; i++) store<u8>(CODE_LENGTHS + load<u8>(CODE_LENGTH_ORDER + i), takeBits(3));
  if (!buildTable(LENGTHS, 7, Alphabet.CodeLengths, CODE_LENGTHS, 19)) return false;

  for (let done = 0; done < count; ) {
    const entry = load<i32>((peekBits() & 127) * 4, LENGTHS);
    const symbol = entry >>> 16;
    if (entry & SPECIAL || (symbol === 16 && done === 0)) return false;
    bitAt += entry & 0xff;
    if (symbol < 16) {
      store<u8>(CODE_LENGTHS + done++, symbol);
      continue;
    }
    const repeats = symbol === 18 ? takeBits(7) + 11 : takeBits(symbol - 14) + 3;
    if (done + repeats > count) return false;
    memory.fill(CODE_LENGTHS + done, symbol === 16 ? load<u8>(CODE_LENGTHS + done - 1) : 0, repeats);
    done += repeats;
  }
  return true;
}

function readBlockHeader(): bool {
  isLastBlock = takeBits(1) === 1;
  const type = takeBits(2);
  if (type === 0) {
    block = Block.Stored;
    bitAt = (bitAt + 7) & ~7;
    storedLeft = takeBits(16);
    return (storedLeft ^ takeBits(16)) === 0xffff;
  }
  block = Block.Coded;
  let lengths = 288;
  let distances = 32;
  if (type === 1) {
    memory.fill(CODE_LENGTHS, 8, lengths);
    memory.fill(CODE_LENGTHS + 144, 9, 112);
    memory.fill(CODE_LENGTHS + 256, 7, 24);
    memory.fill(CODE_LENGTHS + lengths, 5, distances);
  } else {
    lengths = takeBits(5) + 257;
    distances = takeBits(5) + 1;
    if (type === 3 || lengths > 286 || distances > 30 || !readCodeLengths(lengths + distances)) return false;
  }
  return (
    buildTable(LENGTHS, LENGTH_BITS, Alphabet.LiteralsAndLengths, CODE_LENGTHS, lengths) &&
    buildTable(DISTANCES, DISTANCE_BITS, Alphabet.Distances, CODE_LENGTHS + lengths, distances)
  );
}

function copyStored(inputLimit: i32): void {
  const count = min(storedLeft, min(inputLimit - (bitAt >> 3), OUTPUT_END - outputEnd));
  memory.copy(outputEnd, bitAt >> 3, count);
  outputEnd += count;
  bitAt += count * 8;
  storedLeft -= count;
  if (storedLeft === 0) block = Block.None;
}

/** A length or distance: the entry's base plus the extra bits after its code. */
function amountOf(entry: i32, bits: u64): i32 {
  return (entry >>> 16) + ((i32(bits) & ~(-1 << entry)) >>> ((entry >> 8) & 15));
}

function secondIndex(entry: i32, bits: u64, firstBits: i32): i32 {
  return (entry >>> 16) + ((i32(bits) & ((1 << LONGEST_CODE) - 1)) >> firstBits);
}

/** The next 57 bits of input, or more. */
function bitsAt(position: i32): u64 {
  return load<u64>(position >> 3) >> u32(position & 7);
}

function lengthEntry(bits: u64): i32 {
  return load<i32>((i32(bits) & LENGTH_MASK) * 4, LENGTHS);
}

/** The hot loop. Each step looks up the next entry before it copies, so that the two overlap. */
function decode(bitLimit: i32, windowStart: i32): void {
  let out = outputEnd;
  let position = bitAt;
  let entry = lengthEntry(bitsAt(position));

  while (position < bitLimit) {
    if (out >= OUTPUT_END) break;
    let bits = bitsAt(position);
    if (entry & LITERAL) {
      store<u8>(out++, entry >>> 16);
      position += entry & 0xff;
      bits >>= u32(entry);
      entry = lengthEntry(bits);
      continue;
    }
    if (entry & SPECIAL) {
      if (entry & LONG_CODE) {
        entry = load<i32>(secondIndex(entry, bits, LENGTH_BITS) * 4, LENGTHS);
        continue;
      }
      position += entry & 0xff;
      block = entry & END_OF_BLOCK ? Block.None : Block.Invalid;
      break;
    }

    const length = amountOf(entry, bits);
    position += entry & 0xff;
    bits >>= u32(entry);
    entry = load<i32>((i32(bits) & DISTANCE_MASK) * 4, DISTANCES);
    if (entry & SPECIAL) {
      // Only with a long code could a match leave too few bits for the next look-up.
      bits = bitsAt(position);
      if (entry & LONG_CODE) entry = load<i32>(secondIndex(entry, bits, DISTANCE_BITS) * 4, DISTANCES);
      if (entry & SPECIAL) {
        block = Block.Invalid;
        break;
      }
    }
    const distance = amountOf(entry, bits);
    position += entry & 0xff;
    entry = lengthEntry(bits >> u32(entry));

    let from = out - distance;
    if (from < windowStart) {
      block = Block.Invalid;
      break;
    }
    let to = out;
    out += length;
    if (distance < 16) {
      do store<u8>(to++, load<u8>(from++));
      while (to < out);
      continue;
    }
    // Copying too much is cheaper than a mispredicted branch, and later output overwrites it.
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
    if (length <= 64) continue;
    do {
      from += 32;
      to += 32;
      v128.store(to, v128.load(from, 32), 32);
      v128.store(to, v128.load(from, 48), 48);
    } while (to + 64 < out);
  }

  outputEnd = out;
  bitAt = position;
}

/**
 * Inflates from the bit `from` to OUTPUT, until the output is full, the input is read to the byte `inputLimit`, or
 * the data ends. `windowStart` is the first byte before OUTPUT that a match may use.
 */
export function inflate(from: i32, inputLimit: i32, windowStart: i32): i32 {
  bitAt = from;
  outputEnd = OUTPUT;
  while (block !== Block.None || !isLastBlock) {
    if (bitAt >> 3 >= inputLimit || outputEnd >= OUTPUT_END) return PAUSED;
    if (block === Block.Stored) copyStored(inputLimit);
    else if (block === Block.Coded) decode(inputLimit * 8, windowStart);
    else if (!readBlockHeader()) block = Block.Invalid;
    if (block === Block.Invalid) return DAMAGED;
  }
  return FINISHED;
}
