import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { backup, check, restore } from "../../src/index.js";
import { lockRepository } from "../../src/repository/lock.js";
import { pathbinder } from "../support/cli.js";
import { contents, repositoryOf } from "../support/repository.js";

async function withBackup() {
  const { db, folder } = await repositoryOf([{ pmid: 1, title: "ATP binds hexokinase in rice." }]);
  const copy = join(folder, "monday.db");
  await backup(copy, { db });
  return { db, copy, folder, before: contents(db) };
}

test("the log that a crash left is not replayed into the backup", async () => {
  const { db, copy, before } = await withBackup();
  const dying = new Database(db).exec("DELETE FROM sentence");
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
  writeFileSync(db, "ruined");
  expect((await pathbinder(["restore", copy, "--db", db], { input: "n\n" })).status).toBe(1);
  expect(readFileSync(db, "utf8")).toBe("ruined");
  expect((await pathbinder(["restore", copy, "--db", db, "--yes"])).stdout).toContain("Restored 1 citation");
  expect(contents(db)).toEqual(before);
});

test("nothing changes while a writer is at work, or if the backup is none", async () => {
  const { db, copy, folder, before } = await withBackup();
  await expect(restore(join(folder, "pubmed26n0001.xml"), { db })).rejects.toThrow("is not a PathBinder repository");
  await expect(restore(db, { db })).rejects.toThrow("is the repository itself");
  const unlock = await lockRepository(db, "scan");
  await expect(restore(copy, { db })).rejects.toMatchObject({ code: "locked" });
  unlock();
  expect(contents(db)).toEqual(before);
});
