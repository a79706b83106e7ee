import { closest } from "fastest-levenshtein";
import { PathBinderError } from "../errors.js";
import type { TreeOptions } from "./filters/filter-counts.js";
import type { NetworkOptions } from "./links/network.js";
import type { PartnerOptions } from "./links/partners.js";
import type { EntityLookupOptions, TaxonLookupOptions } from "./names/lookup.js";
import type { TopTermOptions } from "./names/top-terms.js";
import type { PageOptions, Query } from "./query.js";
import type { PathOptions } from "./relations/paths.js";
import type { EvidenceOptions } from "./relations/pathway-types.js";

type AnyOptions = Query &
  PageOptions &
  PartnerOptions &
  NetworkOptions &
  EntityLookupOptions &
  TaxonLookupOptions &
  TreeOptions &
  TopTermOptions &
  PathOptions &
  EvidenceOptions;

const NAMES = Object.keys({
  ...{ first: 0, second: 0, verbs: 0, locations: 0, inLocations: 0, taxa: 0, fromYear: 0, toYear: 0 },
  ...{
    excludeRetracted: 0,
    duplicates: 0,
    sort: 0,
    limit: 0,
    offset: 0,
    sample: 0,
    signal: 0,
    timeout: 0,
    types: 0,
    ranks: 0,
  },
  ...{ neighbours: 0, minScore: 0, exact: 0, caseSensitive: 0, root: 0, kind: 0 },
  ...{ relations: 0, reversed: 0, denied: 0, upstream: 0, downstream: 0, directed: 0, maxSteps: 0, suggest: 0 },
} satisfies Record<keyof AnyOptions, 0>);

/**
 * A misspelt filter would silently widen a search, and the compiler sees it only in a literal. The options of all
 * methods pass, so that one object can serve several.
 */
export function withKnownNames<T extends object>(options: T): T {
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown === undefined) return options;
  throw new PathBinderError("usage", `There is no option "${unknown}".`, `Did you mean "${closest(unknown, NAMES)}"?`);
}
