// The names of a search, as the page shows and compares them.
import { grouped } from "../../../io/wording.js";
import { askedName } from "../../../search/formats/molecules.js";
import type { NamedMolecule } from "../../../search/names/molecule.js";
import type { ResolvedName } from "../../../search/names/resolve.js";
import type { NameRef } from "../../../search/query.js";
import { writeName } from "../../parameters.js";

export const labelOf = (ref: NameRef): string => (typeof ref === "string" ? ref : (ref.name ?? ref.id ?? ""));

export const idOf = (ref: NameRef): string | undefined => (typeof ref === "string" ? undefined : ref.id);

/** Asks for exactly this entry of the dictionary, and keeps its name to show. */
export const refOf = ({ id, name }: { id: string; name: string }): NameRef => ({ id, name });

const MOST_SPELLED_OUT = 12;

/** An ambiguous partner or node is asked for by its name, which means all its entities. */
export const nameRefOf = (molecule: NamedMolecule): NameRef =>
  molecule.ids.length > 1 ? molecule.name : refOf(molecule);

/** Exactly its meanings, which may be fewer than its name has in the dictionary. */
export function refsOf({ name, ids, names }: NamedMolecule): NameRef[] {
  return ids.length > MOST_SPELLED_OUT ? [name] : ids.map((id, i) => ({ id, name: names[i] }));
}

/** Tells partners and nodes apart, as an ambiguous one may have the id of another. */
export const keyOf = ({ ids }: NamedMolecule): string => ids.toSorted().join("|");

/** Each name once, in the order given. */
export function distinct(refs: readonly NameRef[]): NameRef[] {
  return [...new Map(refs.map((ref) => [idOf(ref) ?? writeName(ref), ref])).values()];
}

/** What a side of a search is called: its names as they were asked, but an id by its name. */
export const subjectOf = (resolved: readonly ResolvedName[]): string => anyOf(resolved.map(askedName));

/** "ATP", "ATP or ADP", "ATP or 12 others". */
export function anyOf(names: readonly string[]): string {
  return names.length > 2 ? `${names[0]} or ${grouped(names.length - 1)} others` : names.join(" or ");
}
