// The model-labelled cases of publishers.jsonl, with the shipped dictionary.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { openAnnotator, scan } from "../../src/index.js";
import { exported } from "../support/repository.js";
import { scratch } from "../support/scratch.js";

const CASES = readFileSync("test/text/publishers.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

let annotator = { annotate: (_text) => ({}), close() {} };
beforeAll(async () => {
  annotator = await openAnnotator();
});
afterAll(() => annotator.close());

function check(wanted, { sentences, mentions, taxa = [] }) {
  const entities = mentions.filter(({ kind }) => kind === "entity");
  const ids = entities.flatMap((mention) => mention.ids);
  const idsAt = (words) => {
    const at = wanted.text.indexOf(words);
    return entities.find(({ start, end }) => start < at + words.length && at < end)?.ids;
  };
  const fields = {
    sentences: (count) => expect(sentences).toHaveLength(count),
    ids: (id) => expect(ids).toContain(id),
    notIds: (id) => expect(ids).not.toContain(id),
    none: (words) => expect(idsAt(words)).toBeUndefined(),
    single: (words) => expect(idsAt(words)).toHaveLength(1),
    same: ([one, other]) => expect(idsAt(other)).toContain(idsAt(one)[0]),
    taxa: (id) => expect(taxa.map((taxon) => taxon.id)).toContain(id),
    notTaxa: (id) => expect(taxa.map((taxon) => taxon.id)).not.toContain(id),
    retracted: (mark) => expect(new Set(sentences.map(({ retracted }) => retracted))).toEqual(new Set([mark])),
  };
  const { kind, text, xml, ...values } = wanted;
  for (const [field, value] of Object.entries(values)) for (const each of [value].flat()) fields[field](each);
}

test.each(CASES.filter(({ text }) => text))("$kind: $text", (wanted) => {
  check(wanted, annotator.annotate(wanted.text));
});

test("the cases that are records", async () => {
  const cases = CASES.filter(({ xml }) => xml);
  const records = cases.map(({ xml }, i) => `<MedlineCitation><PMID>${i + 1}</PMID>${xml}</MedlineCitation>`);
  const folder = scratch({ "cases.xml": `<MedlineCitationSet>${records.join("\n")}</MedlineCitationSet>` });
  const db = join(folder, "test.db");
  await scan([folder], { db, jobs: 1 });
  const all = exported(db);
  for (const [i, wanted] of cases.entries()) {
    const sentences = all.filter(({ pmid }) => pmid === i + 1);
    check(wanted, { sentences, mentions: sentences.flatMap(({ mentions }) => mentions) });
  }
});

test.each([
  ["In Arabidopsis roots, AtSUMO1/2 and CDK1 and 2 bind ATP.", ["AtSUMO1", "AtSUMO2", "CDK1", "CDK2"]],
  ["In rice, OsPUB41C140A and ZmPP2C26L bind the CRY2K541R protein.", ["OsPUB41", "ZmPP2C26L", "CRY2"]],
])("a gene that only the text names is called by its own name in %j", (text, names) => {
  const ids = annotator.annotate(text).mentions.flatMap((mention) => mention.ids);
  expect(ids.filter((id) => id.startsWith("text:"))).toEqual(names.map((name) => `text:${name}`));
});
