import { nameKey } from "../matching/tokens/key.js";
import type { Entity, Location, Taxon } from "../model.js";
import { UNTYPED } from "../tables.js";
import { union } from "../union.js";
import { Ledger } from "./ledger.js";
import type { Weeder } from "./weeding.js";

/** Beyond this many names, an entity gets a set to find its repeats in. */
const MANY_NAMES = 32;

/** A dictionary in the making. Names are weeded and accounted for as they come in. */
export class Draft {
  readonly ledger = new Ledger();
  readonly weeder: Weeder;
  /** An entity's name is empty until one of its names passes the weeding. */
  readonly entities = new Map<string, Entity>();
  readonly locations = new Map<string, Location>();
  readonly taxa = new Map<string, Taxon>();
  /**
   * The keys of the names that the supplements will add, if they are to follow. Only then can rare names be doubted
   * wholesale, since the supplements vouch for the well-known ones.
   */
  readonly vouched?: ReadonlySet<string>;
  /** The entities of the user's own tables, whose names no rule about meanings may take away. */
  readonly usersOwn = new Set<Entity>();
  /** For each gene that a source gave, the names that are its own by right: its symbol and its full name. */
  readonly official = new Map<Entity, string[]>();
  /** The names that a supplement gives to an entity, as their usual meaning. */
  readonly claimed = new Map<Entity, string[]>();
  /** The entities that took in another, by the other's id. */
  private readonly heirs = new Map<string, Entity>();
  private readonly nameSets = new Map<Entity, Set<string>>();
  private guesses: { entity: Entity; name: string; source: number }[] = [];

  constructor(weeder: Weeder, vouched?: ReadonlySet<string>) {
    this.vouched = vouched;
    this.weeder = weeder;
  }

  /** The entity with this id, made if it is new. The first type given stands. */
  entity(id: string, type: string, aliases: readonly string[] = []): Entity {
    let entity = this.entities.get(id) ?? this.heirs.get(id);
    if (!entity) {
      entity = { id, name: "", type, synonyms: [] };
      this.entities.set(id, entity);
    }
    if (entity.type === UNTYPED) entity.type = type;
    addAliases(entity, aliases);
    return entity;
  }

  /** Adds a name that a person chose for this entity. */
  addName(entity: Entity, name: string): void {
    if (!this.take(entity, name, this.weeder.entityName(name))) return;
    if (entity.doubtful) entity.doubtful = entity.doubtful.filter((doubtful) => doubtful !== name);
  }

  /** Adds a name from a public source, marked as doubtful if it mostly means something else. */
  addPublicName(entity: Entity, name: string, isRare = false): void {
    const doubtful = this.weeder.isDoubtful(name) || (isRare && !!this.vouched && !this.weeder.isSpared(name));
    const had = doubtful && (entity.name === name || entity.synonyms.includes(name));
    if (this.take(entity, name, this.weeder.entityName(name)) && doubtful && !had) doubt(entity, name);
  }

  /** Adds a name that is known to mean other things too, even if it is a common word. */
  addDoubtfulName(entity: Entity, name: string): void {
    if (this.take(entity, name, this.weeder.anyName(name))) doubt(entity, name);
  }

  /** Adds an entity of a finished dictionary, which only the stop list weeds. */
  addFinished({ id, name, type, organism, synonyms, aliases = [], doubtful = [] }: Entity): void {
    const entity = this.entities.get(id) ?? { id, name: "", type, synonyms: [] };
    this.entities.set(id, entity);
    if (organism) entity.organism = organism;
    addAliases(entity, aliases);
    for (const alias of aliases) if (isPublicId(alias)) this.heirs.set(alias, entity);
    for (const each of [name, ...synonyms]) {
      if (doubtful.includes(each)) this.addDoubtfulName(entity, each);
      else this.take(entity, each, this.weeder.anyName(each));
    }
  }

  /** Makes two entities one. The id of `other` stays as an alias. */
  merge(entity: Entity, other: Entity): void {
    if (entity === other) return;
    for (const name of namesOf(other)) {
      const isDoubtful = other.doubtful?.includes(name);
      if (this.attach(entity, name) && isDoubtful) doubt(entity, name);
    }
    const ids = [other.id, ...(other.aliases ?? [])];
    addAliases(entity, ids);
    for (const id of ids.filter(isPublicId)) this.heirs.set(id, entity);
    const claims = this.claimed.get(other);
    if (claims) this.claimed.set(entity, [...(this.claimed.get(entity) ?? []), ...claims]);
    if (this.usersOwn.has(other)) this.usersOwn.add(entity);
    this.entities.delete(other.id);
  }

  /** The entity itself, or the one that has taken it in. */
  current(entity: Entity): Entity {
    return this.entities.get(entity.id) ?? this.heirs.get(entity.id) ?? entity;
  }

  /** Shows an entity by another of its names. */
  rename(entity: Entity, name: string): void {
    const at = entity.synonyms.indexOf(name);
    if (at < 0) return;
    entity.synonyms[at] = entity.name;
    this.nameSets.get(entity)?.add(entity.name);
    entity.name = name;
  }

  /** Takes a synonym away again. */
  dropSynonym(entity: Entity, name: string, reason: string): void {
    if (!entity.synonyms.includes(name)) return;
    entity.synonyms = entity.synonyms.filter((synonym) => synonym !== name);
    if (entity.doubtful) entity.doubtful = entity.doubtful.filter((doubtful) => doubtful !== name);
    this.nameSets.get(entity)?.delete(name);
    this.ledger.withdraw(name, entity.id, reason);
  }

  /** Offers a derived or loosely related name, which counts only if no entity has it from a source. */
  addGuess(entity: Entity, name: string): void {
    if (this.weeder.entityName(name) || this.weeder.isDoubtful(name)) return;
    this.guesses.push({ entity, name, source: this.ledger.sources.length - 1 });
  }

  /** Decides on the guesses so far. */
  settleGuesses(): void {
    if (this.guesses.length === 0) return;
    const holders = new Map(this.guesses.map(({ name }) => [nameKey(name), [] as Entity["organism"][]]));
    for (const entity of this.entities.values()) {
      for (const name of namesOf(entity)) holders.get(nameKey(name))?.push(entity.organism);
    }
    for (const { entity, name, source } of this.guesses) {
      // A gene of another organism is no rival.
      const isRival = (organism?: string): boolean => !organism || !entity.organism || organism === entity.organism;
      if (holders.get(nameKey(name))?.some(isRival) || !this.attach(this.current(entity), name)) continue;
      this.ledger.sources[source].read++;
      this.ledger.sources[source].names++;
    }
    this.guesses = [];
  }

  /** Gives a draft that has no locations yet a tree to add to. */
  startLocationsFrom(tree: readonly Location[]): void {
    if (this.locations.size === 0) for (const node of tree) this.locations.set(node.id, structuredClone(node));
  }

  /** Adds a synonym to a location or a taxon, unless there is a reason to drop it. */
  addSynonym(node: Location, name: string, reason = this.weeder.anyName(name)): void {
    if (reason) {
      this.ledger.drop(name, node.id, reason);
      return;
    }
    const had = node.synonyms.length;
    if (name !== node.name) node.synonyms = union(node.synonyms, [name]);
    this.ledger.took(node.synonyms.length > had);
  }

  private take(entity: Entity, name: string, reason: string | undefined): boolean {
    if (reason) this.ledger.drop(name, entity.id, reason);
    else this.ledger.took(this.attach(entity, name));
    return !reason;
  }

  private attach(entity: Entity, name: string): boolean {
    const { synonyms } = entity;
    if (synonyms.length === MANY_NAMES) this.nameSets.set(entity, new Set(synonyms));
    const set = synonyms.length >= MANY_NAMES ? this.nameSets.get(entity) : undefined;
    if (name === entity.name || (set ? set.has(name) : synonyms.includes(name))) return false;
    if (entity.name === "") entity.name = name;
    // Growing by `push` reserves room for 17 names, and most entities have two or three.
    else if (synonyms.length < 4) entity.synonyms = synonyms.concat(name);
    else synonyms.push(name);
    set?.add(name);
    return true;
  }
}

/** Whether an ontology or the supplements gave the id. */
export const isPublicId = (id: string): boolean => /^(?:CHEBI|GO|PB):/.test(id);

export const namesOf = ({ name, synonyms }: Entity): string[] => (name === "" ? [] : [name, ...synonyms]);

function doubt(entity: Entity, name: string): void {
  entity.doubtful = union(entity.doubtful, [name]);
}

export function addAliases(item: { id: string; aliases?: string[] }, aliases: readonly string[]): void {
  if (aliases.length === 0) return;
  const others = aliases.filter((alias) => alias !== item.id);
  item.aliases = union(item.aliases, others);
}
