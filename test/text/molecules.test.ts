// The shipped dictionary on model-labelled sentences. Each stands for its kind.
import { readFileSync } from "node:fs";
import { afterAll, expect, it } from "vitest";
import { openAnnotator } from "../../src/index.js";
import { jsonLines } from "../support/cli.js";

const annotator = await openAnnotator();
afterAll(() => annotator.close());

it.each(jsonLines(readFileSync("test/text/molecules.jsonl", "utf8")))("$kind: $text", (wanted) => {
  const { text, ids = [], notIds = [], found = [], none = [], single = [], same = [] } = wanted;
  const entities = annotator.annotate(text).mentions.filter(({ kind }) => kind === "entity");
  const idsAt = (words) =>
    entities.find(({ start, end }) => start < text.indexOf(words) + words.length && text.indexOf(words) < end)?.ids;
  const all = entities.flatMap((entity) => entity.ids);
  expect({
    missing: ids.filter((id) => !all.includes(id)),
    wrong: notIds.filter((id) => all.includes(id)),
    notFound: found.filter((words) => !idsAt(words)),
    noEntity: none.filter(idsAt),
    notSingle: single.filter((words) => idsAt(words)?.length !== 1),
    different: same.filter(([one, other]) => !idsAt(one) || `${idsAt(one)}` !== `${idsAt(other)}`),
  }).toEqual({ missing: [], wrong: [], notFound: [], noEntity: [], notSingle: [], different: [] });
});
