import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { PRESETS, presetFiles } from "../../../src/pipeline/dictionary/presets.js";
import { pathbinder, start } from "../../support/cli.js";
import { scratch } from "../../support/scratch.js";
import { serveHttp } from "../../support/servers.js";
import { CHEBI, GENE_INFO, GO, rebuild, shown, TAXDUMP, tablesIn, tarOf } from "./sources.js";

const bytesIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((f) => [f, readFileSync(join(folder, f), "hex")]));
const list = (...names) => names.map((name, i) => `${i + 1}|${name}\n`).join("");
const kept = async (names, more = {}) =>
  (await rebuild({ entities: [list(...names)], ...more })).entities.map((e) => e.name);

describe("weeding", () => {
  it("drops common words, but not the molecules and symbols that look like them", async () => {
    const good = [
      "glucose",
      "Water",
      "insulin",
      "lead",
      "iron",
      "NO",
      "CAT",
      "cAMP",
      "14-3-3",
      "Cl-",
      "novel protein kinase C",
    ];
    const bad = [
      "cat",
      "Impact",
      "THE",
      "l-one",
      "protein",
      "amino-acids",
      "hypothetical protein",
      "A",
      "42",
      "2-Sep",
      "pro-",
    ];
    expect(await kept([...good, ...bad])).toEqual(good);
  });

  it("puts a molecule that a database wrote in capitals into lower case", async () => {
    expect(await kept(["GLUCOSE", "TRAIL"])).toEqual(["glucose", "TRAIL"]);
  });

  it("obeys --stop in any spelling, and --keep", async () => {
    const lists = { stop: ["il6\ncat\nWATER\n"], keep: ["white\n"] };
    expect(await kept(["IL-6", "water", "CAT", "white", "black"], lists)).toEqual(["CAT", "white"]);
    expect((await rebuild({ stop: ["nuclear\n"] })).stop).toEqual(expect.arrayContaining(["the", "nuclear"]));
  });

  it("reports what each source gave, what was dropped and why, and the most ambiguous names", async () => {
    const shared = Array.from(
      { length: 5000 },
      (_, i) => `G${i}\tgene${i}\t${i % 2 ? "F-box thing" : "f box thing"}\n`,
    );
    const entities = [`id\tname\tsynonyms\nE1\tbank\tmadeupin|gene7\n${shared.join("")}`, "E1|madeupin\nE1|MUP\n"];
    const result = await rebuild({ entities });
    expect(shown(result.entities)[0]).toBe("E1 entity madeupin|gene7|MUP");
    expect(result.report).toMatchObject({
      tables: { entities: { rows: 5001, names: 10_003 } },
      includesShippedEntities: false,
      sources: [
        { name: "entities-0", read: 10_003, names: 10_002 },
        { name: "entities-1", read: 2, names: 1 },
      ],
      dropped: [{ reason: "a common English word", count: 1, examples: ["bank"] }],
      ambiguous: [
        { name: "f box thing", entities: 5000 },
        { name: "gene7", entities: 2, ids: ["E1", "G7"] },
      ],
    });
    expect(readFileSync(join(result.out, "dropped.tsv"), "utf8")).toContain(
      "bank\tE1\tentities-0\ta common English word",
    );
  });
});

describe("the folder", () => {
  const entities = [list("madeupin")];

  it.each([false, true])("has the same bytes for the same input (compressed: %s)", async (compress) => {
    const sources = { entities, obo: [CHEBI, GO], geneInfo: [GENE_INFO], taxdump: [await tarOf(TAXDUMP)] };
    const [a, b] = [await rebuild(sources, { compress }), await rebuild(sources, { compress })];
    expect(bytesIn(a.out)).toEqual(bytesIn(b.out));
    expect(readdirSync(a.out)).toContain(compress ? "taxa.tsv.gz" : "taxa.tsv");
  });

  it("is replaced whole, or not at all", async () => {
    const { out } = await rebuild({ entities, taxdump: [await tarOf(TAXDUMP)] });
    const before = bytesIn(out);
    await expect(rebuild({ entities: [list("otherin")], obo: ["junk"] }, { out })).rejects.toThrow(/no \[Term\]/);
    await expect(rebuild({ entities: [list("the")] }, { out })).rejects.toThrow(/gave no name/);
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage === "write" && stop.abort(new Error("Stopped."));
    await expect(rebuild({ entities }, { out, signal: stop.signal, onProgress })).rejects.toThrow("Stopped.");
    expect(bytesIn(out)).toEqual(before);

    await rebuild({ entities }, { out });
    expect(readdirSync(out).sort()).toEqual(["dropped.tsv", "entities.tsv", "sources.json"]);
    expect(readdirSync(dirname(out))).toEqual(["out"]);
  });

  it("keeps what a person wrote in it", async () => {
    const { out } = await rebuild({ entities });
    writeFileSync(join(out, "verbs.tsv"), "verb\nbind\n");
    writeFileSync(join(out, "entities.tsv"), "id\tname\n9\tmine\n");
    const { verbs, notices, entities: fresh } = await rebuild({ entities }, { out });
    expect([verbs.length, fresh[0].name]).toEqual([1, "madeupin"]);
    expect(readFileSync(join(out, "entities.tsv.bak"), "utf8")).toContain("mine");
    expect(notices).toEqual([expect.stringContaining("kept as entities.tsv.bak"), expect.stringContaining("stays")]);
  });

  it("loses no file that is only named like the list of dropped names", async () => {
    const { out } = await rebuild({ entities }, { compress: true });
    writeFileSync(join(out, "dropped.tsv.bak"), "mine");
    await rebuild({ entities }, { out });
    expect(readdirSync(out).sort()).toEqual(["dropped.tsv", "dropped.tsv.bak", "entities.tsv", "sources.json"]);
    writeFileSync(join(out, "dropped.tsv.xlsx"), "my notes");
    await expect(rebuild({ entities }, { out })).rejects.toThrow("holds other files (dropped.tsv.xlsx)");
  });

  it("names the true cause if it can't be made", async () => {
    const out = join(scratch(), "x".repeat(300));
    await expect(rebuild({ entities }, { out })).rejects.toThrow(/can't be made: E[A-Z]+/);
  });

  it("is refused if it holds other files or a source, or is a file", async () => {
    const out = scratch({ "thesis.doc": "years of work", "own/entities.csv": "id,name\n1,ATP\n" });
    await expect(rebuild({ entities }, { out })).rejects.toThrow(/holds other files \(own, thesis.doc\)/);
    await expect(rebuild({ entities }, { out: join(out, "thesis.doc") })).rejects.toThrow(/is a file/);
    await expect(rebuild({ entities }, { out: join(out, "thesis.doc", "x") })).rejects.toThrow(/a file is in the way/);
    const own = { out: join(out, "own"), entities: [join(out, "own", "entities.csv")] };
    await expect(rebuild({}, own)).rejects.toThrow(/lies in the folder that would be replaced/);
    expect(readdirSync(out, { recursive: true })).toHaveLength(3);
  });

  it("comes back after a rebuild was killed between its two renames", async () => {
    const { out } = await rebuild({ entities });
    const ended = start(["--version"]);
    await ended.done;
    const work = join(dirname(out), `.out.rebuild-${ended.child.pid}-0`);
    mkdirSync(work);
    renameSync(out, join(work, "old"));
    await expect(rebuild({ obo: ["junk"] }, { out })).rejects.toThrow();
    expect(shown((await tablesIn(out)).entities)).toEqual(["1 entity madeupin"]);
    expect(existsSync(work)).toBe(false);
  });

  it("can add to itself, and to the shipped names", async () => {
    const { out } = await rebuild({ entities });
    const grown = await rebuild({ entitySynonyms: ["EntityID,Synonym\n1,MUP\n"] }, { out, base: out });
    expect(shown(grown.entities)).toEqual(["1 entity madeupin|MUP"]);

    const all = await rebuild(
      { entities, entitySynonyms: ["EntityID,Synonym\nEC:2.7.1.1,HXQ\n"] },
      { withShipped: true },
    );
    expect(all.entities.find(({ name }) => name === "hexokinase").synonyms).toContain("HXQ");
    expect(all.report.includesShippedEntities).toBe(true);
    expect(all.report.sources[0].madeFrom).toContainEqual(
      expect.objectContaining({ name: "ChEBI", licence: "CC BY 3.0" }),
    );
  });
});

describe("a preset", () => {
  async function server() {
    const taxdump = await tarOf(TAXDUMP);
    const root = scratch({
      "chebi.obo.gz": gzipSync(CHEBI),
      "go-basic.obo": GO,
      "Arabidopsis_thaliana.gene_info.gz": gzipSync(GENE_INFO),
      "taxdump.tar.gz": taxdump,
      "taxdump.tar.gz.md5": `${createHash("md5").update(taxdump).digest("hex")}  taxdump.tar.gz\n`,
    });
    return { root, ...(await serveHttp(root)) };
  }
  const fetched = (presetSource, more) => rebuild({}, { preset: ["arabidopsis"], presetSource, retries: 0, ...more });

  it("fetches ChEBI, GO, the genes and the taxonomy, and adds the supplements", async () => {
    const { url, root } = await server();
    const { entities, taxa, out } = await fetched(url);
    const idOf = (name) => entities.find((entity) => [entity.name, ...entity.synonyms].includes(name))?.id;
    expect(["AT4G29130", "MgATP", "PKC", "strigolactone", "p53"].map(idOf)).toEqual([
      ...["NCBIGene:1", "CHEBI:15422", "GO:0004697", "PB:strigolactone", undefined],
    ]);
    expect(taxa).toHaveLength(4);
    expect(bytesIn((await fetched(root)).out)).toEqual(bytesIn(out));
  });

  it.each([
    ["chebi.obo.gz", { endAfter: 150 }, /cut short/],
    ["chebi.obo.gz", { cutAfter: 150 }, /chebi.obo.gz/],
    ["go-basic.obo", { endAfter: 300 }, /Gene Ontology was cut short/],
    ["gene_info.gz", { endAfter: 100 }, /cut short/],
    ["gene_info.gz", { status: 404 }, /Arabidopsis_thaliana.gene_info.gz/],
    ["taxdump.tar.gz", { endAfter: 100 }, /checksum|md5/i],
  ])("refuses %s after %j", async (file, fault, message) => {
    const { url, fail } = await server();
    fail(file, fault);
    const folder = scratch();
    await expect(fetched(url, { out: join(folder, "out") })).rejects.toThrow(message);
    expect(readdirSync(folder)).toEqual([]);
  });

  it("warns if a mirror has no checksum for the taxonomy", async () => {
    const { url, fail } = await server();
    fail(".md5", { status: 404 });
    expect((await fetched(url)).notices).toEqual([expect.stringContaining("has no .md5")]);
  });

  it("has an address for each organism, which can be overridden", () => {
    const genes = (preset, addresses = {}) => presetFiles([preset], addresses)[2].address;
    expect(new Set(PRESETS.map((preset) => genes(preset))).size).toBe(13);
    expect(genes("Zea mays")).toBe("https://ftp.ncbi.nlm.nih.gov/gene/DATA/GENE_INFO/Plants/Zea_mays.gene_info.gz");
    expect(genes("C. elegans", { geneInfoUrl: "ftp://127.0.0.1/g/", presetSource: "x" })).toBe(
      "ftp://127.0.0.1/g/Invertebrates/Caenorhabditis_elegans.gene_info.gz",
    );
    expect(() => genes("triffid")).toThrow(/no preset "triffid". Choose from arabidopsis, rice/);
  });

  it("works from the command line, with addresses from options and the environment", async () => {
    const { url, root, requests } = await server();
    const args = ["dictionary", "rebuild", "--out", "plants", "--preset", "arabidopsis", "--no-supplements"];
    const run = await pathbinder([...args, "--go-url", join(root, "go-basic.obo")], {
      cwd: scratch(),
      env: { PATHBINDER_PRESET_SOURCE: url },
    });
    expect(run).toMatchObject({ status: 0, stderr: "" });
    expect(run.stdout).toMatch(
      /shipped entities are not included[\s\S]*NCBI Gene: Arabidopsis thaliana[\s\S]*an obsolete term/,
    );
    expect(run.stdout).not.toContain("drugs.list");
    expect(requests.map(({ path }) => path)).not.toContain("go-basic.obo");
  });
});

it.skipIf(process.platform === "win32")("loses no row of a table that comes through a pipe", async () => {
  const folder = scratch();
  const pipe = join(folder, "pipe");
  execFileSync("mkfifo", [pipe]);
  const [{ entities }] = await Promise.all([rebuild({}, { entities: [pipe] }), writeFile(pipe, list("madeupin"))]);
  expect(shown(entities)).toEqual(["1 entity madeupin"]);
});

it("exits with 2 for wrong usage, and 1 for a missing file", async () => {
  const run = (...args) => pathbinder(["dictionary", "rebuild", "--out", "d", ...args], { cwd: scratch() });
  expect(await run()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("nothing to make a dictionary from"),
  });
  expect(await run("--obo", "no.obo")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no.obo does not exist"),
  });
});
