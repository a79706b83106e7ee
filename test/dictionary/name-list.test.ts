import { join } from "node:path";
import { expect, it } from "vitest";
import { formatNameList, readNameList } from "../../src/dictionary/name-list.js";
import { parseNameList } from "../../src/dictionary/parse-name-list.js";
import { scratch } from "../support/scratch.js";

const entries = (text) => parseNameList(text).map(({ line, ...entry }) => entry);
const WITH_IDS = [
  { id: "CHEBI:15422", name: "ATP" },
  { id: "12", name: "1,2-diacylglycerol" },
];

it.each([
  "CHEBI:15422|ATP\n12|1,2-diacylglycerol\n",
  "# mine\r\n CHEBI:15422 | ATP \r\n\r\n12|1,2-diacylglycerol",
  "My list\nEntityID|name\nCHEBI:15422|ATP\n12|1,2-diacylglycerol\n",
  '"CHEBI:15422|ATP",,\n"12|1,2-diacylglycerol",,\n',
  "CHEBI:15422\tATP\n12\t1,2-diacylglycerol\n",
  "ATP\tCHEBI:15422\n1,2-diacylglycerol\t12\n",
  'CHEBI:15422,ATP\n12,"1,2-diacylglycerol"\n',
  "CHEBI:15422;ATP\n12;1,2-diacylglycerol\n",
  'My list,,\n\nName,Notes,ID\nATP,fuel,CHEBI:15422\n"1,2-diacylglycerol",,12\n',
])("reads ids and names from %j", (text) => {
  expect(entries(text)).toEqual(WITH_IDS);
});

it.each([
  "1,2-diacylglycerol\n2,4-D\n",
  '"1,2-diacylglycerol"\n"2,4-D"\n',
  "1,2-diacylglycerol;;\n;;\n2,4-D;;\n",
  "Name\n1,2-diacylglycerol\n2,4-D\n",
  "My list\n\nName\n1,2-diacylglycerol\n2,4-D\n",
  "gene\tscore\n1,2-diacylglycerol\t3\n2,4-D\t1\n",
])("reads bare names, commas and all, from %j", (text) => {
  expect(entries(text)).toEqual([{ name: "1,2-diacylglycerol" }, { name: "2,4-D" }]);
});

it("takes ids alone, and names alone, between full lines", () => {
  expect(parseNameList("7|ATP\n\n8|\nhexokinase\nGO:1")).toEqual([
    { id: "7", name: "ATP", line: 1 },
    { id: "8", line: 3 },
    { name: "hexokinase", line: 4 },
    { name: "GO:1", line: 5 },
  ]);
});

it("reads back what it writes", () => {
  const items = [...WITH_IDS, { name: "=cmd" }, { name: "#5" }, { id: "x", name: "N,N-dimethylamine" }];
  expect(entries(formatNameList(items))).toEqual(items);
});

it("reads a file in UTF-16, and warns of symbols that became dates", async () => {
  const path = join(
    scratch({ "genes.txt": Buffer.from("\ufeffOct-4\r\n2-Sep\r\n2024-03-01\r\n", "utf16le") }),
    "genes.txt",
  );
  const warnings = [];
  const items = await readNameList(path, { onNotice: ({ message }) => warnings.push(message) });
  expect(items.map(({ name }) => name)).toEqual(["Oct-4", "2-Sep", "2024-03-01"]);
  expect(warnings).toEqual([expect.stringContaining('dates: "2-Sep" (line 2), "2024-03-01" (line 3).')]);
});

it.each([
  [
    "Gene;Name\nTPS1;a synthase\nTPPA;\n",
    [
      { id: "TPS1", name: "a synthase" },
      { id: "TPPA", name: "TPPA" },
    ],
  ],
  ["My genes,\nGene,Name\nTPS1,a synthase\n", [{ id: "TPS1", name: "a synthase" }]],
  ["id,name,symbol\nX:1,hexokinase,HXK\n,ATP,-\n", [{ id: "X:1", name: "hexokinase" }, { name: "ATP" }]],
  ["Gene,Type\nTPS1,protein\n", [{ name: "TPS1" }]],
  ["Metabolite\nsucrose\n", [{ name: "sucrose" }]],
])("reads a biologist's columns: %j", (text, expected) => {
  expect(entries(text)).toEqual(expected);
});
