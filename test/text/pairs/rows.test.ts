import fc from "fast-check";
import { expect, test } from "vitest";
import { FeatureList } from "../../../src/text/pairs/feature.js";
import { WIDTH } from "../../../src/text/pairs/relations/network.js";
import { Rows } from "../../../src/text/pairs/relations/rows.js";

const KNOWN = 700;

test("the packed sums are the plain ones, for repeated and unknown features and the largest weights", () => {
  const weightOf = (feature, i) => [127, -128, ((feature * 31 + i * 7) % 255) - 127][i % 3];
  const bytes = Int8Array.from({ length: KNOWN * WIDTH }, (_, at) => weightOf(Math.floor(at / WIDTH), at % WIDTH));
  const rows = new Rows([...Array(KNOWN).keys()], Buffer.from(bytes.buffer));
  fc.assert(
    fc.property(fc.array(fc.nat(KNOWN + 50), { maxLength: 1000, size: "max" }), (features) => {
      const list = Object.assign(new FeatureList(), { length: features.length });
      list.hashes.set(features);
      const sums = new Int32Array(WIDTH);
      rows.add(list, sums);
      const present = [...new Set(features)].filter((feature) => feature < KNOWN);
      expect([...sums]).toEqual([...sums.keys()].map((i) => present.reduce((sum, one) => sum + weightOf(one, i), 0)));
    }),
    { seed: 1, numRuns: 30 },
  );
});
