import { describe, expect, test } from "vitest";
import { searchPubmed } from "../../src/mirror/eutils/esearch.js";
import { searchSpecies } from "../../src/mirror/eutils/species.js";
import { serveEsearch } from "../support/eutils.js";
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

describe("searchSpecies", () => {
  async function ask(name, synonyms, notFound = []) {
    const server = await serveEsearch(() => []);
    const warninglist = { quotedphrasesnotfound: notFound.map((heading) => `"${heading}"[MeSH Terms]`) };
    server.next.push({ body: JSON.stringify({ esearchresult: { count: "0", idlist: [], warninglist } }) });
    const notices = [];
    await searchSpecies(name, synonyms, {
      url: server.url,
      onNotice: ({ message }) => notices.push(message),
      ...KEYED,
    });
    return { term: server.requests[0].term, notices };
  }

  test.each([
    ["Homo sapiens", ["human"], '"Humans"[MeSH Terms] OR "Homo sapiens"[tiab]'],
    ["Oryza sativa", ["rice"], '"Oryza"[MeSH Terms] OR "Oryza sativa"[tiab]'],
    [
      "Mustela furo",
      ["ferret"],
      '"Mustela furo"[MeSH Terms] OR "ferret"[MeSH Terms] OR "ferrets"[MeSH Terms] OR "Mustela furo"[tiab]',
    ],
    ['[Candida] x*" OR "all"[sb]\n', [], '"Candida x OR all sb"[MeSH Terms] OR "Candida x OR all sb"[tiab]'],
  ])("asks for %j by its heading, and as one phrase", async (name, synonyms, term) => {
    expect(await ask(name, synonyms)).toEqual({ term, notices: [] });
  });

  test("warns if PubMed knows none of the headings", async () => {
    expect((await ask("Mustela furo", ["ferret"], ["Mustela furo", "ferret"])).notices).toEqual([]);
    expect((await ask("Zea novum", [], ["Zea novum"])).notices).toEqual([
      expect.stringContaining("no MeSH heading for Zea novum"),
    ]);
    await expect(ask('""', [])).rejects.toThrow(/not the name of a species/);
  });
});
