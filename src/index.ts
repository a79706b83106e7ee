// The public library. Every export is promised for good, so add sparingly: docs/library.md describes each.

export type { DictionaryDiff } from "./dictionary/diff.js";
export {
  type BloomOptions,
  type BloomOutcome,
  type BloomShape,
  CountingBloomFilter,
} from "./dictionary/matching/bloom.js";
export { formatNameList, readNameList } from "./dictionary/name-list.js";
// Common to all
export { type ErrorCode, PathBinderError } from "./errors.js";
// Filling a repository
export {
  type DownloadOptions,
  type DownloadReport,
  download,
  listMirror,
  type MirrorListing,
} from "./mirror/download.js";
export { type VerifyOptions, type VerifyReport, verify } from "./mirror/verify.js";
export { type AnnotatedText, type DictionaryChoice, openAnnotator, type TextAnnotator } from "./pipeline/annotate.js";
export { compareDictionaries, type DictionaryDescription, describeDictionary } from "./pipeline/describe-dictionary.js";
export { type FileEntry, listFiles, markFiles, unmarkFiles } from "./pipeline/file-ledger.js";
// Dictionaries and texts
export { type RebuildOptions, type RebuildReport, rebuildDictionary } from "./pipeline/rebuild-dictionary.js";
export { type FilterRebuildOptions, type FilterRebuildReport, rebuildFilters } from "./pipeline/rebuild-filters.js";
export { scan } from "./pipeline/scan.js";
export type { ScanOptions, ScanReport } from "./pipeline/scanning.js";
export { type UpdateOptions, type UpdateReport, update } from "./pipeline/update.js";
// Upkeep
export { type CheckOptions, type CheckReport, check } from "./repository/check.js";
export { clear } from "./repository/clear.js";
export { backup, type CopyOptions, type CopyReport, exportTables } from "./repository/copies.js";
export { type DedupOptions, type DedupReport, dedup } from "./repository/dedup.js";
export { clearFilters } from "./repository/filters.js";
export { type MergeReport, merge } from "./repository/merge.js";
export type { Status } from "./repository/status.js";
export type { RepositoryOptions } from "./repository/writer.js";
export type { Example } from "./search/examples.js";
export type { TaxonBranch } from "./search/filter-counts.js";
export { formatNetwork, type NetworkFormat } from "./search/formats/network.js";
export { type FormatOptions, formatSentences, type SentenceFormat } from "./search/formats/sentences.js";
export type { Branch, Entry, Found, LookupOptions } from "./search/lookup.js";
export type { Network, NetworkOptions } from "./search/network.js";
export type { Partner, PartnerOptions, Partners } from "./search/partners.js";
export type { Conditions, Filters, NameRef, Names, Page, Query, Sample } from "./search/query.js";
// Searching
export { openRepository, type Repository } from "./search/repository.js";
export type { ResolvedName } from "./search/resolve.js";
export type { Results, Search } from "./search/search.js";
export type { Mention, Sentence } from "./search/sentence.js";
export type { TopTerm } from "./search/top-terms.js";
export type { FileFailure, Notice, Progress, TaskOptions } from "./task.js";
// The viewer
export { type LinkOptions, viewerLink } from "./viewer/link.js";
export { type ServeOptions, serve, type Viewer } from "./viewer/serve.js";
