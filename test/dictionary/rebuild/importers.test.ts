import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { descriptionVariants } from "../../../src/dictionary/rebuild/gene-variants.js";
import { zipOf } from "../../io/archives.js";
import { scratch } from "../../support/scratch.js";
import { CHEBI, GENE_HEADER, GENE_INFO, GENE_ROWS, GO, gene, obo, rebuild, shown, TAXDUMP, tarOf } from "./sources.js";

describe("MetNet's tables and lists", () => {
  const ENTITY = 'EntityID,Name,Type,Organism\n11,hexokinase,Polypeptide,Arabidopsis\n12,"1,2-diol",metabolite,\n';
  const LOCATION = "locationID\tname\tdefinition\tgoid\tparentID\n2\tgreen body\tx\t9507\t1.0\n1\tcell sap\t\t\t0\n";

  it("merge by id, and keep their ids", async () => {
    const { entities, notices } = await rebuild({
      entities: [ENTITY, gzipSync("11|HXK\n13|madeupase\n13|MUP1\n")],
      entitySynonyms: ["Synonym;EntityID\nglucose kinase;11\n;12\nstray;99\n"],
    });
    expect(shown(entities)).toEqual([
      "11 polypeptide hexokinase|HXK|glucose kinase",
      "12 metabolite 1,2-diol",
      "13 entity madeupase|MUP1",
    ]);
    expect(notices).toEqual([expect.stringContaining('whose EntityID no source has: "99" (line 4)')]);
  });

  it("may be bare names", async () => {
    const { entities } = await rebuild({ entities: ["N,N,N-madeupamine\n2,4,5-T\n"] });
    expect(entities.map(({ id }) => id)).toEqual(["N,N,N-madeupamine", "2,4,5-T"]);
  });

  it.each(["EntityID,Label\n1,ATP\n", "key\tlabel\tkind\n1\tATP\tchemical\n"])(
    "are no list if a column is missing",
    (text) => expect(rebuild({ entities: [text] })).rejects.toThrow(/entities-0, line 1: missing column .*"name"/),
  );

  it("give a location tree with its GO ids", async () => {
    const result = await rebuild({ locations: [LOCATION], locationSynonyms: ["locationID,synonym\n2,verdant\n"] });
    expect(result.locations).toEqual([
      { id: "2", name: "green body", parent: "1", synonyms: ["verdant"], aliases: ["GO:0009507"] },
      { id: "1", name: "cell sap", parent: null, synonyms: [] },
    ]);
    expect(result.entities).toBeUndefined();
  });

  it("join the locations of a base by GO id", async () => {
    const base = scratch({ "entities.tsv": "id\tname\nE:1\twhite\n" });
    const { locations, entities } = await rebuild({ locations: [`${LOCATION}3\tspeck of green\t\t\t2\n`] }, { base });
    const chloroplast = locations.find(({ id }) => id === "GO:0009507");
    expect(chloroplast).toMatchObject({ aliases: ["2"], synonyms: expect.arrayContaining(["green body"]) });
    expect(locations.at(-1)).toMatchObject({ id: "3", parent: "GO:0009507" });
    expect(shown(entities)).toEqual(["E:1 entity white"]);
  });

  it("are refused with the file and line of a fault in the tree", async () => {
    const more = (rows) => rebuild({ locations: [LOCATION, `id,name,parent\n3,fine,2\n${rows}`] });
    await expect(more("4,lost,77\n")).rejects.toThrow('locations-1, line 3: the parent "77" of "4" is unknown');
    await expect(more("4,a,5\n5,b,4\n")).rejects.toThrow("locations-1, line 3: the tree has a cycle");
    await expect(more("2,again,3\n")).rejects.toThrow(
      /locations-1, line 3: the id "2" is also in .*locations-0, line 2/,
    );
  });
});

describe("OBO", () => {
  it("gives ChEBI's substances as authors write them, without roles, structures or obsolete terms", async () => {
    const { entities, report } = await rebuild({ obo: [CHEBI] });
    expect(shown(entities)).toEqual([
      "CHEBI:15422 chemical ATP|ATP4-|adenosine triphosphate",
      "CHEBI:25016 chemical lead|Pb",
      "CHEBI:29108 chemical calcium(2+)|Ca2+|calcium",
      "CHEBI:1 chemical madeupic acid|MQ|madeupate",
    ]);
    expect(entities[0].aliases).toEqual(["CHEBI:30616", "CHEBI:2359"]);
    expect(entities.flatMap(({ doubtful = [] }) => doubtful)).toEqual(["MQ"]);
    expect(report.sources).toMatchObject([{ release: "2026-01-05", names: 11 }]);
  });

  it("gives GO's enzymes and complexes, and adds its components to the shipped tree", async () => {
    const { entities, locations } = await rebuild({ obo: [GO], geneInfo: [GENE_INFO] });
    expect(shown(entities).slice(0, 2)).toEqual([
      "GO:0004697 protein protein kinase C|PKC",
      "GO:0009523 protein photosystem II",
    ]);
    expect(entities[0].aliases).toEqual(["EC:2.7.11.13"]);
    const parents = Object.fromEntries(locations.map(({ name, parent }) => [name, parent]));
    expect(parents).toMatchObject({ madeuposome: "GO:0009507", chloroplast: "GO:0009536" });
    expect(parents).not.toHaveProperty("organelle");
  });

  it("types other ontologies by their prefix, and reads escapes and comments", async () => {
    const text = obo(["PR:1", "madeupin ! a comment", 'exact_synonym: "the \\"big\\" one" []'], ["PO:1", "root cap"]);
    const { entities } = await rebuild({ obo: [text.replaceAll("\n", "\r\n")] });
    expect(shown(entities)).toEqual(['PR:1 protein madeupin|the "big" one', "PO:1 po root cap"]);
  });

  it.each([
    ["<html>Not found</html>\n", /has no \[Term\]/],
    ['[Term]\nid: X:1\nname: x\nsynonym: "cut sho', /line 4: the synonym is not in quotes/],
    [gzipSync(CHEBI).subarray(0, 200), /cut short/],
  ])("is refused when it is something else, or cut short", (content, message) =>
    expect(rebuild({ obo: [content] })).rejects.toThrow(message),
  );
});

describe("gene_info", () => {
  it.each([
    ["with its header", gzipSync(GENE_INFO)],
    ["without it", GENE_ROWS],
  ])("gives symbols, locus tags and protein names, %s", async (_, content) => {
    expect(shown((await rebuild({ geneInfo: [content] })).entities)).toEqual([
      "NCBIGene:1 protein HXK1|hexokinase 1|GIN2|sugar sensor X|AT4G29130|hexokinase I",
      "NCBIGene:2 rna MIR156A",
      'NCBIGene:3 protein AT1G00030|"odd quote',
    ]);
  });

  it("doubts a human gene's short synonyms only if the supplements can vouch for the known ones", async () => {
    const geneInfo = [GENE_HEADER + gene({ taxon: 9606, id: 7157, symbol: "TP53", synonyms: "p53|QXZ|CI" })];
    const doubtful = async (options) => (await rebuild({ geneInfo }, options)).entities[0].doubtful;
    expect(await doubtful({})).toEqual(["CI"]);
    expect(await doubtful({ supplements: true })).toEqual(["QXZ", "CI"]);
  });

  it.each([
    ["synuclein alpha", "alpha-synuclein"],
    ["cytochrome P450 family 3 subfamily A member 4", "cytochrome P450 3A4"],
    ["matrix metallopeptidase 9", "matrix metalloproteinase 9"],
    ["dopamine receptor D2", "dopamine D2 receptor"],
    ["microRNA 29b-1", "miR-29b-3p"],
    ["putative malate dehydrogenase, chloroplastic", "malate dehydrogenase"],
  ])("knows that %s is written %s", (description, variant) => {
    expect(descriptionVariants(description)).toContain(variant);
  });
});

describe("a taxdump", () => {
  const TREE = [
    { id: "NCBITaxon:1", name: "root <all taxa>", parent: null, rank: "no rank", synonyms: [] },
    { id: "NCBITaxon:33090", parent: "NCBITaxon:1", synonyms: expect.arrayContaining(["green plants"]) },
    {
      ...{ id: "NCBITaxon:4530", name: "Oryza sativa", parent: "NCBITaxon:33090", rank: "species" },
      ...{ synonyms: ["Oryza madeupa", "Asian rice", "rice"], aliases: ["NCBITaxon:99"] },
    },
    { id: "NCBITaxon:6754", name: "Cancer <genus>" },
  ];

  it("reads alike as a tar archive, a zip, a folder or a file in it", async () => {
    const folder = scratch({ ...TAXDUMP, "a/dump.tar.gz": await tarOf(TAXDUMP), "a/dump.zip": await zipOf(TAXDUMP) });
    for (const path of ["a/dump.tar.gz", "a/dump.zip", ".", "names.dmp"]) {
      expect((await rebuild({}, { taxdump: [join(folder, path)] })).taxa).toMatchObject(TREE);
    }
  });

  it("is refused if it lacks a file, a parent or its end", async () => {
    const from = async (files) => rebuild({ taxdump: [await tarOf(files)] });
    await expect(from({ "names.dmp": TAXDUMP["names.dmp"] })).rejects.toThrow(/has no nodes.dmp/);
    const orphan = { ...TAXDUMP, "nodes.dmp": `${TAXDUMP["nodes.dmp"]}7\t|\t8\t|\tgenus\t|\n` };
    await expect(from(orphan)).rejects.toThrow('(nodes.dmp), line 8: the parent "8" of "7" is unknown');
    await expect(from({ ...TAXDUMP, "names.dmp": "1\t|\troo" })).rejects.toThrow("(names.dmp), line 1: this is no row");
    await expect(rebuild({ taxdump: [(await tarOf(TAXDUMP)).subarray(0, -30)] })).rejects.toThrow(/cut short/);
    await expect(rebuild({ taxdump: [CHEBI] })).rejects.toThrow(/no tar archive/);
  });
});
