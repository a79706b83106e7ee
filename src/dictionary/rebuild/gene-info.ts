import { basename } from "node:path";
import { PathBinderError } from "../../errors.js";
import type { Row } from "../../io/table.js";
import { detached } from "../../io/text-file.js";
import { grouped } from "../../io/wording.js";
import type { TaskOptions } from "../../task.js";
import { DateWatch } from "../date-watch.js";
import { idOf, readFilledRows, valuesOf } from "../tables.js";
import type { Draft } from "./draft.js";
import { addGeneNames } from "./gene-names.js";
import { symbolVariants } from "./gene-variants.js";
import { Reason } from "./ledger.js";

const LAYOUT = {
  headings: {
    taxon: ["tax_id"],
    id: ["GeneID"],
    symbol: ["Symbol"],
    locusTag: ["LocusTag"],
    synonyms: ["Synonyms"],
    chromosome: ["chromosome"],
    description: ["description"],
    type: ["type_of_gene"],
    officialSymbol: ["Symbol_from_nomenclature_authority"],
    fullName: ["Full_name_from_nomenclature_authority"],
    designations: ["Other_designations"],
  },
  required: ["id", "symbol"],
  oneLineRows: true,
  fullRows: true,
  // Picking one organism's rows with grep loses the header.
  withoutHeader: {
    row: /^\d+\t\d+(?:\t[^\t]*){13,14}$/,
    header: [
      "tax_id\tGeneID\tSymbol\tLocusTag\tSynonyms\tdbXrefs\tchromosome\tmap_location\tdescription\ttype_of_gene",
      "Symbol_from_nomenclature_authority\tFull_name_from_nomenclature_authority\tNomenclature_status",
      "Other_designations\tModification_date\tFeature_type",
    ].join("\t"),
  },
} as const;

const FLY = "7227";
/** Human, mouse, rat, zebrafish and fly, whose tables hold thousands of traits that were only mapped. */
const MAPPED = ["9606", "10090", "10116", "7955", FLY];
const RODENTS = ["10090", "10116"];
/** Neanderthals, Denisovans and wild mice, which the files of their species include. */
const SUBSPECIES = ["63221", "741158", "10091", "10092", "39442", "57486"];
/** Budding yeast and its reference strain, fission yeast and its own. */
const YEASTS = ["4932", "559292", "4896", "284812"];

/** Reads NCBI's `gene_info`: symbols, synonyms, locus tags and protein names. */
export async function importGeneInfo(draft: Draft, path: string, task: TaskOptions, namedOnly = false): Promise<void> {
  const before = draft.entities.size;
  const dates = new DateWatch(path);
  const organisms = new Map<string, string>();
  const onRow = (row: Row<keyof typeof LAYOUT.headings>, line: number): void => {
    const reason = whyNoMolecule(row) ?? (namedOnly ? whyUnnamed(row) : undefined);
    if (reason) {
      draft.ledger.skip(row.symbol, reason);
      return;
    }
    if (namedOnly && draft.entities.size - before >= MOST_NAMED) throw tooMany(path);
    const entity = draft.entity(`NCBIGene:${row.id}`, row.type.endsWith("RNA") ? "rna" : "protein");
    if (!organisms.has(row.taxon)) organisms.set(row.taxon, detached(idOf(row.taxon)));
    if (idOf(row.taxon)) entity.organism ??= organisms.get(row.taxon);
    const loci = valuesOf(row.locusTag);
    const symbols = [row.symbol, row.officialSymbol].flatMap(valuesOf);
    const fullNames = [row.description, row.fullName].flatMap(valuesOf);
    const synonyms = valuesOf(row.synonyms);
    for (const symbol of [...symbols, ...loci, ...synonyms]) dates.see(symbol, line);
    // Fly geneticists write "hedgehog" more often than "hh".
    const byFullName = row.taxon === FLY && /^[A-Za-z]+$/.test(row.description);
    const official = byFullName ? [...fullNames, ...symbols] : [...symbols, ...fullNames];
    const rare = !YEASTS.includes(row.taxon);
    addGeneNames(draft, entity, { official, synonyms, rare, designations: valuesOf(row.designations), loci });
    for (const variant of symbols.flatMap(symbolVariants)) draft.addGuess(entity, variant);
    if (rare) return;
    for (const symbol of [...symbols, ...synonyms].filter((name) => /^[A-Za-z]{3}\d+$/.test(name))) {
      draft.addPublicName(entity, `${symbol[0].toUpperCase()}${symbol.slice(1).toLowerCase()}p`);
    }
  };
  await readFilledRows(path, LAYOUT, onRow, task);
  dates.warn(task);
}

function whyNoMolecule({
  taxon,
  symbol,
  type,
  description,
}: Row<"taxon" | "symbol" | "type" | "description">): string | undefined {
  if (symbol === "NEWENTRY") return Reason.placeholder;
  if (SUBSPECIES.includes(taxon)) return "a subspecies' copy of a mitochondrial gene";
  if (type === "pseudo" || type === "biological-region") return "a pseudogene or a region of DNA";
  const isSegment = /immunoglobulin|T.cell receptor/.test(description);
  if (type === "other" && RODENTS.includes(taxon) && !isSegment) return "a cluster of genes, or a virus in the genome";
  return type === "unknown" && MAPPED.includes(taxon) ? "a locus known only by its disease or its mutant" : undefined;
}

/** Arabidopsis, rice (twice), maize and Chlamydomonas, whose papers do name plain loci. */
const MODEL_PLANTS = ["3702", "4530", "39947", "4577", "3055"];
/** An estimate of what fits in 4 GiB: 250,000 genes took 1.1 GiB to build. */
const MOST_NAMED = 500_000;

/** Most of all plants' genes are predictions that no paper names, or one of the hundred that every plastid has. */
function whyUnnamed({
  taxon,
  symbol,
  locusTag,
  chromosome,
  type,
}: Row<keyof typeof LAYOUT.headings>): string | undefined {
  if (MODEL_PLANTS.includes(taxon)) return undefined;
  if (/^LOC\d+$/.test(symbol) || symbol === locusTag || /^[trs]\w*RNA$/.test(type)) return "a gene without a symbol";
  return /^(?:Pltd|MT|chloroplast|plastid|mitochondrion)$/i.test(chromosome)
    ? "an organelle's gene outside the model plants"
    : undefined;
}

function tooMany(path: string): PathBinderError {
  const cause = `${basename(path)} has more than ${grouped(MOST_NAMED)} named genes, which would not fit in 4 GiB of memory.`;
  const fix =
    "Combine the presets of your species, as in --preset arabidopsis --preset rice. Other crops' genes are still found by their prefix.";
  return new PathBinderError("input", cause, fix);
}
