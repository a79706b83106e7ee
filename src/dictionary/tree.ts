import { lineError } from "../io/table.js";
import { listed } from "../io/wording.js";

interface TreeNode {
  id: string;
  parent: string | null;
}

/** What tables have for "no parent". It counts only if no row has it as an id. */
const NO_PARENT = /^(0|-1|-|na|n\/a|nan|none|#n\/a)$/i;

/** Refuses an unknown parent or a cycle, naming the place that `placeOf` gives for the node with that index. */
export function checkTree(
  nodes: readonly TreeNode[],
  indexes: ReadonlyMap<string, number>,
  placeOf: (index: number) => [file: string, line: number],
): void {
  const parents = new Int32Array(nodes.length).fill(-1);
  nodes.forEach((node, i) => {
    if (node.parent === null) return;
    // Siblings often stand together, and a look-up in a large map is slow.
    parents[i] = i > 0 && node.parent === nodes[i - 1].parent ? parents[i - 1] : (indexes.get(node.parent) ?? -1);
    if (parents[i] >= 0) return;
    if (!NO_PARENT.test(node.parent)) {
      const cause = `the parent "${node.parent}" of "${node.id}" is unknown.`;
      throw lineError(...placeOf(i), cause, "Add a row with that id, or leave the parent empty.");
    }
    node.parent = null;
  });

  const reachedFrom = new Int32Array(nodes.length).fill(-1);
  for (let start = 0; start < nodes.length; start++) {
    let at = start;
    for (; at >= 0 && reachedFrom[at] < 0; at = parents[at]) reachedFrom[at] = start;
    if (at < 0 || reachedFrom[at] !== start) continue;
    const cycle = [nodes[at].id];
    for (let next = parents[at]; next !== at; next = parents[next]) cycle.push(nodes[next].id);
    const cause = `the tree has a cycle: "${nodes[at].id}" lies below itself (${listed(cycle)}).`;
    throw lineError(...placeOf(at), cause, "Change one of these parents, or leave it empty.");
  }
}
