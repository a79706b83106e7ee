import { setImmediate } from "node:timers/promises";
import { cutShort, damaged } from "./archive-errors.js";
import { decompress, type Format } from "./decompress.js";
import {
  DAMAGED,
  FINISHED,
  INPUT,
  INPUT_BYTES,
  INPUT_MARGIN,
  MEMORY_BYTES,
  OUTPUT,
  PAUSED,
  WINDOW_BYTES,
} from "./inflater-memory.js";
import { WasmPool } from "./wasm-pool.js";

interface Inflater {
  reset(): void;
  inflate(fromBit: number, inputLimit: number, windowStart: number): number;
  crc32(crc: number, start: number, end: number): number;
  bitAt: { value: number };
  outputEnd: { value: number };
}

export const inflaters = new WasmPool("inflater", MEMORY_BYTES, (inflater: Inflater, memory) => ({ inflater, memory }));

// The flags of a member's header (RFC 1952).
const HAS_HEADER_CRC = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
const RESERVED = 0xe0;

/**
 * Unpacks gzip. `inThread` takes less CPU time than zlib and allocates nothing: each chunk then holds only until the
 * next is asked for, and so may those of `packed`.
 */
export async function* gunzip(
  packed: AsyncGenerator<Buffer>,
  format: Format,
  label: string,
  inThread: boolean,
): AsyncGenerator<Buffer> {
  const tool = inThread && inflaters.borrow();
  if (!tool) return yield* decompress(inThread ? copies(packed) : packed, format, label);
  try {
    const input = new Input(packed, tool.memory, tool.inflater, format, label);
    do {
      await skipHeader(input);
      yield* inflateMember(input, tool.inflater, tool.memory);
    } while (await hasNextMember(input));
  } finally {
    inflaters.giveBack(tool);
    await packed.return(undefined);
  }
}

async function* copies(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

async function skipHeader(input: Input): Promise<void> {
  input.crc = 0;
  if ((await input.number(2)) !== 0x8b1f) throw damaged(input.label, input.format, "other data follows its end");
  const method = await input.number(1);
  const flags = await input.number(1);
  if (method !== 8 || flags & RESERVED) throw damaged(input.label, input.format, "invalid header");
  // The time, and what packed it.
  await input.number(6);
  if (flags & HAS_EXTRA) for (let left = await input.number(2); left > 0; left--) await input.number(1);
  for (const text of [HAS_NAME, HAS_COMMENT]) if (flags & text) await input.skipTo((byte) => byte === 0, 1);
  const crc = input.crc & 0xffff;
  if (flags & HAS_HEADER_CRC && (await input.number(2)) !== crc)
    throw damaged(input.label, input.format, "wrong checksum of its header");
}

async function* inflateMember(input: Input, inflater: Inflater, memory: Buffer): AsyncGenerator<Buffer> {
  inflater.reset();
  let crc = 0;
  let size = 0;
  for (let status = PAUSED; status !== FINISHED; ) {
    await input.refill();
    const limit = input.isLast ? input.end : input.end - INPUT_MARGIN;
    status = inflater.inflate(input.bit, limit, OUTPUT - Math.min(size, WINDOW_BYTES));
    input.bit = inflater.bitAt.value;
    if (input.left <= 0) throw cutShort(input.label, input.format);
    if (status === DAMAGED) throw damaged(input.label, input.format, "invalid packed data");

    const end = inflater.outputEnd.value;
    crc = inflater.crc32(crc, OUTPUT, end);
    size += end - OUTPUT;
    memory.copyWithin(OUTPUT - WINDOW_BYTES, end - WINDOW_BYTES, end);
    if (end > OUTPUT) yield memory.subarray(OUTPUT, end);
    // Lets in messages and signals, and the next read from the disk.
    await setImmediate();
  }
  input.bit = (input.bit + 7) & ~7;
  const matches = [(await input.number(4)) === crc >>> 0, (await input.number(4)) === size % 2 ** 32];
  if (matches.includes(false)) throw damaged(input.label, input.format, "wrong checksum");
}

/** Zeros may follow the last member: tapes and some copying tools pad with them. */
async function hasNextMember(input: Input): Promise<boolean> {
  await input.refill();
  if (input.left > 0 && input.peek() !== 0) return true;
  if (await input.skipTo((byte) => byte !== 0, 0))
    throw damaged(input.label, input.format, "other data follows its end");
  return false;
}

/** The packed bytes, passing through the inflater's memory. */
class Input {
  /** The address of the next bit. */
  bit = INPUT * 8;
  end = INPUT;
  /** Whether the source has nothing after `end`. */
  isLast = false;
  /** Of the bytes that `number` and `skipTo` have passed. */
  crc = 0;
  readonly format: Format;
  readonly label: string;
  private waiting: Buffer = Buffer.alloc(0);
  private readonly source: AsyncGenerator<Buffer>;
  private readonly memory: Buffer;
  private readonly inflater: Inflater;

  constructor(source: AsyncGenerator<Buffer>, memory: Buffer, inflater: Inflater, format: Format, label: string) {
    this.source = source;
    this.memory = memory;
    this.inflater = inflater;
    this.format = format;
    this.label = label;
  }

  get left(): number {
    return this.end - (this.bit >> 3);
  }

  peek(): number {
    return this.memory[this.bit >> 3];
  }

  /** Makes sure of more than the inflater's margin, or else pads the last bytes with that many zeros. */
  async refill(): Promise<void> {
    const { memory, left } = this;
    if (this.isLast || left > 2 * INPUT_MARGIN) return;
    memory.copyWithin(INPUT, this.bit >> 3, this.end);
    this.bit = INPUT * 8 + (this.bit & 7);
    this.end = INPUT + left;
    while (this.left <= 2 * INPUT_MARGIN && !this.isLast) {
      if (this.waiting.length === 0) {
        const { done, value } = await this.source.next();
        if (done) this.isLast = true;
        else this.waiting = value;
      }
      const count = this.waiting.copy(memory.subarray(this.end, INPUT + INPUT_BYTES));
      this.waiting = this.waiting.subarray(count);
      this.end += count;
    }
    memory.fill(0, this.end, this.end + INPUT_MARGIN);
  }

  /** Takes a little-endian number. */
  async number(bytes: number): Promise<number> {
    await this.refill();
    if (this.left < bytes) throw cutShort(this.label, this.format);
    this.pass(bytes);
    return this.memory.readUIntLE((this.bit >> 3) - bytes, bytes);
  }

  /** Goes to the first byte that is wanted, and `beyond` bytes further. False if the input ends first. */
  async skipTo(isWanted: (byte: number) => boolean, beyond: number): Promise<boolean> {
    for (await this.refill(); this.left > 0; await this.refill()) {
      const found = this.memory.subarray(this.bit >> 3, this.end).findIndex(isWanted);
      this.pass(found < 0 ? this.left : found + beyond);
      if (found >= 0) return true;
    }
    return false;
  }

  private pass(bytes: number): void {
    this.crc = this.inflater.crc32(this.crc, this.bit >> 3, (this.bit >> 3) + bytes);
    this.bit += bytes * 8;
  }
}
