import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { openDatabase } from "../../src/repository/sqlite.js";
import { pathbinder } from "../support/cli.js";
import { medlineXml, mirrorFile } from "../support/medline.js";
import { dictionary, repositoryOf, TABLES } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";

const RECORDS = [{ pmid: 1, title: "Protein kinase C inhibits ACC in Zea mays." }];

describe("a slip gets its fix:", () => {
  let [db, cwd] = ["", ""];
  beforeAll(async () => {
    ({ db, folder: cwd } = await repositoryOf(RECORDS));
    writeFiles(cwd, { "genes.csv": "PKC\n", "sheets/my genes.xlsx": "" });
  });

  test.each([
    [["query", "genes.csv", "ACC"], 1, "write @genes.csv"],
    [["query", "ACC", "--taxon", "Zea", "mays"], 1, 'Put quotes around a name with spaces: "Zea mays"'],
    [["query", "adenosine", "triphosphate"], 1, '"adenosine triphosphate"'],
    [["query", "adenosine", "triphosphate", "ACC"], 2, "Put quotes around"],
    [["query", "ACC", "--taxon", "rice,maize"], 1, "repeat the option"],
    [["query", "sucrose"], 1, '"pathbinder dictionary rebuild" adds your own'],
    [
      ["partners", "ACC", "--type", "protien"],
      0,
      'No entity has the type "protien". The dictionary has chemical, protein.',
    ],
    [["status", "--db", "sheets"], 2, "sheets is a folder. Name a file in it."],
    [["backup", "new/"], 2, "new/ is a folder. Name a file in it."],
    [["scan", "--dictionary", "sheets"], 1, "If the entities are in my genes.xlsx, save them as entities.csv"],
    [["files", "mark", "pubmed26n1353"], 0, "warning: pubmed26n1353 has not been seen yet"],
  ])("%j", async (args, status, message) => {
    const run = await pathbinder(args, { cwd, env: { PATHBINDER_DB: db } });
    expect(run).toMatchObject({ status, stderr: expect.stringContaining(message) });
  });
});

test("a scan says that the dictionary was edited since, and a great loss of names is not quiet", async () => {
  const many = Array.from({ length: 1200 }, (_, i) => `X:${i}\tmadeupase${i}\tprotein\t\n`).join("");
  const names = dictionary({ "entities.tsv": (text) => text + many });
  const { db } = await repositoryOf(RECORDS, { dictionary: names });
  expect((await pathbinder(["scan", "--db", db])).stderr).toBe("");
  appendFileSync(join(names, "entities.tsv"), "C:9\tsucrose\tchemical\t\n");
  expect((await pathbinder(["scan", "--db", db])).stderr).toContain("now differs from the repository's copy");

  writeFiles(names, { "entities.tsv": TABLES["entities.tsv"] });
  const { stderr } = await pathbinder(["scan", "--db", db, "--dictionary", names, "--quiet"]);
  expect(stderr).toMatch(/^warning: .*1,200 entity names removed.*--with-shipped/);
});

test("one spreadsheet serves as the dictionary, and the repository can compile it again", async () => {
  const cwd = scratch({
    "mes gènes.csv": "\ufeffGene;Name;Type\r\nTPS1;;Protein\r\nSnRK1;energy sensor kinase;Protein\r\n",
    "search.xml": medlineXml([{ pmid: 1, title: "SnRK1 inhibits TPS1." }]),
  });
  const run = (...args) => pathbinder(args, { cwd });
  expect((await run("scan", "search.xml", "--dictionary", "mes gènes.csv")).status).toBe(0);
  expect((await run("filter", "rebuild")).status).toBe(0);
  expect((await run("query", "energy sensor kinase", "TPS1", "--count")).stdout).toBe("1\n");
});

test("the environment gives what cron repeats, and can switch it off", async () => {
  const cwd = scratch(mirrorFile("source/baseline/pubmed26n0001.xml.gz", RECORDS));
  const env = { PATHBINDER_SOURCE: "source", PATHBINDER_DICTIONARY: dictionary(), PATHBINDER_JOBS: "" };
  const update = (more) => pathbinder(["update"], { cwd, env: { ...env, ...more } });
  const copy = () => readFileSync(join(cwd, "medline/baseline/pubmed26n0001.xml.gz"));
  expect((await update({ PATHBINDER_QUIET: "0", PATHBINDER_DISCARD: "false" })).stdout).toContain("Scanned 1 file");
  expect(copy().length).toBeGreaterThan(0);
  await pathbinder(["files", "unmark", "--all"], { cwd });
  expect(await update({ PATHBINDER_QUIET: "1", PATHBINDER_DISCARD: "1" })).toMatchObject({ stdout: "", stderr: "" });
  expect(copy).toThrow("ENOENT");
  expect(await update({ PATHBINDER_RETRIES: "x" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("PATHBINDER_RETRIES"),
  });
});

test("a monitor fails once a file has been failing for too long, although newer ones land", async () => {
  const cwd = scratch({ "in/pubmed99n0001.xml": "<PubmedArticleSet>", "in/pubmed99n0002.xml": medlineXml(RECORDS) });
  const scan = () => pathbinder(["scan", "in", "--dictionary", dictionary()], { cwd });
  const monitor = () => pathbinder(["status", "--max-age", "3", "--quiet"], { cwd });
  expect((await scan()).status).toBe(3);
  expect(await monitor()).toMatchObject({ status: 0, stderr: "" });
  openDatabase(join(cwd, "pathbinder.db")).exec("UPDATE failure SET time = '2020-01-01T00:00:00.000Z'").close();
  await scan();
  expect(await monitor()).toMatchObject({ status: 1, stderr: expect.stringContaining("3 days: pubmed99n0001.xml") });
});
