import {
  chmodSync,
  copyFileSync,
  lstatSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { backup, check, restore } from "../../src/index.js";
import { lockRepository } from "../../src/repository/lock.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { pathbinder } from "../support/cli.js";
import { contents, repositoryOf } from "../support/repository.js";

function rootOf(path, table) {
  const db = openDatabase(path, { readonly: true });
  const page = db.prepare("SELECT rootpage FROM sqlite_schema WHERE name = ?").pluck().get(table);
  db.close();
  return page;
}

async function withBackup() {
  const { db, folder } = await repositoryOf([{ pmid: 1, title: "ATP binds hexokinase in rice." }]);
  const copy = join(folder, "monday.db");
  await backup(copy, { db });
  return { db, copy, folder, before: contents(db) };
}

test("the log that a crash left is not replayed into the backup", async () => {
  const { db, copy, before } = await withBackup();
  const dying = openDatabase(db).exec("DELETE FROM sentence");
  const log = readFileSync(`${db}-wal`);
  dying.close();
  const crash = () => writeFileSync(`${db}-wal`, log);

  crash();
  copyFileSync(copy, db);
  expect((await check({ db })).ok).toBe(false);
  crash();
  expect(await restore(copy, { db })).toEqual({ citations: 1, sentences: 1 });
  expect(contents(db)).toEqual(before);
  expect((await check({ db })).ok).toBe(true);
});

test("the command asks first, and then replaces even a file that can't be opened", async () => {
  const { db, copy, before } = await withBackup();
  truncateSync(db, 200);
  expect((await pathbinder(["restore", copy, "--db", db], { input: "n\n" })).status).toBe(1);
  expect(statSync(db).size).toBe(200);
  expect((await pathbinder(["restore", copy, "--db", db, "--yes"])).stdout).toContain("Restored 1 citation");
  expect(contents(db)).toEqual(before);
});

test("nothing changes while a writer is at work, or if the backup is none", async () => {
  const { db, copy, folder, before } = await withBackup();
  await expect(restore(join(folder, "pubmed26n0001.xml"), { db })).rejects.toThrow("is not a PathBinder repository");
  await expect(restore(db, { db })).rejects.toThrow("is the repository itself");
  copyFileSync(copy, `${db}-new`);
  await expect(restore(`${db}-new`, { db })).rejects.toThrow("belongs to it");
  await expect(restore(copy, { db: join(folder, "pubmed26n0001.xml") })).rejects.toThrow("It was left as it is");
  const damaged = join(folder, "damaged.db");
  writeFileSync(
    damaged,
    readFileSync(copy).fill(0, (rootOf(copy, "sentence") - 1) * 4096, rootOf(copy, "sentence") * 4096),
  );
  await expect(restore(damaged, { db })).rejects.toThrow(/damaged.db is damaged/);
  const unlock = await lockRepository(db, "scan");
  await expect(restore(copy, { db })).rejects.toMatchObject({ code: "locked" });
  unlock();
  expect(contents(db)).toEqual(before);
});

test.skipIf(process.platform === "win32")("a link stays a link, and the file keeps its permissions", async () => {
  const { db, copy, folder, before } = await withBackup();
  const link = join(folder, "link.db");
  symlinkSync(db, link);
  chmodSync(db, 0o660);
  truncateSync(db, 200);
  await restore(copy, { db: link });
  expect([lstatSync(link).isSymbolicLink(), statSync(db).mode & 0o777]).toEqual([true, 0o660]);
  expect(contents(db)).toEqual(before);
});
