import { resolve } from "node:path";
import { afterEach, expect, test } from "vitest";
import { Pool } from "../../src/viewer/pool.js";

let pool: Pool;
afterEach(() => pool.close());

function open(options) {
  pool = new Pool({ module: resolve("test/viewer/stuck-worker.mjs"), db: "", jobs: 1, timeout: 120, ...options });
}

/** The id of the process that answered, or the failure. */
const run = (route, lane, signal = new AbortController().signal) =>
  pool.run({ route, options: {} }, lane, signal).then(Number, (error) => error.failure);

function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test("quick questions are answered while the slow ones are stuck, and beside one that was taken for quick", async () => {
  open();
  const stuck = [run("endless", "slow"), run("endless", "slow"), run("endless", "quick")];
  expect(await run("pid", "quick")).toBeTypeOf("number");
  await pool.close();
  expect(await Promise.all(stuck)).toMatchObject(Array(3).fill({ code: "busy" }));
});

test("the deadline ends a process that is inside SQLite, and the pool goes on", async () => {
  const options = { module: resolve("test/viewer/stuck-worker.mjs"), db: "", jobs: 1, timeout: 120 };
  pool = new Pool(options);
  const pid = await run("pid", "slow");
  options.timeout = 0.3;
  const stuck = run("endless", "slow");
  options.timeout = 120;
  const next = run("pid", "slow");
  expect(await stuck).toEqual({ code: "timeout", message: expect.stringContaining("more than 0.3 s") });
  expect(await next).toBeTypeOf("number");
  await expect.poll(() => isAlive(pid), { timeout: 20_000 }).toBe(false);
});

test("a client that leaves ends its running query, and its waiting one never starts", async () => {
  open();
  const pid = await run("pid", "slow");
  const client = new AbortController();
  const left = [run("endless", "slow", client.signal), run("endless", "slow", client.signal)];
  client.abort();
  expect(await Promise.all(left)).toMatchObject([{ code: "busy" }, { code: "busy" }]);
  await expect.poll(() => isAlive(pid), { timeout: 20_000 }).toBe(false);
  expect(await run("pid", "slow")).toBeTypeOf("number");
});

test("a full queue refuses at once", async () => {
  open({ queue: 2 });
  for (let i = 0; i < 3; i++) void run("endless", "slow");
  expect(await run("pid", "slow")).toEqual({ code: "busy", message: expect.stringContaining("too many requests") });
  expect(await run("pid", "quick")).toBeTypeOf("number");
});

test("a process that dies fails only its own question", async () => {
  open();
  const [dead, next] = await Promise.all([run("die", "quick"), run("pid", "quick")]);
  expect(dead).toEqual({ code: "internal", message: expect.stringContaining("status 7") });
  expect(next).toBeTypeOf("number");
});
