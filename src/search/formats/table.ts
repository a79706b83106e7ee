import { printable } from "../../io/printable.js";
import type { Sentence } from "../sentence.js";
import type { Role } from "./pieces.js";

type Cell = string | number | boolean | null | undefined;

/** By heading. */
export type Columns<Row> = Record<string, (row: Row) => Cell>;

/** The header, then a line for each row. */
export function* table<Row>(rows: Iterable<Row>, columns: Columns<Row>, format: "csv" | "tsv"): Generator<string> {
  yield tableRow(Object.keys(columns), format);
  const cells = Object.values(columns);
  for (const row of rows)
    yield tableRow(
      cells.map((cell) => cell(row)),
      format,
    );
}

/** One line of CSV or TSV, in which a spreadsheet finds no formula. */
function tableRow(cells: readonly Cell[], format: "csv" | "tsv"): string {
  // Tab-separated text is often cut without a thought for quotes, so it gets them only where they would be misread.
  const needsQuotes = format === "csv" ? /[",;]/ : /^"/;
  const show = (cell: Cell): string => {
    if (typeof cell !== "string") return String(cell ?? "");
    const text = printable(cell).replace(/^(?=\s*[=+\-@])/, "'");
    return needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `${cells.map(show).join(format === "csv" ? "," : "\t")}\n`;
}

function named({ text, mentions }: Sentence, ...roles: Role[]): string {
  const chosen = mentions.filter(({ side, kind }) => roles.includes(kind) || (side && roles.includes(side)));
  return [...new Set(chosen.map(({ start, end }) => text.slice(start, end)))].join("|");
}

export const SENTENCE_COLUMNS: Columns<Sentence> = {
  pmid: (s) => s.pmid,
  ordinal: (s) => s.ordinal,
  year: (s) => s.year,
  text: (s) => s.text,
  entities: (s) => named(s, "entity"),
  verbs: (s) => named(s, "verb"),
  locations: (s) => named(s, "location"),
  first: (s) => named(s, "first"),
  second: (s) => named(s, "second"),
  score: (s) => s.score,
  negated: (s) => s.negated,
  hedged: (s) => s.hedged,
  retracted: (s) => s.retracted,
  duplicate: (s) => s.duplicate,
  journal: (s) => s.journal,
  title: (s) => s.title,
  url: (s) => s.url,
  organisms: (s) => [...new Set(s.mentions.flatMap(({ organism }) => organism ?? []))].join("|"),
  concern: (s) => s.concern,
  relation: (s) => s.relation?.type,
  relation_from: (s) => s.relation?.from,
};
