import { createHash } from "node:crypto";
import { existsSync, readdirSync, renameSync, rmSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import {
  clear,
  fetchPubmed,
  forgetTopic,
  listTopics,
  rebuildFilters,
  removeFiles,
  scan,
  update,
  verify,
} from "../../src/index.js";
import { CHEBI, GENE_INFO, GO, TAXDUMP, tarOf } from "../dictionary/rebuild/sources.js";
import { pathbinder, start } from "../support/cli.js";
import { servePubmed } from "../support/eutils.js";
import { medlineXml, mirrorFile } from "../support/medline.js";
import { contents, dictionary, exported, found, pmids, read, repositoryOf } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";

const names = dictionary();
const paper = (pmid, more = {}) => ({ pmid, title: "ATP binds hexokinase.", abstract: "Sugar in rice.", ...more });
const range = (count) => Array.from({ length: count }, (_, i) => i + 1);
const papers = (count) => range(count).map((pmid) => paper(pmid));

async function lab(articles) {
  const server = await servePubmed(articles);
  const cwd = scratch();
  const [db, dir] = [join(cwd, "pathbinder.db"), join(cwd, "medline")];
  const warnings = [];
  const onNotice = ({ level, message }) => level === "warning" && warnings.push(message);
  const options = {
    db,
    dir,
    dictionary: names,
    jobs: 1,
    eutilsUrl: server.folder,
    apiKey: "k3y",
    retryDelay: 0,
    onNotice,
  };
  const env = { PATHBINDER_EUTILS_URL: server.folder, PATHBINDER_DICTIONARY: names, NCBI_API_KEY: "k3y" };
  return {
    ...{ server, cwd, db, dir, warnings, env },
    fetch: (more = {}) => fetchPubmed({ ...options, ...more }),
    run: (...args) => pathbinder(["fetch", ...args], { cwd, env }),
    files: () =>
      readdirSync(join(dir, "fetched")).flatMap((name) => (name.endsWith(".gz") ? join(dir, "fetched", name) : [])),
  };
}

describe.concurrent("fetch", () => {
  test("brings a retraction that an older saved search can't undo, but a later fetch can", async () => {
    const { fetch, db, cwd, server } = await lab([paper(1, { retracted: true }), paper(2)]);
    await fetch({ query: "sugar" });
    writeFiles(cwd, { "old.xml": medlineXml(papers(2)) });
    await scan(join(cwd, "old.xml"), { db, jobs: 1 });
    expect(pmids(found(db, { first: "ATP", excludeRetracted: true }))).toEqual([2]);
    server.put(paper(1));
    await fetch();
    expect(pmids(found(db, { first: "ATP", excludeRetracted: true }))).toEqual([1, 2]);
  });

  test("gives what a scan of the same records gives, and says what PubMed understood", async () => {
    const articles = [paper(1), paper(2, { retracted: true }), paper(3, { mesh: "Humans" })];
    const { run, db, server } = await lab([...articles, paper(4, { abstract: "Salt." })]);
    const query = 'sugar AND "a&b=<c> #1"';
    const first = await run(query, "--email", "me@example.org");
    expect(first.stderr).toContain('PubMed understood the search as: "sugar"[All Fields]\n');
    expect(first.stderr).toContain('warning: PubMed did not find "a&b=<c> #1", and searched without it.');
    expect(first.stderr).toContain("PubMed has 3 records");
    expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining("Fetched 3 new and 0 revised records.") });
    expect(server.requests[0]).toMatchObject({
      term: query,
      tool: "pathbinder",
      email: "me@example.org",
      api_key: "k3y",
    });
    expect(contents(db)).toEqual(contents((await repositoryOf(articles)).db));

    server.put(paper(5));
    expect(await run("--quiet")).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect((await run("--list")).stdout).toMatch(
      /^search {2}4 records {2}\d{4}-\d\d-\d\d {2}sugar AND "a&b=<c> #1"\n$/,
    );
    expect((await run("--forget", query)).status).toBe(0);
    expect(await run()).toMatchObject({ status: 2, stderr: expect.stringContaining("nothing to bring up to date") });
    expect(pmids(exported(db))).toEqual([1, 2, 3, 5]);
  });

  test("builds a preset's dictionary in the same command, and the next run needs its sources no more", async () => {
    const { fetch, server, db } = await lab([paper(1, { title: "AT4G29130 binds MgATP.", abstract: "Sugar." })]);
    const taxdump = await tarOf(TAXDUMP);
    const presetSource = scratch({
      "chebi.obo.gz": gzipSync(CHEBI),
      "go-basic.obo": GO,
      "Arabidopsis_thaliana.gene_info.gz": gzipSync(GENE_INFO),
      "taxdump.tar.gz": taxdump,
      "taxdump.tar.gz.md5": `${createHash("md5").update(taxdump).digest("hex")}  taxdump.tar.gz\n`,
    });
    await fetch({ query: "sugar", preset: "arabidopsis", presetSource, dictionary: undefined });
    server.put(paper(2, { title: "MgATP binds AT4G29130.", abstract: "Sugar." }));
    expect(await fetch({ dictionary: undefined })).toMatchObject({ added: 1, dictionaryChange: null });
    expect(pmids(found(db, { first: "NCBIGene:1", second: "MgATP" }))).toEqual([1, 2]);
  });

  test("gets past 9,999 results", async () => {
    const { fetch, server } = await lab(range(10_100).map((pmid) => ({ pmid, title: "Sugar." })));
    expect(await fetch({ query: "sugar" })).toMatchObject({
      added: 10_100,
      citations: 10_100,
      missing: [],
      failed: [],
    });
    expect(server.takeFetched()).toEqual(range(10_100));
  });

  test("keeps NCBI's rate without a key, over both utilities", async () => {
    const { fetch, server } = await lab(papers(1300));
    expect(await fetch({ query: "sugar", apiKey: "" })).toMatchObject({ added: 1300 });
    expect([server.requests.length, server.tooFast]).toEqual([5, 0]);
  });

  test.each([
    ["busy", () => ({ status: 429, headers: { "retry-after": "0.1" } })],
    ["down", () => ({ status: 502 })],
    ["cut short", (body) => ({ body: body.slice(0, -60) })],
    ["broken off", (body) => ({ body: body.slice(0, 60), cut: true })],
    ["empty", () => ({ body: "" })],
    ["an error inside a 200", () => ({ body: "<eFetchResult><ERROR>Timeout</ERROR></eFetchResult>" })],
    [
      "an error after some records",
      (body) => ({ body: body.replace(/<\/PubmedArticle>.*/s, "</PubmedArticle><ERROR>x</ERROR></PubmedArticleSet>") }),
    ],
    ["a web page", () => ({ body: "<html><body>Sign in</body></html>" })],
    ["without some records", () => ({ body: "<PubmedArticleSet/>" })],
  ])("asks again after a reply that is %s", async (_, fault) => {
    const { fetch, server, warnings } = await lab(papers(3));
    const spoilt = new Set();
    server.spoil = ({ id }, body) => (spoilt.has(!id) ? undefined : spoilt.add(!id) && fault(body));
    expect(await fetch({ query: "sugar" })).toMatchObject({ added: 3, citations: 3, missing: [], failed: [] });
    expect([spoilt.size, warnings]).toEqual([2, []]);
  });

  test("one record that can't be delivered holds back no other, and comes with the next run", async () => {
    const { fetch, server, db } = await lab(papers(6));
    const body = "<eFetchResult><ERROR>No luck for k3y</ERROR></eFetchResult>";
    server.spoil = ({ id }) => (id?.split(",").includes("5") ? { body } : undefined);
    const report = await fetch({ query: "sugar", retries: 0 });
    expect(report).toMatchObject({ added: 5, unanswered: [5], topics: [{ checked: null }] });
    expect(report.failed[0].error).toMatch(/^No answer came for 1 PMID: 5\. .* reports "No luck for \.\.\."/);
    server.spoil = undefined;
    server.takeFetched();
    expect(await fetch()).toMatchObject({ added: 1, citations: 6, failed: [] });
    expect(server.takeFetched()).toEqual([5]);
    expect(read(db, (repository) => repository.status().currentAsOf)).toBe((await listTopics({ db }))[0].checked);
  });

  test("gets only what is new or revised, also of a paper that the search no longer finds", async () => {
    const { fetch, server, db, files } = await lab(papers(4));
    await fetch({ query: "sugar" });
    server.takeFetched();
    expect(await fetch()).toMatchObject({ added: 0, revised: 0, scanned: [] });
    expect(server.takeFetched()).toEqual([]);

    server.put(paper(2, { title: "Glucose inhibits hexokinase." }));
    server.put(paper(3, { retracted: true, abstract: "Gone." }));
    server.put(paper(9));
    expect(await fetch()).toMatchObject({ added: 1, revised: 2, citations: 5 });
    expect(server.takeFetched()).toEqual([2, 3, 9]);
    expect(pmids(found(db, { first: "ATP", excludeRetracted: true }))).toEqual([1, 4, 9]);
    expect(await fetch()).toMatchObject({ added: 0, revised: 0, scanned: [] });
    expect(files()).toHaveLength(2);
  });

  test("a record that changes back is taken again", async () => {
    const { fetch, server, db } = await lab([]);
    for (const retracted of [false, true, false]) {
      server.put(paper(1, { retracted }));
      await fetch({ query: "sugar" });
      expect(exported(db)).toMatchObject([{ retracted }]);
    }
  });

  test("a list names the PMIDs that never came, once, and is kept up to date without its file", async () => {
    const { fetch, server, cwd, db, warnings } = await lab(papers(4));
    const list = join(writeFiles(cwd, { "mine.txt": "1\n2\n3\n77\n78\n" }), "mine.txt");
    expect(await fetch({ pmids: list })).toMatchObject({ added: 3, missing: [77, 78], failed: [] });
    expect(warnings.splice(0)).toEqual([expect.stringContaining("no record for 2 PMIDs: 77, 78.")]);
    rmSync(list);
    server.takeFetched();
    server.put(paper(2, { retracted: true }));
    server.put(paper(77));
    server.records.delete(3);
    expect(await fetch()).toMatchObject({ added: 1, revised: 1, missing: [3, 78], citations: 4 });
    expect(server.takeFetched()).not.toContain(1);
    expect(warnings.splice(0)).toEqual([expect.stringContaining("no record for 1 PMID: 3.")]);
    await fetch();
    expect(warnings).toEqual([]);
    await expect(forgetTopic("other", { db })).rejects.toThrow(/Give one of these: ".*mine.txt"/);
    expect(await forgetTopic("mine.txt", { db })).toMatchObject({ kind: "list", records: 5 });
  });

  test("topics share their records, and one that fails holds back no other", async () => {
    const { fetch, server } = await lab(papers(2));
    await fetch({ query: "sugar" });
    expect(await fetch({ query: " rice\n", pmids: [1] })).toMatchObject({
      added: 0,
      topics: [{ kind: "list" }, { query: "rice" }],
    });
    expect(server.takeFetched()).toEqual([1, 2]);
    server.put(paper(3));
    server.spoil = ({ term }) =>
      term === "sugar" ? { body: '{"esearchresult":{"ERROR":"Invalid\nquery"}}' } : undefined;
    expect(await fetch({ retries: 0 })).toMatchObject({
      added: 1,
      failed: [{ file: "sugar", error: expect.stringContaining("Invalid query") }],
    });
  });

  test.each(["SIGKILL", "SIGINT"])("goes on after %s where it stopped", async (signal) => {
    const { fetch, server, cwd, env, files } = await lab(papers(900));
    const { child, done } = start(["fetch", "sugar"], { cwd, env });
    server.spoil = ({ id }) => (id?.startsWith("801,") ? child.kill(signal) && { silent: true } : undefined);
    expect(await done).toMatchObject(signal === "SIGINT" ? { status: 130 } : { signal });
    server.spoil = undefined;
    server.takeFetched();
    // As a power cut may leave it.
    truncateSync(files()[1], 10);
    expect(await fetch()).toMatchObject({ added: 500, citations: 900, failed: [] });
    expect(server.takeFetched()).toEqual(range(900).slice(400));
    expect(files()).toHaveLength(3);
  });

  test("past 200,000 results it points to update, and makes no repository", async () => {
    const { fetch, run, server, db } = await lab(papers(2));
    const idlist = range(9999).map(String);
    const huge = { body: JSON.stringify({ esearchresult: { count: "200001", idlist } }) };
    server.next.push(huge, huge);
    expect(await run("sugar")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/200,001 records.*"pathbinder update".*--force/),
    });
    expect([server.requests.length, existsSync(db)]).toEqual([1, false]);
    expect(await fetch({ query: "sugar", force: true })).toMatchObject({ added: 2 });
  });

  test("its files serve a dictionary change, filter rebuild, verify and update, also after a move", async () => {
    const { fetch, db, dir, cwd, files } = await lab([paper(1, { abstract: "Sugar binds ATP in rice." }), paper(2)]);
    await fetch({ query: "sugar" });
    expect(await verify([dir], {})).toMatchObject({ failed: [] });
    await removeFiles(files(), { db });
    expect(await fetch()).toMatchObject({ added: 2, citations: 2 });
    await clear({ db });
    expect(await fetch()).toMatchObject({ added: 2, citations: 2 });

    const moved = join(cwd, "moved");
    renameSync(dir, moved);
    const more = dictionary({ "entities.tsv": (text) => `${text}C:9\tsugar\tchemical\t\n` });
    expect(await scan([], { db, dir: moved, dictionary: more })).toMatchObject({ failed: [] });
    expect(await rebuildFilters({ db, dir: moved })).toMatchObject({ files: 1, failed: [] });
    expect(pmids(found(db, { first: "sugar", taxa: "rice" }))).toEqual([1]);
    const source = scratch({
      ...mirrorFile("baseline/pubmed26n0001.xml.gz", [paper(2), paper(3)]),
      ...mirrorFile("updatefiles/pubmed26n0002.xml.gz", [], [2]),
    });
    expect(await update({ db, dir: moved, source })).toMatchObject({ citations: 2, failed: [] });
    expect(pmids(found(db, { first: "hexokinase" }))).toEqual([1, 3]);
  });

  test("mistakes are named before anything is asked or made", async () => {
    const { fetch, run, server, cwd, db } = await lab([]);
    const file = join(writeFiles(cwd, { "my list.csv": "PMID\n1\n" }), "my list.csv");
    await expect(fetch({ query: " " })).rejects.toThrow("The search is empty.");
    await expect(fetch({ query: file })).rejects.toThrow(`pathbinder fetch --pmids '${file}'`);
    await expect(fetch({ pmids: [1, 2.5] })).rejects.toThrow("2.5 is not a PMID.");
    await expect(fetch({ query: "a", eutilsUrl: cwd })).rejects.toThrow("is not a web address");
    expect(await run("sugar", "AND", "rice")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Put quotes"),
    });
    expect([server.requests, existsSync(db)]).toEqual([[], false]);
  });
});
