import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { MOST_DOWNLOADS } from "../../src/viewer/downloads.js";
import { exampleRepository, rawRequest, startViewer } from "./fixture.js";

// Each line repeats its citation's long title, so that a download is far larger than any socket's buffers.
const CITATIONS = 40;
const SENTENCES = 50;
const title = "Word ".repeat(4000);
const abstract = Array.from({ length: SENTENCES }, (_, i) => `ATP binds hexokinase in trial ${i}.`);
const { db } = await exampleRepository(Array.from({ length: CITATIONS }, (_, i) => ({ pmid: i + 1, title, abstract })));

test("stalled downloads wait for their clients, hold up no query, and free their places on leaving", async () => {
  const { url, get } = await startViewer(db);
  const download = () => rawRequest(`${url}api/download?first=ATP`);
  const [patient, ...others] = await Promise.all(Array.from({ length: MOST_DOWNLOADS }, download));
  expect((await get("api/count?first=ATP")).body.sentences).toBe(CITATIONS * SENTENCES);
  expect((await download()).resume()).toMatchObject({ statusCode: 503, headers: { "retry-after": "2" } });

  for (const response of others) response.destroy();
  await expect.poll(async () => (await download()).destroy().statusCode, { timeout: 20_000 }).toBe(200);
  expect((await text(patient)).trimEnd().split("\n")).toHaveLength(CITATIONS * SENTENCES);
});

test("a download that is cut short does not look whole", async () => {
  const { url, close } = await startViewer(db);
  const response = await rawRequest(`${url}api/download?first=ATP`);
  const body = expect(text(response)).rejects.toThrow("aborted");
  await close();
  await body;
});
