import { describe, expect, it } from "vitest";
import { compileDictionary, describeMatcher } from "../../../src/dictionary/matching/compile/compile.js";
import { Forms } from "../../../src/dictionary/matching/compile/terms.js";
import { Annotator } from "../../../src/text/annotator.js";
import { chemicals, dictionaryOf, proteins, rows } from "../../support/annotate.js";

const base = dictionaryOf({
  entities: [
    ...chemicals("adenosine triphosphate|ATP", "cyclic AMP|cAMP", "statins", "statin", "propanoic acid|PPA"),
    ...proteins("interleukin-6|IL-6|IL6|Il 6", "cathelicidin|CAMP", "pyrophosphatase|PPA", "TNF-alpha", "TNFα"),
  ],
  verbs: [
    { verb: "bind", group: "binding", forms: ["binds", "bound"] },
    { verb: "bound", group: "limit", forms: ["bounded"] },
  ],
  locations: rows(["nucleus|nuclei", "cytosol"]),
  taxa: [
    ...rows(["Mus musculus|mouse"], { rank: "species" }),
    ...rows(["Morus|mulberries"], { rank: "genus", id: "plant" }),
    ...rows(["Morus|gannets"], { rank: "genus", id: "bird" }),
  ],
  plurals: [{ singular: "nucleus", plural: "nuclei" }],
});

function visits(dictionary) {
  const all = [];
  compileDictionary(dictionary).forEachName((kind, index, name, term) => all.push({ kind, index, name, term }));
  return all;
}
const termsOf = (name, dictionary = base) =>
  visits(dictionary).flatMap((seen) => (seen.name === name ? [seen.term] : []));

describe("terms", () => {
  it("are whole numbers below 2^43, visited in table order", () => {
    const all = visits(base);
    expect(all.every(({ term }) => Number.isInteger(term) && term >= 0 && term < 2 ** 43)).toBe(true);
    expect(all.slice(0, 3).map(({ name }) => name)).toEqual(["adenosine triphosphate", "ATP", "cyclic AMP"]);
    expect([...new Set(all.map(({ kind }) => kind))]).toEqual(["entity", "verb", "location", "taxon"]);
  });

  it.each([
    ["IL-6", "IL6"],
    ["IL-6", "Il 6"],
    ["TNF-alpha", "TNFα"],
    ["statin", "statins"],
    ["nucleus", "nuclei"],
    ["bind", "binds"],
    ["Mus musculus", "mouse"],
  ])("are one for %s and %s", (one, other) => {
    expect(termsOf(one)).toEqual(termsOf(other));
  });

  it.each([
    ["cAMP", "CAMP"],
    ["ATP", "adenosine triphosphate"],
    ["mulberries", "gannets"],
    ["binds", "bounded"],
  ])("differ for %s and %s", (one, other) => {
    expect(termsOf(one)).not.toEqual(termsOf(other));
  });

  it("are the same in another dictionary", () => {
    expect(termsOf("il-6", dictionaryOf({ entities: chemicals("urea|il-6") }))).toEqual(termsOf("IL6"));
  });

  it("stand for both verbs where two share a form", () => {
    const [ofBind, ofBound] = termsOf("bound");
    expect(ofBind).toBe(ofBound);
  });

  it("are three for a name that is a chemical and a protein", () => {
    const [undecided, chemical, again, protein] = termsOf("PPA");
    expect(again).toBe(undecided);
    expect(new Set([undecided, chemical, protein]).size).toBe(3);
  });

  it("are one for a name of thousands of entities", () => {
    const many = dictionaryOf({ entities: proteins(...Array.from({ length: 5000 }, (_, i) => `kinase ${i}|kinase`)) });
    expect(new Set(termsOf("kinase", many)).size).toBe(1);
  });

  it("are null for what can't be matched", () => {
    const dictionary = {
      ...base,
      entities: chemicals("ATP|urea|WAS|+++", "x".repeat(9000)),
      stop: ["Urea", "atp", "was"],
    };
    const unmatched = visits(dictionary).filter(({ term }) => term === null);
    expect(unmatched.map(({ name }) => name.slice(0, 4))).toEqual(["ATP", "urea", "+++", "xxxx"]);
  });

  it("stay distinct when hashes collide, whatever the order", () => {
    const names = Array.from({ length: 600 }, (_, index) => Buffer.from(`name${index}`));
    const assign = (order) => {
      const forms = new Forms(0);
      for (const name of order) forms.intern(0, 0, name, name.length);
      return [...forms.terms(10)];
    };
    expect(new Set(assign(names)).size).toBe(600);
    expect(assign(names.toReversed())).toEqual(assign(names).toReversed());
  });
});

describe("fingerprints", () => {
  const changed = (tables) => {
    const [before, after] = [base, { ...base, ...tables }].map((each) => compileDictionary(each).fingerprints);
    return ["terms", "taxa"].filter((which) => before[which] !== after[which]);
  };

  it("ignore order, ids, groups and parents", () => {
    const shuffled = (table) => table.toReversed().map((row, index) => ({ ...row, id: `X:${index}`, group: "other" }));
    const tables = ["entities", "verbs", "locations", "taxa"].map((table) => [table, shuffled(base[table])]);
    expect(changed(Object.fromEntries(tables))).toEqual([]);
    expect(changed({ locations: [base.locations[0], { ...base.locations[1], parent: "nucleus" }] })).toEqual([]);
  });

  it("follow what changes a match", () => {
    expect(changed({ entities: base.entities.slice(1) })).toEqual(["terms"]);
    expect(changed({ entities: base.entities.map((row) => ({ ...row, doubtful: ["ATP"] })) })).toEqual(["terms"]);
    expect(changed({ verbs: base.verbs.slice(1) })).toEqual(["terms"]);
    expect(changed({ plurals: [] })).toEqual(["terms"]);
    expect(changed({ taxa: base.taxa.slice(1) })).toEqual(["taxa"]);
    expect(changed({ stop: ["cytosols"] })).toEqual(["terms", "taxa"]);
  });
});

it("gives the same bytes each time, and works from shared memory", () => {
  const { tables } = compileDictionary(base);
  expect(compileDictionary(base).tables).toEqual(tables);
  const shared = Object.entries(tables).map(([name, table]) => {
    const copy = new Uint8Array(new SharedArrayBuffer(table.length + 64), 64);
    copy.set(table);
    return [name, copy];
  });
  expect(new Annotator(Object.fromEntries(shared)).annotate(Buffer.from("ATP binds IL-6.")).mentionCount).toBe(3);
});

it("describes the filter and the sets", () => {
  const entities = chemicals(...Array.from({ length: 5000 }, (_, index) => `compound ${index} ester`));
  const { filter, sets } = describeMatcher(compileDictionary({ ...base, entities }).tables);
  expect(sets).toMatchObject({ entities: 5000, verbs: 4, locations: 3 });
  expect(filter).toMatchObject({ hashes: 4, cellBits: 4, blocked: true });
  expect(filter.expectedFalsePositiveRate).toBeCloseTo(0.02, 2);
  expect(filter.measuredFalsePositiveRate).toBeCloseTo(0.02, 2);
});
