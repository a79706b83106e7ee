import { printable } from "../../io/printable.js";
import type { Sentence } from "../sentence.js";
import type { Role } from "./pieces.js";

export type Cell = string | number | boolean | null | undefined;

/** One line of CSV or TSV, in which a spreadsheet finds no formula. */
export function tableRow(cells: readonly Cell[], format: "csv" | "tsv"): string {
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

export const SENTENCE_COLUMNS: Record<string, (sentence: Sentence) => Cell> = {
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
};
