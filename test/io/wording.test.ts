import { expect, test } from "vitest";
import { counted, grouped } from "../../src/io/wording.js";

test("numbers are grouped in threes", () => {
  expect([0, 999, 1000, -1234, 41_000_000, 1234.5678].map(grouped)).toEqual([
    "0",
    "999",
    "1,000",
    "-1,234",
    "41,000,000",
    "1,234.5678",
  ]);
  expect([counted(1, "file"), counted(2000, "taxon", "taxa")]).toEqual(["1 file", "2,000 taxa"]);
});
