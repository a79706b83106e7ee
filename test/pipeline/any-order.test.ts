import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, merge, scan } from "../../src/index.js";
import { medlineXml } from "../support/medline.js";
import { contents, dictionary, found, pmids } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";

const names = dictionary();
const key = fc.record({ pmid: fc.integer({ min: 1, max: 5 }), version: fc.integer({ min: 1, max: 3 }) });
const record = fc.record({
  key,
  text: fc.constantFrom("ATP binds hexokinase in rice", "ATP blocks PKC in mice", "Nothing"),
});
const file = fc.record({ records: fc.array(record, { maxLength: 7 }), deletions: fc.array(key, { maxLength: 3 }) });
const NAMES = ["medline16n0900", "pubmed25n0002", "pubmed25n1300", "pubmed26n0001", "pubmed26n0010"];
const files = fc.array(file, { minLength: 2, maxLength: NAMES.length });

const titleOf = (text, rank, place) => `${text}, says record ${place} of file ${rank}.`;

function write(folder, { records, deletions }, rank) {
  const articles = records.map(({ key, text }, place) => ({ ...key, title: titleOf(text, rank, place) }));
  writeFiles(folder, { [`${NAMES[rank]}.xml`]: medlineXml(articles, deletions) });
  return join(folder, `${NAMES[rank]}.xml`);
}

/** The rule, as plainly as it can be put: play the files in rank order, then take each PMID's newest version. */
function model(files) {
  const versions = [1, 2, 3, 4, 5].map(() => []);
  for (const [rank, { records, deletions }] of files.entries()) {
    for (const [place, { key, text }] of records.entries())
      versions[key.pmid - 1][key.version] = titleOf(text, rank, place);
    for (const { pmid, version } of deletions) versions[pmid - 1][version] = undefined;
  }
  return versions.flatMap((titles, i) => (titles.some(Boolean) ? { pmid: i + 1, text: titles.findLast(Boolean) } : []));
}

async function expectModel(db, files) {
  const live = model(files);
  const stored = live.filter(({ text }) => text.startsWith("ATP"));
  const { citations, all, plants } = contents(db);
  expect(citations).toBe(live.length);
  expect(all.map(({ pmid, text }) => ({ pmid, text }))).toEqual(stored);
  expect(pmids(plants)).toEqual(pmids(stored.filter(({ text }) => text.includes("rice"))));
  expect(pmids(found(db, { first: "ATP", second: "PKC" }))).toEqual(
    pmids(stored.filter(({ text }) => text.includes("PKC"))),
  );
  expect(await check({ db })).toEqual({ ok: true, faults: [] });
}

const shuffled = files.chain((files) =>
  fc.tuple(fc.constant(files), fc.shuffledSubarray([...files.keys()], { minLength: files.length })),
);

test("revisions, versions, deletions and returns give one result in every order of scans", async () => {
  const property = fc.asyncProperty(shuffled, async ([files, order]) => {
    const folder = scratch();
    const db = join(folder, "r.db");
    for (const rank of order) await scan([write(folder, files[rank], rank)], { db, dictionary: names, jobs: 1 });
    await expectModel(db, files);
  });
  await fc.assert(property, { numRuns: 20 });
});

test("shards merged in any order give that same result", async () => {
  const orders = fc.shuffledSubarray([1, 2, 3], { minLength: 3 });
  const property = fc.asyncProperty(files, orders, async (files, order) => {
    const folder = scratch();
    const paths = files.map((file, rank) => write(folder, file, rank));
    const shards = order.map((index) => join(folder, `${index}.db`));
    for (const [i, db] of shards.entries())
      await scan(paths, { db, dictionary: names, shard: { index: order[i], count: 3 } });
    const db = join(folder, "r.db");
    expect((await merge(shards, { db })).failed).toEqual([]);
    await expectModel(db, files);
  });
  await fc.assert(property, { numRuns: 12 });
});

test("a file published again leaves the repository as if it had always had its new content", async () => {
  const property = fc.asyncProperty(files, file, fc.nat(), async (files, replacement, pick) => {
    const folder = scratch();
    const options = { db: join(folder, "r.db"), dictionary: names, jobs: 1 };
    await scan(
      files.map((file, rank) => write(folder, file, rank)),
      options,
    );
    const rank = pick % files.length;
    expect((await scan([write(folder, replacement, rank)], options)).failed).toEqual([]);
    await expectModel(options.db, files.with(rank, replacement));
  });
  await fc.assert(property, { numRuns: 20 });
});
