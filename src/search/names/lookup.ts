import { distance } from "fastest-levenshtein";
import { nameKey } from "../../dictionary/matching/tokens/key.js";
import { asList, type OneOrMany, requireWholeNumbers } from "../../options.js";
import type { Concept, OfOrganism } from "../../repository/dictionary/concepts.js";
import type { ConceptKind } from "../../repository/schema.js";
import type { Limits } from "../query.js";
import type { Reader } from "../reader.js";

/** An entity, verb, verb group, location or taxon of the dictionary. Only an entity has an `organism`. */
export interface Entry extends Partial<OfOrganism> {
  id: string;
  name: string;
  /** An entity's type, a taxon's rank, or "verb", "group" or "location". */
  type: string;
  /** Its other names; for a verb, its forms. */
  synonyms: string[];
}

export interface FoundEntry extends Entry {
  /** The name or id that the text was found in. */
  matched: string;
}

export interface Branch extends Entry {
  children: Branch[];
}

interface LookupOptions extends Limits {
  /** The whole name, not a part of it. Hyphens, spaces and the spelling of Greek letters still don't count. */
  exact?: boolean;
  caseSensitive?: boolean;
  limit?: number;
}

export interface EntityLookupOptions extends LookupOptions {
  /** Only entities of these types. */
  types?: OneOrMany<string>;
}

export interface TaxonLookupOptions extends LookupOptions {
  /** Only taxa of these ranks. */
  ranks?: OneOrMany<string>;
}

export interface NameRow extends Concept {
  matched: string;
  term: number | null;
}

const NAMES = "SELECT c.*, name.name AS matched, term FROM name CROSS JOIN concept c ON c.n = name.concept";
const AFTER_ALL = "\u{10ffff}";

export function namesWithKey(reader: Reader, kind: ConceptKind, key: string): NameRow[] {
  return reader
    .statement<[string, string], NameRow>(`${NAMES} WHERE key = ? AND kind = ? ORDER BY n < 0, n`)
    .all(key, kind);
}

export function conceptsWithId(reader: Reader, kind: ConceptKind, id: string): Concept[] {
  const found = reader.concepts.withId(kind, id);
  const number = kind === "taxon" && found.length === 0 && /^(?:txid|taxid:)?(\d+)$/i.exec(id);
  return number ? reader.concepts.withId(kind, `NCBITaxon:${number[1]}`) : found;
}

export function entryOf(reader: Reader, concept: Concept): Entry {
  const { n, id, name, type, kind } = concept;
  const names = reader.statement<[number], string>("SELECT name FROM name WHERE concept = ? AND term IS NOT NULL");
  const synonyms = [...new Set(names.pluck().all(n))].filter((other) => other !== name);
  return { id, name, type, synonyms, ...(kind === "entity" && reader.concepts.organismOf([concept])) };
}

/** With no type given, all pass. */
export function typeTest(types: OneOrMany<string> | undefined): (concept: Concept) => boolean {
  const wanted = asList(types).map((type) => type.toLowerCase());
  return ({ type }) => wanted.length === 0 || wanted.includes(type.toLowerCase());
}

/** The dictionary's spellings of a term, an entity's own name first. */
export function namesOfTerm(reader: Reader, term: number): string[] {
  const select = reader.statement<[number], string>(`SELECT name.name FROM name JOIN concept c ON c.n = concept
    WHERE term = ? ORDER BY name.name <> c.name, length(name.name), name.name DESC`);
  return select.pluck().all(term);
}

/** Ids and whole names come first, then names that start with the text, then the rest; shorter ones first. */
export function lookUp(
  reader: Reader,
  kind: ConceptKind,
  input: string,
  options: EntityLookupOptions & TaxonLookupOptions = {},
): FoundEntry[] {
  const { exact, caseSensitive, limit = Infinity } = options;
  const types = asList(kind === "taxon" ? options.ranks : options.types);
  requireWholeNumbers({ limit: options.limit });
  const text = input.trim();
  const key = nameKey(text);
  const ranked = `AND kind = :kind AND (:types IS NULL OR type COLLATE NOCASE IN (SELECT value FROM json_each(:types)))
    AND (:text IS NULL OR ${exact ? "name.name = :text" : "instr(name.name, :text)"})
    ORDER BY length(key), name.name <> c.name, n < 0, n`;
  const stages = ["key = :key", `key > :key AND key < :key || '${AFTER_ALL}'`, "instr(key, :key) > 1"];

  const found = new Map<number, Concept & { matched: string }>();
  for (const concept of conceptsWithId(reader, kind, text).filter(typeTest(types))) {
    found.set(concept.n, { ...concept, matched: text });
  }
  const parameters = {
    key,
    kind,
    types: types.length > 0 ? JSON.stringify(types) : null,
    text: caseSensitive ? text : null,
  };
  for (const stage of key === "" ? [] : stages.slice(0, exact ? 1 : undefined)) {
    if (found.size >= limit) break;
    reader.checkpoint();
    for (const row of reader.statement<[object], NameRow>(`${NAMES} WHERE ${stage} ${ranked}`).iterate(parameters)) {
      if (!found.has(row.n) && found.set(row.n, row).size >= limit) break;
    }
  }
  return [...found.values()].slice(0, limit).map((row) => ({ ...entryOf(reader, row), matched: row.matched }));
}

/** Names that a mistyped or half-typed one may have meant. */
export function nearNames(reader: Reader, kind: ConceptKind, text: string): string[] {
  const key = nameKey(text).slice(0, 200);
  const slips = key.length < 6 ? 1 : 2;
  const similar = reader.statement<[object], { key: string; rowid: number }>(`SELECT key, rowid FROM name
    WHERE length(key) BETWEEN :length - :slips AND :length + :slips AND (key GLOB :head OR key GLOB :tail)`);
  const nameAt = reader.statement<[number, string], NameRow>(`${NAMES} WHERE name.rowid = ? AND kind = ?`);
  const literal = (part: string): string => part.replace(/[*?[]/g, "[$&]");
  // A slip leaves one end or the other as it should be.
  const [head, tail] = [`${literal(key.slice(0, 2))}*`, `*${literal(key.slice(-2))}`];
  const near = similar
    .all({ length: key.length, slips, head, tail })
    .map((row) => ({ ...row, distance: Math.min(distance(key, row.key), isSwap(key, row.key) ? 0.5 : Infinity) }))
    .filter((row) => row.distance <= slips)
    .sort((a, b) => a.distance - b.distance)
    .flatMap((row) => nameAt.get(row.rowid, kind)?.matched ?? []);
  const longer = near.length > 0 ? [] : lookUp(reader, kind, text, { limit: 5 }).map((found) => found.matched);
  return [...new Map([...near, ...longer].map((name) => [nameKey(name), name])).values()].slice(0, 5);
}

function isSwap(a: string, b: string): boolean {
  const at = [...a].findIndex((letter, i) => letter !== b[i]);
  return at >= 0 && a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
}

/** All verbs under their groups, or all locations under their parents. */
export function treeOf(reader: Reader, kind: "verb" | "location"): Branch[] {
  const roots: Branch[] = [];
  const branches = new Map<number | null, Branch>();
  for (const concept of reader.statement<[string], Concept>("SELECT * FROM concept WHERE kind = ?").all(kind)) {
    const branch = { ...entryOf(reader, concept), children: [] };
    branches.set(concept.n, branch);
    (branches.get(concept.parent)?.children ?? roots).push(branch);
  }
  return roots;
}
