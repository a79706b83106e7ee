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

export interface TreeOptions extends Pick<Filters, "duplicates"> {
  /** Only this branch. */
  root?: NameRef;
}

/** Visits each set of terms with its number of citations. The numbers of marked copies come negative. */
function eachSet(
  reader: Reader,
  filter: Filter,
  withDuplicates: boolean,
  visit: (terms: string, n: number) => void,
): void {
  const copies = `UNION ALL SELECT ${filter}, -1 FROM duplicate_citation CROSS JOIN citation USING (pmid)`;
  const select = `SELECT terms, citations FROM filter_tally WHERE filter = '${filter}' ${withDuplicates ? "" : copies}`;
  for (const [terms, n] of reader.statement<[], [string, number]>(select).raw().iterate()) visit(terms, n);
}

export function countCitations(reader: Reader, filters: Filters): { citations: number; notices: Notice[] } {
  const resolver = new Resolver(reader);
  const { taxaTest, locationsTest, conditions, withDuplicates } = new CitationFilter(reader, resolver, filters);
  const fromTally = (filter: Filter, test: TermsTest): number => {
    let sum = 0;
    eachSet(reader, filter, withDuplicates, (terms, n) => {
      if (test(terms)) sum += n;
    });
    return sum;
  };

  let citations = 0;
  if (conditions.length > 0 || (taxaTest && locationsTest)) {
    const where = withDuplicates ? conditions : [...conditions, "pmid NOT IN (SELECT pmid FROM duplicate_citation)"];
    const select = `SELECT taxa, locations FROM citation c WHERE ${where.join(" AND ") || "true"}`;
    for (const [taxa, locations] of reader.db.prepare<[], [string, string]>(select).raw().iterate()) {
      if ((taxaTest?.(taxa) ?? true) && (locationsTest?.(locations) ?? true)) citations++;
    }
  } else if (taxaTest) citations = fromTally("taxa", taxaTest);
  else if (locationsTest) citations = fromTally("locations", locationsTest);
  else {
    const copies = reader.statement<[], number>("SELECT count(*) FROM duplicate_citation").pluck().get() ?? 0;
    citations = storedCounts(reader.db).citations - (withDuplicates ? 0 : copies);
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
  eachSet(reader, "taxa", options.duplicates ?? false, (terms, n) => {
    set++;
    for (const term of JSON.parse(terms) as number[]) {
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
  });
  for (const { branch } of nodes) branch.children.sort((a, b) => b.citations - a.citations);
  return { tree, notices: resolver.notices };
}

/** Of any other taxon than the studied ones, the first of its names that is a few plain words in lower case. */
function commonName(reader: Reader, { n, id, name }: Concept): string {
  const select = reader.statement<[number], string>("SELECT name FROM name WHERE concept = ? AND name GLOB '[a-z]*'");
  const isCommon = (other: string): boolean => other !== name && /^[a-z'-]+( [a-z'-]+){0,2}$/.test(other);
  return STUDIED.get(id) ?? select.pluck().all(n).find(isCommon) ?? "";
}
