// Reads a search from the page's state, and makes changes to it.
import type { NameRef } from "../../../search/query.js";
import type { PageState } from "../../link.js";
import { type Options, writeOptions } from "../../parameters.js";
import { anyOf, labelOf } from "./names.js";

export type Switch = NonNullable<PageState["off"]>[number];

export const isOn = (state: PageState, name: Switch): boolean => !state.off?.includes(name);

export function switched({ off = [] }: PageState, name: Switch, on: boolean): PageState {
  return { off: [...off.filter((other) => other !== name), ...(on ? [] : [name])] };
}

/** The conditions, without those that are switched off. */
export function conditionsOf(state: PageState): Options {
  const { verbs, locations, inLocations, taxa, fromYear, toYear, excludeRetracted, duplicates } = state;
  return {
    ...(isOn(state, "verb") && { verbs }),
    ...(isOn(state, "location") && { locations, inLocations }),
    ...(isOn(state, "taxon") && { taxa }),
    ...{ fromYear, toYear, excludeRetracted, duplicates },
  };
}

export const NO_CONDITIONS: PageState = {
  ...{ verbs: [], locations: [], inLocations: [], taxa: [], types: [], off: [] },
  ...{ fromYear: undefined, toYear: undefined, excludeRetracted: false },
  ...{ relations: [], reversed: false, denied: false, upstream: false, downstream: false },
};

/** An entity in the second box alone counts as the first. */
export function sidesOf({ first = [], second = [] }: PageState): { first: NameRef[]; second?: NameRef[] } {
  return first.length > 0 && second.length > 0 ? { first, second } : { first: first.length > 0 ? first : second };
}

export function titleOf(state: PageState): string {
  if (state.view === "evidence") return "Pathway";
  const { first, second } = sidesOf(state);
  return [first, second ?? []].flatMap((side) => anyOf(side.map(labelOf)) || []).join(" and ");
}

export const hasConditions = (state: PageState): boolean =>
  writeOptions({ ...conditionsOf(state), duplicates: false }) !== "";

export function yearsInWords({ fromYear, toYear }: PageState): string {
  if (fromYear === undefined) return toYear === undefined ? "" : `up to ${toYear}`;
  if (toYear === undefined) return `since ${fromYear}`;
  return fromYear === toYear ? `${fromYear}` : `${fromYear}–${toYear}`;
}

const LISTS = {
  entity: ["first", "second"],
  verb: ["verbs"],
  location: ["locations", "inLocations"],
  taxon: ["taxa"],
} as const;

/** The change that puts other names in the place of one that was asked for. */
export function replaced(state: PageState, kind: keyof typeof LISTS, asked: string, names: NameRef[]): PageState {
  const replace = (ref: NameRef): NameRef[] => (labelOf(ref).trim() === asked ? names : [ref]);
  return Object.fromEntries(LISTS[kind].map((list) => [list, state[list]?.flatMap(replace)]));
}
