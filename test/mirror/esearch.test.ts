import { describe, expect, test } from "vitest";
import { searchPubmed, speciesTerm } from "../../src/mirror/eutils/esearch.js";
import { serveEsearch } from "../support/esearch.js";
import { QUICK } from "./fixtures.js";

const KEYED = { ...QUICK, apiKey: "s3cret" };

describe("searchPubmed", () => {
  test("gets more than 9,999 PMIDs by ranges", async () => {
    const pmids = Array.from({ length: 25_000 }, (_, i) => 1 + i * 1601);
    const server = await serveEsearch((term) => (term === "a OR b" ? pmids : []));
    expect(await searchPubmed("a OR b", { url: server.url, ...KEYED })).toEqual(pmids);
    expect(server.requests.length - server.tooFast).toBe(7);
  });

  test("searches at the same time share the rate limit", async () => {
    const server = await serveEsearch((term) => (term === "0" ? [] : [Number(term)]));
    const began = performance.now();
    const found = await Promise.all(["0", "1", "2", "3"].map((term) => searchPubmed(term, { url: server.url })));
    expect(found).toEqual([[], [1], [2], [3]]);
    expect(performance.now() - began).toBeGreaterThan(1000);
    expect(server.tooFast).toBeLessThanOrEqual(1);
  });

  test("says who asks, and sends both dates", async () => {
    const server = await serveEsearch((_, { mindate }) => (mindate === "2024/02/29" ? [2] : [1, 2]));
    const options = { url: server.url, email: "a+b@example.org", since: "2024-02-29", ...KEYED };
    expect(await searchPubmed("x&db=gene #1", options)).toEqual([2]);
    const sent = { db: "pubmed", term: "x&db=gene #1", tool: "pathbinder", email: options.email, api_key: "s3cret" };
    expect(server.requests).toMatchObject([sent]);
    for (const since of ["2023-02-29", "2024", "soon"]) {
      await expect(searchPubmed("x", { ...options, since })).rejects.toMatchObject({ code: "usage" });
    }
  });

  test.each([
    [{ status: 429, body: "" }, /HTTP 429/],
    [{ body: '{"esearchresult":{"ERROR":"Key s3cret: backend\nfailed"}}' }, /reports "Key \.\.\.: backend failed"/],
    [{ body: '{"esearchresult":{"count":"2","idlist":["1"]}}' }, /no whole list/],
    [{ body: '{"esearchresult":{"count":"2","idl' }, /no whole list/],
    [{ body: "null" }, /no whole list/],
  ])("the reply %o is an error, and is tried again", async (reply, cause) => {
    const server = await serveEsearch(() => [1, 2]);
    server.next.push(reply, reply);
    const { message } = await searchPubmed("x", { url: server.url, ...KEYED, retries: 0 }).catch((error) => error);
    expect(message).toMatch(cause);
    expect(message).not.toContain("s3cret");
    expect(await searchPubmed("x", { url: server.url, ...KEYED })).toEqual([1, 2]);
  });

  test("a server that ignores ranges is an error, not an endless search", async () => {
    const server = await serveEsearch(() => []);
    const idlist = Array.from({ length: 9999 }, (_, i) => `${50_000 + i}`);
    server.next = Array(9).fill({ body: JSON.stringify({ esearchresult: { count: "20000", idlist } }) });
    await expect(searchPubmed("x", { url: server.url, ...KEYED })).rejects.toThrow(/ignores ranges/);
  });

  test("a field that PubMed dropped gets a warning", async () => {
    const [server, notices] = [await serveEsearch(() => []), []];
    const esearchresult = { count: "0", idlist: [], errorlist: { fieldsnotfound: ["Organism"] } };
    server.next.push({ body: JSON.stringify({ esearchresult }) });
    await searchPubmed("x[Organism]", { url: server.url, onNotice: (notice) => notices.push(notice) });
    expect(notices).toEqual([{ level: "warning", message: expect.stringContaining("Organism") }]);
  });
});

test("a species' name stays one phrase", () => {
  expect(speciesTerm("Zea mays")).toBe('"Zea mays"[MeSH Terms] OR "Zea mays"[tiab]');
  expect(speciesTerm('[Candida] x*" OR "all"[sb]\n')).toBe(speciesTerm("Candida x OR all sb"));
  expect(() => speciesTerm('""')).toThrow(/not the name of a species/);
});
