import { chmodSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { backup, clear, dedup, openRepository, restore } from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { pathbinder } from "../support/cli.js";
import { found, pmids, read, repositoryOf } from "../support/repository.js";
import { scratch } from "../support/scratch.js";

const RECORDS = Array.from({ length: 57 }, (_, i) => ({ pmid: i + 1, title: "ATP binds hexokinase." }));

test("an open reader sees a restored backup, which needs no log beside it", async () => {
  const { db } = await repositoryOf(RECORDS);
  const folder = scratch();
  const copy = join(folder, "backup.db");
  await backup(copy, { db });
  chmodSync(folder, 0o555);
  const raw = openDatabase(copy, { readonly: true });
  expect(raw.prepare("SELECT count(*) FROM pb_sentence").pluck().get()).toBe(57);
  expect([raw.pragma("journal_mode", { simple: true }), readdirSync(folder)]).toEqual(["delete", ["backup.db"]]);
  raw.close();
  chmodSync(folder, 0o755);

  await clear({ db });
  const repository = openRepository(db);
  const search = repository.search({ first: "ATP" });
  expect(search.count()).toBe(0);
  await restore(copy, { db });
  expect([search.count(), repository.status().citations]).toEqual([57, 57]);
  repository.close();
});

test("a timeout stops each kind of read, and the reader goes on", async () => {
  const { db } = await repositoryOf(RECORDS);
  const timedOut = expect.objectContaining({ code: "timeout", message: expect.stringContaining("allow more time") });
  const timeout = 1e-9;
  read(db, (repository) => {
    const search = repository.search({ first: "ATP", timeout: 60 });
    for (const call of [
      () => repository.search({ first: "ATP", timeout }).count(),
      () => search.sentences({ sort: "score", timeout }),
      () => repository.partners("ATP", { timeout }),
      () => repository.network("ATP", { timeout }),
      () => repository.filterCount({ fromYear: 2000, timeout }),
      () => [...repository.sentences({ timeout })],
    ]) {
      expect(call).toThrow(timedOut);
    }
    expect(() => repository.partners("ATP", { timeout: 0 })).toThrow(/seconds above 0/);
    // The time runs out in mid-loop.
    expect(() => {
      for (const _ of search.sentences({ timeout: 0.05 }))
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
    }).toThrow(timedOut);
    expect(search.count()).toBe(57);
  });
  const impatient = openRepository(db, { timeout });
  expect(() => impatient.examples()).toThrow(timedOut);
  expect(impatient.partners("ATP", { timeout: 60 }).total).toBe(1);
  impatient.close();
  expect(await pathbinder(["partners", "ATP", "--timeout", "1e-9", "--db", db])).toMatchObject({
    status: 1,
    stdout: "",
  });
});

test.each([
  [[], "57 sentences."],
  [["--limit", "4"], "4 of 57 sentences."],
  [["--limit", "0"], "0 of 57 sentences."],
  [["--limit", "57"], "57 sentences."],
  [["--offset", "60"], "0 of 57 sentences."],
  [["--sort", "score", "--sample", "10"], "10 of 57 sentences."],
  [["--to-year", "1900", "--limit", "0"], "No sentence matches."],
])("query %j ends with %j", async (flags, last) => {
  const { db } = await repositoryOf(RECORDS);
  expect((await pathbinder(["query", "ATP", ...flags, "--db", db])).stderr.trim().split("\n").at(-1)).toBe(last);
});

test("a type or a rank also narrows a look-up by id", async () => {
  read((await repositoryOf([])).db, (repository) => {
    expect([repository.entities("C:1", { types: "protein" }), repository.taxa("4530", { ranks: "genus" })]).toEqual([
      [],
      [],
    ]);
    expect(repository.entities("C:1", { types: "Chemical" })).toMatchObject([{ name: "ATP" }]);
  });
});

describe("after dedup, a paper passes a filter if any of its copies does, and is shown once", async () => {
  const paper = { title: "ATP binds hexokinase.", abstract: "Glucose blocks PKC." };
  const { db } = await repositoryOf([
    { pmid: 1, ...paper, year: 2000, retracted: true },
    { pmid: 2, ...paper, year: 2010, mesh: "Mice" },
    { pmid: 3, ...paper, year: 2020, mesh: ["Mice", "Zea mays", "Chloroplast"] },
    { pmid: 4, title: "ATP binds water.", year: 1990 },
  ]);
  await dedup({ db });

  test.each([
    [{}, [1, 4]],
    [{ excludeRetracted: true }, [2, 4]],
    [{ fromYear: 2015 }, [3]],
    [{ toYear: 2015 }, [1, 4]],
    [{ taxa: "mice" }, [2]],
    [{ taxa: "green plants" }, [3]],
    [{ inLocations: "cytoplasm", taxa: "Eukaryota" }, [3]],
    [{ taxa: "mice", duplicates: true }, [2, 3]],
  ])("%j", (filters, expected) => {
    expect(pmids(found(db, { first: "ATP", ...filters }))).toEqual(expected);
    read(db, (repository) => {
      const counts = [
        repository.search({ first: "ATP", ...filters }).count(),
        repository.filterCount(filters).citations,
      ];
      expect(counts).toEqual([expected.length, expected.length]);
    });
  });

  test("and counts once in the tree", () => {
    const [{ citations, children }] = read(db, (repository) => repository.filterTree().tree);
    expect([citations, ...children.map((branch) => branch.citations)]).toEqual([1, 1, 1]);
  });
});
