// Reads a pathway as curators save it. The page bundles this file.
import { PathBinderError } from "../../errors.js";
import { splitCells, tidyCell } from "../../io/cells.js";
import { type Layout, lineError, MAX_TITLE_LINES, readHeader, TableParser } from "../../io/table.js";
import { relationOfWords } from "./relation-words.js";

export interface PathwayEdge {
  /** A name or an id. */
  source: string;
  /** A type, or a usual word or arrow for one: "activates", "pp", "-|". */
  relation: string;
  target: string;
}

export interface Pathway {
  edges: readonly PathwayEdge[];
  /** The molecules that have no edge. */
  nodes?: readonly string[];
}

const LAYOUT: Layout<keyof PathwayEdge> = {
  headings: {
    source: [
      "source",
      "from",
      "regulator",
      "factor",
      "tf",
      "subject",
      "source node",
      "source name",
      "source id",
      "node1",
      "gene1",
      "participant a",
      "entity a",
      "upstream",
      "a",
    ],
    relation: [
      "relation",
      "relationship",
      "interaction",
      "interaction type",
      "relation type",
      "effect",
      "type",
      "regulation",
      "sign",
      "predicate",
      "mode",
      "edge",
      "action",
    ],
    target: [
      "target",
      "to",
      "target gene",
      "object",
      "target node",
      "target name",
      "target id",
      "node2",
      "gene2",
      "participant b",
      "entity b",
      "downstream",
      "b",
    ],
  },
  required: ["source", "relation", "target"],
};

const FIX =
  'Give a source, a relation and a target on each line, such as "ABA activates ABI5", or a table with those headings.';
/** An arrow needs no spaces around it. Looking behind keeps a long rule of dashes from being tried at each of them. */
const ARROW = /\s*(<-+>|(?<![-=])[-=]+>|(?<!-)-+\||<-+|\|-+|[→⟶⊣←↔])\s*/;

const isRelation = (cell: string | undefined): boolean => cell !== undefined && relationOfWords(cell) !== undefined;

/** A table with a header, SIF, or three columns with no header. */
export function parsePathway(lines: readonly string[], file: string): Pathway {
  const headers = lines.slice(0, MAX_TITLE_LINES).map((line) => readHeader(line, LAYOUT));
  const pathway = headers.some(({ missing }) => missing.length === 0) ? fromTable(lines, file) : fromRows(lines, file);
  if (pathway.edges.length > 0) return pathway;
  throw new PathBinderError("input", `${file} has no edge of a pathway.`, FIX);
}

function checked(edge: PathwayEdge, file: string, line: number): PathwayEdge {
  const missing = LAYOUT.required.find((column) => !edge[column]);
  if (missing) throw lineError(file, line, `the ${missing} is missing.`, FIX);
  const flat = (cell: string): string => cell.replaceAll("\n", " ");
  return { source: flat(edge.source), relation: flat(edge.relation), target: flat(edge.target) };
}

function fromTable(lines: readonly string[], file: string): Pathway {
  const edges: PathwayEdge[] = [];
  const parser = new TableParser(file, LAYOUT, (row, line) => edges.push(checked(row, file, line)));
  for (const [i, line] of lines.entries()) parser.push(line, i + 1);
  parser.end();
  return { edges, nodes: [] };
}

function fromRows(lines: readonly string[], file: string): Pathway {
  const numbered = [...lines.entries()].filter(([, text]) => /[^\s,;"]/.test(text) && !/^\s*(#|```|sep=.$)/.test(text));
  const readings = ["\t", ",", ";", " "].flatMap((mark) => {
    const rows = numbered.map(([i, text]) => ({ line: i + 1, cells: cellsOf(text, mark) }));
    // SIF has the relation in the second column, and many tables have it in the third.
    return [1, 2].map((at) => ({
      rows,
      mark,
      at,
      known: rows.filter(({ cells }) => cells.length > 2 && isRelation(cells[at])).length,
    }));
  });
  const { rows, mark, at, known } = readings.reduce((best, next) => (next.known > best.known ? next : best));
  if (known === 0 && rows.length > 0) {
    throw lineError(
      file,
      rows[0].line,
      "no relation, such as activates, inhibits, pp, -> or -|, is here or below.",
      FIX,
    );
  }
  const edges: PathwayEdge[] = [];
  const nodes: string[] = [];
  for (const { line, cells } of rows) {
    const [source, relation = ""] = [cells[0], cells[at]];
    // Only SIF has several targets on a line, and a number after them is more likely a PMID or a weight.
    const more =
      at === 1 && (mark === "\t" || mark === " ") ? cells.slice(3).filter((cell) => /\p{L}/u.test(cell)) : [];
    const targets = [cells[3 - at] ?? "", ...more];
    if (cells.length > 1) for (const target of targets) edges.push(checked({ source, relation, target }, file, line));
    else if (source) nodes.push(source);
  }
  return { edges, nodes };
}

function cellsOf(text: string, delimiter: string): string[] {
  if (delimiter === " ") return wordsOf(text);
  const cells = (splitCells(text, delimiter) ?? text.split(delimiter)).map(tidyCell);
  while (cells.length > 1 && cells.at(-1) === "") cells.pop();
  return cells;
}

/** SIF with spaces has a word for each name. Around an arrow, or after a source of several words, a name may have more. */
function wordsOf(text: string): string[] {
  const line = tidyCell(text);
  const parts = line.split(ARROW);
  const unquoted = (name: string): string => name.replace(/^"(.*)"$/, "$1");
  if (parts.length === 3) return parts.map(unquoted);
  const words = (line.match(/"[^"]*"|\S+/g) ?? [""]).map(unquoted);
  // Names such as "complex 1" have words that are relations too, but not in the form of a verb.
  const isVerb = (word: string): boolean => /(s|ed|ly)$|^p[pd]$/i.test(word) && isRelation(word);
  const start = isRelation(words[1]) && !/^\d/.test(words[1]) ? 1 : words.findIndex((word, i) => i > 0 && isVerb(word));
  if (start < 0) return words;
  const end = start + (/^(by|to|with|into)$/.test(words[start + 1]) || /ly$/.test(words[start]) ? 2 : 1);
  const source = words
    .slice(0, start)
    .join(" ")
    .replace(/ (is|are)$/, "");
  const targets = words.slice(end);
  return [source, words.slice(start, end).join(" "), ...(end === 2 ? targets : [targets.join(" ")])];
}
