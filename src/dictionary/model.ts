export interface Entity {
  id: string;
  name: string;
  /** `chemical`, `protein`, `rna` or the user's own. */
  type: string;
  /** A taxon's id or name. What has none belongs to any organism, as chemicals and families do. */
  organism?: string;
  synonyms: string[];
  /** Those of its names that mostly mean something else, and are matched only where the citation supports them. */
  doubtful?: string[];
  /** Other ids that a query may use for it. */
  aliases?: string[];
}

export interface Verb {
  verb: string;
  group: string;
  forms: string[];
}

export interface Location {
  id: string;
  name: string;
  /** Null at a root. */
  parent: string | null;
  synonyms: string[];
  aliases?: string[];
}

export interface Taxon {
  id: string;
  /** The scientific name. */
  name: string;
  /** Null at a root. */
  parent: string | null;
  rank: string;
  synonyms: string[];
  aliases?: string[];
}

/** A dictionary in memory: ids are unique in each table, every parent exists, and the trees have no cycles. */
export interface Dictionary {
  entities: Entity[];
  verbs: Verb[];
  locations: Location[];
  taxa: Taxon[];
  plurals: { singular: string; plural: string }[];
  stop: string[];
}
