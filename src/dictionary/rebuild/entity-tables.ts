import { PathBinderError } from "../../errors.js";
import { MAX_TITLE_LINES, readHeader } from "../../io/table.js";
import { readLines } from "../../io/text-file.js";
import { listed } from "../../io/wording.js";
import type { TaskOptions } from "../../task.js";
import type { Entity } from "../model.js";
import { readNameList } from "../name-list.js";
import { ENTITIES, idOf, readEntityRows, UNTYPED, valuesOf } from "../tables.js";
import type { Draft } from "./draft.js";
import { Reason } from "./ledger.js";

/** As in "N,N,N-trimethylglycine", whose commas part no columns. */
const LOCANTS = /,\w\w?'*-/;

/** Reads MetNet's `Entity` table, an `entities.tsv`, or a list of `EntityID|name` lines or bare names. */
export async function importEntities(draft: Draft, path: string, task: TaskOptions): Promise<void> {
  const add = ({ id, name, type, organism, synonyms, aliases, doubtful }: Entity): void => {
    const entity = draft.entity(id, type, aliases);
    if (organism) entity.organism ??= organism;
    draft.usersOwn.add(entity);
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
    const ownId = idOf(id ?? "") || idOf(name ?? "");
    if (name && ownId) add({ id: ownId, name, type: UNTYPED, synonyms: [] });
    else if (name) draft.ledger.drop(name, "", Reason.placeholder);
    else if (id) draft.ledger.drop("", id, Reason.nameless);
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
