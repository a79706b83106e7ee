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
import type { Filters, Names, Query } from "./query.js";
import { Reader } from "./reader.js";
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
  /** Every stored sentence, in PMID order. */
  sentences(options?: { signal?: AbortSignal }): Iterable<Sentence>;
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

export function openRepository(path: string): Repository {
  const reader = new Reader(path);
  return {
    status: () => reader.read(() => readStatus(reader.db, path)),
    search: (query) => reader.read(() => search(reader, known(query))),
    partners: (entity, options = {}) => reader.read(() => partners(reader, entity, known(options))),
    network: (entities, options = {}) => reader.read(() => network(reader, entities, known(options))),
    sentences: ({ signal } = {}) => ({ [Symbol.iterator]: () => reader.stream(() => allSentences(reader, signal)) }),
    entities: (text, options = {}) => reader.read(() => lookUp(reader, "entity", text, known(options))),
    taxa: (text, options = {}) => reader.read(() => lookUp(reader, "taxon", text, known(options))),
    verbs: () => reader.read(() => treeOf(reader, "verb")),
    locations: () => reader.read(() => treeOf(reader, "location")),
    filterTree: (options = {}) => reader.read(() => simplifiedTree(reader, known(options))),
    filterCount: (filters = {}) => reader.read(() => countCitations(reader, known(filters))),
    topTerms: (options = {}) => reader.read(() => topTerms(reader, known(options))),
    examples: () => reader.read(() => examples(reader)),
    close: () => void reader.db.close(),
  };
}
