import sax from "sax";
import { beforeAll, expect, test } from "vitest";
import { formatNetwork } from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { dictionary, read, repositoryOf } from "../support/repository.js";

const times = (count, title, more) => Array.from({ length: count }, () => ({ title, ...more }));
const ODD = 'A<b>&"c"';
let db = "";
beforeAll(async () => {
  const records = [
    ...times(3, "Citrate inhibits hexokinase.", { mesh: "Mice" }),
    ...times(1, "Citrate and hexokinase were measured."),
    ...times(12, "Hexokinase was dissolved in water."),
    ...times(2, "Hexokinase binds twinase."),
    ...times(1, "Citrate activates ACC."),
    ...times(1, "Oddzyme blocks citrate."),
    ...times(60, "Glucose was dissolved in water."),
  ];
  const names = dictionary({ "entities.tsv": (text) => `${text}O<1>\t${ODD}\tprotein\toddzyme\n` });
  ({ db } = await repositoryOf(
    records.map((record, i) => ({ pmid: i + 1, ...record })),
    { dictionary: names },
  ));
});
const partners = (options) => read(db, (repository) => repository.partners("hexokinase", options));
const network = (entities, options) => read(db, (repository) => repository.network(entities, options));
const links = ({ edges }) => edges.map(({ source, target }) => `${source} ${target}`);

test("stated partners lead, what is everywhere comes last, and an ambiguous name is one row", () => {
  const { partners: rows, total, sample } = partners();
  expect([rows.map(({ name }) => name), total, sample]).toEqual([["citrate", "twinase", "water"], 3, null]);
  expect(rows[0]).toMatchObject({
    citations: 4,
    sentences: 4,
    verbs: [{ verb: "inhibit", sentences: 3 }],
    pmids: [1, 2, 3, 4],
  });
  expect(rows[0].best).toMatchObject({ text: "Citrate inhibits hexokinase.", score: rows[0].score });
  expect(rows[2].lift).toBeLessThan(1);
  for (const { id, sentences } of rows) {
    expect(read(db, (repository) => repository.search({ first: "hexokinase", second: id }).count())).toBe(sentences);
  }
});

test("partners take a type, the filters, a limit and a sample", () => {
  expect(partners({ types: ["protein"] }).partners.map(({ id }) => id)).toEqual(["P:4"]);
  expect(partners({ taxa: "mice" }).partners).toMatchObject([{ name: "citrate", citations: 3 }]);
  expect(partners({ limit: 1 })).toMatchObject({ total: 3, partners: { length: 1 } });
  expect(partners({ sample: 9 }).sample).toEqual({ size: 9, total: 18 });
});

test("a network links the listed entities among themselves, or with their neighbours", () => {
  const listed = ["hexokinase", "citrate", "ACC", "PKC"];
  expect(links(network(listed))).toEqual(["P:1 C:4", "C:4 P:3"]);
  expect(links(network(listed, { neighbours: 1 }))).toEqual(["P:1 C:4", "C:4 P:3", "P:1 P:4", "C:4 O<1>"]);
  expect(links(network(["hexokinase", "water"], { minScore: 0.5 }))).toEqual([]);
  expect(formatNetwork(network(listed), "sif")).toBe(
    "hexokinase\tinhibit\tcitrate\ncitrate\tactivate\tacetyl-CoA carboxylase\nprotein kinase C\n",
  );
});

test("GraphML and Cytoscape JSON carry the PMIDs, and names stay text", () => {
  const graph = network(["citrate", "hexokinase", "oddzyme"]);
  const { elements } = JSON.parse(formatNetwork(graph, "cytoscape"));
  expect(elements.edges[0].data).toMatchObject({ source: "C:4", target: "P:1", pmids: [1, 2, 3, 4] });

  const parser = sax.parser(true);
  const [texts, ids] = [[], []];
  parser.ontext = (text) => texts.push(text);
  parser.onopentag = ({ name, attributes }) => name === "node" && ids.push(attributes.id);
  parser.onerror = (error) => expect.fail(error.message);
  parser.write(formatNetwork(graph, "graphml")).close();
  expect(ids).toEqual(["C:4", "P:1", "O<1>"]);
  expect(texts).toEqual(expect.arrayContaining([ODD, "1 2 3 4"]));
});

test("a name of 5,000 entities is one hit, and is evidence for none of them in particular", async () => {
  const rows = Array.from({ length: 5000 }, (_, i) => `F:${i}\tfactorin${i}\tprotein\tcommonin\n`).join("");
  const records = Array.from({ length: 20 }, (_, i) => ({
    pmid: i + 1,
    title: `ATP binds factorin${i}, commonin, commonin and commonin.`,
  }));
  const { db } = await repositoryOf(records, { dictionary: dictionary({ "entities.tsv": (text) => text + rows }) });
  const raw = openDatabase(db, { readonly: true });
  expect(raw.prepare("SELECT count(*) FROM pb_term_hits WHERE pmid = 1").pluck().get()).toBe(5);
  raw.close();
  read(db, (repository) => {
    expect(repository.search({ first: "F:4999", second: "ATP" }).count()).toBe(20);
    const { partners } = repository.partners("ATP");
    expect(partners.find(({ name }) => name === "commonin")).toMatchObject({ ids: { length: 5000 }, sentences: 20 });
    expect(partners.find(({ name }) => name === "factorin3")).toMatchObject({
      sentences: 20,
      ambiguous: 19,
      best: { pmid: 4 },
    });
    const listed = ["ATP", ...Array.from({ length: 30 }, (_, i) => `F:${i}`)];
    expect(repository.network(listed).edges).toHaveLength(20);
  });
});

test("a SIF file without links has a tab, and Cytoscape JSON has what networkx needs", () => {
  expect(formatNetwork(network(["PKC", "ERK1"]), "sif")).toBe("protein kinase C\t\nERK1\t\n");
  expect(JSON.parse(formatNetwork(network(["citrate", "PKC"]), "cytoscape"))).toMatchObject({
    directed: false,
    elements: { nodes: [{ data: { id: "C:4", value: "C:4" } }, { data: { value: "P:2" } }] },
  });
});
