import { execFile } from "node:child_process";
import { chmodSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test, vi } from "vitest";
import { backup, check, scan } from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { BIN, pathbinder, start } from "../support/cli.js";
import { medlineXml, mirrorFile } from "../support/medline.js";
import { dictionary, exported, pmids, read, repositoryOf } from "../support/repository.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { serveHttp } from "../support/servers.js";

const exec = promisify(execFile);
const posix = test.skipIf(process.platform === "win32");
const names = dictionary();
const MIRROR = {
  ...mirrorFile("baseline/pubmed26n0001.xml.gz", [{ pmid: 1, title: "ATP binds hexokinase." }]),
  ...mirrorFile("baseline/pubmed26n0002.xml.gz", [{ pmid: 2, title: "ATP binds PKC." }]),
};

/** An `update` that has landed its first file, and hangs on the second. */
async function hangingUpdate() {
  const [server, cwd] = [await serveHttp(scratch(MIRROR)), scratch()];
  server.fail("0002.xml.gz", { stallAfter: 10 });
  const args = ["update", "--source", server.url, "--dictionary", names, "--quiet"];
  const writer = start(args, { cwd });
  const db = join(cwd, "pathbinder.db");
  await vi.waitFor(() => expect(pmids(exported(db))).toEqual([1]), { timeout: 60_000, interval: 100 });
  return { server, cwd, db, args, writer };
}

/** Counts the sentences as a user who may write neither to the repository nor to its folder. */
async function countAsReader(db) {
  const program = `
    const { openRepository } = await import(${JSON.stringify(pathToFileURL(resolve("dist/index.js")))});
    (await import(${JSON.stringify(pathToFileURL(resolve("dist/repository/sqlite.js")))})).openDatabase(":memory:").close();
    if (process.getuid() === 0) process.setuid(65534);
    console.log(openRepository(process.argv[1]).search({ first: "ATP" }).count());`;
  const folder = join(db, "..");
  const files = readdirSync(folder).filter((name) => name.includes(".db"));
  const setModes = (file, all) => {
    for (const name of files) chmodSync(join(folder, name), file);
    chmodSync(folder, all);
  };
  setModes(0o444, 0o555);
  try {
    return Number((await exec(process.execPath, ["--input-type=module", "-e", program, db])).stdout);
  } finally {
    setModes(0o644, 0o755);
  }
}

test("after kill -9 at seeded moments, a rerun gives the repository of an undisturbed run", async () => {
  const { stdout } = await exec(process.execPath, [
    "build/scripts/crash-trials.js",
    "--kills",
    "6",
    "--records",
    "600",
  ]);
  expect(stdout).toBe("6 kills, 0 differed\n");
});

posix(
  "a second writer exits 75 and names the first; readers and backups go on; a dead writer blocks no one",
  async () => {
    const { server, cwd, db, args, writer } = await hangingUpdate();
    for (const command of [args, ["dedup"], ["clear", "--yes"]]) {
      const second = await pathbinder(command, { cwd });
      expect(second.status).toBe(75);
      expect(second.stderr).toContain(`"pathbinder update" (process ${writer.child.pid} on `);
    }
    expect(await countAsReader(db)).toBe(1);
    await backup(join(cwd, "copy.db"), { db });
    expect(pmids(exported(join(cwd, "copy.db")))).toEqual([1]);

    writer.child.kill("SIGKILL");
    await writer.done;
    expect(existsSync(`${db}-lock`)).toBe(true);
    server.mend();
    expect(await pathbinder(args, { cwd })).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(read(db, (repository) => repository.status().runs.map(({ outcome }) => outcome))).toEqual([
      "done",
      "interrupted",
    ]);
    expect(existsSync(`${db}-lock`)).toBe(false);
  },
);

test("of writers that start together on a new repository, one at a time gets it", async () => {
  const [source, cwd] = [scratch(MIRROR), scratch()];
  const runs = await Promise.all([1, 2, 3, 4].map(() => pathbinder(["scan", source, "--dictionary", names], { cwd })));
  expect(runs.filter(({ status }) => status !== 0 && status !== 75)).toEqual([]);
  expect(runs.filter(({ stdout }) => stdout.startsWith("Scanned 2 files"))).toHaveLength(1);
  expect(pmids(exported(join(cwd, "pathbinder.db")))).toEqual([1, 2]);
});

test("a lock file full of rubbish blocks no one", async () => {
  const { db } = await repositoryOf([]);
  writeFileSync(`${db}-lock`, "not a database, but long enough to be taken for the start of one".repeat(20));
  expect((await scan([], { db })).failed).toEqual([]);
});

posix.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
])("%s stops a run with status %i, and keeps what had landed", async (signal, status) => {
  const { db, writer } = await hangingUpdate();
  writer.child.kill(signal);
  expect(await writer.done).toMatchObject({ status, stderr: "" });
  expect(read(db, (repository) => repository.status())).toMatchObject({
    citations: 1,
    runs: [{ outcome: "interrupted" }],
  });
});

posix("a reader needs no right to write, with the log files beside the repository or without", async () => {
  const { db } = await repositoryOf([{ pmid: 1, title: "ATP binds." }]);
  expect(await countAsReader(db)).toBe(1);
  for (const suffix of ["-wal", "-shm"]) rmSync(db + suffix);
  expect(await countAsReader(db)).toBe(1);
});

posix("a full disk fails cleanly, and the next run goes on", async () => {
  const { db, folder } = await repositoryOf([{ pmid: 1, title: "ATP binds." }]);
  const many = Array.from({ length: 3000 }, (_, i) => ({
    pmid: i + 2,
    title: `ATP binds ${"again and ".repeat(50)}again.`,
  }));
  writeFiles(folder, { "pubmed26n0002.xml": medlineXml(many) });
  const limited = ["-c", 'ulimit -f 1500; exec "$@"', "sh", process.execPath, BIN, "scan", folder, "--db", db];
  const failure = await exec("sh", limited).catch((error) => error);
  expect(failure).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^pathbinder: The disk of .* is full or failing.*\n$/),
  });
  expect(pmids(exported(db))).toEqual([1]);
  expect((await check({ db })).ok).toBe(true);
  expect((await scan([folder], { db })).citations).toBe(3001);
});

test("a dead worker fails the run cleanly", async () => {
  const { db, folder } = await repositoryOf([{ pmid: 1, title: "ATP binds." }]);
  writeFiles(folder, { "pubmed26n0002.xml": medlineXml([{ pmid: 2, title: "PKC binds." }]) });
  process.once("worker", (worker) => worker.terminate());
  await expect(scan([folder], { db })).rejects.toThrow(/worker thread died.*Run the command again/);
  expect(pmids(exported(db))).toEqual([1]);
  expect((await scan([folder], { db })).citations).toBe(2);
});

test("the log stays bounded while readers overlap without a pause", async () => {
  const { db, folder } = await repositoryOf([{ pmid: 1, title: "ATP binds." }]);
  // A title is stored twice, so each file adds about 20 MiB to the log.
  const title = `ATP binds ${"x".repeat(100_000)}.`;
  for (let n = 2; n <= 10; n++) {
    const records = Array.from({ length: 100 }, (_, i) => ({ pmid: 1000 * n + i, title }));
    writeFiles(folder, mirrorFile(`pubmed26n${String(n).padStart(4, "0")}.xml.gz`, records));
  }
  const writer = start(["scan", folder, "--db", db]);
  const readers = [0, 1].map(() => openDatabase(db, { readonly: true }));
  let [turn, largest] = [0, 0];
  const overlap = setInterval(() => {
    const reader = readers[turn++ % 2];
    reader.exec(`${reader.inTransaction ? "COMMIT;" : ""} BEGIN; SELECT 1 FROM setting`);
    largest = Math.max(largest, statSync(`${db}-wal`).size);
  }, 50);
  const { status } = await writer.done;
  clearInterval(overlap);
  for (const reader of readers) reader.close();
  expect(status).toBe(0);
  expect(statSync(db).size).toBeGreaterThan(150 * 2 ** 20);
  expect(largest).toBeLessThan(110 * 2 ** 20);
});
