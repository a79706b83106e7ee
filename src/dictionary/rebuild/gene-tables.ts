import { PathBinderError } from "../../errors.js";
import { isNull } from "../../io/cells.js";
import type { Row } from "../../io/table.js";
import { readTable } from "../../io/text-file.js";
import type { TaskOptions } from "../../task.js";
import { DateWatch } from "../date-watch.js";
import { prefixesOf, usualSymbols } from "../gene-conventions.js";
import type { Entity, Taxon } from "../model.js";
import { idOf, valuesOf } from "../tables.js";
import { union } from "../union.js";
import { addAliases, type Draft, namesOf } from "./draft.js";
import { addGeneNames } from "./gene-names.js";

const LOCUS = [
  "locus",
  "locus_name",
  "locus id",
  "locus identifier",
  "locus tag",
  "AGI",
  "AGI code",
  "RAPdb",
  "RAP id",
];

const LAYOUT = {
  headings: {
    locus: [...LOCUS, "systematic name", "ORF", "gene id", "id", "gene stable id", "gene model", "MSU", "name", "gene"],
    otherLocus: ["MSU", "MSU id"],
    symbol: ["symbol", "symbols", "gene symbol", "primary gene symbol", "standard name", "gene name", "alias"],
    synonyms: ["synonyms", "synonym", "aliases", "other names"],
    fullName: ["full name", "description", "gene description", "name"],
  },
  required: ["locus", "symbol"],
  fullRows: true,
  withoutHeader: { row: /^AT[1-5CM]G\d{5}\t[^\t]*\t[^\t]*$/i, header: "locus\tsymbol\tfull name" },
} as const;

interface Locus {
  /** Its id, then its others. */
  ids: string[];
  /** Each row's symbols, with the full names that it gives. */
  rows: { symbols: string[]; fullNames: string[] }[];
}

const NOTHING = /^(?:none|NA|n\/a)$/i;
const NUMBERED = /\d{4}|^Y[A-P][LR]\d{3}/i;
const cellsOf = (cell: string): string[] => valuesOf(cell).filter((value) => !NOTHING.test(value) && !isNull(value));
/** Without the number of a splice form. */
const locusOf = (cell: string): string => idOf(cell).replace(/^(AT[1-5CM]G\d{5}|LOC_Os\d\dg\d{5})\.\d+$/i, "$1");

/** Reads one organism's loci, symbols and full names. A locus may have a row for each symbol, as in TAIR's table. */
export async function importGeneTable(
  draft: Draft,
  path: string,
  organism: Pick<Taxon, "id" | "name">,
  task: TaskOptions,
): Promise<void> {
  const loci = await readLoci(draft, path, task);
  const known = genesByLocus(draft, organism.id, loci);
  const prefixes = prefixesOf(organism.name);
  const prefix = new RegExp(
    `^(?:${prefixes.flatMap((text) => [text, text.toUpperCase()]).join("|") || "$"})-?(?=[A-Za-z]{2})`,
  );
  for (const { ids, rows } of loci.values()) {
    const symbols = [...new Set(rows.flatMap((row) => row.symbols))];
    if (symbols.includes(ids[0]) && !NUMBERED.test(ids[0])) {
      draft.ledger.drop(ids[0], "", "a gene without a locus");
      continue;
    }
    const entity = ids.map((id) => known.get(id.toUpperCase())).find(Boolean) ?? draft.entity(ids[0], typeOf(symbols));
    entity.organism ??= organism.id;
    addAliases(entity, ids);
    const main = rows.length > 1 ? usualOf(rows, prefix) : symbols[0];
    const wasUnnamed = NUMBERED.test(entity.name);
    // "ATP1" and "ATR" have no prefix, so capitals count as one only before a longer rest.
    const bare = symbols
      .map((symbol) => symbol.replace(prefix, ""))
      .filter((rest, i) => /^.[a-z]/.test(symbols[i]) || /^[A-Z]{2}[A-Z\d]/i.test(rest));
    addGeneNames(draft, entity, {
      official: main ? [main, ...rows.filter((row) => row.symbols[0] === main).flatMap((row) => row.fullNames)] : [],
      synonyms: [...new Set([...symbols, ...bare.filter((rest) => !draft.weeder.isEveryday(rest))])],
      rare: false,
      designations: rows.flatMap((row) => row.fullNames),
      loci: ids.filter((id) => /[A-Za-z]/.test(id)),
    });
    if (wasUnnamed && main) draft.rename(entity, main);
  }
}

async function readLoci(draft: Draft, path: string, task: TaskOptions): Promise<Map<string, Locus>> {
  const loci = new Map<string, Locus>();
  const dates = new DateWatch(path);
  const onRow = (row: Row<keyof typeof LAYOUT.headings>, line: number): void => {
    const ids = [...new Set([row.locus, row.otherLocus].flatMap(cellsOf).map(locusOf))];
    const symbols = [row.symbol, row.synonyms].flatMap(cellsOf);
    for (const symbol of symbols) dates.see(symbol, line);
    if (ids.length === 0) {
      draft.ledger.drop(symbols[0] ?? row.fullName, "", "a gene without a locus");
      return;
    }
    const locus = loci.get(ids[0].toUpperCase()) ?? { ids, rows: [] };
    loci.set(ids[0].toUpperCase(), locus);
    locus.ids = union(locus.ids, ids);
    locus.rows.push({ symbols, fullNames: row.fullName === row.locus ? [] : cellsOf(row.fullName) });
  };
  await readTable(path, LAYOUT, onRow, task);
  dates.warn(task);
  if (loci.size > 0) return loci;
  throw new PathBinderError("input", `${path} has no row with a locus.`, "Check that it is the whole table.");
}

/** The organism's genes in the draft that have one of these loci as a name or an id. */
function genesByLocus(draft: Draft, organism: string, loci: ReadonlyMap<string, Locus>): Map<string, Entity> {
  const wanted = new Set([...loci.values()].flatMap(({ ids }) => ids.map((id) => id.toUpperCase())));
  const genes = new Map<string, Entity>();
  for (const entity of draft.entities.values()) {
    if (entity.organism !== organism) continue;
    for (const name of [entity.id, ...(entity.aliases ?? []), ...namesOf(entity)]) {
      if (wanted.has(name.toUpperCase()) && !genes.has(name.toUpperCase())) genes.set(name.toUpperCase(), entity);
    }
  }
  return genes;
}

const typeOf = (symbols: string[]): string =>
  symbols.some((symbol) => /^(?:\w\w)?miR\d/i.test(symbol)) ? "rna" : "protein";

/**
 * Rows in the order of the alphabet don't say which symbol authors use. It is a well-known one, or one that is
 * also listed with the organism's prefix, or one with a full name.
 */
function usualOf(rows: Locus["rows"], prefix: RegExp): string | undefined {
  const all = rows.flatMap(({ symbols }) => symbols);
  const twins = new Set(
    all.filter((symbol) => prefix.test(symbol)).map((symbol) => symbol.replace(prefix, "").toUpperCase()),
  );
  const isTwin = (symbol: string): boolean => twins.has(symbol.toUpperCase());
  const named = new Set(rows.flatMap(({ symbols, fullNames }) => (fullNames.length > 0 ? symbols : [])));
  const merit = (symbol: string): number =>
    (usualSymbols().has(symbol.toUpperCase()) ? 8 : 0) +
    (isTwin(symbol) ? 4 : 0) +
    (prefix.test(symbol) ? 0 : 2) +
    (named.has(symbol) ? 1 : 0);
  return all.toSorted((a, b) => merit(b) - merit(a) || (a < b ? -1 : 1))[0];
}
