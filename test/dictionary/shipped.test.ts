import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { readDictionary, readSources } from "../../src/dictionary/read.js";

const warnings = [];
const shipped = await readDictionary(undefined, { onNotice: ({ message }) => warnings.push(message) });

const namesOf = ({ name, synonyms }) => [name, ...synonyms];
const having = (items, name) => items.filter((item) => item.name === name || item.synonyms.includes(name));

function lineage(tree, name) {
  const [start, ...others] = having(tree, name);
  expect(others).toEqual([]);
  const names = [];
  for (let node = start; node; node = tree.find(({ id }) => id === node.parent)) names.push(node.name);
  return names;
}

it("is large enough, small enough, and reads without a warning", () => {
  expect(new Set(shipped.entities.flatMap(namesOf)).size).toBeGreaterThan(114_286);
  expect(new Set(shipped.verbs.flatMap(({ forms }) => forms)).size).toBeGreaterThan(432);
  expect(shipped.locations.flatMap(namesOf).length).toBeGreaterThan(76);
  const sizes = readdirSync("dictionaries", { recursive: true }).map(
    (file) => statSync(join("dictionaries", file)).size,
  );
  expect(sizes.reduce((a, b) => a + b)).toBeLessThan(25e6);
  expect(warnings).toEqual([]);
});

it.each([
  ["PKC", "protein kinase C", "protein"],
  ["ATP", "adenosine triphosphate", "chemical"],
  ["ACC", "acetyl-CoA carboxylase", "protein"],
  ["p53", "TP53", "protein"],
  ["pyruvate", "pyruvic acid", "chemical"],
  ["NO", "nitric oxide", "chemical"],
  ["CAT", "catalase", "protein"],
  ["lead", "Pb", "chemical"],
  ["miR-21", "MIR21", "rna"],
])("has %s as a name of %s", (name, other, type) => {
  const entities = having(having(shipped.entities, name), other);
  expect(entities.map((entity) => entity.type)).toContain(type);
  expect(entities.flatMap(({ doubtful = [] }) => doubtful)).not.toContain(name);
});

it("gives a well-known short name to no gene that has it only by chance", () => {
  expect(having(shipped.entities, "PKC").map(({ name }) => name)).toEqual(["protein kinase C"]);
  expect(having(shipped.entities, "JNK1").map(({ name }) => name)).toEqual(["MAPK8"]);
});

it("has molecules that are English words, and no other words", () => {
  const names = new Set(shipped.entities.flatMap(namesOf));
  expect(
    ["water", "glucose", "iron", "insulin", "hexokinase"].filter((name) => !name.startsWith("=") && !names.has(name)),
  ).toEqual([]);
  expect(
    ["male", "Balance", "THE", "AND", "protein", "drug", "inhibitor", "nanocrystal", "steroid antibiotic"].filter(
      (name) => names.has(name),
    ),
  ).toEqual([]);
});

it("gives each verb form one verb", () => {
  const forms = shipped.verbs.flatMap(({ forms }) => forms);
  expect(forms.filter((form, i) => forms.indexOf(form) !== i)).toEqual([]);
});

it("has the location tree of a cell biologist", () => {
  expect(lineage(shipped.locations, "thylakoid membrane")).toContain("chloroplast");
  expect(lineage(shipped.locations, "tonoplast")).toEqual(["vacuolar membrane", "vacuole", "cytoplasm"]);
  expect(having(shipped.locations, "mitochondrial")).toMatchObject([{ id: "GO:0005739" }]);
});

it.each([
  ["rice", "Oryza sativa", "Poaceae"],
  ["maize", "Zea mays", "Viridiplantae"],
  ["green plants", "Viridiplantae", "Eukaryota"],
  ["mice", "Mus musculus", "Mammalia"],
  ["yeast", "Saccharomyces cerevisiae", "Fungi"],
  ["SARS-CoV-2", "Severe acute respiratory syndrome coronavirus 2", "Viruses"],
])("knows %s as %s, below %s", (name, taxon, ancestor) => {
  const names = lineage(shipped.taxa, name);
  expect(names[0]).toBe(taxon);
  expect(names).toContain(ancestor);
});

it("was built from the supplements as they are now", () => {
  const names = new Set(shipped.entities.flatMap(namesOf));
  const listed = ["drugs", "chemicals", "proteins", "plant-proteins", "rnas"]
    .flatMap((list) => readFileSync(`dictionaries/supplements/${list}.list`, "utf8").split("\n"))
    .flatMap((line) => (line && !line.startsWith("#") ? line.replaceAll("?", "").split("|") : []));
  expect(listed.filter((name) => !name.startsWith("=") && !names.has(name))).toEqual([]);
});

it("states the licence of every source", () => {
  const sources = readSources("dictionaries/sources.json");
  expect(sources.map(({ name }) => name)).toEqual(expect.arrayContaining(["ChEBI", "NCBI Taxonomy"]));
  expect(sources.filter(({ licence }) => !licence)).toEqual([]);
});
