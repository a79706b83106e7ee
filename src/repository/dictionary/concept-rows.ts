import type { Dictionary } from "../../dictionary/model.js";
import type { ConceptKind } from "../schema.js";
import type { Concept } from "./concepts.js";

interface Node {
  id: string;
  name: string;
  type: string;
  parent: string | null;
  aliases?: string[];
  organism?: string;
}

const groupId = (group: string): string => `group:${group}`;

/** Each kind's rows, in the order of its table. The verb groups follow the verbs, as their parents. */
export function conceptNodes({ entities, verbs, locations, taxa }: Dictionary): Record<ConceptKind, Node[]> {
  const groups = [...new Set(verbs.map((verb) => verb.group))];
  return {
    entity: entities.map(({ id, name, type, aliases, organism }) => ({
      id,
      name,
      type,
      parent: null,
      aliases,
      organism,
    })),
    verb: [
      ...verbs.map(({ verb, group }) => ({
        id: verb,
        name: verb,
        type: "verb",
        parent: groupId(group),
        // Names the verb alone where a group has the same name.
        aliases: [`verb:${verb}`],
      })),
      ...groups.map((group) => ({ id: groupId(group), name: group, type: "group", parent: null })),
    ],
    location: locations.map(({ id, name, parent, aliases }) => ({ id, name, type: "location", parent, aliases })),
    taxon: taxa.map(({ id, name, rank, parent, aliases }) => ({ id, name, type: rank, parent, aliases })),
  };
}

/** Numbers a forest in preorder from `first`, and visits it in that order. Returns each node's number. */
export function numberInPreorder(
  nodes: readonly Node[],
  first: number,
  visit: (node: Node, place: Pick<Concept, "n" | "last" | "parent">) => void,
): Int32Array {
  const parents = new Int32Array(nodes.length).fill(-1);
  if (nodes.some((node) => node.parent !== null)) {
    const indexOf = new Map(nodes.map((node, i) => [node.id, i]));
    for (const [i, { parent }] of nodes.entries()) if (parent !== null) parents[i] = indexOf.get(parent) ?? -1;
  }
  const firstChild = new Int32Array(nodes.length).fill(-1);
  const nextSibling = new Int32Array(nodes.length).fill(-1);
  const stack: number[] = [];
  for (let i = nodes.length - 1; i >= 0; i--) if (parents[i] < 0) stack.push(i);
  for (let i = 0; i < nodes.length; i++) {
    if (parents[i] < 0) continue;
    nextSibling[i] = firstChild[parents[i]];
    firstChild[parents[i]] = i;
  }

  const order: number[] = [];
  const numbers = new Int32Array(nodes.length);
  for (let i = stack.pop(); i !== undefined; i = stack.pop()) {
    numbers[i] = first + order.length;
    order.push(i);
    for (let child = firstChild[i]; child >= 0; child = nextSibling[child]) stack.push(child);
  }
  const lasts = Int32Array.from(numbers);
  for (const i of order.toReversed()) if (parents[i] >= 0) lasts[parents[i]] = Math.max(lasts[parents[i]], lasts[i]);
  for (const i of order) {
    visit(nodes[i], { n: numbers[i], last: lasts[i], parent: parents[i] < 0 ? null : numbers[parents[i]] });
  }
  return numbers;
}
