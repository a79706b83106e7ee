import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { codeOf, messageOf, PathBinderError } from "../errors.js";
import { listed } from "../io/wording.js";

export const SHIPPED_FOLDER = fileURLToPath(new URL("../../dictionaries", import.meta.url));

const TABLES = ["entities", "verbs", "locations", "taxa", "plurals", "stop", "sources"] as const;
export type Table = (typeof TABLES)[number];

export interface DictionaryFile {
  table: Table;
  path: string;
  /** Whether it comes from the project's own `dictionaries/`. */
  shipped: boolean;
}

const FILE_NAME =
  /^(?:(entities|verbs|locations|taxa|plurals)\.(?:tsv|csv|txt|tsv\.txt)|(stop)\.(?:list|txt|list\.txt)|(sources)\.json)(?:\.(?:gz|zip|br))?$/;

/** The table that a file of this name holds. */
export function tableOf(fileName: string): Table | undefined {
  return FILE_NAME.exec(fileName.toLowerCase())?.slice(1).find(Boolean) as Table | undefined;
}

/**
 * The file that serves each table: the folder's own, or else the shipped one. `sources` describes the entities, so
 * it is absent when a folder has its own entities but no `sources.json`. A file counts as a folder with that one table,
 * and "shipped" names the shipped dictionary unless there is such a path.
 */
export function dictionaryFiles(dir?: string): DictionaryFile[] {
  const shipped = tablesIn(SHIPPED_FOLDER);
  const own = dir === undefined || (dir === "shipped" && !existsSync(dir)) ? new Map<Table, string>() : tablesIn(dir);
  if (own.has("entities")) shipped.delete("sources");
  return TABLES.flatMap((table) => {
    const path = own.get(table) ?? shipped.get(table);
    return path ? [{ table, path, shipped: path === shipped.get(table) }] : [];
  });
}

function tablesIn(dir: string): Map<Table, string> {
  const tables = new Map<Table, string>();
  const names = fileNames(dir);
  if (!names) return tables.set(tableOf(basename(dir)) ?? "entities", dir);
  for (const name of names) {
    const table = tableOf(name);
    if (!table) continue;
    const other = tables.get(table);
    if (other) {
      const cause = `${other} and ${join(dir, name)} are the same table.`;
      throw new PathBinderError("input", cause, "Move the one that you don't mean out of the folder.");
    }
    tables.set(table, join(dir, name));
  }
  if ([...tables.keys()].some((table) => table !== "sources")) return tables;
  const sheets = names.filter((name) => /\.(csv|tsv|txt|xlsx?|ods)$/i.test(name));
  const fix =
    sheets.length > 0
      ? `If the entities are in ${listed(sheets)}, save them as entities.csv, or name that file in place of the folder.`
      : "It needs at least one of entities.tsv, verbs.tsv, locations.tsv, taxa.tsv, plurals.tsv and stop.list.";
  throw new PathBinderError("input", `The dictionary folder ${dir} has no table.`, fix);
}

/** Undefined for a file. */
function fileNames(dir: string): string[] | undefined {
  try {
    return statSync(dir).isFile() ? undefined : readdirSync(dir).sort();
  } catch (error) {
    const problem = codeOf(error) === "ENOENT" ? "does not exist" : `can't be read (${messageOf(error)})`;
    const fix = "Name a table of entities, or a folder that holds entities.tsv.";
    throw new PathBinderError("input", `The dictionary ${dir} ${problem}.`, fix, { cause: error });
  }
}

/** A name under which a folder would serve the file as the same table. */
export function nameInFolder({ table, path }: DictionaryFile): string {
  const name = basename(path);
  return tableOf(name) === table ? name : `${table}.txt${/\.(gz|zip|br)$/i.exec(name)?.[0] ?? ""}`;
}
