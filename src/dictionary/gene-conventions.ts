// What each field's habits say about a gene's name. The lists are in dictionaries/context/.
import { listsIn, wordList } from "./word-lists.js";

/** For a file whose lists are named after taxa: the words of each, by its Latin name. */
export function listsByTaxon(file: "gene-prefixes" | "organism-clues"): Map<string, string[]> {
  return new Map(listsIn(file).map((taxon) => [taxon, wordList(`${file}: ${taxon}`)]));
}

/** What authors put before the symbols of a species' genes, as in OsNAC5. */
export function prefixesOf(species: string): string[] {
  const initials = /^([A-Z])[a-z]+ ([a-z])/.exec(species)?.slice(1).join("");
  return listsByTaxon("gene-prefixes").get(species) ?? (initials ? [initials] : []);
}

const PREFIX = /^[A-Z][a-z]{1,2}(?=[A-Z]{2}|bZIP|bHLH|miR|[A-Z][a-z]+\d)/;

/** A symbol without what looks like a species' prefix: NAC5 for OsNAC5. */
export const withoutPrefix = (symbol: string): string => symbol.replace(PREFIX, "");

/** Whether a name is this very symbol, with or without a prefix of two letters. Gene tables also write "AT". */
export const isSameSymbol = (name: string, symbol: string): boolean =>
  name === symbol ||
  (name.length === symbol.length + 2 && /^(?:A[Tt]|[A-Z][a-z])[A-Z]/.test(name) && name.endsWith(symbol));

/** The species that a genus stands for, as "Arabidopsis" does for A. thaliana. */
export function modelOf(genus: string): string | undefined {
  const start = `${genus.toLowerCase()} `;
  const species = [...listsByTaxon("gene-prefixes").keys()].filter((name) => name.toLowerCase().startsWith(start));
  return species.length === 1 ? species[0] : undefined;
}

export const usualSymbolList = (): string[] =>
  wordList("plant-genes: only plants have").concat(wordList("plant-genes: others have too"));

let symbols: Set<string> | undefined;

/** The symbols of well-known plant genes, in capitals. */
export function usualSymbols(): ReadonlySet<string> {
  symbols ??= new Set(usualSymbolList());
  return symbols;
}
