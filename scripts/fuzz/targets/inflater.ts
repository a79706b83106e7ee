// The WebAssembly inflater against zlib.
import { createHash } from "node:crypto";
import { deflateRawSync, gzipSync } from "node:zlib";
import { gunzip, inflaters } from "#dist/io/gunzip.js";
import { CRC_SCRATCH, OUTPUT_BYTES } from "#dist/io/inflater-memory.js";
import { noise } from "../../../test/io/bytes.js";
import { DeflateWriter, POISON } from "../deflate.js";
import { mutated } from "../mutate.js";
import type { Random } from "../random.js";
import { inChunks, LABEL, outcomeOf, requireSame, type Target, whole } from "../target.js";

const MAGIC = Buffer.from([0x1f, 0x8b]);
/** The compiler's own data lies below. */
const FIRST_TABLE = 1 << 12;

/** The CRC and the size. */
const trailerOf = (content: Buffer): Buffer => gzipSync(content, { level: 0 }).subarray(-8);

function header(random: Random): Buffer {
  const flags = random.oneIn(3) ? random.below(32) : 0;
  const text = (flag: number): string => (flags & flag ? `${"n".repeat(random.size(5000) - 1)}\0` : "");
  const optional = Buffer.from(`${flags & 4 ? "\x03\0a\0b" : ""}${text(8)}${text(16)}`);
  const bytes = Buffer.from([...MAGIC, 8, flags, 0, 0, 0, 0, 0, 3, ...optional]);
  return Buffer.concat([bytes, trailerOf(bytes).subarray(0, flags & 2)]);
}

function packedByZlib(random: Random): { packed: Buffer; content: Buffer } {
  const some = noise(random.size(random.oneIn(30) ? 700_000 : 20_000), random.below(2 ** 31));
  const content = random.oneIn(60) ? Buffer.alloc(OUTPUT_BYTES - 300 + random.size(OUTPUT_BYTES), some) : some;
  const settings = { level: random.below(10), memLevel: 1 + random.below(9), strategy: random.below(5) };
  return { packed: deflateRawSync(content, settings), content };
}

function member(random: Random): Buffer {
  const { packed, content } = random.oneIn(3) ? packedByZlib(random) : new DeflateWriter(random).write();
  return Buffer.concat([header(random), packed, trailerOf(content)]);
}

async function digestOf(chunks: AsyncIterable<Buffer>): Promise<string> {
  const hash = createHash("md5");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

function poison(): void {
  const tool = inflaters.borrow();
  if (!tool) throw new Error("WebAssembly can't run here.");
  tool.memory.fill(POISON, FIRST_TABLE, CRC_SCRATCH);
  inflaters.giveBack(tool);
}

export const target: Target = (random) => {
  const padding = Buffer.alloc(random.oneIn(8) ? random.size(5000) : 0);
  const members = Buffer.concat([...random.some(3, () => member(random)), padding]);
  // Without its mark, a file never gets to the inflater.
  const rest = members.subarray(MAGIC.length);
  const input = Buffer.concat([MAGIC, random.oneIn(2) ? rest : mutated(rest, random, ["\0", "\x1f", "\0\0\0\0"])]);
  const unpack = (chunks: AsyncGenerator<Buffer>, inThread: boolean): Promise<unknown> =>
    outcomeOf(digestOf(gunzip(chunks, "gzip", LABEL, inThread)));
  return {
    input,
    scanAs: "gzip",
    async run() {
      const expected = await unpack(whole(input), false);
      poison();
      requireSame("The inflater differs from zlib.", await unpack(inChunks(input, random), true), expected);
      return expected;
    },
  };
};
