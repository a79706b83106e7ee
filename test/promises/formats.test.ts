import { describe, expect, test } from "vitest";
import { check, dedup, scan } from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { pathbinder } from "../support/cli.js";
import { medlineXml } from "../support/medline.js";
import { exported, found, pmids, read } from "../support/repository.js";
import { scratch } from "../support/scratch.js";
import { copyOfFormat } from "./stored.js";

/** Those of the releases so far. */
const formats = [1];
const numbers = (sentences) => pmids(sentences).map((pmid) => pmid - 99_000_000);

describe.each(formats)("a repository of format %i", (format) => {
  test("gives the answers that it gave", async () => {
    const db = copyOfFormat(format);
    expect(read(db, (repository) => repository.status())).toMatchObject({
      citations: 14,
      sentences: 36,
      files: { processed: 3 },
    });
    expect(numbers(found(db, { first: "adenosine triphosphate", second: "HXK" }))).toEqual([
      1, 1, 1, 2, 7, 10, 11, 12, 14, 15,
    ]);
    expect(numbers(found(db, { first: "ATP", second: "hexokinase", inLocations: "chloroplast" }))).toEqual([7]);
    expect(numbers(found(db, { first: "ATP", second: "hexokinase" }).filter(({ retracted }) => retracted))).toEqual([
      12,
    ]);
    expect(found(db, { first: "PKC", second: "ACC", verbs: "inhibition", taxa: "green plants" })[1]).toMatchObject({
      pmid: 99_000_003,
      ordinal: 3,
      year: 2018,
      journal: "Made-up Plant Biochemistry",
      text: "PKC inhibited acetyl-CoA carboxylase from Arabidopsis thaliana leaves within minutes.",
      mentions: [
        { start: 0, end: 3, ids: ["LAB:7"] },
        { start: 4, end: 13, ids: ["inhibit"] },
        { start: 14, end: 36, ids: ["LAB:8"] },
      ],
    });
    expect(read(db, (repository) => repository.filterCount({ taxa: "grasses" }).citations)).toBe(2);
    const raw = openDatabase(db, { readonly: true });
    expect(raw.prepare("SELECT count(*) FROM pb_sentence").pluck().get()).toBe(exported(db).length);
    raw.close();
    expect((await check({ db })).ok).toBe(true);
  });

  test("is said by status to need a scan, until it has had one", async () => {
    const db = copyOfFormat(format);
    const status = (...args) => pathbinder(["status", "--db", db, ...args]);
    expect(await status()).toMatchObject({ status: 0, stderr: expect.stringContaining('"pathbinder scan" reads') });
    expect((await status("--quiet")).stderr).toBe("");
    await scan([], { db, dir: "examples/mirror" });
    expect((await status()).stderr).toBe("");
  });

  test("takes more files, and keeps what it had", async () => {
    const db = copyOfFormat(format);
    const twin = {
      pmid: 99_000_099,
      title: "Caffeine activates hexokinase: an invented claim.",
      abstract: "Caffeine doubled the affinity of hexokinase for ATP in human red cells. The effect needed no glucose.",
    };
    const older = { pmid: 99_000_013, title: "ATP binds hexokinase, but a later file deletes this." };
    const files = scratch({
      "pubmed00n0000.xml": medlineXml([older]),
      "pubmed00n0004.xml": medlineXml([twin], [99_000_001]),
    });
    expect(await scan([files], { db, dir: "examples/mirror" })).toMatchObject({ failed: [], citations: 14 });
    expect(numbers(found(db, { first: "ATP", second: "hexokinase" }))).toEqual([2, 7, 10, 11, 12, 14, 15, 99]);
    expect((await dedup({ db })).examples).toEqual([{ pmid: 99_000_099, kept: 99_000_012 }]);
    expect((await check({ db })).ok).toBe(true);
  });
});
