import fc from "fast-check";
import { expect, test } from "vitest";
import { check, scan } from "../../src/index.js";
import { dictionary, found, pmids, repositoryOf } from "../support/repository.js";

const VERBS = { inhibits: "inhibition", blocks: "inhibition", activates: "activation", binds: "binding" };
const SPECIES = {
  rice: ["rice", "Poaceae", "green plants", "Eukaryota"],
  "thale cress": ["Arabidopsis", "green plants", "Eukaryota"],
  mice: ["mouse", "Mammalia", "Eukaryota"],
};
const PLACES = { chloroplast: ["chloroplast", "cytoplasm"], nucleus: ["nucleus"] };

const citations = Object.keys(VERBS)
  .flatMap((verb) =>
    Object.keys(SPECIES).flatMap((species) => Object.keys(PLACES).map((place) => [verb, species, place])),
  )
  .map(([verb, species, place], i) => ({ pmid: i + 1, verb, species, place }));
const articles = citations.map(({ pmid, verb, species, place }) => ({
  pmid,
  title: `ATP ${verb} hexokinase.`,
  abstract: `We looked at the ${place} in ${species}.`,
}));

/** So many more of each that a search can't ask the index for them one by one. */
const padding = (row) => (text) => text + Array.from({ length: 300 }, (_, i) => `${row(`x${i}y`)}\n`).join("");
const WIDE = {
  "taxa.tsv": (text) =>
    ["4479", "40674"].reduce(
      (all, parent) => padding((x) => `T:${parent}${x}\tGenus${parent} ${x}\tNCBITaxon:${parent}\tspecies\t`)(all),
      text,
    ),
  "locations.tsv": padding((x) => `L:${x}\t${x} body\tL:1\t`),
};

function expectPlainAnswers(db, groups) {
  const some = (values) => fc.subarray([...new Set(values)], { maxLength: 2 });
  const conditions = fc.record({
    verbs: some([...Object.keys(groups), ...Object.values(groups).map((group) => `group:${group}`)]),
    taxa: some(Object.values(SPECIES).flat()),
    inLocations: some(Object.values(PLACES).flat()),
  });
  const passes = (asked, has) => asked.length === 0 || asked.some((name) => has.includes(name));
  const agrees = (asked) => {
    const expected = citations.filter(
      ({ verb, species, place }) =>
        passes(asked.verbs, [verb, `group:${groups[verb]}`]) &&
        passes(asked.taxa, SPECIES[species]) &&
        passes(asked.inLocations, PLACES[place]),
    );
    expect(pmids(found(db, { first: "ATP", second: "hexokinase", ...asked }))).toEqual(pmids(expected));
  };
  fc.assert(fc.property(conditions, agrees), { seed: 8, numRuns: 80 });
}

test.each([
  ["small trees, which the index answers alone", {}],
  ["wide trees, for which the citations are read", WIDE],
])("verbs, taxa and locations select what a plain test does, with %s", async (_, edits) => {
  const { db } = await repositoryOf(articles, { dictionary: dictionary(edits) });
  expectPlainAnswers(db, VERBS);
});

test("a verb that changes its group is found under the new one, also after revisions and a repair", async () => {
  const { db, folder } = await repositoryOf(articles);
  const regrouped = dictionary({ "verbs.tsv": (text) => text.replace("block\tinhibition", "block\tbinding") });
  expect((await scan([folder], { db, dictionary: regrouped })).scanned).toEqual([]);
  const groups = { ...VERBS, blocks: "binding" };
  expectPlainAnswers(db, groups);

  const moreNames = (text) => `${text}C:9\tlooked\tchemical\t\n`;
  const edits = {
    "verbs.tsv": (text) => text.replace("block\tinhibition", "block\tbinding"),
    "entities.tsv": moreNames,
  };
  expect((await scan([folder], { db, dictionary: dictionary(edits) })).scanned).toHaveLength(1);
  for (const repair of [false, true]) {
    expect(await check({ db, repair })).toEqual({ ok: true, faults: [] });
    expectPlainAnswers(db, groups);
  }
});
