import { nameKey } from "../matching/tokens/key.js";
import type { Entity, Location, Taxon } from "../model.js";
import { UNTYPED } from "../tables.js";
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
  private readonly nameSets = new Map<Entity, Set<string>>();
  private guesses: { entity: Entity; name: string; source: number }[] = [];

  constructor(weeder: Weeder, vouched?: ReadonlySet<string>) {
    this.vouched = vouched;
    this.weeder = weeder;
  }

  /** The entity with this id, made if it is new. The first type given stands. */
  entity(id: string, type: string, aliases: readonly string[] = []): Entity {
    let entity = this.entities.get(id);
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
  addFinished({ id, name, type, synonyms, aliases, doubtful = [] }: Entity): void {
    const entity = this.entity(id, type, aliases);
    for (const each of [name, ...synonyms]) {
      if (doubtful.includes(each)) this.addDoubtfulName(entity, each);
      else this.take(entity, each, this.weeder.anyName(each));
    }
  }

  /** Offers a derived or loosely related name, which counts only if no entity has it from a source. */
  addGuess(entity: Entity, name: string): void {
    if (this.weeder.entityName(name) || this.weeder.isDoubtful(name)) return;
    this.guesses.push({ entity, name, source: this.ledger.sources.length - 1 });
  }

  /** Decides on the guesses so far. */
  settleGuesses(): void {
    if (this.guesses.length === 0) return;
    const free = new Set(this.guesses.map(({ name }) => nameKey(name)));
    for (const { name, synonyms } of this.entities.values()) {
      free.delete(nameKey(name));
      for (const synonym of synonyms) free.delete(nameKey(synonym));
    }
    for (const { entity, name, source } of this.guesses) {
      if (!free.has(nameKey(name)) || !this.attach(entity, name)) continue;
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
    const isNew = name !== node.name && !node.synonyms.includes(name);
    if (isNew) node.synonyms.push(name);
    this.ledger.took(isNew);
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

function doubt(entity: Entity, name: string): void {
  entity.doubtful = [...new Set([...(entity.doubtful ?? []), name])];
}

export function addAliases(item: { id: string; aliases?: string[] }, aliases: readonly string[]): void {
  if (aliases.length === 0) return;
  item.aliases = [...new Set([...(item.aliases ?? []), ...aliases])].filter((alias) => alias !== item.id);
}
