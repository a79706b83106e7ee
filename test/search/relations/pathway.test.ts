import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { beforeAll, describe, expect, test } from "vitest";
import { formatEvidence, formatNetwork, readPathway } from "../../../src/index.js";
import { relationOfWords } from "../../../src/search/relations/relation-words.js";
import { pathbinder } from "../../support/cli.js";
import { read } from "../../support/repository.js";
import { scratch } from "../../support/scratch.js";
import { pathwayOf, pathwayRepository } from "./fixture.js";

let db = "";
beforeAll(async () => {
  ({ db } = await pathwayRepository());
});

const check = (pathway, options) => read(db, (repository) => repository.evidence(pathway, options));
const fromFile = (content, name = "pathway.txt") => readPathway(join(scratch({ [name]: content }), name));
const claims = (edges) => edges.map(({ source, type, target }) => `${source} ${type} ${target}`);

test.each([
  ["citrate -> PKC", "supported", 2, 0],
  ["citrate regulates PKC", "supported", 2, 0],
  ["PKC <- citrate", "supported", 2, 0],
  ["PKC pp ERK1", "supported", 1, 0],
  ["citrate -| PKC", "contradicted", 0, 2],
  ["PKC -| ACC", "disputed", 3, 2],
  ["PKC -> ACC", "disputed", 1, 3],
  ["PKC -> citrate", "mentioned", 0, 0],
  ["glucose -> citrate", "mentioned", 0, 0],
  ["citrate tickles PKC", "mentioned", 0, 0],
  ["glucose -| ERK1", "none", 0, 0],
  ["water -> PKC", "none", 0, 0],
  ["nothingase -> PKC", "unknown-name", 0, 0],
])("%s is %s", (line, verdict, citations, contradicting) => {
  const [edge] = check(pathwayOf(line)).edges;
  expect(edge).toMatchObject({ verdict, citations, contradicting });
  expect(edge.best !== null).toBe(!["none", "unknown-name"].includes(verdict));
  expect(edge.against !== null).toBe(contradicting > 0);
});

test("a line with nothing to see is no molecule, and a long rule of dashes is no arrow", async () => {
  const rule = "-=".repeat(1 << 18);
  expect(await fromFile(`ABA --> ABI5\n\u200b\n${rule}\n`)).toEqual({
    edges: [{ source: "ABA", relation: "-->", target: "ABI5" }],
    nodes: [rule],
  });
});

test("unknown names and words are named", () => {
  const { notices } = check(pathwayOf("nothingase tickles PKC"));
  expect(notices.map(({ message }) => message)).toEqual([
    expect.stringContaining("nothingase"),
    expect.stringContaining('"tickles"'),
  ]);
});

test("suggestions are well supported, and not in the pathway under any name", () => {
  const pathway = { ...pathwayOf("citrate -> P:2", "ERK1 -> PKC", "ACC -> ERK2"), nodes: ["hexokinase"] };
  expect(claims(check(pathway, { suggest: true }).suggestions)).toEqual(["ACC decreases hexokinase"]);
  expect(check(pathway).suggestions).toEqual([]);
});

describe("a pathway file", () => {
  const TABLE = "source,relation,target\ncitrate,activates,protein kinase C\nPKC,-|,ACC\n";
  test.each([
    ["CSV", TABLE],
    ["UTF-16 with Windows' line ends", Buffer.from(`\ufeff${TABLE.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["compressed", gzipSync(TABLE)],
    [
      "under a title, in another order",
      "My pathway;;;\n\nTarget;Regulator;Effect;Note\nprotein kinase C;citrate;+;a\nACC;PKC;'-;b\n;;;\n",
    ],
    ["SIF with tabs", "# a comment\ncitrate\tactivation\tprotein kinase C\nPKC\tinhibits\tACC\nwater\n"],
    ["SIF with spaces", 'citrate  up-regulates "protein kinase C"\nPKC represses ACC'],
    ["arrows", "citrate→protein kinase C\nPKC --| ACC\n"],
    ["sentences", "protein kinase C is activated by citrate\nPKC negatively regulates ACC\n"],
    ["the relation last", "citrate\tprotein kinase C\tActivation\t123\nPKC\tACC\tRepression\t456\n"],
    ["CSV with no header", "citrate,increases,protein kinase C,see Smith\nPKC,decreases,ACC,456\n"],
  ])("is read as %s", async (_, content) => {
    expect(claims(check(await fromFile(content)).edges)).toEqual([
      "citrate increases protein kinase C",
      "PKC decreases ACC",
    ]);
  });

  test("may have several targets on a line of SIF, and molecules with no edge", async () => {
    expect(await fromFile("PKC pp ERK1 ERK2\nwater\n")).toEqual({
      ...pathwayOf("PKC pp ERK1", "PKC pp ERK2"),
      nodes: ["water"],
    });
  });

  test.each(["sif", "csv"])("may be a directed network as %s", async (format) => {
    const network = read(db, (repository) => repository.network(["citrate", "PKC", "ERK1"], { directed: true }));
    const { edges } = check(await fromFile(formatNetwork(network, format)));
    expect(edges.map(({ verdict }) => verdict)).toEqual(["supported", "supported"]);
  });

  test.each([
    ["", /has no edge of a pathway\. Give a source/],
    ["PKC\nACC\n", /line 1: no relation/],
    ["PKC -> ACC\nPKC inhibits\n", /line 2: the target is missing/],
    ["source,relation,target\nPKC,,ACC\n", /line 2: the relation is missing/],
  ])("%j is refused", async (content, message) => {
    await expect(fromFile(content)).rejects.toThrow(message);
  });

  test.each([
    ["up-regulates quantity by expression", "increases"],
    ["Inactivates", "decreases"],
    ["controls-phosphorylation-of", "modifies"],
    ["controls-expression-of", "regulates"],
    ["in-complex-with", "binds"],
    ["is converted to", "becomes"],
    ["does not activate", undefined],
  ])("may say %s", (words, type) => {
    expect(relationOfWords(words)?.type).toBe(type);
  });
});

test("the report and the table keep a user's names as text", () => {
  const checked = check(pathwayOf("<script>x</script> -> =SUM(1)", "PKC -| ACC"));
  const html = formatEvidence(checked, "html");
  expect(html).toContain("&lt;script&gt;x");
  expect(html).not.toMatch(/<script|<link|src=/);
  expect(html).toContain("3 papers for, 2 papers against");
  expect(parse(formatEvidence(checked, "csv"), { columns: true })).toMatchObject([
    { target: "'=SUM(1)" },
    { verdict: "disputed" },
  ]);
});

test("a summary, a path and a pathway name the same things alike", async () => {
  const cwd = scratch({ "pathway.sif": "PKC -| ACC\n" });
  const run = async (command, format) =>
    (await pathbinder([...command.split(" "), "--format", format, "--db", db], { cwd })).stdout;
  const commands = ["query PKC ACC --summary", "path PKC ACC", "evidence pathway.sif"];
  const rows = [];
  for (const command of commands) rows.push(parse(await run(command, "csv"), { columns: true })[0]);
  for (const row of rows) {
    expect(row).toMatchObject({ source_ids: "P:2", type: "decreases", target_ids: "P:3", citations: "3" });
    expect(Object.keys(row).join()).toContain("source,source_name,type,target,target_name,");
  }
  const [, step, edge] = rows;
  for (const column of ["contradicting", "contradicting_pmids", "against_pmid", "against_text", "pmids"])
    expect(step[column]).toBe(edge[column]);
  const against = {
    contradicting: 2,
    contradictingPmids: expect.arrayContaining([4, 5]),
    against: { pmid: Number(edge.against_pmid) },
  };
  expect(JSON.parse(await run(commands[1], "jsonl").then((text) => text.split("\n")[0])).steps[0]).toMatchObject(
    against,
  );
  expect(JSON.parse(await run(commands[2], "jsonl"))).toMatchObject({ ...against, suggested: false });
});

test.each([
  [
    "query PKC ACC --summary",
    /^PKC decreases ACC in 3 papers, increases in 1, denied in 1\n.*\n {4}but: PKC activates ACC/,
  ],
  ["query PKC ACC --relation increases --relation binds --count", /^2\n$/],
  ["partners PKC --upstream", /^1\. citrate.*citrate increases PKC in 2 papers\n\n$/s],
  [
    "path citrate hexokinase",
    /^1\. citrate -> protein kinase C -\| acetyl-CoA carboxylase -\| hexokinase +\(in all: increases\)/,
  ],
  ["evidence pathway.sif", /^citrate decreases PKC: contradicted \(2 papers against\)\n {4}Citrate/],
])("pathbinder %s", async (command, output) => {
  const cwd = scratch({ "pathway.sif": "citrate -| PKC\n" });
  const { status, stdout } = await pathbinder([...command.split(" "), "--db", db], { cwd });
  expect([status, stdout]).toEqual([0, expect.stringMatching(output)]);
});
