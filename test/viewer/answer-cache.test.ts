import { expect, onTestFinished, test, vi } from "vitest";
import { AnswerCache } from "../../src/viewer/answer-cache.js";
import { repositoryOf } from "../support/repository.js";

const { db } = await repositoryOf([]);
const staying = new AbortController().signal;

function open() {
  const cache = new AnswerCache(db);
  onTestFinished(() => cache.close());
  return cache;
}

test("an answer is made once, but a failure is not kept", async () => {
  const cache = open();
  const make = vi.fn().mockRejectedValueOnce(new Error("no")).mockResolvedValue("yes");
  await expect(cache.get("key", staying, make)).rejects.toThrow("no");
  const get = () => cache.get("key", staying, make);
  expect([...(await Promise.all([get(), get()])), await get()]).toEqual(["yes", "yes", "yes"]);
  expect(make).toHaveBeenCalledTimes(2);
});

test("shared work is stopped only when its last client has left", async () => {
  const cache = open();
  const make = vi.fn(() => new Promise(() => {}));
  const clients = [new AbortController(), new AbortController()];
  for (const { signal } of clients) void cache.get("key", signal, make);
  const [work] = make.mock.calls[0];
  clients[0].abort();
  expect(work.aborted).toBe(false);
  clients[1].abort();
  expect(work.aborted).toBe(true);
  expect(await cache.get("key", staying, async () => "anew")).toBe("anew");
});

test("the least recently used answers make room", async () => {
  const cache = open();
  const make = vi.fn(async () => "x".repeat(12 * 2 ** 20));
  for (const key of ["a", "b", "a", "c", "a"]) await cache.get(key, staying, make);
  expect(make).toHaveBeenCalledTimes(3);
  await cache.get("b", staying, make);
  expect(make).toHaveBeenCalledTimes(4);
});
