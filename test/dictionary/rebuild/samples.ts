// Small sources in the formats of the real ones, made up for the tests.

type Cell = string | number;

/** Each term is its id, its name and its other lines. */
export const obo = (...terms: string[][]): string =>
  `format-version: 1.2\ndata-version: releases/2026-01-05\n${terms
    .map(([id, name, ...lines]) => `\n[Term]\nid: ${id}\nname: ${name}\n${lines.map((line) => `${line}\n`).join("")}`)
    .join("")}\n[Typedef]\nid: part_of\nname: part of\n`;

export const CHEBI = obo(
  ["CHEBI:50906", "role"],
  ["CHEBI:35222", "enzyme blocker", "is_a: CHEBI:50906 ! role"],
  ["CHEBI:30616", "ATP(4-)", "relationship: RO:0018033 CHEBI:15422", 'synonym: "ATP" RELATED [UniProt]'],
  [
    ...["CHEBI:15422", "ATP", "alt_id: CHEBI:2359", "relationship: is_conjugate_acid_of CHEBI:30616"],
    'synonym: "ADENOSINE TRIPHOSPHATE" EXACT IUPAC:NAME [IUPAC]',
    'synonym: "C10H16N5O13P3" RELATED FORMULA [KEGG COMPOUND:]',
    'synonym: "InChI=1S/C10H16" RELATED [ChEBI:]',
  ],
  ["CHEBI:25016", "lead atom", 'synonym: "82Pb" RELATED []', 'synonym: "Pb" RELATED []'],
  ["CHEBI:29108", "calcium(2+)", 'synonym: "Ca(2+)" RELATED []'],
  ["CHEBI:1", "madeupic acid", 'synonym: "Balance" RELATED BRAND_NAME []', 'synonym: "MQ" RELATED []'],
  ["CHEBI:2", "oldamine", "is_obsolete: true"],
);

const FUNCTION = "namespace: molecular_function";
const COMPONENT = "namespace: cellular_component";
export const GO = obo(
  [
    ...["GO:0004697", "protein kinase C activity", FUNCTION, 'xref: EC:2.7.11.13 {source="skos:exactMatch"}'],
    ...['synonym: "PKC activity" EXACT []', 'synonym: "HXK1" RELATED []', 'synonym: "some kinase activity" BROAD []'],
  ],
  ["GO:0005524", "ATP binding", FUNCTION],
  ["GO:0006096", "glycolytic process", "namespace: biological_process"],
  ["GO:0043226", "organelle", COMPONENT, "is_a: GO:0110165"],
  ["GO:0110165", "cellular anatomical entity", COMPONENT],
  ["GO:0009507", "chloroplast", COMPONENT, "is_a: GO:0043226"],
  ["GO:0099999", "madeuposome", COMPONENT, "is_a: GO:0043226", "relationship: part_of GO:0009507 ! chloroplast"],
  ["GO:0009523", "photosystem II", COMPONENT, "is_a: GO:0032991"],
);

export const GENE_HEADER = `${[
  "#tax_id GeneID Symbol LocusTag Synonyms dbXrefs chromosome map_location description type_of_gene",
  "Symbol_from_nomenclature_authority Full_name_from_nomenclature_authority Nomenclature_status Other_designations",
  "Modification_date Feature_type",
]
  .join(" ")
  .replaceAll(" ", "\t")}\n`;

export const gene = ({
  taxon = 3702,
  id,
  symbol,
  tag = "-",
  synonyms = "-",
  name = "-",
  type,
  others = "-",
}: Record<string, Cell>): string =>
  `${[taxon, id, symbol, tag, synonyms, "-", "4", "-", name, type ?? "protein-coding", "-", "-", "-", others, "20260101", "-"].join("\t")}\n`;

export const GENE_ROWS = [
  gene({
    id: 1,
    symbol: "HXK1",
    tag: "AT4G29130",
    synonyms: "GIN2|can",
    name: "hexokinase 1",
    others: "sugar sensor X",
  }),
  gene({ id: 2, symbol: "MIR156A", name: "ncRNA", type: "ncRNA" }),
  gene({ id: 3, symbol: "AT1G00030", tag: "AT1G00030", name: "hypothetical protein", others: '"odd quote' }),
  gene({ id: 4, symbol: "NEWENTRY", name: "Record to support submission" }),
  gene({ id: 5, symbol: "HXK1P", type: "pseudo" }),
].join("");
export const GENE_INFO = GENE_HEADER + GENE_ROWS;

export const dump = (rows: Cell[][]): string => rows.map((row) => `${row.join("\t|\t")}\t|\n`).join("");
const TAXA = [
  [1, 1, "no rank", "root"],
  [33090, 1, "kingdom", "Viridiplantae"],
  [50, 33090, "no rank", "unclassified Viridiplantae"],
  [4530, 50, "species", "Oryza sativa"],
  [51, 50, "species", "Oryza sp. X-12"],
  [52, 1, "species", "synthetic construct"],
  [6754, 1, "genus", "Cancer"],
];
export const TAXDUMP = {
  "names.dmp": dump([
    ...TAXA.map(([id, , , name]) => [id, name, "", "scientific name"]),
    [4530, "Oryza sativa L., 1753", "", "authority"],
    [4530, "Oryza madeupa Author 1901", "", "synonym"],
    [4530, "Asian rice", "", "genbank common name"],
    [4530, "name", "", "common name"],
  ]),
  "nodes.dmp": dump(TAXA.map(([id, parent, rank]) => [id, parent, rank, "", "8"])),
  "merged.dmp": dump([[99, 4530]]),
  "readme.txt": "Not a table.",
};
