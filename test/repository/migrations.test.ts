import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import {
  backup,
  check,
  dedup,
  exportTables,
  listFiles,
  merge,
  openRepository,
  restore,
  scan,
} from "../../src/index.js";
import { FORMAT_VERSION } from "../../src/repository/schema.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { VIEWS } from "../../src/repository/views.js";
import { copyOfFormat } from "../promises/stored.js";
import { pathbinder } from "../support/cli.js";
import { medlineXml } from "../support/medline.js";
import { exported, found, pmids, read, repositoryOf } from "../support/repository.js";
import { scratch } from "../support/scratch.js";

const bytesOf = (db) => createHash("md5").update(readFileSync(db)).digest("hex");
const statusOf = (db) => read(db, (repository) => repository.status());

function sql(db, text) {
  const raw = openDatabase(db);
  try {
    return /^SELECT/.test(text) ? raw.prepare(text).raw().all() : raw.exec(text);
  } finally {
    raw.close();
  }
}

async function noticesOf(work) {
  const notices = [];
  await work({ onNotice: ({ level, message }) => notices.push(`${level}: ${message}`) });
  return notices;
}

test("no reading command changes a repository of format 1", async () => {
  const db = copyOfFormat(1);
  const before = bytesOf(db);
  const commands = ["status", "files list", "check", "dedup --dry-run", "dictionary show", "annotate", "backup b.db"];
  for (const command of [...commands, "export --format sqlite --out t.db", "partners ATP", "filter tree"]) {
    const { status, stderr } = await pathbinder([...command.split(" "), "--db", db], { cwd: scratch(), input: "ATP" });
    expect({ command, status, stderr }).toMatchObject({ status: 0 });
  }
  expect([bytesOf(db), statusOf(db).format]).toEqual([before, 1]);
});

test("the first writer migrates it to the tables of a new one, and says so once", async () => {
  const db = copyOfFormat(1);
  const before = exported(db);
  expect(await noticesOf((task) => dedup({ db, undo: true, ...task }))).toEqual([
    expect.stringContaining(`migrated from format 1 to format ${FORMAT_VERSION}`),
  ]);
  expect(await noticesOf((task) => dedup({ db, undo: true, ...task }))).toEqual([]);
  expect([exported(db), statusOf(db).format, statusOf(db).files.stale]).toEqual([before, FORMAT_VERSION, 0]);
  const shape = `SELECT s.type, s.name, c.name, c.type, c."notnull", c.dflt_value, c.pk
    FROM sqlite_schema s LEFT JOIN pragma_table_info(s.name) c WHERE s.name NOT LIKE 'sqlite%' ORDER BY s.name, c.cid`;
  expect(sql(db, shape)).toEqual(sql((await repositoryOf([])).db, shape));
});

test("a kill after any step of the migration leaves format 1 whole, and the next writer migrates it", async () => {
  const program = `
    const load = (path) => import(new URL(path, ${JSON.stringify(pathToFileURL(resolve("dist/index.js")))}));
    const db = (await load("repository/sqlite.js")).openDatabase(process.argv[1]);
    // So small a cache spills each step into the log.
    db.pragma("cache_size = 1");
    const exec = db.exec.bind(db);
    let steps = Number(process.argv[2]);
    db.exec = (text) => (exec(text), --steps || process.kill(process.pid, "SIGKILL"));
    (await load("repository/migrations/migrate.js")).migrate(db);`;
  const before = exported(copyOfFormat(1));
  let kills = 0;
  for (let step = 1; ; step += 3, kills++) {
    const db = copyOfFormat(1);
    const { signal, status } = spawnSync(process.execPath, ["--input-type=module", "-e", program, db, String(step)]);
    if (signal === null) {
      expect([status, statusOf(db).format]).toEqual([0, FORMAT_VERSION]);
      break;
    }
    expect([statusOf(db).format, sql(db, "SELECT count(*) FROM pb_sentence, shadow")[0][0] > 0]).toEqual([1, true]);
    await dedup({ db, undo: true });
    expect([exported(db), (await check({ db })).ok]).toEqual([before, true]);
  }
  expect(kills).toBeGreaterThan(10);
});

test("a reader that is open during the migration goes on", async () => {
  const db = copyOfFormat(1);
  const repository = openRepository(db);
  const search = repository.search({ first: "ATP", second: "hexokinase" });
  const before = search.count();
  await scan([], { db, dir: "examples/mirror" });
  expect([search.count(), repository.status().format, repository.status().files.stale]).toEqual([
    before,
    FORMAT_VERSION,
    0,
  ]);
  repository.close();
});

test("an export has every view although the file lacks one, and a writer brings the file's up to date", async () => {
  const db = copyOfFormat(1);
  sql(
    db,
    "DROP VIEW pb_citation; DROP VIEW pb_verb; CREATE VIEW pb_verb AS SELECT 1; CREATE VIEW mine AS SELECT * FROM pb_sentence",
  );
  const out = join(scratch(), "tables.db");
  await exportTables(out, { db });
  expect(sql(out, "SELECT name FROM sqlite_schema WHERE type = 'table'").flat()).toEqual(Object.keys(VIEWS));
  await dedup({ db, undo: true });
  for (const view of ["pb_citation", "pb_verb"])
    expect(sql(db, `SELECT * FROM ${view}`)).toEqual(sql(out, `SELECT * FROM ${view}`));
  expect(sql(db, "SELECT count(*) FROM mine")).toEqual([[36]]);
});

test("if the new matcher wants files that are gone, it says so once and every sentence stays searchable", async () => {
  const db = copyOfFormat(1);
  sql(db, "UPDATE file SET path = 'gone/' || name");
  const answers = () => [exported(db), found(db, { first: "PKC", verbs: "inhibition", taxa: "green plants" })];
  const before = answers();
  const scanning = (task) => scan([], { db, dir: scratch(), ...task }).then(({ failed }) => expect(failed).toEqual([]));
  expect(await noticesOf(scanning)).toContainEqual(expect.stringMatching(/^warning: 3 files can't be scanned again/));
  expect(await noticesOf(scanning)).toEqual([]);
  expect(answers()).toEqual(before);
  expect(read(db, (repository) => repository.search({ first: "ATP" }).notices)).toEqual([]);
  expect(statusOf(db).files).toMatchObject({ stale: 0, abandoned: 3 });
  expect(await listFiles({ db })).toMatchObject(Array(3).fill({ state: "processed", gone: true }));

  expect((await scan([], { db, dir: "examples/mirror" })).scanned).toHaveLength(3);
  expect(statusOf(db).files).toMatchObject({ stale: 0, abandoned: 0 });
});

test("a deletion that a saved search had undone in format 1 holds again", async () => {
  const db = copyOfFormat(1);
  const [[pmid]] = sql(db, "SELECT pmid FROM shadow WHERE deleted");
  sql(
    db,
    `INSERT INTO file (rank, name, state) SELECT max(rank) + 1, 'search.xml', 'marked' FROM file;
    INSERT INTO citation SELECT ${pmid}, 1, max(rank), 2020, 0, 0, '[]', '[]', NULL, '', '' FROM file;
    UPDATE setting SET value = json_set(value, '$.citations', 15) WHERE key = 'counts'`,
  );
  await dedup({ db, undo: true });
  expect([sql(db, `SELECT * FROM pb_citation WHERE pmid = ${pmid}`), (await check({ db })).ok]).toEqual([[], true]);
});

test("restore and merge take format 1, and leave it as it is", async () => {
  const old = copyOfFormat(1);
  const [before, bytes] = [exported(old), bytesOf(old)];
  const folder = scratch({ "pubmed00n0009.xml": medlineXml([{ pmid: 5, title: "ATP binds hexokinase." }]) });
  const [restored, recent] = [join(folder, "restored.db"), join(folder, "recent.db")];
  await backup(join(folder, "backup.db"), { db: old });
  await restore(join(folder, "backup.db"), { db: restored });
  expect(exported(restored)).toEqual(before);

  await scan(folder, { db: recent, dictionary: "examples/dictionary" });
  for (const shards of [
    [old, recent],
    [recent, old],
  ]) {
    const db = join(scratch(), "merged.db");
    expect((await merge(shards, { db })).failed).toEqual([]);
    expect(exported(db)).toEqual([...exported(recent), ...before]);
    expect((await scan([], { db, dir: scratch() })).failed).toEqual([]);
    expect(pmids(found(db, { first: "ATP", second: "hexokinase" }))).toHaveLength(11);
    expect((await check({ db })).ok).toBe(true);
  }
  expect(bytesOf(old)).toBe(bytes);
});
