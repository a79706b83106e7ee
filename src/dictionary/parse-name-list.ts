import { formatCell, isNull, splitCells, tidyCell } from "../io/cells.js";
import { splitLines } from "../io/decode-text.js";
import { type Layout, MAX_TITLE_LINES, readHeader, TableParser } from "../io/table.js";

/** At least one of `id` and `name` is there. A line with one value gives it as `name`, even if it looks like an id. */
export interface ListedName {
  id?: string;
  name?: string;
  line: number;
}

const SYMBOL = ["symbol", "GeneSymbol", "gene", "genes"];
const HEADINGS = {
  id: ["id", "EntityID", "TaxonID", "TaxID", "GeneID", "identifier"],
  name: [
    ...["name", "names", "EntityName", "entity", "entities", ...SYMBOL, "species", "taxon"],
    ...["metabolite", "metabolites", "compound", "compounds", "molecule", "molecules"],
  ],
  symbol: SYMBOL,
};
type ListLayout = Layout<keyof typeof HEADINGS>;
const ID = /^([A-Za-z][\w.]*:\S+|\d+|[A-Za-z][A-Za-z_-]*\d{3,}|AT[1-5CM]G\d{5})$/i;
/** The start of "1,2-diacylglycerol", whose comma parts no columns. */
const LOCANTS = /^\d\d?(,\d\d?[a-z'′]*)+-/;

/** Reads `EntityID|name` lines, bare names, or a spreadsheet's one or two columns, with or without a header. */
export function parseNameList(text: string, file = "The list", mayHaveHeader = true): ListedName[] {
  const lines = splitLines(text);
  return (mayHaveHeader && fromTable(lines, file)) || fromLines(lines);
}

export function formatNameList(items: readonly { id?: string; name?: string }[]): string {
  const line = ({ id, name = "" }: (typeof items)[number]): string => (id ? `${id}|${name}` : name);
  return items.map((item) => `${formatCell(line(item).replace(/[\s\p{Cc}]+/gu, " "))}\n`).join("");
}

function fromTable(lines: string[], file: string): ListedName[] | undefined {
  const head = lines.filter(isContent).slice(0, MAX_TITLE_LINES);
  const both: ListLayout = { headings: HEADINGS, required: ["id", "name"] };
  // Further down than the first line, a lone "gene" or "name" may be an entry, unless a gap sets a title off.
  const afterTitle = lines.slice(0, 6).find((line, i) => i > 0 && isContent(line) && !isContent(lines[i - 1]));
  const candidates: [ListLayout, (string | undefined)[]][] = [
    [both, head],
    [{ ...both, required: ["name"] }, head.filter(hasSymbolAndName)],
    [{ ...both, required: ["name"] }, [head[0], afterTitle]],
    [{ ...both, required: ["id"] }, [head[0], afterTitle]],
  ];
  for (const [layout, places] of candidates) {
    const header = places.find((line) => line !== undefined && readHeader(line, layout).missing.length === 0);
    if (header === undefined) continue;
    const at = lines.indexOf(header);
    const { cells, delimiter } = readHeader(header, layout);
    if (cells.length === 1 || (delimiter === "|" && cells.length === 2 && layout === both && isIdFirst(cells))) {
      return fromLines(lines.map((line, i) => (i <= at || line === header ? "" : line)));
    }
    const items: ListedName[] = [];
    const parser = new TableParser(file, layout, (row, line) => {
      // A symbol beside a name is tried as the id, which it is in a dictionary made from the same sheet.
      const symbol = row.symbol === row.name || row.symbol === "NA" || isNull(row.symbol) ? "" : row.symbol;
      if (row.id || row.name || symbol) items.push(entry(row.id || symbol, row.name || symbol, line));
    });
    for (let i = at; i < lines.length; i++) parser.push(lines[i], i + 1);
    parser.end();
    return items;
  }
  return undefined;
}

function hasSymbolAndName(line: string): boolean {
  const { name, symbol } = Object.fromEntries(readHeader(line, { headings: HEADINGS, required: [] }).places);
  return symbol >= 0 && symbol !== name;
}

const isIdFirst = (cells: string[]): boolean => /id/i.test(cells[0]);

function fromLines(lines: string[]): ListedName[] {
  const content = lines.filter(isContent);
  const delimiter = [";", ","].find((mark) => content.every((line) => partsColumns(line, mark))) ?? "\t";
  const items: ListedName[] = [];
  for (const [i, line] of lines.entries()) {
    if (!isContent(line)) continue;
    let cells = cellsOf(line.replace(/(?<![\s,;])[\s,;]+$/, ""), delimiter).filter(Boolean);
    if (cells[0]?.includes("|")) cells = cellsOf(cells[0], "|");
    else if (cells.length > 1 && ID.test(cells[1]) && !ID.test(cells[0])) cells = [cells[1], cells[0]];
    const [id, name] = cells.length > 1 ? cells : ["", cells[0]];
    const isTitle = !name && !ID.test(id ?? "");
    if (!isTitle) items.push(entry(id, name, i + 1));
  }
  return items;
}

function partsColumns(line: string, delimiter: string): boolean {
  const cells = cellsOf(line, delimiter);
  return cells.length > 1 && !LOCANTS.test(line.trim()) && cells.slice(0, 2).some((cell) => !cell || ID.test(cell));
}

const cellsOf = (line: string, delimiter: string): string[] =>
  (splitCells(line, delimiter) ?? line.split(delimiter)).map(tidyCell);

const isContent = (line: string): boolean => /[^\s,;|"]/.test(line) && !/^\s*(#|```|sep=.$)/.test(line);

function entry(id: string, name: string, line: number): ListedName {
  return { ...(id && { id }), ...(name && { name: name.replaceAll("\n", " ") }), line };
}
