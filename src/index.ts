// The public library. Every export is promised for good, so add sparingly: docs/library.md describes each.

export type { DictionaryDiff } from "./dictionary/diff.js";
export {
  type BloomOptions,
  type BloomOutcome,
  type BloomShape,
  CountingBloomFilter,
} from "./dictionary/matching/bloom/counting-filter.js";
export { formatNameList, readNameList } from "./dictionary/name-list.js";
export type { ListedName } from "./dictionary/parse-name-list.js";
export type { SourceFile } from "./dictionary/rebuild/build.js";
export type { Source } from "./dictionary/sources.js";
export { type ErrorCode, PathBinderError } from "./errors.js";
export {
  type DownloadOptions,
  type DownloadReport,
  download,
  listMirror,
  type MirrorListing,
} from "./mirror/download.js";
export type { MirrorOptions } from "./mirror/mirror.js";
export { type VerifyOptions, type VerifyReport, verify } from "./mirror/verify.js";
export type { OneOrMany } from "./options.js";
export {
  type AnnotatedText,
  type DictionaryChoice,
  type GivenEntity,
  openAnnotator,
  type TextAnnotator,
} from "./pipeline/annotate.js";
export {
  compareDictionaries,
  type DictionaryDescription,
  describeDictionary,
} from "./pipeline/dictionary/describe-dictionary.js";
export {
  type DictionaryRebuildOptions,
  type DictionaryRebuildReport,
  rebuildDictionary,
} from "./pipeline/dictionary/rebuild-dictionary.js";
export { type FetchOptions, type FetchReport, fetchPubmed } from "./pipeline/fetch/fetch.js";
export { forgetTopic, listTopics, type Topic } from "./pipeline/fetch/topics.js";
export type { ScannedFile } from "./pipeline/file-scanner.js";
export { type FileEntry, type FilesOptions, listFiles, markFiles, unmarkFiles } from "./pipeline/files/file-ledger.js";
export { type FilesRemoveOptions, type FilesRemoveReport, removeFiles } from "./pipeline/files/remove-files.js";
export type { Shard } from "./pipeline/files/shard.js";
export { type FilterRebuildOptions, type FilterRebuildReport, rebuildFilters } from "./pipeline/rebuild-filters.js";
export type { ScanOptions, ScanReport } from "./pipeline/run-scan.js";
export { scan } from "./pipeline/scan.js";
export { type UpdateOptions, type UpdateReport, update } from "./pipeline/update.js";
export {
  addWatch,
  listWatches,
  removeWatch,
  reportWatches,
  type Watch,
  type WatchReport,
  type WatchReportOptions,
} from "./pipeline/watches.js";
export { clearFilters } from "./repository/citations/filters.js";
export type { DictionaryChange } from "./repository/dictionary/change.js";
export type { Run } from "./repository/runs.js";
export type { DictionarySizes } from "./repository/settings.js";
export type { Status } from "./repository/status.js";
export { backup, type CopyOptions, type CopyReport, exportTables } from "./repository/upkeep/backup.js";
export { type CheckOptions, type CheckReport, check } from "./repository/upkeep/check.js";
export { clear } from "./repository/upkeep/clear.js";
export { type DedupOptions, type DedupReport, dedup } from "./repository/upkeep/dedup.js";
export { type MergeReport, merge } from "./repository/upkeep/merge.js";
export { restore } from "./repository/upkeep/restore.js";
export type { RepositoryOptions } from "./repository/writer.js";
export type { TaxonBranch, TreeOptions } from "./search/filters/filter-counts.js";
export { formatNetwork, type NetworkFormat } from "./search/formats/network.js";
export { formatNews, type NewsFormat } from "./search/formats/news.js";
export { formatPartners, type PartnerFormat } from "./search/formats/partners.js";
export { type EvidenceFormat, formatEvidence } from "./search/formats/pathway.js";
export { type FormatOptions, formatSentences, type SentenceFormat } from "./search/formats/sentences.js";
export { formatPaths, formatRelations, type RelationFormat } from "./search/formats/summary.js";
export type { Example } from "./search/links/examples.js";
export type { Network, NetworkEdge, NetworkNode, NetworkOptions } from "./search/links/network.js";
export type { Partner, PartnerOptions, Partners } from "./search/links/partners.js";
export type { Support } from "./search/links/support.js";
export type { Branch, EntityLookupOptions, Entry, FoundEntry, TaxonLookupOptions } from "./search/names/lookup.js";
export type { Molecule, NamedMolecule } from "./search/names/molecule.js";
export { type ResolvedName, UnknownNameError } from "./search/names/resolve.js";
export type { TopTerm, TopTermOptions } from "./search/names/top-terms.js";
export type { Conditions, Filters, Limits, NameRef, Names, PageOptions, Query, Sample } from "./search/query.js";
export type { Pathway, PathwayEdge } from "./search/relations/parse-pathway.js";
export type { Path, PathOptions, PathStep, Paths } from "./search/relations/paths.js";
export type { CheckedEdge, CheckedPathway, EvidenceOptions, PathwayNode } from "./search/relations/pathway-types.js";
export { readPathway } from "./search/relations/read-pathway.js";
export type { Opposition, RelationSummary } from "./search/relations/tally.js";
export type { Verdict } from "./search/relations/verdict.js";
export { openRepository, type Repository } from "./search/repository.js";
export type { RelationOptions, Relations, Results, Search } from "./search/search.js";
export type { Mention, Relation, Sentence } from "./search/sentence.js";
export type { Contradiction, NewPartner, Retraction, WatchNews, WatchQuery } from "./search/watch/types.js";
export type { FileFailure, Notice, Progress, TaskOptions } from "./task.js";
export type { Span, TermKind } from "./text/annotation.js";
export type { RelationType } from "./text/pairs/relations/types.js";
export type { ApiAnswers } from "./viewer/answers.js";
export { type LinkOptions, viewerLink } from "./viewer/link.js";
export { serve } from "./viewer/serve.js";
export type { ServeOptions, Viewer } from "./viewer/serve-options.js";
