// Once all sources are in: one entity for each thing, and each name for what it usually means.
import { nameKey } from "../matching/tokens/key.js";
import type { Entity } from "../model.js";
import { HUMAN } from "../organisms.js";
import { type Draft, isPublicId, namesOf } from "./draft.js";

export const OTHERS = "the usual name of something else";

/** Case tells short names apart, as it does in matching. A plural is its singular. */
export function meaningKey(name: string): string {
  if (name.length <= 4 && /[A-Z]/.test(name)) return name.replace("-", "");
  const key = nameKey(name);
  return key.length > 5 ? key.replace(/(?<![su])s$/, "") : key;
}

/** How strongly an entity holds a name. */
export const [DOUBTED, LISTED, OWN, CLAIMED] = [0, 1, 2, 3];

export interface Hold {
  entity: Entity;
  name: string;
  strength: number;
}

/** The chemicals, enzymes and families of public sources, by the keys of their names. */
function holdsOf(draft: Draft): Map<string, Hold[]> {
  const holds = new Map<string, Hold[]>();
  for (const entity of draft.entities.values()) {
    if (entity.organism || !isPublicId(entity.id) || draft.usersOwn.has(entity)) continue;
    const claimed = draft.claimed.get(entity);
    for (const name of namesOf(entity)) {
      const listed = entity.doubtful?.includes(name) ? DOUBTED : name === entity.name ? OWN : LISTED;
      const hold = { entity, name, strength: claimed?.includes(name) ? CLAIMED : listed };
      if (!holds.get(meaningKey(name))?.push(hold)) holds.set(meaningKey(name), [hold]);
    }
  }
  return holds;
}

/** Returns who holds each name, for the weeding of the genes. */
export function settleMeanings(draft: Draft): Map<string, Hold[]> {
  mergeNamesakes(draft);
  mergeHormones(draft);
  const holds = holdsOf(draft);
  for (const shared of holds.values()) if (shared.length > 1) keepForUsual(draft, shared);
  return holds;
}

/** Two terms of one type are the same thing if both are called so first, or if a supplement lists them together. */
function mergeNamesakes(draft: Draft): void {
  for (const shared of holdsOf(draft).values()) {
    const [first, ...others] = shared
      .filter(({ strength }) => strength >= OWN)
      .sort((a, b) => b.strength - a.strength || a.name.length - b.name.length);
    for (const { entity, name } of others) {
      const [one, other] = [draft.current(first.entity), draft.current(entity)];
      if (one.type !== other.type || name !== entity.name || (name.length <= 4 && first.strength < CLAIMED)) continue;
      // The id of a public source outlasts one of our own.
      if (!one.id.startsWith("PB:") || other.id.startsWith("PB:")) draft.merge(one, other);
      else {
        draft.merge(other, one);
        draft.rename(other, one.name);
      }
    }
  }
}

/** ChEBI's insulin is the product of the gene whose full name is "insulin". */
function mergeHormones(draft: Draft): void {
  const substances = new Map<string, Entity>();
  for (const entity of draft.entities.values()) {
    const isSubstance = entity.id.startsWith("CHEBI:") || (entity.id.startsWith("PB:") && entity.type === "chemical");
    if (isSubstance && /^[a-z]{5}/.test(entity.name) && !draft.usersOwn.has(entity))
      substances.set(entity.name, entity);
  }
  for (const [gene, official] of draft.official) {
    if (gene.organism !== HUMAN) continue;
    for (const name of [...official, ...(draft.claimed.get(gene) ?? [])]) {
      const substance = substances.get(name);
      if (substance && substances.delete(name)) draft.merge(gene, substance);
    }
  }
}

/** A name goes to the entity that holds it most strongly, or among equals to one that is far better known. */
function keepForUsual(draft: Draft, shared: Hold[]): void {
  const fame = ({ entity }: Hold): number => entity.synonyms.length + (draft.claimed.has(entity) ? 20 : 0);
  const [best, ...others] = shared.toSorted((a, b) => b.strength - a.strength || fame(b) - fame(a));
  if (best.strength === DOUBTED) return;
  for (const other of others) {
    const isOutdone = other.strength < best.strength || fame(best) > 1.5 * fame(other) + 1;
    if (other.entity !== best.entity && isOutdone) draft.dropSynonym(other.entity, other.name, OTHERS);
  }
}
