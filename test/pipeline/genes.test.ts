import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { clear, merge, removeFiles, scan } from "../../src/index.js";
import { openDatabase } from "../../src/repository/sqlite.js";
import { CHEBI, GENE_HEADER, GO, gene, TAXDUMP, tarOf } from "../dictionary/rebuild/sources.js";
import { pathbinder } from "../support/cli.js";
import { medlineXml } from "../support/medline.js";
import { dictionary, found, pmids, read, repositoryOf } from "../support/repository.js";
import { scratch } from "../support/scratch.js";
import { serveHttp } from "../support/servers.js";

const ENTITIES = `id\tname\ttype\torganism\tsynonyms
C:1\tATP\tchemical
H:1\tBAX\tprotein\thuman
M:1\tBax\tprotein\tmouse
H:2\tNAC5\tprotein\t9606
`;

function withGenes(entities = ENTITIES) {
  const folder = dictionary({ "entities.tsv": () => entities });
  writeFileSync(join(folder, "sources.json"), '{"sources": [], "textGenes": true}');
  return folder;
}

const ARTICLES = [
  { pmid: 1, title: "In human cells, ATP binds BAX." },
  { pmid: 2, title: "In mice, ATP binds Bax." },
  { pmid: 3, title: "In rice, ATP activates OsNAC5." },
  { pmid: 4, title: "In maize, ATP activates NAC5." },
  { pmid: 5, title: "In rice, ATP inhibits NAC5." },
];
const textIds = (db) => read(db, (repository) => repository.entities("NAC").map(({ id }) => id)).sort();

function rowsOf(db, sql) {
  const connection = openDatabase(db, { readonly: true });
  try {
    return connection.prepare(sql).raw().all();
  } finally {
    connection.close();
  }
}

describe("genes of several organisms", () => {
  it("are all found by name, and one by one by id or species", async () => {
    const { db } = await repositoryOf(ARTICLES, { dictionary: withGenes() });
    const search = (first, more) => pmids(found(db, { first, ...more }));
    expect([search("BAX"), search("Bax"), search("M:1"), search("BAX", { taxa: "human" })]).toEqual([
      [1, 2],
      [1, 2],
      [2],
      [1],
    ]);
    expect([search("NAC5"), search("OsNAC5"), search("text:NAC5"), search("H:2")]).toEqual([
      [3, 4, 5],
      [3],
      [4, 5],
      [],
    ]);
    const organisms = found(db, { first: "NAC5" }).map(({ mentions }) => mentions.at(-1).organism);
    expect(organisms).toEqual(["NCBITaxon:4530", "NCBITaxon:4577", "NCBITaxon:4530"]);
  });

  it("are partners each with its organism, and a note says so", async () => {
    const { db } = await repositoryOf(ARTICLES, { dictionary: withGenes() });
    const { partners, notices } = read(db, (repository) => repository.partners("ATP"));
    expect(partners.map(({ id, organism, sentences }) => [id, organism, sentences]).sort()).toEqual([
      ["H:1", "NCBITaxon:9606", 1],
      ["M:1", "NCBITaxon:10090", 1],
      ["text:NAC5", null, 2],
      ["text:OsNAC5", "NCBITaxon:4530", 1],
    ]);
    expect(notices.map(({ message }) => message)).toEqual([expect.stringMatching(/more than once: BAX/i)]);
    const { stdout } = await pathbinder(["partners", "ATP", "--db", db, "--format", "text"]);
    expect(stdout).toContain("Bax (M:1, Mus musculus)");
    const { nodes } = read(db, (repository) => repository.network(["ATP", "OsNAC5"]));
    expect(nodes.map(({ id, organism }) => [id, organism])).toEqual([
      ["C:1", null],
      ["text:OsNAC5", "NCBITaxon:4530"],
    ]);
    const view =
      "SELECT DISTINCT pmid, organism FROM pb_term_hits JOIN pb_term2entity USING (term_id) JOIN pb_entity USING (entity_id)";
    expect(rowsOf(db, `${view} WHERE entity_id = 'text:OsNAC5'`)).toEqual([[3, "NCBITaxon:4530"]]);
  });

  it("need no scan when only their ids change", async () => {
    const { db } = await repositoryOf(ARTICLES, { dictionary: withGenes() });
    const reordered = ENTITIES.replace("H:1\tBAX\tprotein\thuman\n", "").concat("H:9\tBAX\tprotein\thuman\n");
    expect((await scan([], { db, dictionary: withGenes(reordered) })).scanned).toEqual([]);
    expect([pmids(found(db, { first: "H:9" })), pmids(found(db, { first: "OsNAC5" }))]).toEqual([[1], [3]]);
  });
});

describe("a text: gene", () => {
  it("lasts as long as a sentence has it, and comes back with the sentence", async () => {
    const { db } = await repositoryOf(ARTICLES, { dictionary: withGenes() });
    const later = join(
      scratch({ "mine.xml": medlineXml([{ pmid: 3, title: "In rice, ATP binds OsNAC9." }]) }),
      "mine.xml",
    );
    await scan(later, { db });
    expect(textIds(db)).toEqual(["H:2", "text:NAC5", "text:OsNAC9"]);
    await removeFiles([later], { db });
    expect(textIds(db)).toEqual(["H:2", "text:NAC5", "text:OsNAC5"]);
    await clear({ db });
    expect(textIds(db)).toEqual(["H:2"]);
  });

  it("takes its id from a dictionary that has it", async () => {
    const { db } = await repositoryOf(ARTICLES, { dictionary: withGenes() });
    await scan([], { db, dictionary: withGenes(`${ENTITIES}R:1\tOsNAC5\tprotein\trice\tNAC5\n`) });
    expect([textIds(db), pmids(found(db, { first: "R:1" }))]).toEqual([
      ["H:2", "R:1", "text:NAC5"],
      [3, 5],
    ]);
  });

  it("is the same after a merge of shards as after one scan", async () => {
    const options = { dictionary: withGenes() };
    const folder = scratch({
      "pubmed26n0001.xml": medlineXml(ARTICLES.slice(0, 4)),
      "pubmed26n0002.xml": medlineXml(ARTICLES.slice(4)),
    });
    const [whole, merged, ...shards] = ["whole", "merged", "1", "2"].map((name) => join(scratch(), `${name}.db`));
    await scan(folder, { db: whole, ...options });
    for (const [i, db] of shards.entries()) await scan(folder, { db, shard: { index: i + 1, count: 2 }, ...options });
    await merge(shards, { db: merged });
    const rows = (db) =>
      ["concept WHERE n < 0", "name WHERE rowid < 0", "text_gene"].map((from) => rowsOf(db, `SELECT * FROM ${from}`));
    expect(rows(merged)).toEqual(rows(whole));
    expect(rows(whole)[0]).toHaveLength(2);
  });
});

describe("--preset on a scan", () => {
  const RICE = gzipSync(GENE_HEADER + gene({ taxon: 4530, id: 7, symbol: "NAC5" }));
  const PAPERS = [1, 2, 3].map((pmid) => ({ pmid, title: "In Oryza sativa, ATP activates OsNAC5." }));

  async function setUp() {
    const taxdump = await tarOf(TAXDUMP);
    const root = scratch({
      "chebi.obo.gz": gzipSync(CHEBI),
      "go-basic.obo": GO,
      "Oryza_sativa.gene_info.gz": RICE,
      "Zea_mays.gene_info.gz": gzipSync(GENE_HEADER + gene({ taxon: 4577, id: 9, symbol: "ZRB1" })),
      "All_Plants.gene_info.gz": gzipSync(
        GENE_HEADER +
          [
            ["LOC1", 4530],
            ["LOC2", 50],
            ["ZRB3", 50],
          ]
            .map(([symbol, taxon], id) => gene({ taxon, id, symbol }))
            .join(""),
      ),
      "taxdump.tar.gz": taxdump,
      "taxdump.tar.gz.md5": `${createHash("md5").update(taxdump).digest("hex")}  taxdump.tar.gz\n`,
    });
    const cwd = scratch({ "papers.xml": medlineXml(PAPERS) });
    const env = { PATHBINDER_PRESET_SOURCE: (await serveHttp(root)).url };
    const run = (...args) => pathbinder(["scan", "papers.xml", ...args], { cwd, env });
    const idOfGene = () => found(join(cwd, "pathbinder.db"), { first: "NAC5" })[0].mentions.at(-1).ids[0];
    return { root, cwd, run, idOfGene };
  }

  it("builds once, remembers, and fetches again only when told to", async () => {
    const { root, run, idOfGene } = await setUp();
    expect(await run("--preset", "rice")).toMatchObject({ status: 0, stderr: expect.stringContaining("Fetching") });
    expect(idOfGene()).toBe("NCBIGene:7");
    writeFileSync(
      join(root, "Oryza_sativa.gene_info.gz"),
      gzipSync(GENE_HEADER + gene({ taxon: 4530, id: 8, symbol: "NAC5" })),
    );
    expect((await run("--preset", "Oryza sativa")).stderr).not.toContain("Fetching");
    expect(idOfGene()).toBe("NCBIGene:7");
    expect((await run("--refresh-names")).status).toBe(0);
    expect(idOfGene()).toBe("NCBIGene:8");
  });

  it("says once which preset would help, and presets combine", async () => {
    const { cwd, run, idOfGene } = await setUp();
    expect((await run("--preset", "maize")).stderr).toContain('run "pathbinder scan --preset maize --preset rice"');
    expect(idOfGene()).toBe("text:OsNAC5");
    writeFileSync(join(cwd, "more.xml"), medlineXml([{ ...PAPERS[0], pmid: 9 }]));
    expect((await run("more.xml")).stderr).not.toContain("--preset");
    await run("--preset", "maize", "--preset", "rice");
    expect(idOfGene()).toBe("NCBIGene:7");
  });

  it("takes from all plants the model plants' genes and the others' named ones", async () => {
    const { cwd, run } = await setUp();
    await run("--preset", "plants");
    const genes = rowsOf(
      join(cwd, "pathbinder.db"),
      "SELECT entity_name FROM pb_entity WHERE entity_id LIKE 'NCBIGene:%'",
    );
    expect(genes.flat()).toEqual(["LOC1", "ZRB3"]);
  });

  it("refuses to refresh names that no preset gave", async () => {
    const { run } = await setUp();
    expect(await run("--refresh-names")).toMatchObject({ status: 2, stderr: expect.stringContaining("Add --preset") });
  });
});
