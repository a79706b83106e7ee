import { expect, test } from "vitest";
import { dedup, scan, unmarkFiles, update } from "../../src/index.js";
import { medlineXml, mirrorFile } from "../support/medline.js";
import { exported, found, read, repositoryOf } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";

const paper = {
  title: "ATP binds hexokinase.",
  abstract: "We show in rice that ATP inhibits PKC. It is a made-up finding.",
};
const RECORDS = [
  ...[30, 10, 20].map((pmid) => ({ pmid, ...paper })),
  { pmid: 40, title: "ATP blocks ACC.", abstract: "ATP blocks ACC. It is said twice, in the title and here." },
  ...[50, 60].map((pmid) => ({ pmid, title: "ATP binds glucose.", abstract: "No abstract available." })),
  { pmid: 70, ...paper, title: "ATP binds citrate." },
];
const places = (db, more) =>
  found(db, { first: "ATP", ...more })
    .map(({ pmid, ordinal }) => `${pmid}.${ordinal}`)
    .join(" ");
const ALL = "10.1 10.2 20.1 20.2 30.1 30.2 40.1 40.2 50.1 60.1 70.1 70.2";
const WITHOUT_COPIES = "10.1 10.2 40.1 50.1 60.1 70.1 70.2";

test("marks copies and keeps the lowest PMID; nothing is deleted, and it can be undone", async () => {
  const { db } = await repositoryOf(RECORDS);
  const counts = {
    duplicateCitations: 2,
    repeatedSentences: 1,
    examples: [20, 30].map((pmid) => ({ pmid, kept: 10 })),
  };
  expect(await dedup({ db, dryRun: true })).toEqual({ action: "found", ...counts });
  expect(places(db)).toBe(ALL);

  for (const _ of [1, 2]) expect(await dedup({ db })).toEqual({ action: "marked", ...counts });
  expect(places(db)).toBe(WITHOUT_COPIES);
  expect(places(db, { duplicates: true })).toBe(ALL);
  expect(exported(db).filter(({ duplicate }) => duplicate)).toHaveLength(5);
  read(db, (repository) => {
    expect(repository.search({ first: "ATP" }).count()).toBe(7);
    expect(repository.filterCount({ taxa: "rice" }).citations).toBe(2);
    expect(repository.filterCount({ taxa: "rice", duplicates: true }).citations).toBe(4);
  });

  expect(await dedup({ db, undo: true })).toEqual({ action: "unmarked", ...counts });
  expect(places(db)).toBe(ALL);
});

test.each([
  ["the kept one is deleted", medlineXml([], [10]), "20.1 20.2 30.1 30.2 40.1 50.1 60.1 70.1 70.2"],
  [
    "the kept one is changed",
    medlineXml([{ pmid: 10, title: "Withdrawn." }]),
    "20.1 20.2 30.1 30.2 40.1 50.1 60.1 70.1 70.2",
  ],
  [
    "the copy is changed",
    medlineXml([{ pmid: 20, title: "ATP binds anew." }]),
    "10.1 10.2 20.1 40.1 50.1 60.1 70.1 70.2",
  ],
  ["only the kept one's year is changed", medlineXml([{ pmid: 10, ...paper, year: 1990 }]), WITHOUT_COPIES],
])("the marks follow when %s", async (_, xml, expected) => {
  const { db, folder } = await repositoryOf(RECORDS);
  await dedup({ db });
  await scan([writeFiles(folder, { "pubmed26n0002.xml": xml })], { db });
  expect(places(db)).toBe(expected);
});

test("marks outlive a rescan, and update makes new ones only when asked", async () => {
  const { db, folder } = await repositoryOf(RECORDS);
  await dedup({ db });
  await unmarkFiles([], { all: true, db });
  await scan([folder], { db });
  expect(places(db)).toBe(WITHOUT_COPIES);

  const source = scratch(mirrorFile("updatefiles/pubmed26n0002.xml.gz", [{ pmid: 80, ...paper }]));
  await update({ db, source, dir: scratch() });
  expect(places(db)).toBe(`${WITHOUT_COPIES} 80.1 80.2`);
  expect((await update({ db, source, dir: scratch(), dedup: true })).dedup.duplicateCitations).toBe(3);
  expect(places(db)).toBe(WITHOUT_COPIES);
});
