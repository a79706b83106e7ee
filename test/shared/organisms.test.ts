// The floors are a little below the figures in docs/accuracy.md.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { BIN } from "../support/cli.js";

const NAMES = "../shared/names";
const SLOW = 1_800_000;
const folder = mkdtempSync(join(tmpdir(), "pathbinder-organisms-"));
const dictionary = ["--dictionary", join(folder, "names")];
const run = async (...args) => (await promisify(execFile)(process.execPath, args)).stdout;

async function plants(name, ...options) {
  await run(BIN, "scan", "../shared/plants/abstracts.xml.gz", "--db", join(folder, name), ...options);
  return JSON.parse(await run("../shared/tools/plants.mjs", join(folder, name)));
}

const figures = {};

beforeAll(async () => {
  const geneInfo = readdirSync(NAMES).filter((file) => file.endsWith(".gene_info.gz"));
  const sources = [
    ...geneInfo.flatMap((file) => ["--gene-info", `${NAMES}/${file}`]),
    ...["--genes", `3702=${NAMES}/tair-gene-aliases.txt.gz`, "--genes", `4530=${NAMES}/rice-genes.txt`],
  ];
  await run(BIN, "dictionary", "rebuild", "--out", dictionary[1], "--with-shipped", ...sources);
  figures.organisms = await plants("organisms.db", ...dictionary);
  figures.shipped = await plants("shipped.db");
}, SLOW);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test.each([
  ["shipped", 380_000],
  ["organisms", 420_000],
])("plant abstracts get plant genes, with the dictionary %s", (name, entities) => {
  expect(figures[name].animalGenes).toBeLessThanOrEqual(0.3);
  expect(figures[name].ambiguous).toBeLessThanOrEqual(1.5);
  expect(figures[name].prefixed).toBeGreaterThanOrEqual(99);
  expect(figures[name].entities).toBeGreaterThanOrEqual(entities);
});

test("the curated regulations of plants are found, with their arrows", () => {
  expect(figures.organisms.found).toBeGreaterThanOrEqual(95);
  expect(figures.organisms.arrows).toBeGreaterThanOrEqual(43);
  expect(figures.organisms.arrowsRight).toBeGreaterThanOrEqual(78);
});

test("held-out abstracts get their genes' ids", async () => {
  const score = ["build/scripts/score.js", "--part", "held-out", "--only", "genes", "--json"];
  const scores = JSON.parse(await run(...score, "--", process.execPath, BIN, "annotate", ...dictionary));
  expect(scores["genes-human"].f1).toBeGreaterThanOrEqual(76);
  expect(scores["genes-nlm"].f1).toBeGreaterThanOrEqual(79);
});

test("every case of an organism holds", async () => {
  expect(await run("../shared/tools/cases.mjs", "../shared/cases/organisms.jsonl", ...dictionary)).toMatch(
    /^(\d+) of \1 /,
  );
});
