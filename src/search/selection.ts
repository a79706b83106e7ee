import type { Statement } from "better-sqlite3";
import { hasRows } from "../repository/connection.js";
import { VerbGroups } from "../repository/hit-index/tokens.js";
import { ORDINALS } from "../repository/schema.js";
import type { CitationFilter } from "./filters/citation-filter.js";
import type { Reader } from "./reader.js";

/** A sentence needs a term of each set. The first two need separate mentions. */
export interface TermSets {
  first: Set<number>;
  second?: Set<number>;
  others: Set<number>[];
}

type Token = number | string;

/** What was not asked for is null. `paper` is the kept PMID, for a citation that is a marked copy or has one. */
type Row = [
  id: number,
  terms: string | null,
  taxa: string | null,
  locations: string | null,
  year: number | null,
  paper: number | null,
];

const PMID = `h.rowid / ${ORDINALS}`;
const PAPER = `(SELECT kept FROM duplicate_citation WHERE pmid = ${PMID}
  UNION ALL SELECT kept FROM duplicate_citation WHERE kept = ${PMID})`;

/** FTS5 looks at every term of an OR for each row, so a longer list is tested on the sentences instead. */
const MOST_INDEXED_TERMS = 1000;
const CHUNK = { first: 32, most: 32_768 };

/** An AND of ORs. No sentence has the token "none". */
function matchOf(sides: Token[][], conditions: Token[][]): string {
  const all = (lists: Token[][]): string => lists.map((list) => `(${list.join(" OR ") || "none"})`).join(" AND ");
  if (sides.length < 2 || conditions.length === 0) return all([...sides, ...conditions]);
  // The NOT keeps FTS5 from flattening the ANDs, so the long lists of the conditions are read only where a pair is.
  return `((${all(sides)}) NOT none) AND ${all(conditions)}`;
}

/** The ids of the sentences that answer a query, in PMID order. Use it inside `Reader.read` or `Reader.stream`. */
export class Selection {
  private readonly reader: Reader;
  private readonly sets: TermSets;
  private readonly filter: CitationFilter;
  /** Holds only terms and the index's own tokens, never a user's text. */
  private readonly match: string;
  private readonly testsTerms: boolean;
  private readonly testsTaxa: boolean;
  private readonly testsLocations: boolean;
  /** The copy that `dedup` kept may fail a filter that a marked one passes. Then the first that passes is shown. */
  private readonly choosesCopies: boolean;

  constructor(reader: Reader, sets: TermSets, filter: CitationFilter) {
    this.reader = reader;
    this.sets = sets;
    this.filter = filter;
    const { first, second, others } = sets;
    const groups = reader.remember("verb groups", () => new VerbGroups(reader.db));
    const sides = [first, ...(second ? [second] : [])].map((set) => this.worthAsking(set));
    const conditions = others.map((set): Token[] => {
      const { tokens, rest } = groups.cover(set);
      return [...tokens, ...this.worthAsking(rest)];
    });
    const isShort = (list: Token[]): boolean => list.length <= MOST_INDEXED_TERMS;
    const overlap = !!second && [...first].some((term) => second.has(term));
    this.testsTerms = overlap || ![...sides, ...conditions].every(isShort);
    this.testsTaxa = filter.taxaTest !== undefined && !filter.indexed.taxa?.exact;
    this.testsLocations = filter.locationsTest !== undefined && !filter.indexed.locations?.exact;
    this.choosesCopies = filter.isActive && this.hides("duplicate_citation");
    const ofFilters = Object.values(filter.indexed).flatMap((filter) => (filter ? [filter.tokens] : []));
    this.match = matchOf(sides.filter(isShort), [...conditions.filter(isShort), ...ofFilters]);
  }

  *ids(): Generator<number> {
    for (const ids of this.chunks()) yield* ids;
  }

  /** Each sentence's id with the terms of its mentions. */
  *terms(): Generator<[id: number, terms: number[]]> {
    for (const rows of this.rows({ terms: true }))
      for (const [id, terms] of rows) yield [id, JSON.parse(terms as string)];
  }

  /** All ids at once. As one text, they cross from SQLite several times faster than as rows. */
  all(): number[] {
    if (this.testsRows) return [...this.ids()];
    this.reader.checkpoint();
    const ids: number[] = JSON.parse(
      this.prepare<string>("json_group_array(h.rowid)").pluck().get(this.after(0)) ?? "",
    );
    return ids.every((id, i) => i === 0 || ids[i - 1] < id) ? ids : ids.sort((a, b) => a - b);
  }

  count(): number {
    this.reader.checkpoint();
    if (!this.testsRows) return this.prepare<number>("count(*)").pluck().get(this.after(0)) ?? 0;
    let count = 0;
    for (const rows of this.rows()) count += rows.length;
    return count;
  }

  /** How many sentences each year has, ascending; citations with no year come first. */
  years(passes?: (id: number) => boolean): { year: number | null; sentences: number }[] {
    const counts = new Map<number | null, number>();
    for (const rows of this.rows({ year: true }))
      for (const row of rows) if (passes?.(row[0]) ?? true) counts.set(row[4], (counts.get(row[4]) ?? 0) + 1);
    return [...counts].sort(([a], [b]) => (a ?? 0) - (b ?? 0)).map(([year, sentences]) => ({ year, sentences }));
  }

  private get testsRows(): boolean {
    return this.testsTerms || this.testsTaxa || this.testsLocations || this.choosesCopies;
  }

  private hides(marks: "duplicate_citation" | "duplicate_sentence"): boolean {
    return !this.filter.withDuplicates && this.reader.remember(marks, () => hasRows(this.reader.db, marks));
  }

  private *chunks(): Generator<number[]> {
    if (!this.testsRows) yield* this.paged(this.prepare<number>("h.rowid", true).pluck(), (id) => id);
    else for (const rows of this.rows()) yield rows.map((row) => row[0]);
  }

  private *rows({ terms: withTerms = false, year: withYear = false } = {}): Generator<Row[]> {
    const { taxaTest, locationsTest } = this.filter;
    const joins = {
      citation: this.testsTaxa || this.testsLocations || withYear,
      sentence: this.testsTerms || withTerms,
    };
    const wanted = {
      "s.terms": joins.sentence,
      "c.taxa": this.testsTaxa,
      "c.locations": this.testsLocations,
      "c.year": withYear,
      [PAPER]: this.choosesCopies,
    };
    const columns = Object.entries(wanted).map(([column, needed]) => (needed ? column : "NULL"));
    const shown = new Set<number>();
    const isFirstCopy = (id: number): boolean => shown.size < shown.add(id).size;
    const passes = ([id, terms, taxa, locations, , paper]: Row): boolean | undefined =>
      (!this.testsTerms || this.fits(JSON.parse(terms as string))) &&
      (taxa === null || taxaTest?.(taxa)) &&
      (locations === null || locationsTest?.(locations)) &&
      (paper === null || isFirstCopy(paper * ORDINALS + (id % ORDINALS)));
    for (const rows of this.paged(this.prepare<Row>(`h.rowid, ${columns}`, true, joins).raw(), (row) => row[0])) {
      yield rows.filter(passes);
    }
  }

  /** Small chunks first, for a quick first page; then large ones, as each costs a new search of the index. */
  private *paged<T>(select: { all(parameters: object): T[] }, idOf: (row: T) => number): Generator<T[]> {
    for (let after = 0, limit = CHUNK.first; ; limit = Math.min(limit * 4, CHUNK.most)) {
      this.reader.checkpoint();
      const rows = select.all({ ...this.after(after), limit });
      yield rows;
      if (rows.length < limit) return;
      after = idOf(rows[rows.length - 1]);
    }
  }

  /** FTS5 seeks only to an integer, and JavaScript's numbers are bound as floats. */
  private after(id: number): object {
    return { match: this.match, after: BigInt(id) };
  }

  private prepare<T>(
    columns: string,
    paged = false,
    joins = { citation: false, sentence: false },
  ): Statement<[object], T> {
    const where = [...(this.match ? ["hit_index MATCH :match"] : []), "h.rowid > :after", ...this.filter.conditions];
    if (this.hides("duplicate_citation") && !this.choosesCopies)
      where.push(`${PMID} NOT IN (SELECT pmid FROM duplicate_citation)`);
    // A preprint has another text than its paper, so it never stands in for it.
    if (this.choosesCopies)
      where.push(`NOT EXISTS (SELECT 1 FROM duplicate_citation WHERE pmid = ${PMID} AND preprint)`);
    if (this.hides("duplicate_sentence")) where.push("h.rowid NOT IN (SELECT id FROM duplicate_sentence)");
    const from = [this.match ? "hit_index h" : "(SELECT id AS rowid FROM sentence) h"];
    if (joins.citation || this.filter.conditions.length > 0) from.push(`citation c ON c.pmid = ${PMID}`);
    if (joins.sentence) from.push("sentence s ON s.id = h.rowid");
    const order = paged ? "ORDER BY h.rowid LIMIT :limit" : "";
    return this.reader.statement(
      `SELECT ${columns} FROM ${from.join(" CROSS JOIN ")} WHERE ${where.join(" AND ")} ${order}`,
    );
  }

  /** Most names of a long list are in no sentence at all. */
  private worthAsking(terms: Set<number>): number[] {
    if (terms.size <= MOST_INDEXED_TERMS / 4) return [...terms];
    const present: number[] = [];
    for (const term of terms) {
      if (isInAnySentence(this.reader, term) && present.push(term) > MOST_INDEXED_TERMS) break;
    }
    return present;
  }

  private fits(terms: number[]): boolean {
    const { first, second, others } = this.sets;
    const seconds = second ? terms.filter((term) => second.has(term)).length : 0;
    const hasPartner = (term: number): boolean => !second || seconds > Number(second.has(term));
    return (
      terms.some((term) => first.has(term) && hasPartner(term)) &&
      others.every((set) => terms.some((term) => set.has(term)))
    );
  }
}

export function isInAnySentence(reader: Reader, term: number): boolean {
  const hit = reader.statement<[string], number>("SELECT 1 FROM hit_index WHERE hit_index MATCH ?");
  const known = reader.remember("terms with hits", () => new Map<number, boolean>());
  if (!known.has(term)) known.set(term, hit.get(String(term)) !== undefined);
  return known.get(term) as boolean;
}
