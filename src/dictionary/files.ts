import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { codeOf, messageOf, PathBinderError } from "../errors.js";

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
 * it is absent when a folder has its own entities but no `sources.json`.
 */
export function dictionaryFiles(dir?: string): DictionaryFile[] {
  const shipped = tablesIn(SHIPPED_FOLDER);
  const own = dir === undefined ? new Map<Table, string>() : tablesIn(dir);
  if (own.has("entities")) shipped.delete("sources");
  return TABLES.flatMap((table) => {
    const path = own.get(table) ?? shipped.get(table);
    return path ? [{ table, path, shipped: path === shipped.get(table) }] : [];
  });
}

function tablesIn(dir: string): Map<Table, string> {
  const tables = new Map<Table, string>();
  for (const name of fileNames(dir)) {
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
  const fix = "It needs at least one of entities.tsv, verbs.tsv, locations.tsv, taxa.tsv, plurals.tsv and stop.list.";
  throw new PathBinderError("input", `The dictionary folder ${dir} has no table.`, fix);
}

function fileNames(dir: string): string[] {
  try {
    return readdirSync(dir).sort();
  } catch (error) {
    const causes: Record<string, string> = { ENOENT: "does not exist", ENOTDIR: "is a file, not a folder" };
    const cause = `The dictionary ${dir} ${causes[codeOf(error) ?? ""] ?? `can't be read (${messageOf(error)})`}.`;
    const fix = "Name a folder that holds entities.tsv, or make one with `pathbinder dictionary rebuild --out DIR`.";
    throw new PathBinderError("input", cause, fix, { cause: error });
  }
}
