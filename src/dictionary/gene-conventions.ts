// What each field's habits say about a gene's name. The lists are in dictionaries/context/.
import { wordList, wordLists } from "./word-lists.js";

/** For a file whose lists are named after taxa: the words of each, by its Latin name. */
export function listsByTaxon(file: "gene-prefixes" | "organism-clues"): Map<string, string[]> {
  const own = [...wordLists()].filter(([name]) => name.startsWith(`${file}: `));
  return new Map(own.map(([name, words]) => [name.slice(file.length + 2), words]));
}

/** What authors put before the symbols of a species' genes, as in OsNAC5. */
export function prefixesOf(species: string): string[] {
  const initials = /^([A-Z])[a-z]+ ([a-z])/.exec(species)?.slice(1).join("");
  return listsByTaxon("gene-prefixes").get(species) ?? (initials ? [initials] : []);
}

/** The species that a genus stands for, as "Arabidopsis" does for A. thaliana. */
export function modelOf(genus: string): string | undefined {
  const start = `${genus.toLowerCase()} `;
  const species = [...listsByTaxon("gene-prefixes").keys()].filter((name) => name.toLowerCase().startsWith(start));
  return species.length === 1 ? species[0] : undefined;
}

let symbols: Set<string> | undefined;

/** The symbols of well-known plant genes, in capitals. */
export function usualSymbols(): ReadonlySet<string> {
  symbols ??= new Set(["only plants have", "others have too"].flatMap((list) => wordList(`plant-genes: ${list}`)));
  return symbols;
}
