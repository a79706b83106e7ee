import { lineError } from "../../io/table.js";
import type { TaskOptions } from "../../task.js";
import type { Location } from "../model.js";
import { readLocationRows } from "../tables.js";
import { checkTree } from "../tree.js";
import { addAliases, type Draft } from "./draft.js";
import { Reason } from "./ledger.js";

const NO_PLACE = /^(unknown|other|none|all|root|undefined|unspecified|not (applicable|assigned|known))$/i;

/** Gathers location tables into one tree, in which a parent may come from any of them. */
export class LocationTables {
  private readonly draft: Draft;
  /** Where each row stands that the draft did not have before. */
  private readonly places = new Map<string, [string, number]>();
  /** The rows that are a location the draft already had, under another id. */
  private readonly joined = new Map<string, string>();

  constructor(draft: Draft) {
    this.draft = draft;
  }

  /** Reads MetNet's `location` table or a `locations.tsv`. */
  read(path: string, task: TaskOptions): Promise<void> {
    return readLocationRows(path, (row, line) => this.add(row, path, line), task);
  }

  check(): void {
    const nodes = [...this.draft.locations.values()];
    for (const node of nodes) node.parent = this.joined.get(node.parent ?? "") ?? node.parent;
    const indexes = new Map(nodes.map(({ id }, index) => [id, index]));
    checkTree(nodes, indexes, (index) => this.places.get(nodes[index].id) ?? ["The base dictionary", 1]);
  }

  private add(row: Location, path: string, line: number): void {
    const { locations, ledger } = this.draft;
    const place = this.places.get(row.id);
    const sameTerm = row.aliases?.find((alias) => locations.has(alias) && !this.places.has(alias));
    let node = locations.get(row.id) ?? locations.get(sameTerm ?? "");
    if (place && node?.parent !== row.parent) {
      const cause = `the id "${row.id}" is also in ${place[0]}, line ${place[1]}, with another parent.`;
      throw lineError(path, line, cause, "Give each location an id of its own, and one parent.");
    }
    if (node) {
      this.joined.set(row.id, node.id);
      this.draft.addSynonym(node, row.name);
    } else {
      // The row stays for its place in the tree, under a name that no text has.
      const name = NO_PLACE.test(row.name) ? `${row.name} <location>` : row.name;
      node = { id: row.id, name, parent: row.parent, synonyms: [] };
      locations.set(node.id, node);
      this.places.set(node.id, [path, line]);
      if (name === row.name) ledger.took(true);
      else ledger.drop(row.name, row.id, Reason.placeholder);
    }
    addAliases(
      node,
      [row.id, ...(row.aliases ?? [])].filter((alias) => alias !== node.id),
    );
    for (const synonym of row.synonyms) this.draft.addSynonym(node, synonym);
  }
}
