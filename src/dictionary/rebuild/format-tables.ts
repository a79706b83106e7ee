import { formatCell } from "../../io/cells.js";
import type { Dictionary } from "../model.js";
import { formatNameList } from "../name-list.js";
import type { DroppedName } from "./ledger.js";

type Cell = string | readonly string[] | null | undefined;

const ROWS_IN_A_PIECE = 10_000;

/** The files of these tables, each as pieces of text. */
export function formatTables(tables: Partial<Dictionary>): Map<string, Iterable<string>> {
  const { entities, verbs, locations, taxa, plurals, stop } = tables;
  const files = new Map<string, Iterable<string>>();
  if (entities)
    files.set("entities.tsv", tsv(entities, ["id", "name", "type", "synonyms", "aliases", "doubtful", "organism"]));
  if (verbs) files.set("verbs.tsv", tsv(verbs, ["verb", "group", "forms"]));
  if (locations) files.set("locations.tsv", tsv(locations, ["id", "name", "parent", "synonyms", "aliases"]));
  if (taxa) files.set("taxa.tsv", tsv(taxa, ["id", "name", "parent", "rank", "synonyms", "aliases"]));
  if (plurals) files.set("plurals.tsv", tsv(plurals, ["singular", "plural"]));
  if (stop) files.set("stop.list", [formatNameList(stop.map((name) => ({ name })))]);
  return files;
}

export function formatDropped(dropped: readonly DroppedName[]): Iterable<string> {
  return tsv(dropped, ["name", "id", "source", "reason"]);
}

function* tsv<Column extends string>(
  rows: readonly Partial<Record<NoInfer<Column>, Cell>>[],
  columns: readonly Column[],
): Generator<string> {
  const format = (cell: Cell): string => formatCell(typeof cell === "string" ? cell : (cell?.join("|") ?? ""));
  yield `${columns.join("\t")}\n`;
  for (let start = 0; start < rows.length; start += ROWS_IN_A_PIECE) {
    const piece = rows.slice(start, start + ROWS_IN_A_PIECE);
    yield piece.map((row) => `${columns.map((column) => format(row[column])).join("\t")}\n`).join("");
  }
}
