import { realpathSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { dictionaryFiles, SHIPPED_FOLDER } from "../../dictionary/files.js";
import type { Dictionary } from "../../dictionary/model.js";
import { type AmbiguousName, mostAmbiguous } from "../../dictionary/rebuild/ambiguity.js";
import {
  buildDictionary,
  type GeneTable,
  pathOf,
  type Recipe,
  SOURCE_KINDS,
  type SourceFile,
  sourcesOf,
} from "../../dictionary/rebuild/build.js";
import { formatDropped, formatTables } from "../../dictionary/rebuild/format-tables.js";
import type { Dropped } from "../../dictionary/rebuild/ledger.js";
import { looksCutShort } from "../../dictionary/rebuild/obo.js";
import { DROPPED_FILE, OutFolder } from "../../dictionary/rebuild/out-folder.js";
import { type Source, takesTextGenes } from "../../dictionary/sources.js";
import { PathBinderError } from "../../errors.js";
import { fileBytes, unreadable } from "../../io/file-bytes.js";
import { isMissing } from "../../mirror/transfer/transfer-error.js";
import type { ConnectionOptions } from "../../mirror/transports/session.js";
import { asList, type OneOrMany } from "../../options.js";
import type { TaskOptions } from "../../task.js";
import { type PresetAddresses, type PresetFile, presetFiles } from "./presets.js";

const LISTS = [...SOURCE_KINDS, "stop", "keep"] as const;

type Repeatable = {
  [List in Exclude<(typeof LISTS)[number], "genes">]?: OneOrMany<NonNullable<Recipe[List]>[number]>;
} & {
  /** A text is "TAXON=FILE". */
  genes?: OneOrMany<GeneTable | string>;
};

/** The options, with each list as an array. */
type Request = Omit<DictionaryRebuildOptions, "genes"> & Recipe;

export interface DictionaryRebuildOptions
  extends Repeatable,
    Pick<Recipe, "base">,
    PresetAddresses,
    ConnectionOptions,
    TaskOptions {
  /** The folder to make or replace. */
  out: string;
  /** Organisms whose genes are fetched, together with ChEBI, GO and the taxonomy. */
  preset?: OneOrMany<string>;
  /** Adds to the shipped names. Without it or `base`, the entities are those of the sources alone. */
  withShipped?: boolean;
  /** Adds PathBinder's own lists of drugs, metabolites and protein families. By default only a preset does. */
  supplements?: boolean;
  /** Also takes the genes that only a text names, as `text:` entities. By default a preset does, and a base that does. */
  textGenes?: boolean;
  /** Writes the large tables as `.gz`. */
  compress?: boolean;
}

export interface DictionaryRebuildReport {
  out: string;
  /** The size of each table that was written. A dictionary takes the others from the shipped one. */
  tables: Partial<Record<keyof Dictionary, { rows: number; names: number }>>;
  includesShippedEntities: boolean;
  sources: Source[];
  dropped: Dropped[];
  ambiguous: AmbiguousName[];
}

const MOST_AMBIGUOUS = 20;
const LARGE_FILES = ["entities.tsv", "taxa.tsv", DROPPED_FILE];

/** Makes a dictionary folder from sources. The same sources give the same bytes. */
export async function rebuildDictionary(given: DictionaryRebuildOptions): Promise<DictionaryRebuildReport> {
  const lists = LISTS.flatMap((list) => (given[list] === undefined ? [] : [[list, asList<unknown>(given[list])]]));
  const options: Request = { ...given, ...Object.fromEntries(lists), genes: asList(given.genes).map(geneTableOf) };
  const remote = presetFiles(asList(options.preset), options);
  checkOptions(options);
  const folder = await OutFolder.open(options.out);
  try {
    checkInputs(options, folder);
    const base = options.withShipped ? SHIPPED_FOLDER : options.base;
    const recipe = { ...options, base, supplements: options.supplements ?? remote.length > 0 };
    if (options.entities)
      recipe.entities = await Promise.all(options.entities.map((file, i) => spooled(file, i, folder)));
    for (const file of remote) {
      const source = {
        path: await download(file, folder, options),
        name: file.name,
        licence: file.licence,
        ...(file.namedOnly && { namedOnly: true }),
      };
      recipe[file.kind] = [...(recipe[file.kind] ?? []), source];
    }
    const { tables, ledger } = await buildDictionary(recipe, options);
    checkResult(tables, ledger.dropped, options);

    const files = [...formatTables(tables), [DROPPED_FILE, formatDropped(ledger.droppedNames)] as const];
    const fileName = (name: string): string => (options.compress && LARGE_FILES.includes(name) ? `${name}.gz` : name);
    const ambiguous = mostAmbiguous(tables.entities ?? [], MOST_AMBIGUOUS);
    const inherited = tables.entities && base === undefined ? [] : dictionaryFiles(base);
    const textGenes = options.textGenes ?? (remote.length > 0 || takesTextGenes(inherited));
    const named = new Map(files.map(([name, text]) => [fileName(name), text]));
    await folder.replace(named, { sources: ledger.sources, textGenes }, options);
    return {
      out: options.out,
      tables: sizesOf(tables),
      includesShippedEntities: !tables.entities || (options.withShipped ?? false),
      sources: ledger.sources,
      dropped: ledger.dropped,
      ambiguous,
    };
  } finally {
    await folder.close();
  }
}

function geneTableOf(given: GeneTable | string): GeneTable {
  if (typeof given !== "string") return given;
  const [, taxon, path] = /^\s*([^=]*[^=\s])\s*=(.+)$/s.exec(given) ?? [];
  if (path) return { taxon, path };
  const fix = "Write TAXON=FILE, as in --genes 3702=gene_aliases.txt or --genes rice=genes.txt.";
  throw new PathBinderError("usage", `"${given}" does not name both an organism and a file.`, fix);
}

function checkOptions(options: Request): void {
  const refuse = (cause: string, fix: string): never => {
    throw new PathBinderError("usage", cause, fix);
  };
  const has = (...kinds: (keyof Repeatable)[]): boolean =>
    kinds.some((kind) => asList<unknown>(options[kind]).length > 0);
  const hasStart = options.withShipped || options.base !== undefined || asList(options.preset).length > 0;
  if (!options.out) refuse("No folder was named for the dictionary.", "Add --out DIR.");
  if (options.withShipped && options.base !== undefined)
    refuse("There can be only one base.", "Give --with-shipped or --base, not both.");
  if (!hasStart && !has(...SOURCE_KINDS, "stop")) {
    refuse(
      "There is nothing to make a dictionary from.",
      "Name a source, such as --entities FILE or --preset arabidopsis.",
    );
  }
  if (!hasStart && has("entitySynonyms") && !has("entities", "obo", "geneInfo", "genes")) {
    refuse(
      "The synonyms have no entities to go with.",
      "Add --entities FILE, or --with-shipped to add to the shipped ones.",
    );
  }
}

/** A wrong path should not cost the wait for a download. */
function checkInputs(options: Request, folder: OutFolder): void {
  const sources = sourcesOf(options).map(pathOf);
  for (const path of [...sources, ...(options.stop ?? []), ...(options.keep ?? [])]) {
    try {
      statSync(path);
    } catch (error) {
      throw unreadable(path, error);
    }
  }
  const inside = sources.find((path) => statSync(path).isFile() && dirname(realpathSync(path)) === folder.path);
  if (inside === undefined) return;
  const fix = `Move it elsewhere, or add to that dictionary with --base ${options.out}.`;
  throw new PathBinderError("usage", `The source ${inside} lies in the folder that would be replaced.`, fix);
}

async function download(file: PresetFile, folder: OutFolder, options: DictionaryRebuildOptions): Promise<string> {
  const { fetchFile } = await import("../../mirror/transfer/fetch-file.js");
  const path = folder.scratchFile(file.fileName);
  const fetchWith = (md5Url?: string): Promise<unknown> => fetchFile(file.address, path, { ...options, md5Url });
  try {
    await fetchWith(file.kind === "taxdump" ? `${file.address}.md5` : undefined);
  } catch (error) {
    if (file.kind !== "taxdump" || !isMissing(error)) throw error;
    await fetchWith();
    options.onNotice?.({
      level: "warning",
      message: `${file.fileName} has no .md5, so only its gzip checksum was checked.`,
    });
  }
  if (file.kind !== "obo" || !looksCutShort(path)) return path;
  throw new PathBinderError("network", `The download of ${file.name} was cut short.`, "Run the command again.");
}

/** An entity table is read twice, first to tell it from a list, and a pipe gives its bytes only once. */
async function spooled(source: SourceFile, index: number, folder: OutFolder): Promise<SourceFile> {
  if (typeof source !== "string" || statSync(source).isFile() || statSync(source).isDirectory()) return source;
  const path = folder.scratchFile(`pipe ${index + 1}`);
  await writeFile(path, fileBytes(source));
  return path;
}

function checkResult(tables: Partial<Dictionary>, dropped: Dropped[], { onNotice }: TaskOptions): void {
  const reasons = dropped.map(({ count, reason }) => `${reason}: ${count}`).join("; ");
  if (Object.values(tables).some((rows) => rows.length > 0)) {
    if (tables.entities?.length === 0) onNotice?.({ level: "warning", message: "The dictionary has no entities." });
    return;
  }
  const cause = `The sources gave no name${reasons && ` (${reasons})`}.`;
  throw new PathBinderError("input", cause, "Check the files, or spare names from the weeding with --keep FILE.");
}

function sizesOf(tables: Partial<Dictionary>): DictionaryRebuildReport["tables"] {
  const namesIn = (row: Dictionary[keyof Dictionary][number]): number => {
    if (typeof row === "string" || "plural" in row) return 1;
    return "forms" in row ? row.forms.length : 1 + row.synonyms.length;
  };
  const size = (rows: Dictionary[keyof Dictionary][number][]): object => ({
    rows: rows.length,
    names: rows.reduce((sum: number, row) => sum + namesIn(row), 0),
  });
  return Object.fromEntries(Object.entries(tables).map(([table, rows]) => [table, size(rows)]));
}
