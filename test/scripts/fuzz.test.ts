import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const COUNT = 60;
const TALLY = /^(\S+): (\d+) inputs, (\d+) .* accepted, (\d+) .* refused, (\d+) of them scanned, (\d+) faults$/gm;

test("seeded inputs of each target give the twin's result or a clear refusal", async () => {
  await promisify(execFile)(process.execPath, ["build/scripts/compile-wasm.js", "--strict"]);
  const args = ["build/scripts/fuzz/main.js", "--count", String(COUNT), "--seed", "1", "--patience", "150"];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args).catch((error) => error);
  expect(stderr).toBe("");
  const tallies = [...stdout.matchAll(TALLY)].map(([, name, ...numbers]) => {
    const [tried, accepted, refused, scanned, faults] = numbers.map(Number);
    return { name, tried, faults, accepts: accepted > COUNT / 10, refuses: refused > COUNT / 10, scans: scanned > 0 };
  });
  // A target whose inputs are all refused would show nothing.
  const usual = { tried: COUNT, faults: 0, accepts: true, refuses: true, scans: true };
  expect(tallies).toEqual([
    { ...usual, name: "inflater" },
    { ...usual, name: "xml" },
    { ...usual, name: "lexer", refuses: false, scans: false },
    { ...usual, name: "pubmed-text" },
    { ...usual, name: "tables" },
    { ...usual, name: "obo", scans: false },
    { ...usual, name: "pathway", scans: false },
  ]);
});
