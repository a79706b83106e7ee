import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scan } from "../../src/index.js";
import { MAX_RECORD_BYTES, MAX_TEXT_BYTES } from "../../src/medline/limits.js";
import { medlineXml } from "../support/medline.js";
import { contents, exported, pmids, repositoryOf } from "../support/repository.js";
import { scratch } from "../support/scratch.js";
import { recordsOf } from "./readers.js";

const TITLE = "ATP binds hexokinase.";
const fileOf = (content) => join(scratch({ "long.txt": content }), "long.txt");
const asText = (papers) =>
  papers.map(({ pmid, abstract }) => `PMID- ${pmid}\nTI  - ${TITLE}\nAB  - ${abstract}\n\n`).join("");
const asXml = (papers) => medlineXml(papers.map((paper) => ({ ...paper, title: TITLE })));

/** With the title and the blank line after it, this has so many bytes, but fewer characters. */
const abstractOf = (bytes) => `é${"x".repeat(bytes - TITLE.length - 4)}`;

describe.each([
  ["XML", asXml],
  ["PubMed's text format", asText],
])("a record in %s", (_, write) => {
  test("may have 8 MiB of text, and a byte more leaves the whole file out", async () => {
    const { db } = await repositoryOf([{ pmid: 1, title: "Glucose inhibits hexokinase." }]);
    const before = contents(db);
    const scanWith = (bytes) =>
      scan(
        [
          fileOf(
            write([
              { pmid: 1, abstract: "Revised." },
              { pmid: 2, abstract: abstractOf(bytes) },
            ]),
          ),
        ],
        { db, jobs: 1 },
      );

    expect((await scanWith(MAX_TEXT_BYTES + 1)).failed).toMatchObject([
      { error: expect.stringMatching(/long.txt .* more than 8 MiB of text, .*\(PMID 2\)\. Shorten that record/) },
    ]);
    expect(contents(db)).toEqual(before);

    expect((await scanWith(MAX_TEXT_BYTES)).failed).toEqual([]);
    expect(pmids(exported(db))).toEqual([1, 2]);
  });
});

test("in PubMed's text format, the limit on a record counts all its lines, and no other record's", async () => {
  const line = `AD  - ${"x".repeat((1 << 20) - 6)}\n`;
  const record = (pmid, bytes) => `PMID- ${pmid}\n${line.repeat(bytes >> 20)}\n`;
  expect(pmids(await recordsOf(fileOf(record(1, MAX_RECORD_BYTES) + record(2, 1 << 20))))).toEqual([1, 2]);
  await expect(recordsOf(fileOf(record(1, MAX_RECORD_BYTES + (1 << 20))))).rejects.toThrow(
    "has a record of more than 32 MiB, which is the limit (line 34, PMID 1). Take that record out.",
  );
});

test("a line that never ends is refused at 64 MiB", async () => {
  const file = fileOf(Buffer.alloc((64 << 20) + 100, "x").fill("PMID- 1\n", 0, 8));
  await expect(recordsOf(file)).rejects.toThrow("has a line of more than 64 MiB, which is the limit. Check that");
});
