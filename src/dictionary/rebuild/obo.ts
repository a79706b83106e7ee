import { readFileSync } from "node:fs";
import { PathBinderError } from "../../errors.js";
import { tidyCell } from "../../io/cells.js";
import { lineError } from "../../io/table.js";
import { detached, readLines } from "../../io/text-file.js";
import type { TaskOptions } from "../../task.js";
import { idOf } from "../tables.js";

interface OboSynonym {
  text: string;
  /** EXACT, RELATED, NARROW or BROAD. */
  scope: string;
  /** Such as IUPAC_NAME or FORMULA; empty if it has none. */
  type: string;
}

export interface OboTerm {
  id: string;
  name: string;
  namespace: string;
  obsolete: boolean;
  synonyms: OboSynonym[];
  /** Retired ids, and EC numbers. */
  aliases: string[];
  isA: string[];
  partOf: string[];
  /** The ids of its other protonation states and tautomers. */
  otherForms: string[];
  /** Of an obsolete term: the ids of those that take its place. */
  replacedBy: string[];
}

export interface Ontology {
  release?: string;
  terms: Map<string, OboTerm>;
}

/** The type of a synonym that was the name of a retired term. */
export const RETIRED_NAME = "RETIRED_NAME";

const SYNONYM = /^"((?:[^"\\]|\\.)*)"\s*(EXACT|RELATED|NARROW|BROAD)?\s*([^[{!]*)/;
const MANY_TERMS = 100;
const LARGE_BYTES = 1 << 20;
const OTHER_FORM = /^(is_conjugate_(acid|base)_of|is_tautomer_of|RO:001803[346])$/;

/** Streams an OBO file, keeping of each term only what a dictionary needs. */
export async function readObo(path: string, task: TaskOptions): Promise<Ontology> {
  const ontology: Ontology = { terms: new Map() };
  let term: OboTerm | undefined;
  let start = 0;
  const finish = (): void => {
    if (!term) return;
    if (!term.id) throw lineError(path, start, "the term has no id.", "If the file was cut short, fetch it again.");
    ontology.terms.set(term.id, term);
  };
  const onLine = (text: string, line: number, unended?: boolean): void => {
    // A real ontology ends its last line, and ends with its relations. A small one may have been typed by hand.
    if (unended && term && ontology.terms.size >= MANY_TERMS) {
      const fix = "It was probably cut short: fetch or copy it again. If the term is whole, put a line end after it.";
      throw lineError(path, line, "the file ends in the middle of a term.", fix);
    }
    const [, tag, value] = /^\s*(\[\w+\]|\w[\w-]*(?=\s*:))\s*:?\s*(.*)/.exec(text) ?? [];
    if (tag?.startsWith("[")) {
      finish();
      term = tag === "[Term]" ? emptyTerm() : undefined;
      start = line;
    } else if (tag === "data-version" && start === 0) {
      ontology.release = value.trim().replace(/^.*releases\//, "");
    } else if (tag === "id" && term?.id) {
      throw lineError(path, line, "the term has a second id.", "Put a line with [Term] before each term.");
    } else if (tag && term && !readTag(term, tag, value)) {
      throw lineError(path, line, "the synonym is not in quotes.", "If the file was cut short, fetch it again.");
    }
  };
  await readLines(path, onLine, task);
  finish();
  if (ontology.terms.size > 0) return ontology;
  throw new PathBinderError("input", `${path} has no [Term].`, "Name an ontology in OBO format, not OWL or JSON.");
}

function emptyTerm(): OboTerm {
  const lists = { synonyms: [], aliases: [], isA: [], partOf: [], otherForms: [], replacedBy: [] };
  return { id: "", name: "", namespace: "", obsolete: false, ...lists };
}

/** Returns false for a line that can't be read. */
function readTag(term: OboTerm, tag: string, value: string): boolean {
  if (tag === "def" || tag === "property_value") return true;
  if (tag.endsWith("synonym")) {
    const [, text, scope, type] = SYNONYM.exec(value) ?? [];
    if (text === undefined) return false;
    const oldScope = tag.slice(0, -"_synonym".length).toUpperCase();
    term.synonyms.push({ text: textOf(text), scope: scope ?? (oldScope || "RELATED"), type: detached(type.trim()) });
    return true;
  }
  // An id is taken as the dictionary's tables will give it back.
  const [first, second = ""] = value.split(/\s+/, 2).map((word) => detached(idOf(tidyCell(word))));
  if (tag === "id") term.id = first;
  else if (tag === "name") term.name = textOf(withoutNotes(value));
  else if (tag === "namespace") term.namespace = first;
  else if (tag === "is_obsolete") term.obsolete = first.toLowerCase() === "true";
  else if (tag === "alt_id") term.aliases.push(first);
  else if (tag === "xref" && /^EC:\d+\.\d+\.\d+\.n?\d+$/.test(first)) term.aliases.push(first);
  else if (tag === "is_a") term.isA.push(first);
  else if (tag === "relationship" && (first === "part_of" || first === "BFO:0000050")) term.partOf.push(second);
  else if (tag === "relationship" && OTHER_FORM.test(first)) term.otherForms.push(second);
  else if (tag === "replaced_by") term.replacedBy.push(first);
  return true;
}

/** A value without the comment and the qualifiers that may follow it. */
function withoutNotes(value: string): string {
  const [text] = value.split(/\s!(?:\s|$)/, 1);
  return text.trimEnd().endsWith("}") ? text.split(/\s\{[\w:]+=/, 1)[0] : text;
}

function textOf(escaped: string): string {
  const text = escaped.replace(/\\(.)/g, (_, letter: string) => ("ntW".includes(letter) ? " " : letter));
  return detached(tidyCell(text.replace(/<\/?(?:i|b|em|su[bp]|small|stereo|ital|element|locant)>/g, "")));
}

/** Tells whether a term is one of these, or a kind of one. */
export function kindOf({ terms }: Ontology, ...roots: string[]): (term: OboTerm) => boolean {
  const children = new Map<string, string[]>();
  for (const { id, isA } of terms.values()) {
    for (const parent of isA) {
      if (!children.get(parent)?.push(id)) children.set(parent, [id]);
    }
  }
  const below = new Set(roots);
  for (const id of below) for (const child of children.get(id) ?? []) below.add(child);
  return ({ id }) => below.has(id);
}

/**
 * A server may end a transfer early without an error, and a plain OBO file has no checksum to show it. But a whole one
 * ends its last line, and a large one ends with its relations.
 */
export function looksCutShort(path: string): boolean {
  const bytes = readFileSync(path);
  const isPacked = /^(1f8b|504b)/.test(bytes.toString("hex", 0, 2));
  return !isPacked && (bytes.at(-1) !== 0x0a || (bytes.length > LARGE_BYTES && !bytes.includes("\n[Typedef]")));
}
