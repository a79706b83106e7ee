import { lineError } from "../io/table.js";
import { listed } from "../io/wording.js";
import type { TaskOptions } from "../task.js";
import type { Dictionary, Entity, Location, Verb } from "./model.js";
import { readWordList } from "./name-list.js";
import { readEntityRows, readLocationRows, readPlurals, readTaxonRows, readVerbRows } from "./tables.js";
import { checkTree } from "./tree.js";
import { union } from "./union.js";

type Named = Omit<Entity, "type">;
type RowReader<Item> = (path: string, onItem: (item: Item, line: number) => void, task: TaskOptions) => Promise<void>;

/** For each table of a dictionary, what reads and checks its file. */
export const TABLE_READERS: { [T in keyof Dictionary]: (path: string, task: TaskOptions) => Promise<Dictionary[T]> } = {
  entities: async (path, task) => (await readUnique(path, readEntityRows, "type", task)).items,
  verbs: readVerbs,
  locations: (path, task) => readTree(path, readLocationRows, task),
  taxa: (path, task) => readTree(path, readTaxonRows, task),
  plurals: readPlurals,
  stop: readWordList,
};

async function readTree<Item extends Location>(
  path: string,
  read: RowReader<Item>,
  task: TaskOptions,
): Promise<Item[]> {
  const { items, lines, indexes } = await readUnique(path, read, "parent", task);
  checkTree(items, indexes, (index) => [path, lines[index]]);
  return items;
}

/** Rows with one id are one item with the names of all, unless they disagree in the column `fixed`. */
async function readUnique<Item extends Named>(
  path: string,
  read: RowReader<Item>,
  fixed: keyof Item & string,
  task: TaskOptions,
): Promise<{ items: Item[]; lines: number[]; indexes: Map<string, number> }> {
  const items: Item[] = [];
  const lines: number[] = [];
  const indexes = new Map<string, number>();
  const renamed: string[] = [];
  const repeated = new Set<Item>();
  const onItem = (item: Item, line: number): void => {
    const index = indexes.get(item.id);
    if (index === undefined) {
      indexes.set(item.id, items.push(item) - 1);
      lines.push(line);
      return;
    }
    const first = items[index];
    if (first[fixed] !== item[fixed]) {
      const cause = `the id "${item.id}" is also on line ${lines[index]}, with another ${fixed}.`;
      throw lineError(path, line, cause, "Give each row an id of its own, or make the rows agree.");
    }
    if (first.name !== item.name) renamed.push(`"${item.id}" (lines ${lines[index]} and ${line})`);
    repeated.add(first);
    first.synonyms = union(first.synonyms, [item.name, ...item.synonyms]);
    if (item.organism && !first.organism) first.organism = item.organism;
    if (item.doubtful) first.doubtful = union(first.doubtful, item.doubtful);
    if (item.aliases) first.aliases = union(first.aliases, item.aliases);
  };
  await read(path, onItem, task);
  for (const item of repeated) item.synonyms = [...new Set(item.synonyms)].filter((name) => name !== item.name);
  if (renamed.length > 0) {
    const message = `${path} has several rows for an id, whose names were taken as synonyms: ${listed(renamed)}.`;
    task.onNotice?.({ level: "warning", message });
  }
  return { items, lines, indexes };
}

async function readVerbs(path: string, task: TaskOptions): Promise<Verb[]> {
  const verbs = new Map<string, Verb>();
  const onVerb = ({ verb, group, forms }: Verb, line: number): void => {
    const first = verbs.get(verb);
    if (first && first.group !== group) {
      throw lineError(path, line, `"${verb}" is already in the group "${first.group}".`, "Give each verb one group.");
    }
    verbs.set(verb, { verb, group, forms: union(first?.forms ?? [verb], forms) });
  };
  await readVerbRows(path, onVerb, task);
  return [...verbs.values()];
}
