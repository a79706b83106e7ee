// Makes vertices and lines of molecules and their links.
import { meaningsInWords, sentencesInWords } from "../../../search/formats/molecules.js";
import { findingInWords, findingsOf } from "../../../search/formats/relations.js";
import type { Support } from "../../../search/links/support.js";
import type { NamedMolecule } from "../../../search/names/molecule.js";
import type { NameRef } from "../../../search/query.js";
import type { RelationSummary } from "../../../search/relations/tally.js";
import { hasDirection, signOf } from "../../../text/pairs/relations/types.js";
import type { PageState } from "../../link.js";
import { keyOf, refsOf } from "../state/names.js";
import type { Arc, Vertex } from "./model.js";

export const searchFor = (first: NameRef[], second?: NameRef[]): PageState => ({ first, second, view: undefined });

/** It leads to the molecule's partners. */
export function vertexOf(molecule: NamedMolecule): Vertex {
  const { name, type } = molecule;
  const title = `${name} (${[meaningsInWords(molecule) || type, molecule.organismName].filter(Boolean).join(", ")})`;
  return { key: keyOf(molecule), name, type, title, label: `Partners of ${name}`, to: searchFor(refsOf(molecule)) };
}

/** From 0 to 1, for the width of a line. */
export const strengthOf = (citations: number): number => Math.min(1, Math.log2(Math.max(1, citations)) / 5);

/** A relation is drawn if it has this share of the best one's weight. Fainter ones are often misreadings. */
const DRAWN_SHARE = 0.4;

/** The best relation in each direction, with a sign if one is known; or else that they bind. */
export function drawnRelations(relations: readonly RelationSummary[]): RelationSummary[] {
  const strong = relations.filter(({ weight }) => weight > 0 && weight >= DRAWN_SHARE * relations[0].weight);
  const arrows = [...new Set(strong.map(({ from }) => from))].flatMap((side) => {
    const own = strong.filter(({ from, type }) => from === side && hasDirection(type));
    return own.find(({ type }) => signOf(type) !== 0) ?? own[0] ?? [];
  });
  return arrows.length > 0 ? arrows : strong;
}

/** One line, or one each way. */
export function arcsOf(link: Support, [first, second]: Vertex[], how: Pick<Arc, "label" | "to" | "look">): Arc[] {
  const names = [first.name, second.name] as const;
  const said = findingsOf(link.relations).map((finding) => findingInWords(finding, names));
  const title = [`${names.join(" and ")}: ${sentencesInWords(link)}`, ...said].join("\n");
  const arcs = drawnRelations(link.relations).map(({ type, from, citations }): Arc => {
    const [source, target] = from === "first" ? [first, second] : [second, first];
    return { source: source.key, target: target.key, type, strength: strengthOf(citations), title, ...how };
  });
  return arcs.length > 0 ? arcs : [{ source: first.key, target: second.key, strength: 0, title, ...how }];
}
