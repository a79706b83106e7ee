import { counted, listed } from "../../io/wording.js";
import type { TaskOptions } from "../../task.js";
import { DateWatch } from "../date-watch.js";
import type { Entity, Location } from "../model.js";
import { idOf, readFilledRows, valuesOf } from "../tables.js";
import type { Draft } from "./draft.js";

/** Reads MetNet's `Entity_synonym` table. */
export function importEntitySynonyms(draft: Draft, path: string, task: TaskOptions): Promise<void> {
  const add = (entity: Entity, name: string): void => draft.addName(entity, draft.weeder.inOrdinaryCase(name));
  return importSynonyms(draft, path, { idHeading: "EntityID", items: draft.entities, add }, task);
}

/** Reads MetNet's `location_synonym` table. */
export function importLocationSynonyms(draft: Draft, path: string, task: TaskOptions): Promise<void> {
  const add = (node: Location, name: string): void => draft.addSynonym(node, name);
  return importSynonyms(draft, path, { idHeading: "locationID", items: draft.locations, add }, task);
}

interface SynonymTable<Item> {
  idHeading: string;
  items: ReadonlyMap<string, Item>;
  add: (item: Item, name: string) => void;
}

/** Reads a table of ids and synonyms. An id may be any of an item's ids. */
async function importSynonyms<Item extends { aliases?: string[] }>(
  draft: Draft,
  path: string,
  { idHeading, items, add }: SynonymTable<Item>,
  task: TaskOptions,
): Promise<void> {
  const byAlias = new Map<string, Item>();
  for (const item of items.values()) for (const alias of item.aliases ?? []) byAlias.set(alias, item);
  const dates = new DateWatch(path);
  const orphans: string[] = [];
  const layout = {
    headings: { id: [idHeading, "id"], synonym: ["Synonym", "synonyms", "name"] },
    required: ["id", "synonym"],
    mayBeEmpty: ["synonym"],
  } as const;
  const onRow = (row: { id: string; synonym: string }, line: number): void => {
    const id = idOf(row.id);
    const item = items.get(id) ?? byAlias.get(id);
    if (!item) orphans.push(`"${id}" (line ${line})`);
    for (const name of valuesOf(row.synonym)) {
      dates.see(name, line);
      if (item) add(item, name);
      else draft.ledger.drop(name, id, "a synonym of an unknown id");
    }
  };
  await readFilledRows(path, layout, onRow, task);
  dates.warn(task);
  if (orphans.length === 0) return;
  const cause = `${path} has ${counted(orphans.length, "row")} whose ${idHeading} no source has: ${listed(orphans)}.`;
  task.onNotice?.({ level: "warning", message: `${cause} Their synonyms were left out.` });
}
