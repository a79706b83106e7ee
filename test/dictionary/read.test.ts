import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { diffDictionaries } from "../../src/dictionary/diff.js";
import { dictionaryFiles, readDictionary } from "../../src/dictionary/read.js";
import { scratch } from "../support/scratch.js";

const SMALL = { "entities.tsv": "id\tname\nE:1\tATP\n", "taxa.tsv": "id\tname\nT:1\tZea mays\n" };

async function read(files) {
  const warnings = [];
  const onNotice = ({ message }) => warnings.push(message);
  return { ...(await readDictionary(scratch({ ...SMALL, ...files }), { onNotice })), warnings };
}

it("takes the tables that a folder lacks from the shipped dictionary, but not the account of its sources", () => {
  const folder = scratch({ "Entities.CSV.gz": gzipSync("id,name\n1,ATP\n"), "notes.txt": "" });
  const files = dictionaryFiles(folder).map(({ table, path, shipped }) => [table, basename(path), shipped]);
  expect(files).toEqual([
    ["entities", "Entities.CSV.gz", false],
    ["verbs", "verbs.tsv", true],
    ["locations", "locations.tsv", true],
    ["taxa", "taxa.tsv.gz", true],
    ["plurals", "plurals.tsv", true],
    ["stop", "stop.list", true],
  ]);
  expect(dictionaryFiles().at(-1)).toMatchObject({ table: "sources", shipped: true });
});

it("refuses a folder that is missing, has no table, or has one twice", () => {
  const folder = scratch({ "readme.txt": "", "two/entities.tsv": "", "two/entities.csv": "" });
  expect(() => dictionaryFiles(join(folder, "none"))).toThrow(/none does not exist/);
  expect(() => dictionaryFiles(folder)).toThrow(/has no table/);
  expect(() => dictionaryFiles(join(folder, "two"))).toThrow(/entities.csv and .*entities.tsv are the same table/);
});

it("weeds nothing, and fills in the columns that a table lacks", async () => {
  const dictionary = await read({
    "entities.tsv": "name\tid\nwhite\t7.0\n",
    "verbs.tsv": "verb\tforms\nbind\tbinds | bound|\n",
    "stop.list": "gene\n1,2-diol\n",
  });
  expect(dictionary).toMatchObject({
    entities: [{ id: "7", name: "white", type: "entity", synonyms: [] }],
    verbs: [{ verb: "bind", group: "other", forms: ["bind", "binds", "bound"] }],
    taxa: [{ id: "T:1", name: "Zea mays", parent: null, rank: "no rank", synonyms: [] }],
    stop: ["gene", "1,2-diol"],
    warnings: [],
  });
});

it("reads synonyms, aliases and doubtful names, and joins the rows of one id", async () => {
  const { entities, warnings } = await read({
    "entities.tsv":
      'id,name,type,synonyms,aliases,doubtful\nP:1,catalase,Protein,"CAT\nKatA",EC:1,CAT\nP:1,Cat1,protein,,,\n',
  });
  const synonyms = ["CAT", "KatA", "Cat1"];
  expect(entities).toEqual([
    { id: "P:1", name: "catalase", type: "protein", synonyms, aliases: ["EC:1"], doubtful: ["CAT"] },
  ]);
  expect(warnings).toEqual([expect.stringContaining('"P:1" (lines 2 and 4)')]);
});

it("warns of symbols that a spreadsheet turned into dates, and of a table without rows", async () => {
  const { warnings } = await read({ "entities.tsv": "id;name;synonyms\n1;septin 2;02. Sep\n", "verbs.tsv": "verb\n" });
  expect(warnings).toEqual([
    expect.stringMatching(/entities.tsv has names that look like dates: "02. Sep" \(line 2\)/),
    expect.stringMatching(/verbs.tsv has a header, but no rows/),
  ]);
});

it.each([
  ["entities.tsv", "id\tname\n1\tATP\n\t ADP\n", 'line 3: "id" is empty'],
  [
    "entities.tsv",
    "id\tname\ttype\n1\tA\trna\n1\tB\tprotein\n",
    'line 3: the id "1" is also on line 2, with another type',
  ],
  ["verbs.tsv", "verb\tgroup\nbind\ta\nbind\tb\n", 'line 3: "bind" is already in the group "a"'],
  ["locations.tsv", "id\tname\tparent\n1\tcell\t\n2\tplastid\t9\n", 'line 3: the parent "9" of "2" is unknown'],
  ["locations.tsv", "id\tname\tparent\n1\tcell\t1\n", 'line 2: the tree has a cycle: "1" lies below itself (1)'],
  [
    "taxa.tsv",
    "id\tname\tparent\na\tA\tb\nb\tB\tc\nc\tC\tb\n",
    'line 3: the tree has a cycle: "b" lies below itself (b, c)',
  ],
])("refuses a fault in %s with its line: %j", async (file, text, message) => {
  await expect(read({ [file]: text })).rejects.toThrow(`${file}, ${message}`);
});

it("lists the names that one dictionary adds to another and removes from it", async () => {
  const before = await read({ "entities.tsv": "id\tname\tsynonyms\n1\tATP\tfuel\n2\tADP\t\n", "stop.list": "" });
  const after = await read({ "entities.tsv": "id\tname\tsynonyms\n9\tATP\tMgATP\n2\tADP\tAMP\n", "stop.list": "fuel" });
  const same = { added: [], removed: [] };
  expect(diffDictionaries(before, after)).toEqual({
    entities: { added: ["AMP", "MgATP"], removed: ["fuel"] },
    stop: { added: ["fuel"], removed: [] },
    ...{ verbs: same, locations: same, taxa: same, plurals: same },
  });
});

it.each([
  ["as ids and names", "Gene,Type\nTPS1,protein\n", { id: "TPS1", name: "TPS1", synonyms: [] }],
  ["beside long names", "Gene;Name\nTPS1;a synthase\n", { id: "TPS1", name: "a synthase", synonyms: ["TPS1"] }],
  ["where the name is empty", "id,symbol,name\nAT1,TPS1,\n", { id: "AT1", name: "TPS1", synonyms: [] }],
  ["beside loci", "Gene,Symbol\nAT4G29130,HXK\n", { id: "AT4G29130", name: "HXK", synonyms: ["AT4G29130"] }],
  ["beside NCBI's ids", "GeneID,name,symbol\n7,a kinase,HXK\n", { id: "7", name: "a kinase", synonyms: ["HXK"] }],
  ["but not R's gaps", "id,name,symbol\n1,ATP,NA\n", { id: "1", name: "ATP", synonyms: [] }],
  ["but not a metabolite's gene", "id,name,gene\n1,trehalose,TPS1\n", { id: "1", name: "trehalose", synonyms: [] }],
  ["but not a title", "Gene,,\nid,name,type\n1,ATP,chemical\n", { id: "1", name: "ATP", type: "chemical" }],
])("takes a column of gene symbols %s", async (_, table, entity) => {
  expect((await read({ "entities.tsv": table })).entities).toMatchObject([entity]);
});

it("warns of synonyms that seem to be parted by commas, unless the table knows of |", async () => {
  const table = "id\tname\tsynonyms\n1\tTPS1\tAtTPS1, OsTPS1\n";
  expect((await read({ "entities.tsv": table })).warnings).toEqual([expect.stringMatching(/line 2.*put \| between/)]);
  expect((await read({ "entities.tsv": `${table}2\tSnRK1\tKIN10|KIN11\n` })).warnings).toEqual([]);
});
