import type { Filter } from "../../repository/citations/tally.js";
import { type Concept, contains } from "../../repository/dictionary/concepts.js";
import { STUDIED } from "../../repository/dictionary/simplified-tree.js";
import { storedCounts } from "../../repository/settings.js";
import type { Notice } from "../../task.js";
import { Resolver } from "../names/resolve.js";
import type { Filters, NameRef } from "../query.js";
import type { Reader } from "../reader.js";
import { CitationFilter, noteClearedFilters, type TermsTest } from "./citation-filter.js";

export interface TaxonBranch {
  id: string;
  name: string;
  rank: string;
  /** Such as "thale cress"; empty if it has none. */
  commonName: string;
  /** How many name it or anything below it. */
  citations: number;
  children: TaxonBranch[];
}

export interface TreeOptions extends Pick<Filters, "duplicates" | "signal" | "timeout"> {
  /** Only this branch. */
  root?: NameRef;
}

const STEP_PMIDS = 200_000;

/** Visits each set of terms with its number of citations, marked copies too. */
function eachSet(reader: Reader, filter: Filter, visit: (terms: string, n: number) => void): void {
  const select = reader.statement<[string], [string, number]>(
    "SELECT terms, citations FROM filter_tally WHERE filter = ?",
  );
  for (const [terms, n] of select.raw().iterate(filter)) {
    reader.checkpoint();
    visit(terms, n);
  }
}

type Copy = Record<Filter, string> & { kept: number; preprint: number | null };

/**
 * Visits the citations of each paper that has marked copies. They count as one, which passes if any of them but a
 * preprint does.
 */
function eachPaper(reader: Reader, conditions: string[], visit: (citations: Copy[]) => void): void {
  const select = reader.statement<[], Copy>(`SELECT kept, preprint, taxa, locations
    FROM (SELECT kept, pmid, preprint FROM duplicate_citation UNION SELECT kept, kept, NULL FROM duplicate_citation)
    CROSS JOIN citation c USING (pmid) WHERE ${conditions.join(" AND ") || "true"} ORDER BY kept`);
  let paper: Copy[] = [];
  for (const citation of select.iterate()) {
    if (paper.length > 0 && paper[0].kept !== citation.kept) {
      reader.checkpoint();
      visit(paper);
      paper = [];
    }
    paper.push(citation);
  }
  visit(paper);
}

export function countCitations(reader: Reader, filters: Filters): { citations: number; notices: Notice[] } {
  const resolver = new Resolver(reader);
  const { taxaTest, locationsTest, conditions, withDuplicates } = new CitationFilter(reader, resolver, filters);
  const passes = (taxa: string, locations: string): boolean =>
    (taxaTest?.(taxa) ?? true) && (locationsTest?.(locations) ?? true);

  let citations = 0;
  const fromTally = (filter: Filter, test: TermsTest): void =>
    eachSet(reader, filter, (terms, n) => {
      if (test(terms)) citations += n;
    });
  if (conditions.length > 0 || (taxaTest && locationsTest)) {
    const where = ["pmid >= ? AND pmid < ?", ...conditions].join(" AND ");
    const select = reader.statement<[number, number], [string, string]>(
      `SELECT taxa, locations FROM citation c WHERE ${where}`,
    );
    const highest = reader.statement<[], number>("SELECT max(pmid) FROM citation").pluck().get() ?? 0;
    for (let low = 0; low <= highest; low += STEP_PMIDS) {
      reader.checkpoint();
      for (const [taxa, locations] of select.raw().iterate(low, low + STEP_PMIDS))
        if (passes(taxa, locations)) citations++;
    }
  } else if (taxaTest) fromTally("taxa", taxaTest);
  else if (locationsTest) fromTally("locations", locationsTest);
  else citations = storedCounts(reader.db).citations;
  if (!withDuplicates) {
    eachPaper(reader, conditions, (copies) => {
      const passing = copies.filter(({ taxa, locations }) => passes(taxa, locations));
      citations -= passing.length - Number(passing.some(({ preprint }) => !preprint));
    });
  }
  return { citations, notices: resolver.notices };
}

/** The commonly studied species and the taxa at which their lineages part, all or below one taxon. */
export function simplifiedTree(reader: Reader, options: TreeOptions): { tree: TaxonBranch[]; notices: Notice[] } {
  const resolver = new Resolver(reader);
  const roots = resolver.resolve("taxon", options.root).flatMap(({ concepts }) => concepts);
  noteClearedFilters(reader, resolver);
  const all = reader
    .statement<[], Concept>("SELECT c.* FROM simplified_taxon CROSS JOIN concept c ON n = concept")
    .all();
  const below = all.filter((taxon) => roots.length === 0 || roots.some((root) => contains(root, taxon)));
  const taxa = [...new Map([...below, ...roots].map((taxon) => [taxon.n, taxon])).values()].sort((a, b) => a.n - b.n);

  const tree: TaxonBranch[] = [];
  const nodes: { taxon: Concept; branch: TaxonBranch; countedIn: number }[] = [];
  for (const taxon of taxa) {
    const { id, name, type: rank } = taxon;
    const branch = { id, name, rank, commonName: commonName(reader, taxon), citations: 0, children: [] };
    (nodes.findLast((node) => contains(node.taxon, taxon))?.branch.children ?? tree).push(branch);
    nodes.push({ taxon, branch, countedIn: -1 });
  }

  const nodesAbove = new Map<number, typeof nodes>();
  const isAbove = (taxon: Concept, term: number): boolean =>
    reader.concepts.ofTerm(term).some((t) => contains(taxon, t));
  let set = 0;
  const count = (terms: number[], n: number): void => {
    set++;
    for (const term of terms) {
      if (!nodesAbove.has(term))
        nodesAbove.set(
          term,
          nodes.filter(({ taxon }) => isAbove(taxon, term)),
        );
      for (const node of nodesAbove.get(term) ?? []) {
        if (node.countedIn !== set) node.branch.citations += n;
        node.countedIn = set;
      }
    }
  };
  eachSet(reader, "taxa", (terms, n) => count(JSON.parse(terms), n));
  if (!options.duplicates) {
    eachPaper(reader, [], (copies) => {
      const sets = copies.map(({ taxa }): number[] => JSON.parse(taxa));
      for (const terms of sets) count(terms, -1);
      count(sets.filter((_, i) => !copies[i].preprint).flat(), 1);
    });
  }
  for (const { branch } of nodes) branch.children.sort((a, b) => b.citations - a.citations);
  return { tree, notices: resolver.notices };
}

/** Of any other taxon than the studied ones, the first of its names that is a few plain words in lower case. */
function commonName(reader: Reader, { n, id, name }: Concept): string {
  const select = reader.statement<[number], string>("SELECT name FROM name WHERE concept = ? AND name GLOB '[a-z]*'");
  const isCommon = (other: string): boolean => other !== name && /^[a-z'-]+( [a-z'-]+){0,2}$/.test(other);
  return STUDIED.get(id) ?? select.pluck().all(n).find(isCommon) ?? "";
}
