import { PathBinderError } from "../errors.js";
import { splitCells, tidyCell } from "./cells.js";
import { counted } from "./wording.js";

export interface Layout<Column extends string> {
  /** For each column, the headings it may have, best first. Case, spaces and punctuation don't count. */
  headings: Record<Column, readonly string[]>;
  required: readonly NoInfer<Column>[];
  /** Whether a quote that its line doesn't close is text, as in files that no spreadsheet wrote. */
  oneLineRows?: boolean;
  /** Whether every row has all its cells, as in files that a program wrote. */
  fullRows?: boolean;
  /** The header to assume if a line like `row` comes before any. */
  withoutHeader?: { row: RegExp; header: string };
}

/** A column that the file lacks is empty. */
export type Row<Column extends string> = Record<Column, string>;

export interface Header<Column extends string> {
  delimiter: string;
  cells: string[];
  /** -1 for a column that is not there. */
  places: [Column, number][];
  missing: Column[];
}

const DELIMITERS = ["\t", ",", ";", "|"];
/** How many lines of title may stand above a header. */
export const MAX_TITLE_LINES = 50;
const MAX_LINES_IN_A_ROW = 200;
const ROWS_THAT_SET_A_HABIT = 10;

const plainHeading = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

export function lineError(file: string, line: number, cause: string, fix: string): PathBinderError {
  return new PathBinderError("input", `${file}, line ${line}: ${cause}`, fix);
}

/** Reads a line as a header, with the delimiter that finds the most columns in it. */
export function readHeader<Column extends string>(text: string, layout: Layout<Column>): Header<Column> {
  const readings = DELIMITERS.map((delimiter) => {
    const cells = (splitCells(text, delimiter) ?? []).map(tidyCell);
    const plain = cells.map(plainHeading);
    const places = (Object.keys(layout.headings) as Column[]).map((column): [Column, number] => [
      column,
      layout.headings[column].map((heading) => plain.indexOf(plainHeading(heading))).find((at) => at >= 0) ?? -1,
    ]);
    const missing = places.filter(([column, at]) => at < 0 && layout.required.includes(column)).map(([name]) => name);
    // One heading may stand for two columns, but a line with nothing else is more likely a title.
    if (missing.length === 0) missing.push(...layout.required.slice(found({ places })));
    return { delimiter, cells, places, missing };
  });
  return readings.reduce((best, next) => (readsBetter(next, best) ? next : best));
}

/** More known headings win. Between readings that find equally many, and at least one, more cells win. */
function readsBetter(one: Header<string>, other: Header<string>): boolean {
  if (found(one) !== found(other)) return found(one) > found(other);
  return found(one) > 0 && one.cells.length > other.cells.length;
}

/** How many of its cells are known headings. */
const found = ({ places }: Pick<Header<string>, "places">): number =>
  new Set(places.map(([, at]) => at).filter((at) => at >= 0)).size;

/**
 * Turns lines into rows. It finds the header below any title and takes the delimiter from it; it passes over empty
 * rows, `#` comments and repeats of the header; and it refuses a row whose cells can't be told apart.
 */
export class TableParser<Column extends string> {
  private readonly file: string;
  private readonly layout: Layout<Column>;
  private readonly onRow: (row: Row<Column>, line: number) => void;
  private header?: Header<Column>;
  private nearest?: { header: Header<Column>; line: number };
  private titleLines = 0;
  /** How many rows had all their cells, and how many had not. */
  private readonly rows = { full: 0, short: 0 };
  private open?: { text: string; line: number };

  constructor(file: string, layout: Layout<Column>, onRow: (row: Row<Column>, line: number) => void) {
    this.file = file;
    this.layout = layout;
    this.onRow = onRow;
  }

  push(text: string, line: number, unended = false): void {
    const implied = this.header ? undefined : this.layout.withoutHeader;
    if (implied?.row.test(text)) this.header = readHeader(implied.header, this.layout);
    const header = this.header;
    if (!header) {
      this.seekHeader(text, line);
      return;
    }
    const record = this.open ? `${this.open.text}\n${text}` : text;
    const first = this.open?.line ?? line;
    if (record.startsWith("```")) return;
    if (record.startsWith("#") && (record[1] === " " || !record.includes(header.delimiter))) return;
    let cells = splitCells(record, header.delimiter);
    if (this.layout.oneLineRows) cells ??= record.split(header.delimiter);
    this.open = cells ? undefined : { text: record, line: first };
    if (unended && cells && cells.length < header.cells.length && text.trim() !== "") this.refuseIfCut(line);
    if (cells) this.take(cells, header, first);
    else if (line - first > MAX_LINES_IN_A_ROW) this.end();
  }

  end(): void {
    if (this.open) {
      const fix = 'Close it, or write a cell that starts with a quote as """...".';
      throw lineError(this.file, this.open.line, "a cell opens a quote that is never closed.", fix);
    }
    if (this.header) return;
    const name = (column: Column): string => `"${this.layout.headings[column][0]}"`;
    const choices = (column: Column): string => `"${this.layout.headings[column].slice(0, 2).join('" or "')}"`;
    const fix = `The header row needs ${this.layout.required.map(choices).join(", and ")}.`;
    if (!this.nearest) throw new PathBinderError("input", `${this.file} is empty.`, fix);
    const { header, line } = this.nearest;
    throw lineError(this.file, line, `missing column ${header.missing.map(name).join(" and ")}.`, fix);
  }

  /** People leave out the empty cells at the end of a row, but then seldom in the last row alone. */
  private refuseIfCut(line: number): void {
    const { full, short } = this.rows;
    if (short > 0 || (full < ROWS_THAT_SET_A_HABIT && !this.layout.fullRows)) return;
    const fix = "It was probably cut short: fetch or copy it again. If the row is whole, put a line end after it.";
    throw lineError(this.file, line, "the file ends in the middle of a row.", fix);
  }

  private seekHeader(text: string, line: number): void {
    if (!/[^\s,;"]/.test(text)) return;
    const header = readHeader(text, this.layout);
    if (header.missing.length === 0) {
      this.refuseDoubles(header, line);
      this.header = header;
      return;
    }
    if (!this.nearest || found(header) > found(this.nearest.header)) this.nearest = { header, line };
    if (++this.titleLines > MAX_TITLE_LINES) this.end();
  }

  private refuseDoubles({ cells, places }: Header<Column>, line: number): void {
    const plain = cells.map(plainHeading);
    const double = places.find(([, at]) => at >= 0 && plain.lastIndexOf(plain[at]) !== at);
    if (!double) return;
    throw lineError(this.file, line, `two columns are headed "${cells[double[1]]}".`, "Rename or remove one.");
  }

  private take(cells: string[], header: Header<Column>, line: number): void {
    const width = header.cells.length;
    if (cells.length > width && cells.slice(width).some((cell) => tidyCell(cell) !== "")) {
      const cause = `the row has ${counted(cells.length, "cell")}, but the header has ${width}.`;
      const fix = "Put quotes around a cell that holds the delimiter, and | between the values of a cell.";
      throw lineError(this.file, line, cause, fix);
    }
    this.rows[cells.length >= width ? "full" : "short"]++;
    const row = {} as Row<Column>;
    let [empty, repeatsHeader] = [true, true];
    for (const [column, at] of header.places) {
      const cell = at < 0 || at >= cells.length ? "" : tidyCell(cells[at]);
      row[column] = cell;
      if (cell !== "") empty = false;
      if (at >= 0 && cell !== header.cells[at]) repeatsHeader = false;
    }
    if (!empty && !repeatsHeader) this.onRow(row, line);
  }
}
