import { join } from "node:path";
import { expect, test } from "vitest";
import { dedup, merge, scan } from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { pathbinder } from "../support/cli.js";
import { medlineXml } from "../support/medline.js";
import { exported, found, pmids, read, repositoryOf } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";

const title = "ATP binds hexokinase.";
const NOTICES = [
  { pmid: 1, title },
  { pmid: 2, title, links: { RetractionIn: 3 } },
  { pmid: 3, title, links: { RetractionOf: 2 } },
  { pmid: 4, title: `WITHDRAWN: ${title}` },
  { pmid: 5, title, links: { ExpressionOfConcernIn: 6 } },
  { pmid: 6, title: `Expression of Concern: ${title}` },
];

test("a retracted claim does not come back through its notice, and a concern is a mark of its own", async () => {
  const { db } = await repositoryOf(NOTICES);
  const kept = found(db, { first: "ATP", excludeRetracted: true });
  expect(Object.fromEntries(kept.map(({ pmid, concern }) => [pmid, concern]))).toEqual({ 1: false, 5: true, 6: true });
  const raw = openDatabase(db, { readonly: true });
  for (const view of ["pb_citation", "pb_sentence"])
    expect(raw.prepare(`SELECT pmid FROM ${view} WHERE concern`).pluck().all()).toEqual([5, 6]);
  raw.close();
  const { stdout } = await pathbinder(["query", "ATP", "--db", db]);
  expect(stdout.match(/\[concern\]/g)).toHaveLength(2);
});

const preprint = (pmid, paper, abstract = "In rice, ATP inhibits PKC.") => ({
  ...{ pmid, title, abstract },
  ...{ type: "Preprint", links: { UpdateIn: paper } },
});
const paper = (pmid, abstract = "In maize, ATP blocks ACC.") => ({ pmid, title, abstract });

test.each([
  ["its paper", [preprint(1, 2), paper(2)], { 1: 2 }],
  ["its paper, even if they have one text", [preprint(1, 2, paper(2).abstract), paper(2)], { 1: 2 }],
  ["the last of a line", [preprint(1, 2), preprint(2, 3), paper(3)], { 1: 3, 2: 3 }],
  ["the original of a paper that is a copy", [paper(1), preprint(2, 3), paper(3)], { 2: 1, 3: 1 }],
  ["nothing while its paper is absent", [preprint(1, 9), paper(2)], {}],
  ["nothing in a circle", [preprint(1, 2), preprint(2, 1, "ATP binds citrate."), preprint(3, 3, "ATP binds PKC.")], {}],
  ["nothing if it is a review's earlier edition", [{ ...preprint(1, 2), type: "Review" }, paper(2)], {}],
])("dedup marks a preprint as a copy of %s", async (_, records, marks) => {
  const { db } = await repositoryOf(records);
  const examples = Object.entries(marks).map(([pmid, kept]) => ({ pmid: Number(pmid), kept }));
  for (const dryRun of [true, false]) expect((await dedup({ db, dryRun })).examples).toEqual(examples);
});

test("a preprint never stands in for its paper, and shows again when the paper is deleted", async () => {
  const { db, folder } = await repositoryOf([
    preprint(1, 2),
    paper(2),
    preprint(3, 4),
    { ...paper(4, "No."), retracted: true },
  ]);
  await dedup({ db });
  const shown = (more) => pmids(found(db, { first: "ATP", ...more })).sort();
  expect(shown({ excludeRetracted: true })).toEqual([2, 2]);
  expect(shown({ taxa: "rice" })).toEqual([]);
  expect(shown({ taxa: "rice", duplicates: true })).toEqual([1, 1, 3, 3]);
  const count = (filters) => read(db, (repository) => repository.filterCount(filters).citations);
  expect([count({}), count({ taxa: "rice" }), count({ excludeRetracted: true })]).toEqual([2, 0, 1]);

  writeFiles(folder, { "pubmed26n0002.xml": medlineXml([], [2]) });
  await scan([folder], { db, jobs: 1 });
  expect(shown({ taxa: "rice" })).toEqual([1, 1]);
});

test("a merge keeps concerns and replacements", async () => {
  const shard = await repositoryOf([preprint(1, 2), paper(2), ...NOTICES.slice(4)]);
  const db = join(scratch(), "merged.db");
  await merge([shard.db], { db });
  expect(exported(db)).toEqual(exported(shard.db));
  expect((await dedup({ db })).examples).toEqual([{ pmid: 1, kept: 2 }]);
});
