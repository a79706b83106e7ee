import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  addWatch,
  backup,
  clear,
  formatNews,
  listWatches,
  removeWatch,
  reportWatches,
  restore,
  scan,
  unmarkFiles,
  update,
} from "../../src/index.js";
import { lockRepository } from "../../src/repository/lock.js";
import { PmidSet } from "../../src/repository/pmid-set.js";
import { copyOfFormat } from "../promises/stored.js";
import { BIN, pathbinder } from "../support/cli.js";
import { medlineXml, mirrorFile } from "../support/medline.js";
import { dictionary, pmids, read, repositoryOf } from "../support/repository.js";
import { scratch } from "../support/scratch.js";

const PAIR = { first: "ATP", second: "hexokinase" };
const says = (pmid, title, more = {}) => ({ pmid, title, ...more });

async function watching(articles, watches) {
  const { db } = await repositoryOf(articles);
  for (const [name, query] of Object.entries(watches)) await addWatch(name, query, { db });
  let number = 1;
  const land = async (records, { deletions, ...options } = {}) => {
    const folder = scratch({ [`pubmed26n${String(++number).padStart(4, "0")}.xml`]: medlineXml(records, deletions) });
    expect((await scan(folder, { db, jobs: 1, ...options })).failed).toEqual([]);
  };
  /** A line for each piece of news. */
  const news = async (options = {}) =>
    (await reportWatches({ db, ...options })).watches.flatMap(({ name, ...own }) => [
      ...own.retractions.map(({ pmid }) => `${name}: retracted ${pmid}`),
      ...own.contradictions.map(
        (c) => `${name}: ${c.source} ${c.type} ${c.target} (${c.best.pmid}), not in ${c.contradictingPmids}`,
      ),
      ...own.partners.map((partner) => `${name}: ${partner.name} in ${partner.pmids}`),
      ...pmids(own.sentences).map((pmid) => `${name}: ${pmid}`),
    ]);
  return { db, land, news };
}

describe.concurrent("watch", () => {
  test("reports a pair's new sentences and an entity's new partners once, under their conditions", async () => {
    const { land, news } = await watching([says(50, "ATP binds hexokinase.")], {
      pair: PAIR,
      rice: { ...PAIR, taxa: "rice" },
      one: { first: "hexokinase" },
      proteins: { first: "hexokinase", types: "protein" },
    });
    expect(await news()).toEqual([]);
    await land([
      says(7, "Adenosine triphosphate binds HXK1 in rice."),
      says(60, "PKC binds hexokinase."),
      says(61, "Water and hexokinase."),
    ]);
    const all = [
      "one: protein kinase C in 60",
      "one: water in 61",
      "pair: 7",
      "proteins: protein kinase C in 60",
      "rice: 7",
    ];
    expect(await news({ peek: true })).toEqual(all);
    expect(await news({ name: "rice" })).toEqual(all.slice(-1));
    expect(await news()).toEqual(all.slice(0, -1));
    await land([says(62, "Protein kinase C and hexokinase.")], { deletions: [60] });
    expect(await news()).toEqual([]);
  });

  test("a revision, another scan, a new version and a new baseline with a new dictionary are no news", async () => {
    const old = [
      says(1, "ATP binds hexokinase."),
      says(2, "Fuelin binds hexokinase."),
      says(3, "Sorbose and hexokinase."),
    ];
    const { db, land, news } = await watching(old, { pair: PAIR, one: { first: "hexokinase" } });
    await land([says(1, "A new title.", { abstract: "ATP binds to hexokinase." }), { ...old[0], version: 2 }]);
    await unmarkFiles([], { db, all: true });
    await land([], { deletions: [3] });
    expect(await news()).toEqual([]);

    const edit = (text) =>
      `${text.replace("adenosine", "fuelin|adenosine").replace("C:1", "X:1")}C:9\tsorbose\tchemical\t\n`;
    const source = scratch(
      mirrorFile("baseline/pubmed27n0001.xml.gz", [...old, says(4, "Fuelin, sorbose and hexokinase.")]),
    );
    await update({
      db,
      source,
      dir: scratch(),
      jobs: 1,
      acceptBaseline: true,
      dictionary: dictionary({ "entities.tsv": edit }),
    });
    expect(read(db, (repository) => repository.search(PAIR).count())).toBe(3);
    expect(await news()).toEqual(["pair: 4"]);
    await clear({ db });
    await scan(source, { db, jobs: 1 });
    expect(await news()).toEqual([]);
  });

  test("reports the retraction of a paper that it has seen, once, even if its text is gone", async () => {
    const old = [
      says(1, "ATP binds hexokinase."),
      says(2, "ATP binds PKC."),
      says(3, "ATP and hexokinase.", { retracted: true }),
    ];
    const { land, news } = await watching(old, {
      pair: { ...PAIR, excludeRetracted: true },
      one: { first: "hexokinase" },
    });
    const later = says(4, "Hexokinase binds ATP.");
    await land([later, says(5, "ATP or hexokinase.", { retracted: true })]);
    expect(await news()).toEqual(["pair: 4"]);
    await land([says(1, "Gone."), old[1], later].map((record) => ({ ...record, retracted: true })));
    expect(await news()).toEqual(["one: retracted 1", "one: retracted 4", "pair: retracted 1", "pair: retracted 4"]);
    await land([{ ...later, retracted: true, abstract: "Revised." }]);
    expect(await news()).toEqual([]);
  });

  test("reports a relation when it is first contradicted, by the opposite sign or a denial", async () => {
    const old = [
      says(1, "ATP activates hexokinase."),
      says(2, "Hexokinase inhibits PKC."),
      says(3, "Glucose inhibits hexokinase."),
    ];
    const { land, news } = await watching(old, {
      one: { first: "hexokinase" },
      up: { ...PAIR, relations: "increases" },
    });
    await land([
      says(4, "ATP inhibits hexokinase."),
      says(5, "Hexokinase did not inhibit PKC."),
      says(6, "Glucose activates hexokinase.", { retracted: true }),
      says(7, "Hexokinase activates glucose."),
    ]);
    expect((await news()).sort()).toEqual([
      "one: ATP increases hexokinase (1), not in 4",
      "one: hexokinase decreases protein kinase C (2), not in 5",
      "up: ATP increases hexokinase (1), not in 4",
    ]);
    await land([says(8, "ATP strongly inhibits hexokinase.")], { deletions: [4] });
    expect(await news()).toEqual([]);
  });

  test("news that was not delivered comes again, and a lost name holds back no other watch", async () => {
    const { db, land, news } = await watching([], { pair: PAIR, water: { first: "water" } });
    await land([says(1, "ATP binds hexokinase in water.")], {
      dictionary: dictionary({ "entities.tsv": (text) => text.replace(/C:3.*\n/, "") }),
    });
    await expect(news({ deliver: () => Promise.reject(new Error("No mail.")) })).rejects.toThrow("No mail.");
    expect(await reportWatches({ db })).toMatchObject({
      watches: [{ name: "pair" }],
      failed: [{ name: "water", error: expect.stringContaining('no entity "water"') }],
    });
    await land([], { dictionary: dictionary() });
    expect((await news()).sort()).toEqual(["water: ATP in 1", "water: hexokinase in 1"]);
  });

  test("survives backup and restore, and works on a repository of format 1", async () => {
    const db = copyOfFormat(1);
    expect(await reportWatches({ db })).toEqual({ watches: [], failed: [] });
    expect((await addWatch("pair", PAIR, { db })).citations).toBeGreaterThan(1);
    await scan(scratch({ "new.xml": medlineXml([says(1, "ATP binds hexokinase.")]) }), { db, jobs: 1 });
    const [copy, other] = ["copy.db", "other.db"].map((name) => join(scratch(), name));
    await backup(copy, { db });
    await restore(copy, { db: other });
    expect(await listWatches({ db: other })).toMatchObject([{ name: "pair", query: PAIR, reported: null }]);
    expect((await reportWatches({ db: other })).watches).toMatchObject([{ sentences: [{ pmid: 1 }] }]);
  });

  test("mistakes are named, and leave the watches as they were", async () => {
    const { db, news } = await watching([], { pair: PAIR });
    await expect(addWatch("pair", { first: "ATP" }, { db })).rejects.toThrow('a watch named "pair" already');
    await expect(addWatch(" ", PAIR, { db })).rejects.toThrow("needs a name");
    await expect(addWatch("x", { first: "hexokinas" }, { db })).rejects.toThrow('Did you mean "hexokinase"');
    await expect(addWatch("x", { ...PAIR, taxon: "rice" }, { db })).rejects.toThrow('no option "taxon"');
    await expect(addWatch("x", { ...PAIR, types: "protein" }, { db })).rejects.toThrow("Name one entity only.");
    await expect(news({ name: "x" })).rejects.toThrow('Give one of these: "pair".');
    await expect(removeWatch("x", { db })).rejects.toThrow('no watch named "x"');
    expect(await listWatches({ db })).toMatchObject([{ name: "pair", query: PAIR }]);
  });

  test("on the command line: plain text, JSON or HTML, and nothing is lost to a full disk or a scan", async () => {
    const { db, land } = await watching([says(1, "ATP activates hexokinase.")], {});
    const watch = (...args) => pathbinder(["watch", ...args, "--db", db, "--quiet"], { env: { FORCE_COLOR: "1" } });
    await watch("add", "<x>'", "ATP", "hexokinase", "--from-year", "2000");
    await land([says(2, "ATP inhibits hexokinase at &lt;5 °C.")]);
    if (existsSync("/dev/full")) {
      const full = openSync("/dev/full", "w");
      expect(
        spawnSync(process.execPath, [BIN, "watch", "report", "--db", db], { stdio: ["ignore", full, "ignore"] }).status,
      ).toBe(1);
      closeSync(full);
    }
    const unlock = await lockRepository(db, "update");
    const [locked, peeked] = await Promise.all([watch("report"), watch("report", "--peek", "--json")]).finally(unlock);
    expect(locked).toMatchObject({ status: 75, stdout: "" });
    const html = formatNews(JSON.parse(peeked.stdout).watches, "html");
    expect(html).toMatch(/<h2>&lt;x&gt;&#39;: news of ATP and hexokinase.*at &lt;5 °C/s);

    const { stdout } = await watch("report");
    expect(stdout).toContain("* ATP increases hexokinase: stated in 1 paper, now contradicted in 1\n");
    expect(stdout).toContain("1 new sentence:\n\nATP inhibits hexokinase at <5 °C.\n    PMID 2 ");
    expect(await watch("report", "--format", "html")).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect((await watch("list")).stdout).toMatch(/^<x>' {2}last news [\d-]+ {2}ATP and hexokinase \(from 2000\)\n$/);
  });
});

test("a set of PMIDs is stored and joined without loss", () => {
  const lists = fc.array(fc.oneof(fc.integer({ min: 1, max: 40_000 }), fc.integer({ min: 1, max: 2 ** 31 - 1 })));
  fc.assert(
    fc.property(lists, lists, (one, other) => {
      const set = PmidSet.fromBytes(new PmidSet(one).toBytes());
      expect(other.map((pmid) => set.has(pmid))).toEqual(other.map((pmid) => one.includes(pmid)));
      set.addAll(new PmidSet(other));
      expect(set.toArray()).toEqual([...new Set([...one, ...other])].sort((a, b) => a - b));
    }),
  );
});
