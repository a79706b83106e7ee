import { isNull } from "../io/cells.js";
import { type Layout, lineError, type Row } from "../io/table.js";
import { readTable } from "../io/text-file.js";
import { listed } from "../io/wording.js";
import type { TaskOptions } from "../task.js";
import { DateWatch } from "./date-watch.js";
import type { Dictionary, Entity, Location, Taxon, Verb } from "./model.js";

type Reader<Item> = (item: Item, line: number) => void;

const LISTS = { synonyms: ["synonyms", "synonym"], aliases: ["aliases"] };
const PARENT = ["parent", "ParentID"];

const SYMBOL = ["symbol", "GeneSymbol"];

export const ENTITIES = {
  headings: {
    id: ["id", "EntityID", "GeneID", "gene", ...SYMBOL],
    name: ["name", "EntityName", ...SYMBOL, "gene"],
    gene: ["gene"],
    symbol: SYMBOL,
    type: ["type", "EntityType"],
    organism: ["organism"],
    doubtful: ["doubtful"],
    ...LISTS,
  },
  required: ["id", "name"],
} as const;
const LOCATIONS = {
  headings: { id: ["id", "LocationID"], name: ["name"], parent: PARENT, goid: ["goid"], ...LISTS },
  required: ["id", "name"],
} as const;
const TAXA = {
  headings: { id: ["id", "TaxonID", "TaxID"], name: ["name"], parent: PARENT, rank: ["rank"], ...LISTS },
  required: ["id", "name"],
} as const;
const VERBS = { headings: { verb: ["verb"], group: ["group"], forms: ["forms", "form"] }, required: ["verb"] } as const;
const PLURALS = { headings: { singular: ["singular"], plural: ["plural"] }, required: ["singular", "plural"] } as const;

/** The type of an entity whose table gives none. */
export const UNTYPED = "entity";

export async function readEntityRows(path: string, onEntity: Reader<Entity>, task: TaskOptions): Promise<void> {
  const dates = new DateWatch(path);
  const typeOf = keywords(UNTYPED);
  const organisms = new Map<string, string>();
  const organismOf = (cell: string): string => organisms.get(cell) ?? (organisms.set(cell, cell).get(cell) as string);
  const unparted: string[] = [];
  let usesBars = false;
  let geneAsName: string | undefined;
  const onRow = (row: Row<keyof typeof ENTITIES.headings>, line: number): void => {
    // Beside ids of their own, rows may name a gene that they only have to do with.
    const symbols = [row.symbol, row.gene === row.id ? row.gene : ""].filter((cell) => cell !== "NA").flatMap(valuesOf);
    const name = oneLine(row.name) || symbols[0];
    if (!name) throw emptyCell(path, line, "name");
    const synonyms = [...symbols.filter((symbol) => symbol !== name), ...valuesOf(row.synonyms)];
    if (row.gene === row.id && row.gene !== name) geneAsName ??= `"${row.gene}" of "${name}"`;
    const entity: Entity = { id: ownId(row.id, path, line), name, type: typeOf(row.type), synonyms };
    usesBars ||= row.synonyms.includes("|");
    if (!usesBars && /[,;] /.test(row.synonyms)) unparted.push(`"${oneLine(row.synonyms)}" (line ${line})`);
    if (idOf(row.organism)) entity.organism = organismOf(idOf(row.organism));
    if (row.aliases) entity.aliases = idsOf(row.aliases);
    if (row.doubtful) entity.doubtful = valuesOf(row.doubtful);
    dates.see(entity.name, line);
    for (const synonym of entity.synonyms) dates.see(synonym, line);
    onEntity(entity, line);
  };
  await readFilledRows(path, { ...ENTITIES, mayBeEmpty: ["name"] }, onRow, task);
  dates.warn(task);
  if (geneAsName) {
    const message = `${path} has no column of ids, so each row's gene is its id and one of its names, as is ${geneAsName}.`;
    task.onNotice?.({ level: "info", message });
  }
  // Names have commas too, so these cells can't simply be split.
  if (usesBars || unparted.length === 0) return;
  const cause = `${path} has cells of synonyms that were each taken as one name: ${listed(unparted, 3)}.`;
  task.onNotice?.({ level: "warning", message: `${cause} If they are several, put | between them.` });
}

export async function readLocationRows(path: string, onLocation: Reader<Location>, task: TaskOptions): Promise<void> {
  const onRow = (row: Row<keyof typeof LOCATIONS.headings>, line: number): void => {
    const location: Location = {
      id: ownId(row.id, path, line),
      name: oneLine(row.name),
      parent: idOf(row.parent) || null,
      synonyms: valuesOf(row.synonyms),
    };
    if (row.aliases) location.aliases = idsOf(row.aliases);
    // A spreadsheet strips the zeros of a bare GO number.
    const goNumber = /^(?:GO[:_] ?)?0*([1-9]\d{0,6})$/i.exec(idOf(row.goid))?.[1];
    if (goNumber) location.aliases = [...(location.aliases ?? []), `GO:${goNumber.padStart(7, "0")}`];
    onLocation(location, line);
  };
  await readFilledRows(path, LOCATIONS, onRow, task);
}

export async function readTaxonRows(path: string, onTaxon: Reader<Taxon>, task: TaskOptions): Promise<void> {
  const rankOf = keywords("no rank");
  const onRow = (row: Row<keyof typeof TAXA.headings>, line: number): void => {
    const [id, name] = [ownId(row.id, path, line), oneLine(row.name)];
    // NCBI's root is its own parent.
    const parent = row.parent === row.id && name === "root" ? null : idOf(row.parent) || null;
    const taxon: Taxon = { id, name, parent, rank: rankOf(row.rank), synonyms: valuesOf(row.synonyms) };
    if (row.aliases) taxon.aliases = idsOf(row.aliases);
    onTaxon(taxon, line);
  };
  await readFilledRows(path, TAXA, onRow, task);
}

export async function readVerbRows(path: string, onVerb: Reader<Verb>, task: TaskOptions): Promise<void> {
  const onRow = ({ verb, group, forms }: Row<keyof typeof VERBS.headings>, line: number): void =>
    onVerb({ verb: oneLine(verb), group: oneLine(group) || "other", forms: valuesOf(forms) }, line);
  await readFilledRows(path, VERBS, onRow, task);
}

export async function readPlurals(path: string, task: TaskOptions): Promise<Dictionary["plurals"]> {
  const plurals: Dictionary["plurals"] = [];
  const onRow = ({ singular, plural }: Row<keyof typeof PLURALS.headings>): void => {
    for (const form of valuesOf(plural)) plurals.push({ singular: oneLine(singular), plural: form });
  };
  await readFilledRows(path, PLURALS, onRow, task);
  return plurals;
}

/** Reads rows that have a value in every required column, except those in `mayBeEmpty`. */
export async function readFilledRows<Column extends string>(
  path: string,
  layout: Layout<Column> & { mayBeEmpty?: readonly NoInfer<Column>[] },
  onRow: Reader<Row<Column>>,
  task: TaskOptions,
): Promise<void> {
  let rows = 0;
  const checked = (row: Row<Column>, line: number): void => {
    rows++;
    for (const column of layout.required) {
      if (row[column] !== "" || layout.mayBeEmpty?.includes(column)) continue;
      throw emptyCell(path, line, layout.headings[column][0]);
    }
    onRow(row, line);
  };
  await readTable(path, layout, checked, task);
  // Not a warning: an empty table is how a folder switches a shipped one off.
  if (rows === 0) task.onNotice?.({ level: "info", message: `${path} has a header, but no rows.` });
}

const emptyCell = (path: string, line: number, heading: string): Error =>
  lineError(path, line, `"${heading}" is empty.`, "Fill it in, or remove the row.");

/** "NULL" and its like are no more an id than an empty cell is. */
function ownId(cell: string, path: string, line: number): string {
  if (isNull(cell)) throw emptyCell(path, line, "id");
  return idOf(cell);
}

const oneLine = (cell: string): string => (cell.includes("\n") ? cell.replaceAll("\n", " ") : cell);

/** An id, without the ".0" that data frames give the numbers of a column with gaps. */
export function idOf(cell: string): string {
  if (isNull(cell)) return "";
  return cell.endsWith(".0") ? cell.replace(/^(\d+)\.0$/, "$1") : oneLine(cell);
}

export function valuesOf(cell: string): string[] {
  return isNull(cell) ? [] : cell.split(/ ?[|\n] ?/).filter(Boolean);
}

const idsOf = (cell: string): string[] => valuesOf(cell).map(idOf);

/** Reads a column with few values, such as types or ranks, keeping one copy of each. */
function keywords(fallback: string): (cell: string) => string {
  const known = new Map<string, string>();
  return (cell) => {
    let keyword = known.get(cell);
    if (keyword === undefined) {
      keyword = isNull(cell) ? fallback : oneLine(cell).normalize("NFKC").toLowerCase().replace(/\.$/, "");
      known.set(cell, keyword);
    }
    return keyword;
  };
}
