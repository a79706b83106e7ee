import { readStatus, type Status } from "../repository/status.js";
import type { Notice } from "../task.js";
import { countCitations, simplifiedTree, type TaxonBranch, type TreeOptions } from "./filters/filter-counts.js";
import { type Example, examples } from "./links/examples.js";
import { type Network, type NetworkOptions, network } from "./links/network.js";
import { type PartnerOptions, type Partners, partners } from "./links/partners.js";
import {
  type Branch,
  type EntityLookupOptions,
  type FoundEntry,
  lookUp,
  type TaxonLookupOptions,
  treeOf,
} from "./names/lookup.js";
import { type TopTerm, type TopTermOptions, topTerms } from "./names/top-terms.js";
import { withKnownNames as known } from "./option-names.js";
import type { Filters, Limits, Names, Query } from "./query.js";
import { Reader } from "./reader.js";
import type { Pathway } from "./relations/parse-pathway.js";
import { findPaths, type PathOptions, type Paths } from "./relations/paths.js";
import { checkPathway } from "./relations/pathway.js";
import type { CheckedPathway, EvidenceOptions } from "./relations/pathway-types.js";
import { type Search, search } from "./search.js";
import { allSentences, type Sentence } from "./sentence.js";

/** A repository opened for reading. It never waits for a scan, and sees each file once that has landed. */
export interface Repository {
  status(): Status;
  /** Resolves a query's names; the result counts and lists its sentences. */
  search(query: Query): Search;
  /** What is mentioned with an entity, by weight of evidence. */
  partners(entity: Names, options?: PartnerOptions): Partners;
  network(entities: Names, options?: NetworkOptions): Network;
  /** Chains of relations that lead from one entity to another, the best first. */
  path(from: Names, to: Names, options?: PathOptions): Paths;
  /** What the sentences say of each edge of a pathway. */
  evidence(pathway: Pathway, options?: EvidenceOptions): CheckedPathway;
  /** Every stored sentence, in PMID order. */
  sentences(options?: { signal?: AbortSignal; timeout?: number }): Iterable<Sentence>;
  entities(text: string, options?: EntityLookupOptions): FoundEntry[];
  taxa(text: string, options?: TaxonLookupOptions): FoundEntry[];
  /** The groups, with their verbs as children. */
  verbs(): Branch[];
  locations(): Branch[];
  /** The simplified tree of commonly studied species, with citation counts. */
  filterTree(options?: TreeOptions): { tree: TaxonBranch[]; notices: Notice[] };
  /** How many citations pass. */
  filterCount(filters?: Filters): { citations: number; notices: Notice[] };
  topTerms(options?: TopTermOptions): TopTerm[];
  /** A few searches that have results here: pairs, then single entities. */
  examples(): Example[];
  close(): void;
}

/** `defaults` holds for every call that has no `timeout` of its own. */
export function openRepository(path: string, defaults: Pick<Limits, "timeout"> = {}): Repository {
  const reader = new Reader(path);
  const limited = <O extends Limits>(options: O): O => ({
    ...known(options),
    timeout: options.timeout ?? defaults.timeout,
  });
  const read = <O extends Limits, T>(options: O, work: (options: O) => T): T => {
    const all = limited(options);
    return reader.read(() => work(all), all);
  };
  return {
    status: () => read({}, () => readStatus(reader.db)),
    search: (query) => read(query, (all) => search(reader, all)),
    partners: (entity, options = {}) => read(options, (all) => partners(reader, entity, all)),
    network: (entities, options = {}) => read(options, (all) => network(reader, entities, all)),
    path: (from, to, options = {}) => read(options, (all) => findPaths(reader, from, to, all)),
    evidence: (pathway, options = {}) => read(options, (all) => checkPathway(reader, pathway, all)),
    sentences: ({ signal, timeout } = {}) => ({
      [Symbol.iterator]: () => reader.stream(() => allSentences(reader), limited({ signal, timeout })),
    }),
    entities: (text, options = {}) => read(options, (all) => lookUp(reader, "entity", text, all)),
    taxa: (text, options = {}) => read(options, (all) => lookUp(reader, "taxon", text, all)),
    verbs: () => read({}, () => treeOf(reader, "verb")),
    locations: () => read({}, () => treeOf(reader, "location")),
    filterTree: (options = {}) => read(options, (all) => simplifiedTree(reader, all)),
    filterCount: (filters = {}) => read(filters, (all) => countCitations(reader, all)),
    topTerms: (options = {}) => read(options, (all) => topTerms(reader, all)),
    examples: () => read({}, () => examples(reader)),
    close: () => void reader.db.close(),
  };
}
