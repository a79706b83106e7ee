import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { scratch } from "../support/scratch.js";

/** On the held-out part. Raise a floor when its score rises; docs/accuracy.md has the scores. */
const FLOORS = {
  "sentences-genia": { f1: 99.8 },
  "sentences-craft": { f1: 99.2 },
  "chemicals-bc5cdr": { f1: 90.1 },
  "proteins-biored": { f1: 88.4 },
  "species-s800": { f1: 92 },
  "interactions-iepa": { f1: 78, averagePrecision: 89 },
  "interactions-aimed": { f1: 61, averagePrecision: 67 },
  "interactions-bioinfer": { f1: 57, averagePrecision: 68 },
};

const script = (name, ...args) =>
  spawnSync(process.execPath, [`build/scripts/${name}.js`, ...args], { encoding: "utf8" });

describe("the held-out scores", () => {
  let scores = {};
  beforeAll(() => {
    const { status, stdout, stderr } = script("score", "--part", "held-out", "--json");
    expect(status, stderr).toBe(0);
    scores = JSON.parse(stdout);
  });

  const floors = Object.entries(FLOORS).flatMap(([set, measures]) =>
    Object.entries(measures).map((floor) => [set, ...floor]),
  );
  it.each(floors)("%s: %s is at least %d", (set, measure, floor) => {
    expect(scores[set][measure]).toBeGreaterThanOrEqual(floor);
  });
});

describe("the held-out relations", () => {
  let scores = {};
  beforeAll(() => {
    const { status, stdout, stderr } = script("score", "--part", "held-out", "--only", "relations", "--json");
    expect(status, stderr).toBe(0);
    scores = JSON.parse(stdout);
  });

  it.each([
    ["relations-chemprot", 79, 66],
    ["relations-events", 64, 58],
  ])("%s: precision is at least %d, and F1 at least %d", (set, precision, f1) => {
    expect(scores[set].precision).toBeGreaterThanOrEqual(precision);
    expect(scores[set].f1).toBeGreaterThanOrEqual(f1);
  });

  it("holds every case of a relation", () => {
    const args = ["../shared/tools/cases.mjs", "../shared/cases/relations.jsonl"];
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect(status, stdout).toBe(0);
  });
});

it.each(["held-out", "all"])("refuses to list the mistakes of the part %s", (part) => {
  const { status, stdout, stderr } = script("score", "--part", part, "--errors", "5");
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain("--part development");
});

it("ships the pair weights that training gives, so they fit the present features", () => {
  const file = join(scratch(), "weights.json");
  const { status, stderr } = script("train-pairs", "--out", file);
  expect(status, stderr).toBe(0);
  const same = readFileSync(file).equals(readFileSync("src/text/pairs/model.weights.json"));
  expect(same, "run node build/scripts/train-pairs.js, then build again").toBe(true);
});
