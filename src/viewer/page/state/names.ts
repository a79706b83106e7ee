// The names of a search, as the page shows and compares them.
import { grouped } from "../../../io/wording.js";
import type { NameRef } from "../../../search/query.js";
import { writeName } from "../../parameters.js";

export const labelOf = (ref: NameRef): string => (typeof ref === "string" ? ref : (ref.name ?? ref.id ?? ""));

export const idOf = (ref: NameRef): string | undefined => (typeof ref === "string" ? undefined : ref.id);

/** Asks for exactly this entry of the dictionary, and keeps its name to show. */
export const refOf = ({ id, name }: { id: string; name: string }): NameRef => ({ id, name });

/** Each name once, in the order given. */
export function distinct(refs: readonly NameRef[]): NameRef[] {
  return [...new Map(refs.map((ref) => [idOf(ref) ?? writeName(ref), ref])).values()];
}

/** "ATP", "ATP or ADP", "ATP or 12 others". */
export function anyOf(names: readonly string[]): string {
  return names.length > 2 ? `${names[0]} or ${grouped(names.length - 1)} others` : names.join(" or ");
}
