import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { formatNetwork, openRepository } from "../../../src/index.js";
import { pmids, read, repositoryOf } from "../../support/repository.js";
import { pathwayRepository } from "./fixture.js";

let repository: ReturnType<typeof openRepository>;
beforeAll(async () => {
  repository = openRepository((await pathwayRepository()).db);
});
afterAll(() => repository.close());

const PAIR = { first: "PKC", second: "ACC" };

describe("a search by relation", () => {
  test.each([
    [{ relations: "decreases" }, [1, 1, 2, 3]],
    [{ relations: ["increases", "binds"] }, [4, 20]],
    [{ relations: "decreases", denied: true }, [5]],
    [{ relations: "decreases", reversed: true }, []],
    [{ first: "ACC", second: "PKC", relations: "decreases", reversed: true }, [1, 1, 2, 3]],
    [{ second: "ERK1", relations: "binds" }, [11]],
  ])("%j lists, sorts and counts the same sentences", (options, wanted) => {
    const search = repository.search({ ...PAIR, ...options });
    expect(pmids([...search.sentences()])).toEqual(wanted);
    expect(pmids([...search.sentences({ sort: "score" })]).sort((a, b) => a - b)).toEqual(wanted);
    expect(pmids([...search.sentences({ offset: 1, limit: 2 })])).toEqual(wanted.slice(1, 3));
    expect(search.count()).toBe(wanted.length);
    expect(search.years().reduce((sum, { sentences }) => sum + sentences, 0)).toBe(wanted.length);
  });

  test("each sentence says which side acts", () => {
    const sentences = [...repository.search({ first: "ACC", second: "PKC", fromYear: 2005, toYear: 2006 }).sentences()];
    expect(sentences).toMatchObject([
      { relation: { type: "decreases", from: "second" }, negated: true },
      { relation: null },
    ]);
  });

  test.each([
    [{ first: "PKC", relations: "binds" }, /needs two entities/],
    [{ ...PAIR, relations: "inhibits" }, /Give one of increases, decreases/],
    [{ ...PAIR, denied: true }, /needs a relation/],
  ])("%j is refused", (query, message) => {
    expect(() => repository.search(query)).toThrow(message);
  });
});

describe("a summary", () => {
  test("counts citations, keeps disagreement, and leaves out what was retracted", () => {
    const relations = repository.search(PAIR).relations();
    expect(relations).toMatchObject([
      { type: "decreases", from: "first", citations: 3, sentences: 4, denied: 1, best: { negated: false } },
      { type: "increases", from: "first", citations: 1, denied: 0, pmids: [4], sampled: false },
    ]);
    expect(relations.sample).toBeNull();
    expect(repository.search({ first: "glucose", second: "ERK1" }).relations()).toEqual([]);
  });

  test("says when it comes from a sample, or from an ambiguous name", () => {
    const relations = repository.search(PAIR).relations({ sample: 3 });
    expect(relations.sample).toMatchObject({ total: 8 });
    expect(relations[0].sampled).toBe(true);
    expect(repository.search({ first: "alphazyme", second: "ERK2" }).relations()).toMatchObject([{ ambiguous: 1 }]);
  });
});

test.each([
  [{ upstream: true }, ["citrate"]],
  [{ downstream: true }, ["acetyl-CoA carboxylase"]],
  [{ relations: "binds" }, ["ERK1"]],
  [{ upstream: true, relations: "decreases" }, []],
  [{ upstream: true, downstream: true }, ["acetyl-CoA carboxylase", "citrate"]],
])("the partners of PKC with %j", (options, names) => {
  const { partners, total } = repository.partners("PKC", options);
  expect(partners.map(({ name }) => name).sort()).toEqual(names);
  expect(total).toBe(names.length);
  for (const { ids, relations, best } of partners) {
    expect(relations).toEqual([...repository.search({ first: "PKC", second: ids }).relations()]);
    expect(best).toMatchObject({ relation: { type: relations[0].type }, negated: false, retracted: false });
  }
});

describe("a directed network", () => {
  const NAMES = ["ACC", "PKC", "citrate", "glucose"];
  const ARROWS = ["P:2 decreases P:3 3", "P:2 increases P:3 1", "C:4 increases P:2 2"].sort();

  test.each([[NAMES], [NAMES.toReversed()]])("has an edge for each stated relation, in any order of %j", (names) => {
    const { edges } = repository.network(names, { directed: true });
    expect(edges.map((edge) => `${edge.source} ${edge.type} ${edge.target} ${edge.citations}`).sort()).toEqual(ARROWS);
    for (const { type, best } of edges) expect(best.relation).toEqual({ type, from: "first" });
  });

  test("has its types and signs in every format", () => {
    const network = repository.network(NAMES, { directed: true, relations: "decreases" });
    expect(formatNetwork(network, "sif")).toContain("protein kinase C\tdecreases\tacetyl-CoA carboxylase\n");
    expect(formatNetwork(network, "graphml")).toMatch(/edgedefault="directed".*"relation">decreases<.*"sign">-1</s);
    const edge = { source: "P:2", target: "P:3", type: "decreases" };
    expect(JSON.parse(formatNetwork(network, "cytoscape"))).toMatchObject({
      directed: true,
      elements: { edges: [{ data: { ...edge, sign: -1 } }] },
    });
    expect(parse(formatNetwork(network, "csv"), { columns: true })).toMatchObject([
      { ...edge, sign: "-1", denied: "1" },
    ]);
  });

  test("takes as neighbours only what has a relation", () => {
    expect(repository.network("citrate", { directed: true }).nodes.map(({ id }) => id)).toEqual(["C:4", "P:2"]);
  });
});

describe("a path", () => {
  const chains = ({ paths }) =>
    paths.map(({ steps }) => steps.map(({ type, target }) => `${type} ${target}`).join(", "));

  test("joins molecules that no paper names together, and multiplies the signs", () => {
    const found = repository.path("citrate", "hexokinase");
    expect(chains(found)).toEqual(["increases P:2, decreases P:3, decreases P:1"]);
    expect(found).toMatchObject({ sampled: false, paths: [{ sign: 1 }] });
    expect(found.paths[0].steps[1]).toMatchObject({ source: "P:2", citations: 3, denied: 1, contradicting: 2 });
    expect(repository.path("citrate", "ACC").paths).toMatchObject([{ sign: -1 }]);
    expect(repository.path("ERK1", "ACC").paths).toMatchObject([{ sign: 0 }]);
  });

  test("follows the arrows, the limit of steps and the conditions, and uses no retracted paper", () => {
    expect(chains(repository.path("hexokinase", "citrate"))).toEqual([]);
    expect(chains(repository.path("citrate", "hexokinase", { maxSteps: 2 }))).toEqual([]);
    expect(chains(repository.path("citrate", "hexokinase", { toYear: 2008 }))).toEqual([]);
    expect(chains(repository.path("glucose", "ERK1"))).toEqual([]);
    expect(() => repository.path("citrate", "ACC", { maxSteps: 4 })).toThrow(/from 1 to 3/);
  });

  test("is not led by a hub, although more papers support that", async () => {
    const titles = [
      ...["PKC activates ERK1.", "ERK1 activates ACC."],
      ...Array(5).fill(["PKC increases ATP levels.", "ATP activates ACC."]).flat(),
      ...Array(60).fill("ATP and water were measured."),
    ];
    const { db } = await repositoryOf(titles.map((title, i) => ({ pmid: i + 1, title })));
    expect(chains(read(db, (own) => own.path("PKC", "ACC")))).toEqual([
      "increases P:6, increases P:3",
      "increases C:1, increases P:3",
    ]);
  });
});

test("each new read stops when its signal has aborted", () => {
  const signal = AbortSignal.abort(new Error("stopped"));
  expect(() => repository.search(PAIR).relations({ signal })).toThrow("stopped");
  expect(() => repository.path("citrate", "ACC", { signal })).toThrow("stopped");
  expect(() => repository.evidence({ edges: [] }, { signal })).toThrow("stopped");
});
