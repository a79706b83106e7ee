import type { Concept, Concepts, OfOrganism } from "../repository/dictionary/concepts.js";
import { ORDINALS, pmidOf } from "../repository/schema.js";
import type { Span, TermKind } from "../text/annotation.js";
import type { RelationType } from "../text/pairs/relations/types.js";
import type { Reader } from "./reader.js";

/** Offsets index the JavaScript string. Only an entity has an `organism`. */
export interface Mention extends Span, Partial<OfOrganism> {
  kind: TermKind;
  /** Of an entity: the types of all that the name can mean. */
  types?: readonly string[];
  ids: readonly string[];
  /** In a query's result: which of its two sides this mention answers. */
  side?: "first" | "second";
}

export interface Sentence {
  pmid: number;
  /** Its place in the citation, from 1, counting the title's sentences and those that are not stored. */
  ordinal: number;
  year: number | null;
  text: string;
  mentions: Mention[];
  journal: string;
  title: string;
  /** The paper is retracted or withdrawn, or this is the notice that says so. */
  retracted: boolean;
  /** The paper has an expression of concern, or this is one. A search always gives it. */
  concern?: boolean;
  /** Marked as a copy by `dedup`. */
  duplicate: boolean;
  url: string;
  /** With two entities: how surely the sentence states an interaction between them, 0 to 1. */
  score?: number;
  negated?: boolean;
  hedged?: boolean;
  /** With two entities: what one does to the other, or null. `negated` and `hedged` apply to it. */
  relation?: Relation | null;
}

export interface Relation {
  type: RelationType;
  /** The side that acts. For `binds`, which has no direction, it is "first". */
  from: "first" | "second";
}

export interface Hit extends Span {
  term: number;
  kind: TermKind;
  types?: readonly string[];
}

/** A sentence as it is stored, before its terms are looked up. */
export interface SentenceHits {
  id: number;
  text: string;
  hits: Hit[];
}

export function readHits(reader: Reader, id: number): SentenceHits {
  const select = reader.statement<[number], [string, string, string]>(
    "SELECT terms, spans, text FROM sentence WHERE id = ?",
  );
  const [terms, spansJson, text] = select.raw().get(id) ?? ["[]", "[]", ""];
  const spans: number[] = JSON.parse(spansJson);
  const { concepts } = reader;
  const hits: Hit[] = [];
  for (const [i, term] of (JSON.parse(terms) as number[]).entries()) {
    const meant = concepts.ofTerm(term);
    const kind = meant[0]?.kind as TermKind | undefined;
    if (kind)
      hits.push({ start: spans[2 * i], end: spans[2 * i + 1], term, kind, types: meaningOf(concepts, meant).types });
  }
  return { id, text, hits };
}

/** A list such as "ERK1/2" is a hit for each of its members, all with the same span. */
export const sameSpan = (a: Span, b: Span | undefined): boolean => a.start === b?.start && a.end === b.end;

export type SideOf = (hit: Hit) => Mention["side"];

type Meaning = Required<Pick<Mention, "types" | "ids">> & { owner: OfOrganism };
type Terms = Pick<Concepts, "ofTerm" | "organismOf">;

/** One name can have thousands of entities, so its mentions share their lists. */
const meanings = new WeakMap<Concept[], Meaning>();

function meaningOf(concepts: Terms, meant: Concept[]): Meaning {
  const distinct = (field: "type" | "id"): string[] => [...new Set(meant.map((concept) => concept[field]))];
  const meaning = meanings.get(meant) ?? {
    types: distinct("type").sort(),
    ids: distinct("id"),
    owner: concepts.organismOf(meant),
  };
  meanings.set(meant, meaning);
  return meaning;
}

/** One mention for each span. */
export function mentionsOf(concepts: Terms, hits: readonly Hit[], sideOf?: SideOf): Mention[] {
  const groups: Hit[][] = [];
  for (const [i, hit] of hits.entries()) {
    if (sameSpan(hit, hits[i - 1]) && hit.kind === hits[i - 1].kind) groups[groups.length - 1].push(hit);
    else groups.push([hit]);
  }
  return groups.map((group) => {
    const { start, end, kind } = group[0];
    const meant =
      group.length === 1 ? concepts.ofTerm(group[0].term) : group.flatMap(({ term }) => concepts.ofTerm(term));
    const { types, ids, owner } = meaningOf(concepts, meant);
    const side = sideOf && group.map(sideOf).find(Boolean);
    return {
      start,
      end,
      kind,
      ...(kind === "entity" && { types }),
      ids,
      ...(kind === "entity" && owner),
      ...(side && { side }),
    };
  });
}

type Details = [
  year: number | null,
  journal: string,
  title: string,
  retracted: number,
  concern: number,
  duplicate: number,
];

export const pubmedUrl = (pmid: number): string => `https://pubmed.ncbi.nlm.nih.gov/${pmid}/`;

export function toSentence(reader: Reader, { id, text, hits }: SentenceHits, sideOf?: SideOf): Sentence {
  const pmid = pmidOf(id);
  const select = reader.statement<
    [number, number],
    Details
  >(`SELECT year, journal, title, retracted, concern IS NOT NULL,
    pmid IN (SELECT pmid FROM duplicate_citation) OR ? IN (SELECT id FROM duplicate_sentence) FROM citation WHERE pmid = ?`);
  const [year, journal, title, retracted, concern, duplicate] = select.raw().get(id, pmid) ?? [null, "", "", 0, 0, 0];
  return {
    pmid,
    ordinal: id % ORDINALS,
    year,
    text,
    mentions: mentionsOf(reader.concepts, hits, sideOf),
    journal,
    title,
    retracted: retracted === 1,
    concern: concern === 1,
    duplicate: duplicate === 1,
    url: pubmedUrl(pmid),
  };
}

/** Every stored sentence in PMID order, marked copies too. */
export function* allSentences(reader: Reader): Generator<Sentence> {
  const next = reader.statement<[number], number>("SELECT id FROM sentence WHERE id > ? LIMIT 1000").pluck();
  for (let ids = next.all(0); ids.length > 0; ids = next.all(ids[ids.length - 1])) {
    for (const id of ids) yield toSentence(reader, readHits(reader, id));
  }
}
