import { join } from "node:path";
import { readTable } from "../../io/text-file.js";
import { SHIPPED_FOLDER } from "../files.js";
import { nameKey } from "../matching/tokens/key.js";
import type { Entity, Taxon } from "../model.js";
import { HUMAN } from "../organisms.js";
import { valuesOf } from "../tables.js";
import { addAliases, type Draft } from "./draft.js";
import { readShippedList } from "./shipped-list.js";

const ABOUT = { format: "supplement", licence: "MIT" };
/** The type of the entities that each list adds. The list without one only adds synonyms to genes that are there. */
const ENTITY_LISTS: readonly [file: string, type?: string][] = [
  ["drugs.list", "chemical"],
  ["chemicals.list", "chemical"],
  ["proteins.list", "protein"],
  ["plant-proteins.list", "protein"],
  ["rnas.list", "rna"],
  ["gene-synonyms.list"],
];
const FAMILY_MEMBER = /^([a-z][a-z -]*(?:in|ase|receptor|factor|channel|transporter)) \d+[A-Z]?$/;

function readSupplement(draft: Draft, file: string, onNames: (names: string[]) => void): Promise<void> {
  draft.ledger.begin({ name: file, ...ABOUT });
  return readShippedList(`supplements/${file}`, onNames);
}

/** The keys of the entity names that the lists give without doubt. */
export async function vouchedKeys(): Promise<Set<string>> {
  const keys = new Set<string>();
  for (const [file] of ENTITY_LISTS) {
    await readShippedList(`supplements/${file}`, (names) => {
      for (const name of names) if (!name.startsWith("?")) keys.add(nameKey(name));
    });
  }
  return keys;
}

/**
 * Adds PathBinder's own lists of names that the public sources lack. A line joins the entity that has its first name,
 * so the lists need no ids and fit any release; if there is none, it becomes an entity with the prefix `PB:`.
 */
export async function addEntitySupplements(draft: Draft): Promise<void> {
  const owners = ownersOfNames(draft);
  for (const [file, type] of ENTITY_LISTS) {
    await readSupplement(draft, file, (names) => {
      // ChEBI has "glucose 6-phosphate" only as its natural isomer.
      const isomers =
        type === "chemical" ? ["D-", "L-"].flatMap((form) => owners.get(ownerKey(type, form + names[0])) ?? []) : [];
      const named = owners.get(ownerKey(type ?? "gene", names[0]));
      const owner = named ?? (isomers.length === 1 ? isomers[0] : undefined);
      if (owner && !named) addAliases(owner, [ownId(names[0])]);
      const entity = owner ?? (type ? draft.entity(ownId(names[0]), type) : undefined);
      if (!entity) return;
      addLine(draft, entity, type ? names : names.slice(1));
      if (type && !draft.usersOwn.has(entity)) draft.rename(entity, names[0]);
      if (!owner) owners.set(ownerKey(entity.type, names[0]), entity);
    });
  }
}

/** Notes what the lists say of the entities in a base that was built with them, and adds nothing. */
export async function noteSupplements(draft: Draft): Promise<void> {
  const owners = ownersOfNames(draft);
  for (const [file, type] of ENTITY_LISTS) {
    await readShippedList(`supplements/${file}`, (names) => {
      const entity = owners.get(ownerKey(type ?? "gene", names[0]));
      if (entity) noteClaims(draft, entity, names);
    });
  }
}

function noteClaims({ claimed }: Draft, entity: Entity, names: readonly string[]): void {
  claimed.set(entity, [...(claimed.get(entity) ?? []), ...names.filter((name) => !name.startsWith("?"))]);
}

function addLine(draft: Draft, entity: Entity, names: readonly string[]): void {
  for (const name of names) {
    if (name.startsWith("=")) addAliases(entity, [name.slice(1)]);
    else if (name.startsWith("?")) draft.addDoubtfulName(entity, name.slice(1));
    else draft.addName(entity, name);
  }
  noteClaims(draft, entity, names);
}

const ownId = (name: string): string => `PB:${name.replace(/[^\w+]+/g, "-").replace(/^-|-$/g, "")}`;
const ownerKey = (type: string, name: string): string => `${type} ${name.length > 4 ? name.toLowerCase() : name}`;

/** A main name beats a synonym. A gene is found only by its symbol, so that no family joins one of its members. */
function ownersOfNames({ entities }: Draft): Map<string, Entity> {
  const owners = new Map<string, Entity>();
  const claim = (key: string, entity: Entity): unknown => owners.has(key) || owners.set(key, entity);
  const isGene = ({ id }: Entity): boolean => id.startsWith("NCBIGene:");
  // The list of genes is about human ones, which other vertebrates then follow.
  const mayOwn = [...entities.values()].filter(({ organism }) => !organism || organism === HUMAN);
  for (const entity of mayOwn) claim(ownerKey(isGene(entity) ? "gene" : entity.type, entity.name), entity);
  for (const entity of mayOwn) {
    for (const name of entity.synonyms) {
      if (name.length > 6) claim(ownerKey(isGene(entity) ? "gene" : entity.type, name), entity);
    }
  }
  return owners;
}

/** Where there are a "claudin 1" and a "claudin 2", authors also write of "claudin". */
export function addFamilies(draft: Draft): void {
  draft.ledger.begin({ name: "gene families", ...ABOUT });
  const members = new Map<string, Set<string>>();
  for (const { id, synonyms } of draft.entities.values()) {
    if (!id.startsWith("NCBIGene:")) continue;
    for (const name of synonyms) {
      const family = FAMILY_MEMBER.exec(name)?.[1];
      if (family && !family.endsWith("protein")) members.set(family, (members.get(family) ?? new Set()).add(name));
    }
  }
  for (const [family, names] of members) {
    if (names.size > 1) draft.addGuess(draft.entity(ownId(family), "protein"), family);
  }
}

/** Adds everyday names, short forms and MeSH headings to the taxa that are there, and with `newTaxa` a few recent taxa. */
export async function addTaxonSupplements(draft: Draft, newTaxa: boolean): Promise<void> {
  const named = new Map<string, Taxon>();
  // Of homonyms, such as the two Vertebrata, the well-known one has the lower id and comes first.
  const taxa = [...draft.taxa.values()].reverse();
  for (const taxon of taxa) for (const name of taxon.synonyms) named.set(name, taxon);
  for (const taxon of taxa) named.set(taxon.name, taxon);
  const add = (taxon: Taxon, names: string[]): void => {
    for (const name of names) draft.addSynonym(taxon, name);
  };
  if (newTaxa) {
    draft.ledger.begin({ name: "recent-taxa.tsv", ...ABOUT });
    const headings = { id: ["id"], name: ["name"], parent: ["parent"], rank: ["rank"], synonyms: ["synonyms"] };
    await readTable(join(SHIPPED_FOLDER, "supplements", "recent-taxa.tsv"), { headings, required: ["id"] }, (row) => {
      const known = draft.taxa.get(row.id) ?? named.get(row.name);
      if (!known && !draft.taxa.has(row.parent)) return;
      const taxon = known ?? { ...row, synonyms: [] };
      draft.taxa.set(taxon.id, taxon);
      if (!known) draft.ledger.took(true);
      add(taxon, [row.name, ...valuesOf(row.synonyms)]);
    });
  }
  const claimed = new Map<string, Taxon>();
  await readSupplement(draft, "taxon-names.list", (names) => {
    const taxon = named.get(names[0]);
    if (!taxon) return;
    add(taxon, names);
    for (const name of names) claimed.set(name, taxon).set(`${name}s`, taxon);
  });
  // NCBI also gives "HIV" to HIV-2, and "monkeys" to two groups of them.
  for (const taxon of taxa) {
    const isOthers = (name: string): boolean => (claimed.get(name) ?? taxon) !== taxon;
    if (taxon.synonyms.some(isOthers)) taxon.synonyms = taxon.synonyms.filter((name) => !isOthers(name));
  }
}
