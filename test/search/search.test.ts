import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { openRepository, scan } from "../../src/index.js";
import { medlineXml } from "../support/medline.js";
import { dictionary, exported, found, pmids, read, repositoryOf } from "../support/repository.js";
import { writeFiles } from "../support/scratch.js";

const RECORDS = [
  {
    pmid: 1,
    year: 2001,
    title: "PKC inhibits ACC.",
    abstract: "Leaves of A. thaliana were used. Arabidopsis thaliana is small.",
  },
  { pmid: 2, year: 2005, title: "Protein kinase C activates acetyl-CoA carboxylase in mitochondria.", mesh: "Mice" },
  { pmid: 3, year: 2005, title: "ACC and PKC were measured in rice.", abstract: "We isolated the thylakoid membrane." },
  { pmid: 4, year: 2010, title: "PKC does not block ACC in the chloroplast.", mesh: "Zea mays", retracted: true },
  { pmid: 5, year: 2012, title: "PKC binds ATP. ACC binds citrate." },
  { pmid: 6, year: 2015, title: "Twinase binds ATP." },
  { pmid: 7, year: 2016, title: "Twinase binds betazyme." },
];
const PAIR = { first: "PKC", second: "ACC" };
let db = "";
beforeAll(async () => {
  ({ db } = await repositoryOf(RECORDS));
});

test.each([
  ["two entities in one sentence, by any synonym", PAIR, [1, 2, 3, 4]],
  ["ids, spellings and plurals", { first: "p:2", second: "Acetyl CoA carboxylases" }, [1, 2, 3, 4]],
  ["a verb", { ...PAIR, verbs: "inhibit" }, [1]],
  ["a verb's form", { ...PAIR, verbs: "blocked" }, [4]],
  ["a group of verbs", { ...PAIR, verbs: "inhibition" }, [1, 4]],
  ["any of several verbs", { ...PAIR, verbs: ["activate", "block"] }, [2, 4]],
  ["one entity and a verb", { first: "ACC", verbs: "binding" }, [5]],
  ["a location in the sentence, with those inside it", { first: "PKC", locations: "cytoplasm" }, [2, 4]],
  ["a location in the citation", { ...PAIR, inLocations: "chloroplast" }, [3, 4]],
  ["a clade, from text and headings", { ...PAIR, taxa: "green plants" }, [1, 3, 4]],
  ["a taxon inside a clade", { ...PAIR, taxa: "NCBITaxon:4577" }, [4]],
  ["a taxon above the clades", { ...PAIR, taxa: "Eukaryota" }, [1, 2, 3, 4]],
  ["any of several taxa", { ...PAIR, taxa: ["Poaceae", "10090"] }, [2, 3, 4]],
  ["all at once", { ...PAIR, verbs: "inhibition", taxa: "33090", inLocations: "L:1" }, [4]],
  ["years", { ...PAIR, fromYear: 2005, toYear: 2009 }, [2, 3]],
  ["no retracted papers", { ...PAIR, excludeRetracted: true }, [1, 2, 3]],
  ["lists on both sides", { first: [{ id: "P:2" }, { name: "twinase" }], second: ["ATP", "citrate"] }, [5, 6]],
  ["a mention for each side, where one name means both", { first: "alphazyme", second: "betazyme" }, [7]],
  ["two mentions, for an entity with itself", { first: "betazyme", second: "betazyme" }, [7]],
])("finds by %s", (_, query, expected) => {
  expect(pmids(found(db, query))).toEqual(expected);
  expect(read(db, (repository) => repository.search(query).count())).toBe(expected.length);
});

test("marks each side, and counts by year", () => {
  expect(found(db, PAIR)[2].mentions.map(({ side }) => side)).toEqual(["second", "first"]);
  expect(read(db, (repository) => repository.search(PAIR).years())).toEqual([
    { year: 2001, sentences: 1 },
    { year: 2005, sentences: 2 },
    { year: 2010, sentences: 1 },
  ]);
});

test("by score, statements come before negations and mere lists", () => {
  const sorted = found(db, PAIR, { sort: "score" });
  expect(pmids(sorted.slice(0, 2)).sort()).toEqual([1, 2]);
  expect(sorted.map(({ score }) => score)).toEqual(sorted.map(({ score }) => score).sort((a, b) => b - a));
  expect(pmids(sorted.filter(({ negated }) => negated))).toEqual([4]);
  expect(found(db, PAIR, { sort: "score", offset: 1, limit: 2 })).toEqual(sorted.slice(1, 3));
});

describe("names", () => {
  const search = (query) => read(db, (repository) => repository.search(query));

  test("the result says which synonyms were used, and that a name is ambiguous", () => {
    const { resolved, notices } = search({ first: "PKC", second: "twinase" });
    expect(resolved.first).toEqual([
      {
        asked: "PKC",
        entries: [{ id: "P:2", name: "protein kinase C", type: "protein", organism: null, synonyms: ["PKC"] }],
      },
    ]);
    const message = expect.stringMatching(/"twinase" is ambiguous, and both its meanings are searched: .*P:4.*P:5/);
    expect(notices).toEqual([{ level: "info", message, ambiguous: "entity" }]);
  });

  test.each([
    [{ first: "hexokinsae" }, /no entity "hexokinsae"\. Did you mean "hexokinase"/],
    [{ first: "gexokinase" }, /Did you mean "hexokinase"/],
    [{ first: "adenosine" }, /Did you mean "adenosine triphosphate"/],
    [{ first: "ATP", verbs: "inhibt" }, /no verb "inhibt"\. Did you mean "inhibit"/],
    [{ first: "ATP", taxa: "Oriza sativa" }, /no taxon .* "Oryza sativa"/],
    [{ first: "ATP", inLocations: "moon" }, /no location "moon".*pathbinder locations/],
    [{ first: 'ATP" OR "*' }, /no entity/],
    [{ first: "'; DROP TABLE name; --" }, /no entity/],
    [{ first: "" }, /no entity/],
    [{ first: [] }, /names no entity/],
    [{ first: "ATP", fromYear: 2020, toYear: 2010 }, /backwards/],
    [{ first: "ATP", fromYear: "1 OR 1" }, /whole number/],
  ])("%j is refused with a hint", (query, message) => {
    expect(() => search(query)).toThrow(message);
  });

  test("an unknown entry of a list is skipped with a warning, and a stale id falls back on the name", () => {
    const { resolved, notices } = search({ first: [{ id: "old", name: "ATP" }, { name: "unobtainium" }] });
    expect(resolved.first.map(({ entries }) => entries[0].id)).toEqual(["C:1"]);
    expect(notices).toEqual([{ level: "warning", message: expect.stringContaining("unobtainium") }]);
  });

  test.each([
    ["entities", "kinase", {}, ["P:1", "P:2"]],
    ["entities", "a", { limit: 2 }, ["C:1", "P:3"]],
    ["entities", "kinase", { exact: true }, []],
    ["entities", "pkc", { exact: true }, ["P:2"]],
    ["entities", "pkc", { caseSensitive: true }, []],
    ["entities", "C:2", {}, ["C:2"]],
    ["entities", "%", {}, []],
    ["taxa", "rice", {}, ["NCBITaxon:4530"]],
    ["taxa", "Arabidopsis", { exact: true }, ["NCBITaxon:3701"]],
    ["taxa", "arabidopsis", { ranks: "species" }, ["NCBITaxon:3702"]],
  ])("%s %j %j", (kind, text, options, ids) => {
    expect(read(db, (repository) => repository[kind](text, options)).map(({ id }) => id)).toEqual(ids);
  });
});

test("an open repository sees each new file, but a result that is being read does not change", async () => {
  const { db, folder } = await repositoryOf(
    Array.from({ length: 300 }, (_, i) => ({ pmid: i + 1, title: "ATP binds." })),
  );
  const repository = openRepository(db);
  const search = repository.search({ first: "ATP" });
  const reading = search.sentences()[Symbol.iterator]();
  reading.next();
  await scan([writeFiles(folder, { "pubmed26n0002.xml": medlineXml([], [299, 300]) })], { db });
  expect([...reading]).toHaveLength(299);
  expect(search.count()).toBe(298);
  repository.close();
});

test("every query gives what a plain test of each sentence gives, also with lists too long for the index", async () => {
  const ids = Array.from({ length: 1300 }, (_, i) => `X:${i}`);
  const nameOf = (i) => `factorin${i % 1300}`;
  const rows = ids.map((id, i) => `${id}\t${nameOf(i)}\tprotein\t${i % 100 === 0 ? "commonin" : ""}\n`);
  const records = ids.map((_, i) => ({
    pmid: i + 1,
    year: 2000 + (i % 5),
    title: `We saw ${nameOf(i)} ${i % 2 ? "binds" : "blocks"} ${i % 9 ? nameOf(i * 7) : "commonin"} in ${i % 3 ? "rice" : "mice"}.`,
  }));
  const { db } = await repositoryOf(records, {
    dictionary: dictionary({ "entities.tsv": (text) => text + rows.join("") }),
  });
  const all = exported(db);
  const side = fc
    .tuple(fc.nat(200), fc.constantFrom(1, 30, 400, 1100))
    .map(([from, count]) => ids.slice(from, from + count));
  const maybe = (...values) => fc.constantFrom(undefined, ...values);
  const queries = fc.record({
    first: side,
    second: fc.option(side, { nil: undefined }),
    verbs: maybe("bind"),
    taxa: maybe("rice", "Poaceae"),
    toYear: maybe(2002),
  });
  const property = fc.property(queries, fc.nat(300), (query, offset) => {
    const { first, second, verbs, taxa, toYear } = query;
    const means = (mention, side) => mention.ids.some((id) => side.includes(id));
    const expected = all
      .filter(({ mentions }) =>
        mentions.some((a) => means(a, first) && (!second || mentions.some((b) => b !== a && means(b, second)))),
      )
      .filter(
        ({ text, year }) => (!verbs || text.includes("binds")) && (!taxa || text.includes("rice")) && !(year > toYear),
      );
    read(db, (repository) => {
      const search = repository.search(query);
      expect(search.count()).toBe(expected.length);
      expect(pmids([...search.sentences({ offset, limit: 400 })])).toEqual(pmids(expected.slice(offset, offset + 400)));
    });
  });
  fc.assert(property, { numRuns: 40 });

  const sampled = read(
    db,
    (repository) => repository.search({ first: ids }).sentences({ sort: "score", sample: 100 }).sample,
  );
  expect(sampled).toEqual({ size: 100, total: all.length });
});
