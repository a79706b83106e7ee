import { join } from "node:path";
import { openRepository, scan } from "../../src/index.js";
import { medlineXml } from "./medline.js";
import { scratch } from "./scratch.js";

const table = (text) => `${text.trim().replace(/ *; */g, "\t")}\n`;

/** A whole dictionary, small enough to compile in a moment. */
export const TABLES = {
  "entities.tsv": table(`
id; name; type; synonyms
C:1; ATP; chemical; adenosine triphosphate
C:2; glucose; chemical; dextrose
C:3; water; chemical;
C:4; citrate; chemical;
P:1; hexokinase; protein; HXK1
P:2; protein kinase C; protein; PKC
P:3; acetyl-CoA carboxylase; protein; ACC
P:4; alphazyme; protein; twinase
P:5; betazyme; protein; twinase
P:6; ERK1; protein;
P:7; ERK2; protein;`),
  "verbs.tsv": table(`
verb; group; forms
inhibit; inhibition; inhibits|inhibited|inhibition
block; inhibition; blocks|blocked
activate; activation; activates|activated
bind; binding; binds|bound`),
  "locations.tsv": table(`
id; name; parent; synonyms
L:1; cytoplasm; ; cytoplasmic
L:2; chloroplast; L:1;
L:3; thylakoid membrane; L:2;
L:4; mitochondrion; L:1; mitochondria|mitochondrial
L:5; nucleus; ;`),
  "taxa.tsv": table(`
id; name; parent; rank; synonyms
NCBITaxon:2759; Eukaryota; ; domain;
NCBITaxon:33090; Viridiplantae; NCBITaxon:2759; kingdom; green plants
NCBITaxon:4479; Poaceae; NCBITaxon:33090; family;
NCBITaxon:4530; Oryza sativa; NCBITaxon:4479; species; rice
NCBITaxon:39947; Oryza sativa Japonica Group; NCBITaxon:4530; no rank;
NCBITaxon:4577; Zea mays; NCBITaxon:4479; species; maize
NCBITaxon:3701; Arabidopsis; NCBITaxon:33090; genus;
NCBITaxon:3702; Arabidopsis thaliana; NCBITaxon:3701; species; thale cress
NCBITaxon:40674; Mammalia; NCBITaxon:2759; class;
NCBITaxon:9606; Homo sapiens; NCBITaxon:40674; species; human|Humans
NCBITaxon:10090; Mus musculus; NCBITaxon:40674; species; mouse|mice`),
  "plurals.tsv": "singular\tplural\n",
  "stop.list": "",
};

/** A dictionary folder. `edits` maps a table's file to a function that changes its text. */
export function dictionary(edits = {}) {
  return scratch(Object.fromEntries(Object.entries(TABLES).map(([name, text]) => [name, edits[name]?.(text) ?? text])));
}

/** Scans made-up records (see `article`) into a new repository. */
export async function repositoryOf(articles, options = {}) {
  const folder = scratch({ "pubmed26n0001.xml": medlineXml(articles) });
  const db = join(folder, "test.db");
  const report = await scan([folder], { db, dictionary: dictionary(), jobs: 1, ...options });
  if (report.failed.length > 0) throw new Error(report.failed[0].error);
  return { db, folder };
}

export function read(db, use) {
  const repository = openRepository(db);
  try {
    return use(repository);
  } finally {
    repository.close();
  }
}

export const exported = (db) => read(db, (repository) => [...repository.sentences()]);

export const found = (db, query, page) => read(db, (repository) => [...repository.search(query).sentences(page)]);

export const pmids = (sentences) => sentences.map(({ pmid }) => pmid);

/** All that users can see of a repository's content. */
export function contents(db) {
  return read(db, (repository) => {
    const { citations, sentences } = repository.status();
    const plants = [...repository.search({ first: "C:1", taxa: "33090" }).sentences()];
    return { citations, sentences, all: [...repository.sentences()], plants, tree: repository.filterTree().tree };
  });
}
