import fc from "fast-check";
import { expect, test } from "vitest";
import { xmlFile } from "./made-up-xml.js";
import { readFast, readPlainly } from "./readers.js";

const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 9000 })), { minLength: 1 });
// Shrinking files of this size takes many minutes, so a failure is shown as found.
const numRuns = Number(process.env.FUZZ_RUNS ?? 250);

test("reads any well-formed file as sax does, however it is cut into chunks", () => {
  const tally = { scanned: 0 };
  let citations = 0;
  fc.assert(
    fc.property(xmlFile, sizes, (xml, sizes) => {
      const expected = readPlainly(xml);
      expect(expected.error).toBeUndefined();
      expect(readFast(xml, sizes, tally)).toEqual(expected);
      citations += expected.records.filter(({ kind }) => kind === "citation").length;
    }),
    { numRuns, endOnFailure: true },
  );
  // Both ways were taken often.
  expect(tally.scanned / citations).toBeGreaterThan(0.5);
  expect(tally.scanned / citations).toBeLessThan(0.95);
});

test("refuses a damaged file exactly when sax does, at the same line", () => {
  const insert = fc.constantFrom(
    "",
    "",
    "",
    "<",
    ">",
    "/",
    "&",
    ";",
    '"',
    "'",
    "=",
    " ",
    "\0",
    "\x0b",
    "?",
    "x",
    "0",
    "<PMID>",
    "<?xml ?>",
  );
  const damage = fc.tuple(fc.noBias(fc.nat()), fc.oneof(fc.nat(2), fc.nat(1500)), insert);
  // A long text may be quoted from another start, as sax gets it in other pieces.
  const gist = ({ records, error }) => ({ records, error: error?.replace(/(the text|it says) ".*/s, "$1") });
  let refused = 0;
  fc.assert(
    fc.property(xmlFile, fc.array(damage, { minLength: 5 }), sizes, (xml, damages, sizes) => {
      for (const [place, length, text] of damages) {
        const at = place % xml.length;
        const damaged = xml.slice(0, at) + text + xml.slice(at + length);
        const expected = readPlainly(damaged);
        expect(gist(readFast(damaged, sizes))).toEqual(gist(expected));
        if (expected.error) refused++;
      }
    }),
    { numRuns, endOnFailure: true },
  );
  expect(refused).toBeGreaterThan(numRuns);
});
