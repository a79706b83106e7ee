import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatNetwork, formatPartners } from "../../src/index.js";
import { countByIndex, countByReading } from "../../src/search/links/counts.js";
import { Side } from "../../src/search/links/side.js";
import { Reader } from "../../src/search/reader.js";
import { Scope } from "../../src/search/scope.js";
import { read, repositoryOf } from "../support/repository.js";

const repositoryWith = async (titles) => (await repositoryOf(titles.map((title, i) => ({ pmid: i + 1, title })))).db;
const named = ({ nodes, edges }) => {
  const nameOf = (id) => nodes.find((node) => node.id === id).name;
  return Object.fromEntries(edges.map((edge) => [[nameOf(edge.source), nameOf(edge.target)].sort().join(" "), edge]));
};

describe("an ambiguous name", () => {
  test("is a partner under its own name, with all its meanings and the likeliest first", async () => {
    const db = await repositoryWith(["Twinase binds glucose.", "Betazyme binds ATP."]);
    const { partners } = read(db, (repository) => repository.partners("glucose"));
    expect(partners).toMatchObject([{ name: "Twinase", id: "P:5", ids: ["P:5", "P:4"], sentences: 1 }]);
    expect(formatPartners(partners, "text")).toContain("1. Twinase (may mean betazyme, alphazyme): 1 citation");
  });

  test("lends no weight to a meaning that is named once, and the count says what it rests on", async () => {
    const db = await repositoryWith([
      ...Array(9).fill("Twinase binds glucose."),
      "Alphazyme and glucose were weighed.",
    ]);
    const { partners } = read(db, (repository) => repository.partners("glucose"));
    expect(partners).toMatchObject([
      { name: "Twinase" },
      { name: "alphazyme", ids: ["P:4"], sentences: 10, ambiguous: 9, best: { pmid: 10 }, pmids: { length: 10 } },
    ]);
    expect(formatPartners(partners, "text")).toContain("10 sentences (9 by an ambiguous name)");
  });

  test("is a node of its own, and one meaning's sentences never go to the other", async () => {
    const db = await repositoryWith(["Betazyme binds glucose.", "Twinase binds ATP."]);
    const network = (...names) => read(db, (repository) => repository.network(names));
    expect(formatNetwork(network("twinase", "glucose"), "sif")).toBe("twinase\tbind\tglucose\n");
    const all = network("alphazyme", "twinase", "betazyme", "glucose", "ATP");
    expect(all.nodes.map(({ id }) => id)).toEqual(["P:4", "P:5|P:4", "P:5", "C:2", "C:1"]);
    expect(
      Object.entries(named(all))
        .map(([ends, { ambiguous }]) => `${ends} ${ambiguous}`)
        .sort(),
    ).toEqual(["ATP alphazyme 1", "ATP betazyme 1", "ATP twinase 0", "betazyme glucose 0", "glucose twinase 0"]);
    expect(all.notices.at(-1).message).toMatch(/^For 2 links, every sentence uses a name that can also mean/);
  });
});

test("partners, links and queries count alike, in both directions and with any sample", async () => {
  const names = ["ATP", "glucose", "alphazyme", "betazyme", "twinase", "HXK1", "hexokinase", "ERK1/2", "ERK2"];
  const sentence = fc
    .array(fc.constantFrom(...names), { minLength: 2, maxLength: 4 })
    .map((some) => `So ${some.join(" binds ")}.`);
  const citation = fc.array(sentence, { minLength: 1, maxLength: 3 }).map((sentences) => sentences.join(" "));
  const property = fc.asyncProperty(
    fc.array(citation, { minLength: 10, maxLength: 30, size: "max" }),
    async (titles) => {
      const db = await repositoryWith(titles);
      const listed = ["C:1", "C:2", "P:4", "P:5", "P:1", "P:6", "P:7"];
      read(db, (repository) => {
        const counts = (first, second) => {
          const pmids = [...repository.search({ first, second }).sentences()].map(({ pmid }) => pmid);
          return { sentences: pmids.length, citations: new Set(pmids).size };
        };
        for (const sample of [0, 3]) {
          for (const id of listed) {
            for (const partner of repository.partners(id, { sample }).partners) {
              expect(partner).toMatchObject(counts(id, partner.ids));
              const back = repository.partners(partner.ids, { sample }).partners.find(({ ids }) => `${ids}` === id);
              if (back) expect([back.sentences, back.ambiguous]).toEqual([partner.sentences, partner.ambiguous]);
            }
          }
          for (const edge of repository.network(listed, { sample }).edges)
            expect(edge).toMatchObject(counts(edge.source, edge.target));
        }
      });
      const reader = new Reader(db);
      reader.read(() => {
        const scope = new Scope(reader, {});
        const sides = scope.entities([...listed, "twinase"]).map(({ concepts }) => new Side(reader, scope, concepts));
        for (const subject of sides) {
          expect(countByReading(scope, subject, sides)).toEqual(
            sides.map((side) => countByIndex(scope, subject, side)),
          );
        }
      });
      reader.db.close();
    },
  );
  await fc.assert(property, { numRuns: 6 });
});

test("a sample loses no link, and the order of the names changes nothing", async () => {
  const db = await repositoryWith(
    Array.from({ length: 10_000 }, (_, i) => `ATP binds ${i % 4000 === 333 ? "citrate" : "hexokinase"}.`),
  );
  const links = (...names) =>
    Object.entries(named(read(db, (repository) => repository.network(names, { sample: 10 }))))
      .map(([ends, { sentences, sampled, weight, score, pmids }]) => ({
        ends,
        sentences,
        sampled,
        weight,
        score,
        pmids,
      }))
      .sort((a, b) => a.sentences - b.sentences);
  expect(links("ATP", "citrate", "hexokinase")).toMatchObject([
    { ends: "ATP citrate", sentences: 3, sampled: false },
    { ends: "ATP hexokinase", sentences: 9997, sampled: true, pmids: { length: 10 } },
  ]);
  expect(links("hexokinase", "citrate", "ATP")).toEqual(links("ATP", "citrate", "hexokinase"));
  expect(read(db, (repository) => repository.partners("ATP", { sample: 10 }))).toMatchObject({
    sample: { size: 10, total: 10_000 },
    partners: [{ citations: 9997, sentences: 9997 }],
  });
});

test("in a crowded sentence, mentions that are far apart still count, with a score of 0", async () => {
  const db = await repositoryWith([`Citrate binds ${Array(150).fill("ATP").join(", ")} and hexokinase.`]);
  read(db, (repository) => {
    expect([...repository.search({ first: "citrate", second: "hexokinase" }).sentences()]).toMatchObject([
      { score: 0 },
    ]);
    const { partners } = repository.partners("citrate");
    expect(partners.map(({ name, score }) => [name, score > 0])).toEqual([
      ["ATP", true],
      ["hexokinase", false],
    ]);
  });
});

test.each([1, 3000])("a name that two listed entities share is no link between them, %i times over", async (times) => {
  const db = await repositoryWith([...Array(times).fill("Twinase binds twinase."), "Twinase binds ATP."]);
  const ends = (repository) => Object.keys(named(repository.network(["alphazyme", "betazyme", "ATP"]))).sort();
  expect(read(db, ends)).toEqual(["ATP alphazyme", "ATP betazyme"]);
});
