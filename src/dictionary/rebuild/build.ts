import { statSync } from "node:fs";
import { basename } from "node:path";
import { PathBinderError } from "../../errors.js";
import type { ReadOptions } from "../../io/text-file.js";
import type { TaskOptions } from "../../task.js";
import { dictionaryFiles, SHIPPED_FOLDER } from "../files.js";
import type { Dictionary, Taxon } from "../model.js";
import { resolveOrganisms, Taxonomy } from "../organisms.js";
import { TABLE_READERS } from "../read-tables.js";
import { readSources } from "../sources.js";
import { Draft } from "./draft.js";
import { importEntities } from "./entity-tables.js";
import { importGeneInfo } from "./gene-info.js";
import { importGeneTable } from "./gene-tables.js";
import { keepUsualSenses, weedGenes } from "./gene-weeding.js";
import type { Ledger } from "./ledger.js";
import { LocationTables } from "./location-tables.js";
import { settleMeanings } from "./meanings.js";
import { importObo } from "./ontologies.js";
import { shareVertebrateNames } from "./orthologues.js";
import { addEntitySupplements, addFamilies, addTaxonSupplements, noteSupplements, vouchedKeys } from "./supplements.js";
import { importEntitySynonyms, importLocationSynonyms } from "./synonym-tables.js";
import { importTaxdump } from "./taxdump.js";
import { Weeder } from "./weeding.js";

/** A path, or a path with what `sources.json` should say of it. With `namedOnly`, a `gene_info` gives only genes with a symbol of their own. */
export type SourceFile =
  string | { path: string; name?: string; release?: string; licence?: string; namedOnly?: boolean };

/** One organism's table of loci, symbols and full names. `taxon` is an id or a name. */
export type GeneTable = Exclude<SourceFile, string> & { taxon: string | number };

/** The kinds of source in the order in which they are read: the first name of an id becomes its main name. */
export const SOURCE_KINDS = [
  "entities",
  "locations",
  "taxdump",
  "obo",
  "geneInfo",
  "genes",
  "entitySynonyms",
  "locationSynonyms",
] as const;
type SourceKind = (typeof SOURCE_KINDS)[number];

export interface Recipe extends Partial<Record<Exclude<SourceKind, "genes">, readonly SourceFile[]>> {
  genes?: readonly GeneTable[];
  /** The dictionary folder whose names are added to. */
  base?: string;
  supplements?: boolean;
  /** Lists of names to leave out. */
  stop?: readonly string[];
  /** Lists of names that the weeding must spare. */
  keep?: readonly string[];
}

interface Built {
  /** The tables that the recipe makes. The others come from the shipped dictionary. */
  tables: Partial<Dictionary>;
  ledger: Ledger;
}

const FORMATS: Record<SourceKind, string> = {
  entities: "entities",
  locations: "locations",
  obo: "OBO",
  geneInfo: "gene_info",
  entitySynonyms: "entity synonyms",
  locationSynonyms: "location synonyms",
  taxdump: "taxdump",
  genes: "gene table",
};

export const pathOf = (source: SourceFile): string => (typeof source === "string" ? source : source.path);

export const sourcesOf = (recipe: Recipe): SourceFile[] =>
  SOURCE_KINDS.flatMap((kind): readonly SourceFile[] => recipe[kind] ?? []);

/** Reads local sources into the tables of a dictionary. */
export async function buildDictionary(recipe: Recipe, task: TaskOptions): Promise<Built> {
  const readLists = async (paths: readonly string[] = []): Promise<string[]> =>
    (await Promise.all(paths.map((path) => TABLE_READERS.stop(path, task)))).flat();
  const stop = await readLists(recipe.stop);
  const draft = new Draft(
    await Weeder.create(stop, await readLists(recipe.keep)),
    recipe.supplements || recipe.base === SHIPPED_FOLDER ? await vouchedKeys() : undefined,
  );
  const tables = recipe.base === undefined ? {} : await takeBase(draft, recipe.base, recipe, task);
  // The shipped taxonomy takes seconds to read, so only genes call for it.
  let known: Taxonomy | undefined;
  const taxonomy = async (): Promise<Taxonomy> => {
    known ??= new Taxonomy(
      draft.taxa.size > 0 ? [...draft.taxa.values()] : (tables.taxa ?? (await readShipped("taxa", task))),
    );
    return known;
  };
  await importSources(draft, recipe, taxonomy, task);
  await settleNames(draft, recipe, known);

  const entities = [...draft.entities.values()].filter(({ name }) => name !== "");
  if (draft.entities.size > 0 || recipe.entities?.length || recipe.geneInfo?.length || recipe.genes?.length)
    tables.entities = entities;
  if (draft.locations.size > 0) tables.locations = [...draft.locations.values()];
  if (draft.taxa.size > 0) tables.taxa = [...draft.taxa.values()];
  if (stop.length > 0) tables.stop = [...new Set([...(tables.stop ?? (await readShipped("stop", task))), ...stop])];
  return { tables, ledger: draft.ledger };
}

function readShipped<Table extends "stop" | "locations" | "taxa">(
  table: Table,
  task: TaskOptions,
): Promise<Dictionary[Table]> {
  const [{ path }] = dictionaryFiles(SHIPPED_FOLDER).filter((file) => file.table === table);
  return TABLE_READERS[table](path, task);
}

async function settleNames(draft: Draft, recipe: Recipe, taxonomy?: Taxonomy): Promise<void> {
  if (recipe.supplements && draft.entities.size > 0) {
    await addEntitySupplements(draft);
    addFamilies(draft);
  } else if (draft.vouched) await noteSupplements(draft);
  draft.settleGuesses();
  if (!recipe.obo?.length && draft.official.size === 0) return;
  weedGenes(draft, settleMeanings(draft), taxonomy);
  if (taxonomy) shareVertebrateNames(draft, taxonomy);
  keepUsualSenses(draft);
}

function organismOf(taxonomy: Taxonomy, taxon: string): Pick<Taxon, "id" | "name"> {
  const found = taxonomy.find([taxon]).get(taxon);
  if (found) return found;
  const fix = 'Give a Latin name or an id that "pathbinder taxa" finds, or add a newer taxonomy with --taxdump.';
  throw new PathBinderError("usage", `The taxonomy has no organism "${taxon}".`, fix);
}

type Importer = (path: string, task: ReadOptions, source: Partial<GeneTable>) => Promise<void>;

async function importSources(
  draft: Draft,
  recipe: Recipe,
  taxonomy: () => Promise<Taxonomy>,
  task: TaskOptions,
): Promise<void> {
  const shippedTree = await readShipped("locations", task);
  const locationTables = new LocationTables(draft);
  const importers: Record<SourceKind, Importer> = {
    entities: (path, task) => importEntities(draft, path, task),
    locations: (path, task) => locationTables.read(path, task),
    taxdump: (path, task) => importTaxdump(draft, path, task),
    obo: (path, task) => importObo(draft, path, shippedTree, task),
    geneInfo: (path, task, { namedOnly }) => importGeneInfo(draft, path, task, namedOnly),
    genes: async (path, task, { taxon }) =>
      importGeneTable(draft, path, organismOf(await taxonomy(), String(taxon)), task),
    entitySynonyms: (path, task) => importEntitySynonyms(draft, path, task),
    locationSynonyms: (path, task) => {
      draft.startLocationsFrom(shippedTree);
      return importLocationSynonyms(draft, path, task);
    },
  };
  const sizeOf = (source: SourceFile): number => statSync(pathOf(source), { throwIfNoEntry: false })?.size ?? 0;
  const total = sourcesOf(recipe).reduce((sum, source) => sum + sizeOf(source), 0);
  let done = 0;
  for (const kind of SOURCE_KINDS) {
    for (const source of recipe[kind] ?? []) {
      const given: Partial<GeneTable> & { path: string } = typeof source === "string" ? { path: source } : source;
      const { path, name = basename(path), taxon, namedOnly, ...about } = given;
      let read = done;
      const onPacked = (bytes: Buffer): void => {
        read = Math.min(read + bytes.length, done + sizeOf(source));
        task.onProgress?.({ stage: "read", done: read, total, unit: "bytes", item: name });
      };
      draft.ledger.begin({ name, format: FORMATS[kind], ...about });
      await importers[kind](path, { ...task, onPacked }, { taxon, namedOnly });
      done += sizeOf(source);
    }
    if (kind === "locations") locationTables.check();
    if (kind === "taxdump" && draft.taxa.size > 0) await addTaxonSupplements(draft, recipe.supplements ?? false);
    if (kind === "geneInfo" && hasOrganisms(draft))
      resolveOrganisms(draft.entities.values(), await taxonomy(), task, false);
  }
  task.onProgress?.({ stage: "read", done, total, unit: "bytes" });
}

/** Whether a source gave one. Those of a base are ids already. */
const hasOrganisms = ({ official, usersOwn }: Draft): boolean =>
  [...official.keys(), ...usersOwn].some(({ organism }) => organism);

/** Puts a dictionary into the draft as it is, unweeded, and returns those of its own tables that no source adds to. */
async function takeBase(draft: Draft, base: string, recipe: Recipe, task: TaskOptions): Promise<Partial<Dictionary>> {
  const tables: Partial<Dictionary> = {};
  const files = dictionaryFiles(base);
  const sources = files.find(({ table }) => table === "sources");
  const earlier = sources ? readSources(sources.path) : [];
  draft.ledger.begin({ name: basename(base), format: "dictionary" });
  for (const { table, path, shipped } of files) {
    if (table === "entities") {
      for (const entity of await TABLE_READERS.entities(path, task)) draft.addFinished(entity);
    } else if (table === "locations" && (!shipped || recipe.locations?.length)) {
      draft.startLocationsFrom(await TABLE_READERS.locations(path, task));
    } else if (table !== "sources" && !shipped) {
      Object.assign(tables, { [table]: await TABLE_READERS[table](path, task) });
    }
  }
  // The sources of the base keep their credit.
  draft.ledger.source.madeFrom = earlier.flatMap(
    ({ madeFrom, name, release, licence }) => madeFrom ?? { name, release, licence },
  );
  return tables;
}
