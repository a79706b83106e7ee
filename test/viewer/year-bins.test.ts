import fc from "fast-check";
import { expect, test } from "vitest";
import { yearBins } from "../../src/viewer/page/results/year-bins.js";

const oneEach = (years) => years.map((year) => ({ year, sentences: 1 }));

test("each dated sentence is in one of a few bars, and a click on a wide bar leads to finer ones", () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.integer({ min: 1780, max: 2030 }), { minLength: 1 }), (years) => {
      const counts = oneEach([null, ...years.sort()]);
      const bins = yearBins(counts, {});
      expect(bins.length).toBeLessThanOrEqual(26);
      expect(bins.reduce((sum, { sentences }) => sum + sentences, 0)).toBe(years.length);
      const clicked = bins.find(({ sentences }) => sentences > 0);
      const finer = yearBins(counts, clicked).filter(
        ({ fromYear, toYear }) => fromYear === toYear && fromYear >= clicked.fromYear && toYear <= clicked.toYear,
      );
      expect(finer.reduce((sum, { sentences }) => sum + sentences, 0)).toBe(clicked.sentences);
    }),
  );
});

test("no years, no bars", () => {
  expect(yearBins(oneEach([null]), {})).toEqual([]);
});
