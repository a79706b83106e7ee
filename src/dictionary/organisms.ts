// The one place that decides which taxon an `organism` stands for, and which large group a taxon lies in.
import { listed } from "../io/wording.js";
import type { TaskOptions } from "../task.js";
import { modelOf } from "./gene-conventions.js";
import type { Entity, Taxon } from "./model.js";

/** Gene names mean different things in each of these. A taxon's group is the index of the nearest one above it. */
export const GROUPS: string[] = [
  "",
  "Vertebrata",
  "Viridiplantae",
  "Fungi",
  "Bacteria",
  "Arthropoda",
  "Nematoda",
  "Viruses",
];
export const [OTHER_GROUP, VERTEBRATES, PLANTS, FUNGI, BACTERIA, ARTHROPODS, NEMATODES, VIRUSES] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];
const GROUP_OF_ID = new Map(
  Object.entries({
    7742: VERTEBRATES,
    33090: PLANTS,
    // A small taxonomy may leave the two above out.
    40674: VERTEBRATES,
    9606: VERTEBRATES,
    10090: VERTEBRATES,
    10116: VERTEBRATES,
    3702: PLANTS,
    4530: PLANTS,
    4751: FUNGI,
    2: BACTERIA,
    2157: BACTERIA,
    6656: ARTHROPODS,
    6231: NEMATODES,
    10239: VIRUSES,
    12884: VIRUSES,
  }).map(([number, group]) => [`NCBITaxon:${number}`, group]),
);

export const HUMAN = "NCBITaxon:9606";
const NUMBER = /^(?:NCBI[_ ]?Taxon[:_ ]|txid|taxid:|taxon:)?\s*(\d+)$/i;
/** What tables write for a thing of any organism. */
const ANY = /^(?:any|all|none|n\/?a|unknown|universal|general|0)$/i;

export class Taxonomy {
  private readonly taxa: readonly Taxon[];
  private indexes?: Map<string, number>;

  constructor(taxa: readonly Taxon[]) {
    this.taxa = taxa;
  }

  /** -1 for an id that it lacks. */
  indexOf(id: string | null): number {
    if (!this.indexes) {
      this.indexes = new Map();
      for (let index = 0; index < this.taxa.length; index++) this.indexes.set(this.taxa[index].id, index);
    }
    return id === null ? -1 : (this.indexes.get(id) ?? -1);
  }

  /** The taxon, then its parent, and so on to the root. */
  lineage(id: string): Taxon[] {
    const lineage: Taxon[] = [];
    for (let at = this.indexOf(id); at >= 0; at = this.indexOf(this.taxa[at].parent)) lineage.push(this.taxa[at]);
    return lineage;
  }

  groupOf(id: string): number {
    return (
      this.lineage(id)
        .map((taxon) => groupOfId(taxon.id))
        .find(Boolean) ?? groupOfId(id)
    );
  }

  /** The taxon that each id or name stands for. A strain stands for its species. */
  find(wanted: Iterable<string>): Map<string, Taxon> {
    const texts = [...wanted];
    const keyOf = (text: string): string => text.replace(NUMBER, "NCBITaxon:$1").replaceAll("_", " ").toLowerCase();
    const direct = (text: string): Taxon | undefined =>
      this.taxa[this.indexOf(text)] ?? this.taxa[this.indexOf(text.replace(NUMBER, "NCBITaxon:$1"))];
    const sought = new Set(
      texts
        .filter((text) => !direct(text))
        .flatMap((text) => [text, modelOf(text) ?? text])
        .map(keyOf),
    );
    const lengths = new Set([...sought].map((key) => key.length));
    const named = new Map<string, { taxon: Taxon; claim: number }>();
    const offer = (name: string, taxon: Taxon, claim: number): void => {
      const key = lengths.has(name.length) ? name.toLowerCase() : "";
      if (sought.has(key) && claim > (named.get(key)?.claim ?? 0)) named.set(key, { taxon, claim });
    };
    for (const taxon of sought.size > 0 ? this.taxa : []) {
      const species = taxon.rank === "species" ? 2 : 0;
      offer(taxon.name, taxon, 2 + species);
      for (const name of taxon.synonyms) offer(name, taxon, 1 + species);
      if (taxon.aliases) for (const alias of taxon.aliases) offer(alias, taxon, 5);
    }
    const found = new Map<string, Taxon>();
    for (const text of texts) {
      const taxon = named.get(keyOf(modelOf(text) ?? ""))?.taxon ?? direct(text) ?? named.get(keyOf(text))?.taxon;
      if (taxon) found.set(text, this.lineage(taxon.id).find(({ rank }) => rank === "species") ?? taxon);
    }
    return found;
  }
}

/** The group that starts at this very taxon, or 0. */
export const groupOfId = (id: string): number => GROUP_OF_ID.get(id) ?? OTHER_GROUP;

/** The id for a number that the taxonomy lacks, which may be older than the gene table. */
export const idOfNumber = (text: string): string | undefined =>
  NUMBER.test(text) ? text.replace(NUMBER, "NCBITaxon:$1") : undefined;

/**
 * Turns each entity's organism into a taxon's id, or takes it away if it names none. A number that the taxonomy lacks stays,
 * and is warned of only when the dictionary is `isFinal`, so that it is said once.
 */
export function resolveOrganisms(
  entities: Iterable<Entity>,
  taxonomy: Taxonomy,
  task: TaskOptions,
  isFinal = true,
): void {
  const own = [...entities].filter(({ organism }) => organism !== undefined);
  const given = [...new Set(own.map(({ organism }) => organism as string))].filter((text) => !ANY.test(text));
  const found = taxonomy.find(given);
  const ids = new Map(given.map((text) => [text, found.get(text)?.id ?? idOfNumber(text)]));
  for (const entity of own) {
    const id = ids.get(entity.organism as string);
    if (id) entity.organism = id;
    else delete entity.organism;
  }
  const warn = (organisms: string[], consequence: string): void => {
    const cause = `The taxonomy lacks the organism ${listed(organisms.map((text) => `"${text}"`))}, so ${consequence}.`;
    const message = `${cause} Give a Latin name or an id that "pathbinder taxa" finds, or add a newer taxonomy.`;
    if (organisms.length > 0) task.onNotice?.({ level: "warning", message });
  };
  const unknown = given.filter((text) => !found.has(text));
  if (isFinal) warn(unknown.filter(idOfNumber), "no citation can name it");
  warn(
    unknown.filter((text) => !idOfNumber(text)),
    "its entities count for any organism",
  );
}
