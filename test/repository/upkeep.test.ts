import { closeSync, existsSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { backup, check, clear, dedup, openRepository, scan } from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { contents, dictionary, found, pmids, read, repositoryOf } from "../support/repository.js";
import { scratch } from "../support/scratch.js";

const RECORDS = [
  { pmid: 1, title: "ATP binds hexokinase in rice mitochondria." },
  { pmid: 2, title: "PKC inhibits ACC in mice." },
];

function tamper(path, sql) {
  const db = openDatabase(path);
  db.exec(sql).close();
}

describe("check", () => {
  test.each([
    [
      "a sentence that the index lacks",
      "INSERT INTO hit_index (hit_index) VALUES ('delete-all')",
      /index does not agree/,
    ],
    ["an entry for no sentence", "INSERT INTO hit_index (rowid, tokens) VALUES (5, '123')", /index does not agree/],
    ["a lost sentence", "DELETE FROM sentence WHERE id = 2000001", /index does not agree/],
    ["a lost citation", "DELETE FROM citation WHERE pmid = 2", /no citation/],
    [
      "a wrong count",
      "UPDATE setting SET value = json_set(value, '$.citations', 9) WHERE key = 'counts'",
      /counts of citations/,
    ],
    ["a wrong filter count", "UPDATE filter_tally SET citations = 5", /counts of taxa/],
  ])("finds %s, and --repair mends it", async (_, sql, fault) => {
    const { db } = await repositoryOf(RECORDS);
    tamper(db, sql);
    const { ok, faults } = await check({ db });
    expect(ok).toBe(false);
    expect(faults).toContainEqual({ fault: expect.stringMatching(fault), fix: expect.stringContaining("--repair") });
    expect(await check({ db, repair: true })).toEqual({ ok: true, faults: [] });
    expect(pmids(found(db, { first: "ATP", taxa: "green plants" }))).toEqual([1]);
  });

  test("finds a damaged page, and says to restore", async () => {
    const { db } = await repositoryOf(RECORDS);
    const raw = openDatabase(db);
    const size = raw.pragma("page_size", { simple: true });
    const page = raw.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'sentence'").pluck().get();
    raw.close();
    const file = openSync(db, "r+");
    writeSync(file, Buffer.alloc(size, 0xee), 0, size, (page - 1) * size);
    closeSync(file);
    const { ok, faults } = await check({ db });
    expect([ok, faults[0].fix]).toEqual([false, expect.stringMatching(/pathbinder restore FILE/)]);
    expect(() => found(db, { first: "ATP" })).toThrow(/is damaged.*pathbinder restore/);
  });
});

test("clear keeps the dictionary, and the same files can be scanned again", async () => {
  const { db, folder } = await repositoryOf(RECORDS);
  const [full, { dictionary: sizes }] = [contents(db), read(db, (repository) => repository.status())];
  expect(await clear({ db })).toEqual({ citations: 2, sentences: 2 });
  expect(read(db, (repository) => repository.status())).toMatchObject({
    citations: 0,
    files: { processed: 0 },
    dictionary: sizes,
  });
  expect(found(db, { first: "ATP" })).toEqual([]);
  await scan([folder], { db });
  expect(contents(db)).toEqual(full);
  expect((await check({ db })).ok).toBe(true);
});

test("a backup is a whole repository, and replaces nothing unasked", async () => {
  const { db, folder } = await repositoryOf(RECORDS);
  const copy = join(folder, "copy.db");
  await backup(copy, { db });
  expect(contents(copy)).toEqual(contents(db));
  await expect(backup(copy, { db })).rejects.toThrow(/exists.*--force/);
  await expect(backup(db, { db, force: true })).rejects.toThrow(/the repository itself/);
  await expect(backup(`${db}-wal`, { db })).rejects.toThrow(/belongs to the repository/);
  await clear({ db });
  await backup(copy, { db, force: true });
  expect(contents(copy).citations).toBe(0);
});

test.each([
  ["someone else's SQLite file", (path) => tamper(path, "CREATE TABLE sentence (mine)"), /not a PathBinder repository/],
  ["a text file", (path) => writeFileSync(path, "my thesis\n".repeat(100)), /not a PathBinder repository/],
  [
    "a newer format",
    async (path) => {
      await repositoryOf(RECORDS, { db: path });
      tamper(path, "PRAGMA user_version = 99");
    },
    /format 99.*Upgrade/,
  ],
])("%s is refused untouched", async (_, make, message) => {
  const db = join(scratch(), "other.db");
  await make(db);
  const before = readFileSync(db);
  expect(() => openRepository(db)).toThrow(message);
  await expect(scan([], { db, dictionary: dictionary() })).rejects.toThrow(message);
  for (const command of [clear, dedup, check]) await expect(command({ db })).rejects.toThrow(message);
  expect(readFileSync(db).equals(before)).toBe(true);
  expect(existsSync(`${db}-lock`)).toBe(false);
});

test("reading a repository that isn't there makes none", async () => {
  const db = join(scratch(), "typo.db");
  expect(() => openRepository(db)).toThrow(/no repository at .*typo\.db.*--db/);
  await expect(dedup({ db })).rejects.toThrow(/no repository/);
  expect(existsSync(db)).toBe(false);
});
