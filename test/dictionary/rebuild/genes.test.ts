import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratch } from "../../support/scratch.js";
import { CHEBI, dump, GENE_HEADER, GENE_INFO, gene, obo, rebuild, shown, TAXDUMP, tarOf } from "./sources.js";

const TAXA = [
  [7742, 1, "clade", "Vertebrata"],
  [9606, 7742, "species", "Homo sapiens"],
  [10090, 7742, "species", "Mus musculus"],
  [3702, 33090, "species", "Arabidopsis thaliana"],
  [7227, 1, "species", "Drosophila melanogaster"],
  [4932, 1, "species", "Saccharomyces cerevisiae"],
  [559292, 4932, "strain", "Saccharomyces cerevisiae S288C"],
];
const taxdump = [
  await tarOf({
    "names.dmp": TAXDUMP["names.dmp"] + dump(TAXA.map(([id, , , name]) => [id, name, "", "scientific name"])),
    "nodes.dmp": TAXDUMP["nodes.dmp"] + dump(TAXA.map(([id, parent, rank]) => [id, parent, rank, "", "8"])),
  }),
];
const genesOf = async (rows, more = {}) =>
  (await rebuild({ taxdump, geneInfo: [GENE_HEADER + rows.map(gene).join("")], ...more })).entities;
const withTable = (taxon, content, more = {}) =>
  rebuild({ taxdump, ...more }, { genes: `${taxon}=${join(scratch({ genes: content }), "genes")}` });

const TAIR = `locus_name\tsymbol\tfull_name
AAN\tAAN\tANOTHER ANDANTE
AT4G39400\tATBRI1\tNULL
AT4G39400\tBIN1\tBR INSENSITIVE 1
AT4G39400\tBRI1\tBRASSINOSTEROID INSENSITIVE 1
AT4G29130\tGIN2\tGLUCOSE INSENSITIVE 2
`;

describe("--genes", () => {
  it("joins a locus's rows, shows it by its usual symbol, and lists what has no locus", async () => {
    const { entities, report } = await withTable("Arabidopsis", TAIR);
    expect(entities.map(({ id, name, organism }) => [id, name, organism])).toEqual([
      ["AT4G39400", "BRI1", "NCBITaxon:3702"],
      ["AT4G29130", "GIN2", "NCBITaxon:3702"],
    ]);
    expect(entities[0].synonyms).toEqual(expect.arrayContaining(["BIN1", "BR INSENSITIVE 1", "AT4G39400"]));
    expect(report.dropped).toContainEqual({ reason: "a gene without a locus", count: 1, examples: ["AAN"] });
  });

  it.each([
    ["as CSV with CRLF", TAIR.replaceAll("\t", ",").replaceAll("\n", "\r\n")],
    ["as UTF-16", Buffer.from(`\ufeff${TAIR}`, "utf16le")],
    ["under TAIR's older heading", TAIR.replace("locus_name", "name")],
    ["with no last line end", TAIR.trimEnd()],
  ])("reads the table %s", async (_, content) => {
    expect((await withTable(3702, content)).entities).toEqual((await withTable(3702, TAIR)).entities);
  });

  it("lets a locus join the gene_info's gene, as an alias", async () => {
    const { entities } = await withTable(3702, TAIR, { geneInfo: [GENE_INFO] });
    expect(entities.find(({ id }) => id === "NCBIGene:1")).toMatchObject({ name: "HXK1", aliases: ["AT4G29130"] });
    expect(entities.map(({ id }) => id)).not.toContain("AT4G29130");
  });

  it("takes two kinds of locus, and symbols with and without their prefix", async () => {
    const table = "Symbol\tRAPdb\tMSU\nOsNAC5|ONAC020\tOs11g0184900\tLOC_Os11g08210\nXY1\tNone\tLOC_Os01g00010\n";
    const { entities } = await withTable("Asian rice", table);
    expect(shown(entities)).toEqual([
      "Os11g0184900 protein OsNAC5|ONAC020|NAC5|Os11g0184900|LOC_Os11g08210",
      "LOC_Os01g00010 protein XY1|LOC_Os01g00010",
    ]);
  });

  it("refuses an unknown organism, and a value without one", async () => {
    await expect(withTable("Arabidposis", TAIR)).rejects.toThrow('The taxonomy has no organism "Arabidposis"');
    await expect(rebuild({}, { genes: "genes.txt" })).rejects.toThrow("does not name both an organism and a file");
  });
});

describe("a source that ends in mid-row", () => {
  const CUT = "the file ends in the middle of a row";
  const rows = Array.from({ length: 12 }, (_, i) => `E${i},zorbase ${i},protein\n`).join("");

  it("is refused", async () => {
    await expect(rebuild({ geneInfo: [GENE_INFO.slice(0, -40)] })).rejects.toThrow(CUT);
    await expect(withTable(3702, TAIR.slice(0, -25))).rejects.toThrow(CUT);
    await expect(rebuild({ entities: [`id,name,type\n${rows}E99,zorb`] })).rejects.toThrow(CUT);
    const large = obo(...Array.from({ length: 120 }, (_, i) => [`CHEBI:${i}`, `zorbol ${i}`]));
    await expect(rebuild({ obo: [large.slice(0, large.lastIndexOf("bol"))] })).rejects.toThrow("middle of a term");
  });

  it("is told from a table whose author leaves out empty cells", async () => {
    const { entities } = await rebuild({ entities: [`id,name,type\nE98,zorbin\n${rows}E99,zorbol`] });
    expect(entities).toHaveLength(14);
  });
});

describe("gene_info", () => {
  it("gives a strain's genes to its species, and yeast's their protein's name", async () => {
    const [entity] = await genesOf([{ taxon: 559292, id: 1, symbol: "CDC28" }]);
    expect(entity).toMatchObject({ organism: "NCBITaxon:4932", synonyms: ["Cdc28p"] });
  });

  it("keeps the fly's English names, as doubtful, and shows the gene by them", async () => {
    const entities = await genesOf([
      { taxon: 7227, id: 1, symbol: "N", tag: "Dmel_CG3936", name: "Notch", synonyms: "Dmel\\CG3936|N-PA" },
      { taxon: 7227, id: 2, symbol: "hh", name: "hedgehog" },
    ]);
    expect(shown(entities)).toEqual(["NCBIGene:1 protein Notch|Dmel_CG3936", "NCBIGene:2 protein hedgehog|hh"]);
    expect(entities.map(({ doubtful }) => doubtful[0])).toEqual(["Notch", "hedgehog"]);
  });

  it("drops the names of diseases, tissues, classes and chemicals", async () => {
    const synonyms = "IDDM|ECM|ATPase|ATP|ZRB7|25 kDa";
    const others = "zorbin deficiency|zinc finger|retinitis pigmentosa 2";
    const fingers = [2, 3, 4, 5, 6, 7].map((id) => ({
      taxon: 9606,
      id,
      symbol: `ZF${id}X`,
      name: `zinc finger ${id}`,
    }));
    const entities = await genesOf([{ taxon: 9606, id: 1, symbol: "ZORB1", synonyms, others }, ...fingers], {
      obo: [CHEBI],
    });
    expect(shown(entities)).toContain("NCBIGene:1 protein ZORB1|ZRB7");
  });

  it("lets the mouse's gene go by the human one's nicknames", async () => {
    const entities = await genesOf([
      { taxon: 9606, id: 1, symbol: "ZORB1", synonyms: "zorbulin|ZORB2" },
      { taxon: 10090, id: 2, symbol: "Zorb1" },
      { taxon: 10090, id: 3, symbol: "Zorb2" },
    ]);
    expect(shown(entities)[1]).toBe("NCBIGene:2 protein Zorb1|zorbulin");
  });
});

it("resolves the organisms of a user's table, and says which it can't", async () => {
  const table = "EntityID,name,Organism\n1,ZORB1,Arabidopsis\n2,ZORB2,559292\n3,zorbose,any\n4,ZORB4,Martian\n";
  const { entities, notices } = await rebuild({ taxdump, entities: [table] });
  expect(entities.map(({ organism }) => organism)).toEqual(["NCBITaxon:3702", "NCBITaxon:4932", undefined, undefined]);
  expect(notices).toEqual([expect.stringContaining('lacks the organism "Martian", so its entities count for any')]);
});

describe("one entity for each thing", () => {
  const AMINO_ACID = "is_a: CHEBI:33709";

  it("joins an acid, its ions and its usual stereoisomer, and an element and its atom", async () => {
    const { entities } = await rebuild({
      obo: [
        obo(
          ["CHEBI:1", "L-zorbate(1-)", "relationship: is_conjugate_base_of CHEBI:2"],
          ["CHEBI:2", "L-zorbic acid", "relationship: is_conjugate_acid_of CHEBI:1", "is_a: CHEBI:3"],
          ["CHEBI:3", "zorbic acid", AMINO_ACID],
          ["CHEBI:4", "D-zorbic acid", "is_a: CHEBI:3", 'synonym: "zorbic acid" RELATED []'],
          ["CHEBI:5", "elemental zorbium"],
          ["CHEBI:6", "zorbium atom"],
        ),
      ],
    });
    expect(entities.map(({ id, name, aliases }) => [id, name, aliases])).toEqual([
      ["CHEBI:3", "zorbic acid", ["CHEBI:2", "CHEBI:1"]],
      ["CHEBI:4", "D-zorbic acid", undefined],
      ["CHEBI:6", "zorbium", ["CHEBI:5"]],
    ]);
    expect(entities[1].synonyms).not.toContain("zorbic acid");
  });

  it("joins a hormone and its gene", async () => {
    const more = { obo: [obo(["CHEBI:5931", "insulin (human)"])] };
    const entities = await genesOf([{ taxon: 9606, id: 3630, symbol: "INS", name: "insulin" }], more);
    expect(entities).toMatchObject([{ id: "NCBIGene:3630", synonyms: ["insulin"], aliases: ["CHEBI:5931"] }]);
  });

  it("passes a retired GO term's names and id to its replacement", async () => {
    const FUNCTION = "namespace: molecular_function";
    const { entities } = await rebuild({
      obo: [
        obo(
          ["GO:1", "obsolete zorbase activity", FUNCTION, "is_obsolete: true", "replaced_by: GO:2"],
          ["GO:2", "obsolete zorbohydrolase activity", FUNCTION, "is_obsolete: true", "replaced_by: GO:3"],
          ["GO:3", "zorbol hydrolysis activity", FUNCTION],
          ["GO:4", "obsolete lostase activity", FUNCTION, "is_obsolete: true", "consider: GO:3"],
        ),
      ],
    });
    expect(shown(entities)).toEqual(["GO:3 protein zorbase|zorbohydrolase"]);
    expect(entities[0].aliases).toEqual(["GO:1", "GO:2"]);
  });
});
