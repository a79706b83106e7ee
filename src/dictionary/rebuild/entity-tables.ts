import { PathBinderError } from "../../errors.js";
import { MAX_TITLE_LINES, readHeader } from "../../io/table.js";
import { readLines } from "../../io/text-file.js";
import { counted, listed } from "../../io/wording.js";
import type { TaskOptions } from "../../task.js";
import { DateWatch } from "../date-watch.js";
import type { Entity } from "../model.js";
import { readNameList } from "../name-list.js";
import { ENTITIES, idOf, readEntityRows, readFilledRows, UNTYPED, valuesOf } from "../tables.js";
import type { Draft } from "./draft.js";

/** As in "N,N,N-trimethylglycine", whose commas part no columns. */
const LOCANTS = /,\w\w?'*-/;

/** Reads MetNet's `Entity` table, an `entities.tsv`, or a list of `EntityID|name` lines or bare names. */
export async function importEntities(draft: Draft, path: string, task: TaskOptions): Promise<void> {
  const add = ({ id, name, type, synonyms, aliases, doubtful }: Entity): void => {
    const entity = draft.entity(id, type, aliases);
    for (const each of [...(name.includes("|") ? valuesOf(name) : [name]), ...synonyms]) {
      if (doubtful?.includes(each)) draft.addDoubtfulName(entity, each);
      else draft.addName(entity, draft.weeder.inOrdinaryCase(each));
    }
  };
  if (await isTable(path, task)) return readEntityRows(path, add, task);
  const items = await readNameList(path, task);
  if (items.length === 0) throw new PathBinderError("input", `${path} is empty.`, "List an EntityID|name a line.");
  const bare = items.filter(({ id }) => !id).map(({ name, line }) => `"${name}" (line ${line})`);
  if (bare.length > 0 && bare.length < items.length) {
    task.onNotice?.({
      level: "warning",
      message: `${path} has lines without an id, which got their name as one: ${listed(bare)}.`,
    });
  }
  for (const { id, name } of items) {
    if (name) add({ id: idOf(id ?? "") || name, name, type: UNTYPED, synonyms: [] });
    else if (id) draft.ledger.drop("", id, "an id without a name");
  }
}

/** A table with a column missing must be refused as a table, not misread as a list. */
async function isTable(path: string, { signal }: TaskOptions): Promise<boolean> {
  const head: string[] = [];
  const enough = new AbortController();
  const onLine = (line: string): void => {
    if (head.length < MAX_TITLE_LINES && /[^\s,;"]/.test(line)) head.push(line);
    if (head.length === MAX_TITLE_LINES) enough.abort();
  };
  try {
    await readLines(path, onLine, { signal: enough.signal });
  } catch (error) {
    if (!enough.signal.aborted) throw error;
  }
  signal?.throwIfAborted();
  const headers = head.map((line) => readHeader(line, ENTITIES));
  if (headers.some(({ missing }) => missing.length === 0)) return true;
  const hasHeading = ({ cells, places, delimiter }: (typeof headers)[number]): boolean =>
    delimiter !== "|" && cells.filter(Boolean).length > 1 && places.some(([, at]) => at >= 0);
  const isWide = (mark: string): boolean =>
    head.length > 1 && head.every((line) => line.split("|")[0].split(mark).filter(Boolean).length > 2);
  return headers.slice(0, 5).some(hasHeading) || isWide("\t") || isWide(";") || (isWide(",") && !LOCANTS.test(head[0]));
}

/** Reads MetNet's `Entity_synonym` table. */
export function importEntitySynonyms(draft: Draft, path: string, task: TaskOptions): Promise<void> {
  const add = (entity: Entity, name: string): void => draft.addName(entity, draft.weeder.inOrdinaryCase(name));
  return importSynonyms(draft, path, { idHeading: "EntityID", items: draft.entities, add }, task);
}

interface SynonymTable<Item> {
  idHeading: string;
  items: ReadonlyMap<string, Item>;
  add: (item: Item, name: string) => void;
}

/** Reads a table of ids and synonyms. An id may be any of an item's ids. */
export async function importSynonyms<Item extends { aliases?: string[] }>(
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
