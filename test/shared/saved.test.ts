import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readPmidList } from "../../src/medline/saved/pmid-list.js";
import { recordsOf } from "../medline/readers.js";
import { scratch } from "../support/scratch.js";

const SAVED = "../shared/saved";

test.each(["pubmed-arabidopsis.txt", "pubmed-butyrylcho-set.txt"])("%s has 100 whole records", async (name) => {
  const records = await recordsOf(join(SAVED, name));
  expect(new Set(records.map(({ pmid }) => pmid)).size).toBe(100);
  expect(
    records.filter(({ journal, year, revised, title, text }) => !(journal && year && revised && title && text > title)),
  ).toEqual([]);
  expect(records.filter(({ text }) => /\b(RESULTS|CONCLUSIONS?|MESSAGE):/.test(text))).toEqual([]);
});

test("the other formats give their PMIDs", async () => {
  const pmids = (await recordsOf(join(SAVED, "pubmed-butyrylcho-set.txt"))).map(({ pmid }) => pmid);
  expect(await readPmidList(join(SAVED, "abstract-butyrylcho-set.txt"))).toEqual(pmids);
  expect(await readPmidList(join(SAVED, "csv-butyrylcho-set.csv"))).toHaveLength(50);
  await expect(recordsOf(join(SAVED, "pubmed.ris"))).rejects.toThrow("is in the RIS format, and has no PMIDs");
});

const inside = (xml, name) => [...xml.matchAll(new RegExp(`<${name}(\\s[^>]*)?(?<!/)>(.*?)</${name}>`, "gs"))];

/** The title and the abstract's sections, as PubMed's text format has them. Their markup stays. */
function asText(xml) {
  const line = (tag, text) => `${tag}- ${text.replace(/[ \t\r\n]+/g, " ").replace(/(.{60,80}) /g, "$1 \n      ")}\n`;
  const labelled = ([, attributes, text]) => {
    const label = /Label="([^"]+)"/.exec(attributes ?? "")?.[1].replaceAll("&amp;", "&");
    return label ? `${label.toUpperCase()}: ${text}` : text;
  };
  const sections = (abstract) => inside(abstract[2], "AbstractText").map(labelled).join(" ");
  return [
    line("PMID", inside(xml, "PMID")[0][2]),
    ...[
      ["TI  ", "ArticleTitle"],
      ["TT  ", "VernacularTitle"],
      ["BTI ", "BookTitle"],
    ].flatMap(([tag, name]) => inside(xml, name).map((own) => line(tag, own[2]))),
    ...inside(xml, "Abstract").map((abstract) => line("AB  ", sections(abstract))),
    ...inside(xml, "OtherAbstract").map((abstract) => line("OAB ", sections(abstract))),
    "\n",
  ].join("");
}

test.each([
  "mirror-2020/baseline/pubmed20n1015.xml.gz",
  "old/medline16n0902.xml.gz",
  "exports/with-books.xml",
  "exports/species.xml.gz",
])("the sections of %s are found again from their labels", async (name) => {
  const path = `../shared/medline/${name}`;
  const xml = String(name.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path));
  const text = inside(xml, "(?:MedlineCitation|BookDocument)").map(([record]) => asText(record));
  const ofText = await recordsOf(join(scratch({ "a.nbib": text.join("") }), "a.nbib"));
  const ofXml = (await recordsOf(path)).filter(({ kind }) => kind === "citation");
  const differing = ofXml.filter((record, i) => record.text !== ofText[i].text);
  expect(differing.length / ofXml.length).toBeLessThan(0.005);
});
