// How a partner or node with several meanings is worded. The page bundles this file.
import { counted, grouped, listed } from "../../io/wording.js";
import type { Support } from "../links/support.js";
import type { Molecule, NamedMolecule } from "../names/molecule.js";
import type { ResolvedName } from "../names/resolve.js";

/** What a format takes. Programs may pass objects that they made or stored before these fields were added. */
export type Formattable<T> = Omit<T, Added> & Partial<Pick<T, Added & keyof T>>;

type Added = "ids" | "names" | "ambiguous" | "organism" | "relations";

export const idsOf = ({ id, ids }: Molecule & { ids?: string[] }): string[] => ids ?? [id];

/** The name as it was asked, but for an id the entry's name. */
export const askedName = ({ asked, entries }: ResolvedName): string =>
  asked === entries[0].id ? entries[0].name : asked;

/** "ATP", or for a list "ATP, ADP, AMP and 4 more". */
export const askedNames = (names: readonly ResolvedName[]): string => listed(names.map(askedName), 3);

/** "may mean PDCD1, SNCA, SPATA2 and 2 more", or nothing for a name with one meaning. */
export function meaningsInWords({ names = [] }: Formattable<NamedMolecule>): string {
  return names.length > 1 ? `may mean ${listed(names, 4)}` : "";
}

/** "12 sentences", with a caution where some of them may be about something else. */
export function sentencesInWords({ sentences, ambiguous = 0 }: Formattable<Support>): string {
  const which = ambiguous === sentences ? "only" : grouped(ambiguous);
  return counted(sentences, "sentence") + (ambiguous > 0 ? ` (${which} by an ambiguous name)` : "");
}
