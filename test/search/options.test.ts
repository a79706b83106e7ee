import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import * as pathbinder from "../../src/index.js";
import { dictionary, pmids, read, repositoryOf } from "../support/repository.js";
import { scratch } from "../support/scratch.js";

let [db, folder] = ["", ""];
beforeAll(async () => {
  ({ db, folder } = await repositoryOf([
    { pmid: 1, title: "ATP binds hexokinase in rice." },
    { pmid: 2, title: "Glucose inhibits ATP in mice." },
  ]));
});

const names = (entries) => entries.map(({ name }) => name).sort();

test.each([
  [(r) => r.search({ first: "ATP", taxon: "rice" }), 'no option "taxon". Did you mean "taxa"?'],
  [(r) => r.search({ first: "ATP" }).sentences({ limt: 1 }), 'Did you mean "limit"?'],
  [(r) => r.partners("ATP", { type: "protein" }), 'Did you mean "types"?'],
  [(r) => r.taxa("a", { rank: "genus" }), 'Did you mean "ranks"?'],
  [(r) => r.filterCount({ inLocation: "nucleus" }), 'Did you mean "inLocations"?'],
  [(r) => r.network("ATP", { minScore: 5 }), "minScore is 5"],
  [(r) => r.topTerms({ kind: "taxon" }), "Give one of entity, verb, location"],
  [(r) => [r.close(), r.status()], "has been closed"],
])("a wrong call is refused: %s", (call, message) => {
  expect(() => read(db, call)).toThrow(
    expect.objectContaining({ code: "usage", message: expect.stringContaining(message) }),
  );
});

test("what repeats takes one value or several", async () => {
  read(db, (r) => {
    expect(names(r.partners("ATP", { types: "protein" }).partners)).toEqual(["hexokinase"]);
    expect(names(r.entities("ose", { types: ["Chemical", "rna"] }))).toEqual(["glucose"]);
    expect(names(r.taxa("Arabidopsis", { ranks: "genus" }))).toEqual(["Arabidopsis"]);
    expect(r.taxa("Arabidopsis", { ranks: ["genus", "species"] })).toHaveLength(2);
    expect(pmids([...r.search({ first: "ATP", taxa: 33090 }).sentences()])).toEqual([1]);
  });
  const file = join(folder, "pubmed26n0001.xml");
  expect(await pathbinder.unmarkFiles(file, { db })).toEqual({ files: ["pubmed26n0001.xml"] });
  expect(await pathbinder.scan(file, { db })).toMatchObject({ scanned: [{ records: 2 }], failed: [] });
  const entities = join(dictionary(), "entities.tsv");
  const { tables } = await pathbinder.rebuildDictionary({ out: join(scratch(), "out"), entities });
  expect(tables.entities.rows).toBe(11);
});

test("a single entity's network has its neighbours, and a table of it has a row for each link", () => {
  const network = read(db, (r) => r.network("ATP"));
  expect(names(network.nodes)).toEqual(["ATP", "glucose", "hexokinase"]);
  expect(read(db, (r) => r.network("ATP", { neighbours: 0 })).edges).toEqual([]);
  const rows = pathbinder.formatNetwork(network, "csv").trim().split("\n");
  expect(rows.map((row) => row.split(",").slice(0, 4).join()).sort()).toEqual([
    "C:1,ATP,C:2,glucose",
    "C:1,ATP,P:1,hexokinase",
    "source,source_name,target,target_name",
  ]);
});

test("all sentences can be read twice, and a count hears its signal", () => {
  read(db, (r) => {
    const all = r.sentences();
    expect([pmids([...all]), pmids([...all])]).toEqual([
      [1, 2],
      [1, 2],
    ]);
    expect(() => r.search({ first: "ATP", signal: AbortSignal.abort(new Error("Enough")) }).count()).toThrow("Enough");
  });
});
