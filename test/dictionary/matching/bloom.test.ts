import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CountingBloomFilter } from "../../../src/dictionary/matching/bloom/counting-filter.js";

const small = (options = {}) => new CountingBloomFilter({ expectedItems: 100, falsePositiveRate: 0.01, ...options });
const items = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
function filled(names, options = {}) {
  const filter = small(options);
  for (const name of names) filter.add(name);
  return filter;
}

describe("shape", () => {
  it("follows the textbook for the size and the rate", () => {
    const { cells, hashes } = small({ expectedItems: 100_000 }).shape;
    expect(hashes).toBe(7);
    expect(cells / 100_000).toBeGreaterThan(9.58);
    expect(cells / 100_000).toBeLessThan(9.8);
  });

  it.each([
    [0.05, false],
    [0.002, false],
    [0.05, true],
    [0.002, true],
  ])("keeps a rate of %f when full (blocked: %s)", (falsePositiveRate, blocked) => {
    const filter = filled(items("in", 10_000), { expectedItems: 10_000, falsePositiveRate, blocked });
    const measured = items("out", 50_000).filter((item) => filter.has(item)).length / 50_000;
    expect(measured / falsePositiveRate).toBeGreaterThan(0.6);
    expect(measured / falsePositiveRate).toBeLessThan(1.4);
    expect(filter.expectedFalsePositiveRate() / falsePositiveRate).toBeCloseTo(1, 0);
    expect(filter.estimateItems() / 10_000).toBeCloseTo(1, 1);
  });

  it.each([
    { falsePositiveRate: 0 },
    { falsePositiveRate: 1 },
    { expectedItems: -1 },
    { expectedItems: Number.NaN },
    { expectedItems: 1e12 },
    { cellBits: 5 },
    { hashes: 0 },
  ])("refuses %o", (options) => {
    expect(() => small(options)).toThrow(/No Bloom filter can be made/);
  });
});

describe.each([4, 8, 16, 32])("cells of %i bits", (cellBits) => {
  it("count, and forget what is removed", () => {
    const filter = filled(["ATP", "ATP", "ATP", "α"], { cellBits });
    expect(["ATP", "α", Buffer.from("α"), "ADP"].map((item) => filter.count(item))).toEqual([3, 1, 1, 0]);
    for (const item of ["ATP", "ATP", "α", "ATP"]) expect(filter.remove(item)).toBe("ok");
    expect(filter.serialize()).toEqual(small({ cellBits }).serialize());
    expect(filter.estimateItems()).toBe(0);
  });

  it("overflow at their largest value, and then stay full", () => {
    const filter = filled(["ATP"], { cellBits });
    const outcomes = Array.from({ length: cellBits }, () => filter.addFilter(filter));
    expect(outcomes).toEqual([...Array(cellBits - 1).fill("ok"), "overflow"]);
    expect(filter.add("ATP")).toBe("overflow");
    filter.remove("ATP");
    filter.subtractFilter(filled(["ATP"], { cellBits }));
    expect(filter.count("ATP")).toBe(2 ** cellBits - 1);
    expect(filter.usage().fullCells).toBeGreaterThan(0);
  });

  it("come back from their bytes, at any offset", () => {
    const filter = filled(items("in", 50), { cellBits });
    const copy = new CountingBloomFilter(Buffer.concat([Buffer.alloc(1), filter.serialize()]).subarray(1));
    expect(copy.shape).toEqual(filter.shape);
    expect(items("in", 60).map((item) => copy.count(item))).toEqual(items("in", 60).map((item) => filter.count(item)));
    copy.add("other");
    expect(filter.has("other")).toBe(false);
  });
});

it("counts an item once in a cell that it hits twice", () => {
  const filter = filled(["ATP"], { expectedItems: 1, hashes: 64, cellBits: 8 });
  const cells = filter.serialize().slice(-filter.shape.cells);
  expect(cells.filter((cell) => cell > 0).length).toBeLessThan(64);
  expect(Math.max(...cells)).toBe(1);
});

it("adds and subtracts whole filters", () => {
  const [left, right] = [items("left", 40), items("right", 40)];
  const filter = filled(left);
  expect(filter.addFilter(filled(right))).toBe("ok");
  expect(filter.serialize()).toEqual(filled([...left, ...right]).serialize());
  expect(filter.subtractFilter(filled(left))).toBe("ok");
  expect(filter.serialize()).toEqual(filled(right).serialize());
  expect(() => filter.addFilter(small({ cellBits: 8 }))).toThrow(/differ in shape/);
});

it("reports an underflow and changes nothing", () => {
  const filter = filled(items("in", 80));
  const before = filter.serialize();
  expect(filter.remove("absent")).toBe("underflow");
  expect(filter.subtractFilter(filled(["in1", "absent"]))).toBe("underflow");
  expect(filter.serialize()).toEqual(before);
});

it("refuses bytes that are cut or foreign", () => {
  for (const bytes of [small().serialize().subarray(0, -1), new Uint8Array(0), new Uint8Array(200)]) {
    expect(() => new CountingBloomFilter(bytes)).toThrow(/not a whole Bloom filter/);
  }
});

it("never loses an item, however crowded", () => {
  const steps = fc.array(fc.tuple(fc.nat(3), fc.nat(25)), { maxLength: 600, size: "max" });
  fc.assert(
    fc.property(steps, fc.boolean(), (operations, blocked) => {
      const filter = small({ expectedItems: 2, blocked });
      const counts = new Map();
      for (const [action, number] of operations) {
        const item = `item${number}`;
        const count = counts.get(item) ?? 0;
        if (action > 0) filter.add(item);
        else if (count > 0) expect(filter.remove(item)).toBe("ok");
        counts.set(item, action > 0 ? count + 1 : Math.max(0, count - 1));
      }
      for (const [item, count] of counts) expect(filter.count(item)).toBeGreaterThanOrEqual(Math.min(count, 15));
    }),
    { seed: 1, numRuns: 60 },
  );
});
