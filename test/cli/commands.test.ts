import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { jsonLines, pathbinder, start } from "../support/cli.js";
import { mirrorFile } from "../support/medline.js";
import { dictionary, repositoryOf } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";

const names = dictionary();
const RECORDS = [
  { pmid: 1, title: "PKC inhibits ACC in rice." },
  { pmid: 2, title: "Adenosine triphosphate binds hexokinase.", retracted: true },
  ...Array.from({ length: 3000 }, (_, i) => ({ pmid: 10 + i, title: "Glucose binds water." })),
];
let db = "";
let cwd = "";
const run = (...args) => pathbinder(args, { cwd, env: { PATHBINDER_DB: db } });
beforeAll(async () => {
  ({ db, folder: cwd } = await repositoryOf(RECORDS));
});

describe("query", () => {
  test("prints sentences on stdout, and the synonyms on stderr", async () => {
    expect(await run("query", "ATP", "hexokinase")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /^Adenosine triphosphate binds hexokinase\.\n +\[retracted] PMID 2 · 2024 · J Made Up · score .* · https:.*\/2\/\n\n$/,
      ),
      stderr: expect.stringContaining('Searched for "ATP" as: ATP, adenosine triphosphate.'),
    });
  });

  test("nothing found is no failure, and --count is one number", async () => {
    expect(await run("query", "ATP", "hexokinase", "--exclude-retracted", "--quiet")).toMatchObject({
      status: 0,
      stdout: "",
      stderr: "",
    });
    expect((await run("--json", "query", "glucose", "--verb", "binding", "--count")).stdout).toBe("3000\n");
  });

  test("--json is one document", async () => {
    const { stdout } = await run("query", "glucose", "--limit", "2", "--offset", "5", "--json");
    expect(JSON.parse(stdout)).toMatchObject({
      resolved: { first: [{ asked: "glucose" }] },
      sentences: [{ pmid: 15 }, { pmid: 16 }],
    });
  });

  test("takes the lists that entities and taxa write", async () => {
    const lists = {
      "kinases.txt": (await run("entities", "kinase")).stdout,
      "species.txt": (await run("taxa", "rice", "--exact")).stdout,
    };
    expect(lists).toEqual({
      "kinases.txt": "P:1|hexokinase\nP:2|protein kinase C\n",
      "species.txt": "NCBITaxon:4530|Oryza sativa\n",
    });
    writeFiles(cwd, lists);
    expect((await run("query", "@kinases.txt", "--count")).stdout).toBe("2\n");
    expect((await run("query", "ACC", "@kinases.txt", "--taxon", "@species.txt", "--count")).stdout).toBe("1\n");
  });

  test.each([["query", "glucose"], ["export"]])("%s ends quietly when its reader leaves", async (...args) => {
    const { child, done } = start([...args, "--db", db, "--quiet"]);
    child.stdout.once("data", () => child.stdout.destroy());
    expect(await done).toMatchObject({ status: 0, stderr: "" });
  });
});

test.each([
  [["query", "unobtainium"], 1, /no entity "unobtainium"/],
  [["query", "@absent.txt"], 1, /absent\.txt/],
  [["status", "--db", "absent.db"], 1, /no repository at absent\.db/],
  [["scan", "absent.xml"], 1, /absent\.xml/],
  [["update", "--source", "absent"], 1, /absent/],
  [["status", "--max-age", "0", "--quiet"], 1, /older than 0 days/],
  [["scan", ".", "--db", ""], 2, /path of the repository is missing or empty/],
  [["clear"], 2, /Nothing was changed.*--yes/],
  [["query"], 2, /missing required argument/],
  [["query", "ATP", "--limit", "-1"], 2, /whole number/],
  [["query", "ATP", "--format", "xls"], 2, /choices/],
  [["scan", ".", "--shard", "0/2"], 2, /I from 1 to N/],
  [["filter", "rebuild", "--since", "2024-02-30"], 2, /not a date/],
  [["quary"], 2, /Did you mean query/],
  [[], 2, /Usage/],
])("%j exits %i with a message and no stack", async (args, status, message) => {
  const result = await run(...args);
  expect(result).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\n +at /);
});

test.each([
  [
    ["status", "--max-age", "1"],
    { citations: 3002, sentences: 3002, files: { processed: 1, failed: 0, stale: 0 }, dictionary: { taxa: 11 } },
  ],
  [["files", "list"], [{ name: "pubmed26n0001.xml", state: "processed", records: 3002 }]],
  [["partners", "PKC"], { partners: [{ id: "P:3" }] }],
  [["network", "PKC"], { edges: [{ source: "P:2", target: "P:3", pmids: [1] }] }],
  [["verbs"], [{ name: "inhibition", children: [{ id: "inhibit" }, { id: "block" }] }, {}, {}]],
  [["locations"], [{ id: "L:1", children: [{ children: [{ id: "L:3" }] }, {}] }, { id: "L:5" }]],
  [["filter", "count", "--taxon", "Poaceae"], { citations: 1 }],
  [["filter", "tree", "--root", "rice"], { tree: [{ name: "Oryza sativa", commonName: "rice", citations: 1 }] }],
  [["dictionary", "show"], { entities: 11, filter: { cellBits: 4 } }],
  [["dictionary", "top", "--limit", "1"], [{ name: "bind", sentences: 3001, example: { pmid: 2 } }]],
  [
    ["dictionary", "diff", names, dictionary({ "entities.tsv": (text) => text.replace("dextrose", "Glc") })],
    { entities: { added: ["Glc"], removed: ["dextrose"] } },
  ],
  [["dedup", "--dry-run"], { duplicateCitations: 0 }],
  [["check"], { ok: true }],
])("%j reports as text and as JSON", async (args, expected) => {
  const [text, json] = await Promise.all([run(...args), run(...args, "--json")]);
  expect(JSON.parse(json.stdout)).toMatchObject(expected);
  expect(text).toMatchObject({ status: 0, stdout: expect.stringMatching(/\S/) });
  expect(text.stdout).not.toMatch(/undefined|\[object|NaN/);
});

test("under cron a good run prints nothing, a bad file is named with status 3, and the log has both", async () => {
  const [source, cwd] = [scratch(mirrorFile("baseline/pubmed26n0001.xml.gz", RECORDS.slice(0, 1))), scratch()];
  const env = {
    PATHBINDER_SOURCE: source,
    PATHBINDER_DICTIONARY: names,
    PATHBINDER_LOG: "logs/log.jsonl",
    PATHBINDER_JOBS: "1",
  };
  expect(await pathbinder(["update", "--quiet"], { cwd, env })).toMatchObject({ status: 0, stdout: "", stderr: "" });
  writeFiles(source, { "baseline/pubmed26n0002.xml.gz": "junk", "baseline/pubmed26n0002.xml.gz.md5": "0".repeat(32) });
  const bad = await pathbinder(["update", "--quiet", "--retries", "0"], { cwd, env });
  expect(bad).toMatchObject({ status: 3, stdout: "", stderr: expect.stringContaining("pubmed26n0002.xml.gz") });
  const ends = jsonLines(readFileSync(join(cwd, "logs/log.jsonl"), "utf8")).filter(({ event }) => event === "end");
  expect(ends.map(({ command, result }) => [command, result.scanned.length, result.failed.length])).toEqual([
    ["update", 1, 0],
    ["update", 0, 1],
  ]);
});

test("clear asks first", async () => {
  const { db } = await repositoryOf(RECORDS.slice(0, 1));
  const citations = async () => JSON.parse((await pathbinder(["status", "--json", "--db", db])).stdout).citations;
  expect((await pathbinder(["clear", "--db", db], { input: "n\n" })).status).toBe(1);
  expect(await citations()).toBe(1);
  expect((await pathbinder(["clear", "--db", db], { input: "y\n" })).status).toBe(0);
  expect(await citations()).toBe(0);
});

describe("annotate", () => {
  const annotate = (input) => pathbinder(["annotate", "--dictionary", names, "--quiet"], { cwd: scratch(), input });

  test("reads plain text in any encoding, and needs no repository", async () => {
    const text = "Naïve PKC inhibits ACC.\r\nIt is in Oryza sativa Japonica Group.";
    const [plain, wide] = await Promise.all([annotate(text), annotate(Buffer.from(`\ufeff${text}`, "utf16le"))]);
    expect(wide.stdout).toBe(plain.stdout);
    expect(jsonLines(plain.stdout)).toMatchObject([
      {
        sentences: [
          { start: 0, end: 23 },
          { start: 25, end: text.length },
        ],
        mentions: [{ start: 6, end: 9, ids: ["P:2"] }, { kind: "verb" }, { ids: ["P:3"] }],
        taxa: [{ id: "NCBITaxon:4530", rank: "species" }],
        pairs: [{ a: { start: 6, end: 9 }, b: { start: 19, end: 22 } }],
      },
    ]);
  });

  test("takes given entities in place of its own", async () => {
    const entities = [
      { start: 0, end: 3 },
      { start: 10, end: 13 },
    ];
    const [line] = jsonLines(
      (await annotate(JSON.stringify({ id: "x", text: "Foo binds Bar with ATP.", entities }))).stdout,
    );
    expect(line).toMatchObject({
      id: "x",
      mentions: [entities[0], { kind: "verb" }, entities[1]],
      pairs: [{ a: entities[0], b: entities[1] }],
    });
    expect(line.pairs[0].score).toBeGreaterThan(0.5);
  });

  test.each([
    ['{"id":"a","text":"ATP"}\n{"id":', /line 2: .*JSON object/],
    ['{"id":"a"}', /line 1: It has no "text"/],
    ['{"text":"ATP","entities":[{"start":2,"end":9}]}', /line 1: .*not a part of the text/],
  ])("names the line of %j", async (input, message) => {
    expect(await annotate(input)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });
});
