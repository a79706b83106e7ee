import type { Row } from "../../io/table.js";
import type { TaskOptions } from "../../task.js";
import { DateWatch } from "../date-watch.js";
import { nameKey } from "../matching/tokens/key.js";
import { readFilledRows, valuesOf } from "../tables.js";
import type { Draft } from "./draft.js";
import { descriptionVariants, symbolVariants } from "./gene-variants.js";
import { Reason } from "./ledger.js";
import { isRareGeneSynonym } from "./rare-synonyms.js";

const LAYOUT = {
  headings: {
    taxon: ["tax_id"],
    id: ["GeneID"],
    symbol: ["Symbol"],
    locusTag: ["LocusTag"],
    synonyms: ["Synonyms"],
    description: ["description"],
    type: ["type_of_gene"],
    officialSymbol: ["Symbol_from_nomenclature_authority"],
    fullName: ["Full_name_from_nomenclature_authority"],
    designations: ["Other_designations"],
  },
  required: ["id", "symbol"],
  oneLineRows: true,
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

const HUMAN = "9606";
const MAX_LENGTH = 80;

/** Reads NCBI's `gene_info`: symbols, synonyms, locus tags and protein names. */
export async function importGeneInfo(draft: Draft, path: string, task: TaskOptions): Promise<void> {
  const dates = new DateWatch(path);
  const onRow = (row: Row<keyof typeof LAYOUT.headings>, line: number): void => {
    const reason = whyNoMolecule(row);
    if (reason) {
      draft.ledger.skip(row.symbol, reason);
      return;
    }
    const entity = draft.entity(`NCBIGene:${row.id}`, row.type.endsWith("RNA") ? "rna" : "protein");
    const symbols = [row.symbol, row.officialSymbol, row.locusTag].flatMap(valuesOf);
    const synonyms = valuesOf(row.synonyms);
    for (const symbol of [...symbols, ...synonyms]) dates.see(symbol, line);
    for (const symbol of new Set(symbols)) draft.addPublicName(entity, symbol);
    for (const synonym of synonyms) {
      const isRare = row.taxon === HUMAN && isRareGeneSynonym(synonym, draft.weeder);
      if (isRare && isBorrowed(draft, synonym, [...symbols, ...synonyms])) {
        draft.ledger.drop(synonym, entity.id, "a rare synonym that the supplements assign");
      } else draft.addPublicName(entity, synonym, isRare);
    }
    const descriptions = new Set([row.description, row.fullName, row.designations].flatMap(valuesOf));
    for (const description of descriptions) {
      if (description.length > MAX_LENGTH) draft.ledger.skip(description, Reason.description);
      else draft.addPublicName(entity, description);
    }
    const variants = [...[...descriptions].flatMap(descriptionVariants), ...symbols.flatMap(symbolVariants)];
    for (const variant of variants) if (variant.length <= MAX_LENGTH) draft.addGuess(entity, variant);
  };
  await readFilledRows(path, LAYOUT, onRow, task);
  dates.warn(task);
}

/** PRRT2 has the synonym "PKC", after a disease. But "JNK" does fit the gene that is also called "JNK1". */
function isBorrowed({ vouched, weeder }: Draft, synonym: string, names: readonly string[]): boolean {
  const key = nameKey(synonym);
  if (!vouched?.has(key) || weeder.isSpared(synonym)) return false;
  return !names.map(nameKey).some((other) => other !== key && other.startsWith(key));
}

function whyNoMolecule({ taxon, symbol, type }: Row<"taxon" | "symbol" | "type">): string | undefined {
  if (symbol === "NEWENTRY") return Reason.placeholder;
  if (type === "pseudo" || type === "biological-region") return "a pseudogene or a region of DNA";
  return type === "unknown" && taxon === HUMAN ? "a human locus known only by its disease" : undefined;
}
