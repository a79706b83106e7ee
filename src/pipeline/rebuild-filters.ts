import { copyFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { dictionaryFiles } from "../dictionary/read.js";
import { PathBinderError } from "../errors.js";
import { listed } from "../io/wording.js";
import { searchSpecies } from "../mirror/eutils/species.js";
import type { MirrorOptions } from "../mirror/mirror.js";
import { asList } from "../options.js";
import { addPubmedTaxon } from "../repository/citations/filters.js";
import { compiledFrom } from "../repository/dictionary/cache.js";
import { settleDictionary } from "../repository/dictionary/change.js";
import { restoreTables } from "../repository/dictionary/stored.js";
import { contributingFiles } from "../repository/files/file-rows.js";
import { type RepositoryOptions, type Writer, writing } from "../repository/writer.js";
import { type Entry, entryOf } from "../search/names/lookup.js";
import { Resolver } from "../search/names/resolve.js";
import type { Names } from "../search/query.js";
import { Reader } from "../search/reader.js";
import type { FileFailure } from "../task.js";
import { switchTo } from "./dictionary/use-dictionary.js";
import { FileScanner } from "./file-scanner.js";
import { locateFiles } from "./files/locate-files.js";

export interface FilterRebuildOptions extends RepositoryOptions, MirrorOptions {
  /** A folder whose `taxa` and `locations` tables replace the repository's. Its other tables are not used. */
  dictionary?: string;
  /** YYYY, YYYY-MM or YYYY-MM-DD: only citations published in that year or later. */
  since?: string;
  /** Download the files that `--discard` removed. */
  fetch?: boolean;
  jobs?: number;
  /** Also ask PubMed's esearch which citations are about these taxa. */
  pubmed?: { taxa: Names; url?: string; eutilsUrl?: string; apiKey?: string; email?: string };
}

export interface FilterRebuildReport {
  files: number;
  failed: FileFailure[];
  /** For each taxon: how many citations PubMed has, and how many of them are in the repository. */
  pubmed: { id: string; name: string; found: number; present: number }[];
}

/** Works out the species and location filters again from the scanned files. The sentences stay as they are. */
export async function rebuildFilters(options: FilterRebuildOptions): Promise<FilterRebuildReport> {
  const since = options.since === undefined ? undefined : fullDate(options.since);
  if (options.pubmed && asList(options.pubmed.taxa).length === 0) {
    throw new PathBinderError("usage", "PubMed can only be asked about named taxa.", "Add --taxon.");
  }
  return writing({ ...options, command: "filter rebuild" }, async (writer) => {
    await recompile(writer, options.dictionary);
    const taxa = resolveTaxa(options);
    const scanner = new FileScanner(writer, options.jobs);
    const firstYear = since ? Number.parseInt(since, 10) : 0;
    const files = contributingFiles(writer.db).filter((file) => file.last_year >= firstYear);
    const gone = await locateFiles(
      writer.db,
      files,
      { ...options, fetch: options.fetch ?? false, sameContent: true },
      (work) => scanner.run({ ...work, filtersOf: ({ content }) => (content?.year ?? 0) >= firstYear }),
    );
    if (gone.length > 0) {
      const message = `The filters of these files stay as they were, as they are gone: ${listed(gone.map(({ name }) => name))}.`;
      options.onNotice?.({ level: "warning", message });
    }
    await settleDictionary(writer);
    const pubmed: FilterRebuildReport["pubmed"] = [];
    for (const { id, name, synonyms, term } of taxa) {
      const { signal, onProgress, onNotice, timeout, retries, retryDelay } = options;
      const { taxa: _, ...server } = options.pubmed ?? {};
      const asking = { ...server, since, signal, onProgress, onNotice, timeout, retries, retryDelay };
      const pmids = await searchSpecies(name, synonyms, asking);
      pubmed.push({ id, name, found: pmids.length, present: await addPubmedTaxon(writer, term, pmids) });
    }
    return { files: scanner.scanned.length, failed: scanner.failed, pubmed };
  });
}

function fullDate(text: string): string {
  const [, year, month = "01", day = "01"] = /^(\d{4})(?:[-/](\d\d)(?:[-/](\d\d))?)?$/.exec(text) ?? [];
  const date = `${year}-${month}-${day}`;
  if (new Date(date).toJSON()?.startsWith(date)) return date;
  throw new PathBinderError("usage", `"${text}" is not a date.`, "Write it as 2024 or 2024-06-30.");
}

/** Compiling makes the Bloom filter and the simplified tree anew, whether or not a table has changed. */
async function recompile(writer: Writer, dir: string | undefined): Promise<void> {
  const replaced = dir === undefined ? [] : ownFilterTables(dir);
  const template = await compiledFrom((tables) => {
    restoreTables(
      writer.db,
      tables,
      replaced.map(({ table }) => table),
    );
    for (const { path } of replaced) copyFileSync(path, join(tables, basename(path)));
  }, writer.task);
  await switchTo(writer, template);
}

function ownFilterTables(dir: string): ReturnType<typeof dictionaryFiles> {
  const isOwn = (path: string): boolean => [resolve(path), resolve(path, "..")].includes(resolve(dir));
  const own = dictionaryFiles(dir).filter(
    ({ table, path }) => (table === "taxa" || table === "locations") && isOwn(path),
  );
  if (own.length > 0) return own;
  const fix = 'To change the other tables, use "pathbinder scan --dictionary".';
  throw new PathBinderError("input", `${dir} has no taxa.tsv and no locations.tsv.`, fix);
}

function resolveTaxa({ db, pubmed, onNotice }: FilterRebuildOptions): (Entry & { term: number })[] {
  const reader = new Reader(db);
  try {
    const resolver = new Resolver(reader);
    const taxa = resolver.resolve("taxon", pubmed?.taxa).flatMap(({ concepts }) => concepts);
    for (const notice of resolver.notices) onNotice?.(notice);
    return taxa.map((taxon) => {
      const [term] = resolver.termsOf([{ concepts: [{ ...taxon, last: taxon.n }] }]);
      if (term !== undefined) return { ...entryOf(reader, taxon), term };
      throw new PathBinderError("input", `${taxon.name} has no name that is matched.`, "Ask for a taxon below it.");
    });
  } finally {
    reader.db.close();
  }
}
