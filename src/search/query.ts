import type { OneOrMany } from "../options.js";
import type { RelationType } from "../text/pairs/relations/types.js";

/**
 * A name or an id. An object is an entry of a list: its id is tried first, and if neither is known it is skipped
 * with a warning, so that one old entry doesn't stop a long list.
 */
export type NameRef = string | { id?: string; name?: string };

/** Several mean any of them. */
export type Names = OneOrMany<NameRef>;

/** What ends a read early. Both are looked at between two steps of the work. */
export interface Limits {
  /** Reading is synchronous, so a timer can't abort this meanwhile. Use `timeout` for that. */
  signal?: AbortSignal;
  /** Seconds after which each call, or loop over sentences, throws an error with the code "timeout". */
  timeout?: number;
}

/** What a whole citation must pass. Taxa and locations include all that is below them. */
export interface Filters extends Limits {
  taxa?: Names;
  /** Locations anywhere in the citation. */
  inLocations?: Names;
  /** Both years are included. */
  fromYear?: number;
  toYear?: number;
  excludeRetracted?: boolean;
  /** Also take the copies that `dedup` has marked. */
  duplicates?: boolean;
}

/** The filters, and what the sentence itself must have besides its entities. */
export interface Conditions extends Filters {
  /** Verbs, their forms, or groups. */
  verbs?: Names;
  locations?: Names;
}

export interface Query extends Conditions {
  first: Names;
  /** Needs a mention of its own. */
  second?: Names;
  /** Only sentences that state "first TYPE second" for one of these types, and don't deny it. */
  relations?: OneOrMany<RelationType>;
  /** With `relations`: "second TYPE first" instead. */
  reversed?: boolean;
  /** With `relations`: the sentences that deny it instead. */
  denied?: boolean;
}

export interface PageOptions extends Limits {
  /** By "pmid", the default, or by "score": the best evidence first. */
  sort?: "pmid" | "score";
  limit?: number;
  offset?: number;
  /** Sort by score only about this many sentences, spread evenly over the results. By default all. */
  sample?: number;
}

/** Says that an answer comes from `size` of `total` sentences. */
export interface Sample {
  size: number;
  total: number;
}
