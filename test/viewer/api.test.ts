import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { scan } from "../../src/index.js";
import { putInPlace } from "../../src/repository/connection.js";
import { ROUTES } from "../../src/viewer/routes.js";
import { jsonLines } from "../support/cli.js";
import { medlineXml } from "../support/medline.js";
import { found, pmids, read } from "../support/repository.js";
import { scratch } from "../support/scratch.js";
import { exampleRepository, rawRequest, startViewer } from "./fixture.js";

const { db } = await exampleRepository();
const { url, get } = await startViewer(db);

const PAIR = "first=PKC&second=ACC";

describe("answers", () => {
  test.each([
    ["", [1, 2, 3, 4]],
    ["verb=inhibition", [1, 2]],
    ["verb=activate&verb=group:inhibition|", [1, 2, 3]],
    ["location=mitochondrion", [3]],
    ["in-location=L:4", [2, 3]],
    ["taxon=33090", [1]],
    ["from-year=2005&to-year=2009", [2, 3]],
    ["exclude-retracted=true", [1, 2, 4]],
    ["exclude-retracted=false&verb=&from-year=", [1, 2, 3, 4]],
  ])("the query, its count and its download agree with %j", async (more, expected) => {
    expect(pmids((await get(`api/query?${PAIR}&${more}`)).body.sentences)).toEqual(expected);
    expect((await get(`api/count?${PAIR}&${more}`)).body.sentences).toBe(expected.length);
    const download = await fetch(`${url}api/download?${PAIR}&${more}`);
    expect(pmids(jsonLines(await download.text()))).toEqual(expected);
  });

  test("sentences are the library's, in either order", async () => {
    for (const sort of ["pmid", "score"]) {
      const { body } = await get(`api/query?${PAIR}&sort=${sort}`);
      expect(body.sentences).toEqual(found(db, { first: "PKC", second: "ACC" }, { sort }));
      expect(body.resolved.first[0].entries[0]).toMatchObject({ id: "P:2", synonyms: ["PKC"] });
    }
  });

  test("pages say whether more follow, and a sample says its size", async () => {
    const page = async (more) => (await get(`api/query?first=hexokinase&${more}`)).body;
    expect(await page("")).toMatchObject({ more: true, sample: null, sentences: { length: 20 } });
    expect(await page("offset=25")).toMatchObject({ more: false, sentences: { length: 20 } });
    expect((await page("sort=score&sample=10")).sample).toEqual({ size: 10, total: 45 });
  });

  test("the other routes", async () => {
    const body = async (path) => (await get(`api/${path}`)).body;
    expect((await body(`years?${PAIR}`)).years.map(Object.values)).toEqual([
      [2001, 1],
      [2005, 2],
      [2010, 1],
    ]);
    expect((await body("partners?entity=PKC&type=chemical")).partners).toMatchObject([{ name: "citrate" }]);
    expect((await body("network?entity=PKC&entity=ACC&entity=citrate")).edges).toHaveLength(3);
    expect(await body("entities?text=erk&limit=1")).toMatchObject([{ id: "P:6" }]);
    expect(await body("entities?text=erk&exact=true")).toEqual([]);
    expect(await body("entities?text=erk&case-sensitive=true")).toEqual([]);
    expect(await body("taxa?text=arabidopsis&rank=genus")).toMatchObject([{ id: "NCBITaxon:3701" }]);
    expect(await body("verbs")).toEqual(read(db, (repository) => repository.verbs()));
    expect(await body("locations")).toEqual(read(db, (repository) => repository.locations()));
    expect((await body("filter/tree?root=Mammalia")).tree).toMatchObject([{ name: "Mammalia", citations: 2 }]);
    expect((await body("filter/count?taxon=Mammalia")).citations).toBe(2);
    expect(await body("status")).toMatchObject({ citations: 51 });
    expect(await body("status")).not.toHaveProperty("failures");
  });

  test("every example has results, and a pair that interacts comes first", async () => {
    const { body: examples } = await get("api/examples");
    expect(examples[0]).toMatchObject({ first: { name: "hexokinase" }, second: { name: "glucose" } });
    expect(examples.at(-1).second).toBeUndefined();
    for (const example of examples) expect(found(db, example).length).toBeGreaterThan(0);
  });

  test("downloads are named files, and Excel can tell that the CSV is UTF-8", async () => {
    const csv = await fetch(`${url}api/download?${PAIR}&format=csv`);
    expect(csv.headers.get("content-disposition")).toBe('attachment; filename="pathbinder-sentences.csv"');
    const bytes = Buffer.from(await csv.arrayBuffer());
    expect(bytes.subarray(0, 3).toString("hex")).toBe("efbbbf");
    expect(parse(bytes, { columns: true, bom: true })[3].text).toContain("5 µM");
    const sif = await fetch(`${url}api/network?entity=hexokinase&entity=glucose&format=sif`);
    expect(await sif.text()).toBe("hexokinase\tbind\tglucose\n");
  });

  test("a list of thousands works in the address and as a form, and its unknown entries are named", async () => {
    const list = Array.from({ length: 5000 }, (_, i) => ["first", `OLD:${i}|retired name ${i}`]);
    const form = new URLSearchParams([...list, ["first", "P:2|"], ["second", "|ACC"]]);
    for (const { body } of [await get(`api/count?${form}`), await get("api/count", { method: "POST", body: form })]) {
      expect(body).toMatchObject({ sentences: 4, notices: [{ message: expect.stringContaining("and 4990 more") }] });
    }
  });

  test("the manual names every route and parameter", () => {
    const manual = readFileSync("docs/http-api.md", "utf8");
    for (const name of Object.entries(ROUTES).flat(2)) expect(manual).toContain(`\`${name}\``);
  });
});

describe("refusals", () => {
  test.each([
    ["query", 'needs the parameter "first"'],
    ["path?first=ATP", 'needs the parameter "second"'],
    ["relations?first=ATP", 'needs the parameter "second"'],
    ["query?first=+", 'needs the parameter "first"'],
    ["query?first=|", "Give a name, an id, or ID|name"],
    ["query?first=ATP&verbs=bind", 'no parameter "verbs". It takes first, second, verb,'],
    ["query?first=ATP&limit=1001", "from 0 to 1000"],
    ["query?first=ATP&offset=-1", '"offset" is "-1"'],
    ["query?first=ATP&from-year=1e3", '"from-year" is "1e3"'],
    ["query?first=ATP&sort=pmid&sort=score", "more than once"],
    ["query?first=ATP&duplicates=maybe", "true or false"],
    ["query?first=ATP&from-year=2020&to-year=2010", "backwards"],
    ["download?first=ATP&format=html", "Give one of jsonl, csv, tsv"],
    ["network?entity=ATP&min-score=1.5", "from 0 to 1"],
  ])("%s gets a 400 that says why", async (path, reason) => {
    const error = { code: "usage", message: expect.stringContaining(reason) };
    expect(await get(`api/${path}`)).toEqual({ status: 400, body: { error } });
  });

  test("sizes are bounded", async () => {
    const post = (body) => get("api/query", { method: "POST", body: new URLSearchParams(body) });
    expect((await post(`first=${"a".repeat(2001)}`)).body.error.message).toContain("too long");
    expect((await post("first=a&".repeat(20_001))).body.error.message).toContain("at most 20000");
    const headers = { "Content-Length": 3 * 2 ** 20 };
    expect((await rawRequest(`${url}api/query`, { method: "POST", headers })).destroy().statusCode).toBe(413);
  });

  test.each(["query", "download"])("%s offers near names for an unknown one", async (route) => {
    const unknown = { kind: "entity", asked: "glucsoe", near: ["glucose"] };
    expect(await get(`api/${route}?first=glucsoe`)).toMatchObject({ status: 400, body: { error: { unknown } } });
  });

  test("SQL and index syntax in a name is only a name", async () => {
    for (const text of ["'; DROP TABLE sentence; --", '" OR *', "%_[", "\0"]) {
      const { body } = await get(`api/query?${new URLSearchParams({ first: text })}`);
      expect(body.error.code).toBe("unknown-name");
    }
  });

  test("other addresses, methods and bodies", async () => {
    expect((await get("api/nothing")).status).toBe(404);
    expect((await get("..%2F..%2Fpackage.json")).status).toBe(404);
    expect((await get("api/status", { method: "DELETE" })).status).toBe(405);
    expect((await get("api/query", { method: "POST", body: "{}" })).body.error.message).toContain("not a form");
  });

  test("only this machine's own names are served", async () => {
    const status = async (host) => (await rawRequest(`${url}api/status`, { headers: { host } })).resume().statusCode;
    for (const host of ["localhost:9000", "127.0.0.1", "[::1]:80"]) expect(await status(host)).toBe(200);
    for (const host of ["lab.example", "localhost.example", "127.0.0.1.example"]) expect(await status(host)).toBe(403);
  });

  test("every response has the strict policy", async () => {
    for (const path of ["", "main.js", "api/status", "api/query", `api/download?${PAIR}`, "nothing"]) {
      const response = await fetch(url + path);
      await response.text();
      expect(response.headers.get("content-security-policy")).toMatch(/^default-src 'none'; script-src 'self';/);
      expect(response.headers.get("content-security-policy")).not.toContain("unsafe");
      expect(response.headers.get("x-content-type-options")).toBe("nosniff");
    }
  });
});

test("it answers during a scan, and forgets kept answers when the file changes or is replaced", async () => {
  const { db, folder } = await exampleRepository();
  const backup = join(folder, "backup.db");
  copyFileSync(db, backup);
  const { get } = await startViewer(db);
  const count = async () => (await get(`api/count?${PAIR}`)).body.sentences;
  expect(await count()).toBe(4);

  const files = [2, 3, 4].map((n) => [
    `pubmed26n000${n}.xml`,
    medlineXml(Array.from({ length: 500 }, (_, i) => ({ pmid: n * 1000 + i, title: "PKC binds ACC." }))),
  ]);
  let scanning = true;
  const scanned = scan([scratch(Object.fromEntries(files))], { db, jobs: 1 }).finally(() => {
    scanning = false;
  });
  while (scanning) expect([4, 504, 1004, 1504]).toContain(await count());
  await scanned;
  expect(await count()).toBe(1504);

  if (process.platform === "win32") return;
  await putInPlace(backup, db);
  expect(await count()).toBe(4);
});
