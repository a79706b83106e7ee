import { constants, gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { gunzip } from "../../src/io/gunzip.js";
import { OUTPUT_BYTES } from "../../src/io/inflater-memory.js";
import { collect, flipped, noise, pieces } from "./archives.js";

async function* stream(bytes, sizes) {
  yield* pieces(bytes, sizes);
}
const unpack = (bytes, sizes = [1 << 20]) => collect(gunzip(stream(bytes, sizes), "gzip", "x.gz", true));

const settings = fc.record({
  level: fc.integer({ min: 0, max: 9 }),
  memLevel: fc.integer({ min: 1, max: 9 }),
  strategy: fc.constantFrom(0, 0, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY, constants.Z_RLE),
});
const member = (most) => fc.record({ size: fc.nat(most), seed: fc.integer(), settings });
const sizes = fc.array(fc.integer({ min: 1, max: 400_000 }), { minLength: 1 }).map((some) => [...some, 5000]);

test("gives back whatever zlib packed, in any members and chunks", async () => {
  const members = fc.array(fc.oneof(member(40), member(20_000), member(900_000)), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(members, sizes, async (members, sizes) => {
      const plain = members.map(({ size, seed }) => noise(size, seed));
      const packed = Buffer.concat(plain.map((bytes, i) => gzipSync(bytes, members[i].settings)));
      expect((await unpack(packed, sizes)).equals(Buffer.concat(plain))).toBe(true);
    }),
    { numRuns: 120 },
  );
});

test("goes on where its output is full, in the middle of any match", async () => {
  await fc.assert(
    fc.asyncProperty(member(30_000), async ({ size, seed, settings }) => {
      const plain = Buffer.alloc(2 * OUTPUT_BYTES + size, noise(size + 1, seed));
      expect((await unpack(gzipSync(plain, settings))).equals(plain)).toBe(true);
    }),
    { numRuns: 20 },
  );
});

test("checks the CRC at every length around where its method changes", async () => {
  for (let size = 9580; size < 9640; size++) expect(await unpack(gzipSync(noise(size)))).toHaveLength(size);
});

test("refuses damaged data, unless zlib too finds it unharmed", async () => {
  await fc.assert(
    fc.asyncProperty(member(3000), fc.nat(), fc.nat(7), async ({ size, seed, settings }, at, bit) => {
      const packed = gzipSync(noise(size, seed), settings);
      packed[10 + (at % (packed.length - 10))] ^= 1 << bit;
      const result = await unpack(packed).catch((error) => error);
      if (result instanceof Error) {
        expect(result.message).toMatch(/^x.gz is (damaged|cut short)/);
        expect(() => gunzipSync(packed)).toThrow();
      } else {
        expect(result.equals(noise(size, seed))).toBe(true);
      }
    }),
    { numRuns: 1500 },
  );
});

test("says that data is cut short wherever it is cut", async () => {
  for (const level of [0, 6]) {
    const packed = gzipSync(noise(1500), { level });
    for (let end = 2; end < packed.length; end++) {
      await expect(unpack(packed.subarray(0, end))).rejects.toThrow("x.gz is cut short");
    }
  }
});

test("skips the extra field, name and comment of a header, and checks its CRC", async () => {
  const packed = gzipSync("payload");
  packed[3] = 2 | 4 | 8 | 16;
  const optional = Buffer.from(`\x03\0a\0b${"name".repeat(2000)}\0comment\0`);
  const header = Buffer.concat([packed.subarray(0, 10), optional]);
  const whole = Buffer.concat([header, gzipSync(header).subarray(-8, -6), packed.subarray(10)]);
  expect(String(await unpack(Buffer.concat([whole, whole]), [3]))).toBe("payloadpayload");
  await expect(unpack(flipped(whole, 100))).rejects.toThrow("wrong checksum of its header");
});

/** A member with no content: one block whose only symbol, its end, has a code of `length` bits. */
function emptyMember({ length = 1, literals = 257, distances = 1 }) {
  const number = (value, bits) => [...value.toString(2).padStart(bits, "0")].reverse().join("");
  // Code lengths are written in a code of their own: 0 as "0", 1 as "10" and 2 as "11".
  const own = [0, 0, 0, 1, ...Array(11).fill(0), 2, 0, 2].map((bits) => number(bits, 3));
  const lengths = ["0".repeat(256), length === 1 ? "10" : "11", "0".repeat(literals - 257 + distances)];
  const counts = [number(literals - 257, 5), number(distances - 1, 5), number(own.length - 4, 4)];
  const bits = ["101", ...counts, ...own, ...lengths, "0".repeat(length)].join("");
  const bytes = bits.match(/.{1,8}/g).map((byte) => Number.parseInt([...byte].reverse().join(""), 2));
  return Buffer.from([...gzipSync("").subarray(0, 10), ...bytes, ...Buffer.alloc(8)]);
}

test("takes the Huffman tables that zlib takes, and no others", async () => {
  for (const packed of [{}, { literals: 286, distances: 30 }].map(emptyMember)) {
    expect(await unpack(packed)).toEqual(gunzipSync(packed));
  }
  for (const packed of [{ length: 2 }, { literals: 287 }, { distances: 31 }].map(emptyMember)) {
    expect(() => gunzipSync(packed)).toThrow();
    await expect(unpack(packed)).rejects.toThrow("x.gz is damaged");
  }
});
