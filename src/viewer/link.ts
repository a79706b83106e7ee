import { PathBinderError } from "../errors.js";
import { asList, type OneOrMany } from "../options.js";
import type { Query } from "../search/query.js";
import type { Pathway } from "../search/relations/parse-pathway.js";
import { BY_RELATION, CONDITIONS, type Options, readOptions, writeOptions } from "./parameters.js";

/** All that the page's address holds. */
export const PAGE_OPTIONS = [
  "first",
  "second",
  ...CONDITIONS,
  "types",
  "sort",
  "offset",
  "view",
  "off",
  ...BY_RELATION,
  "upstream",
  "downstream",
  "directed",
  "edges",
  "nodes",
  "suggest",
] as const;

export type PageState = Pick<Options, (typeof PAGE_OPTIONS)[number]>;

/** Web servers and proxies commonly refuse addresses of more than 8 KiB, and some of more than 2. */
export const LONGEST_QUERY = 2000;

export interface LinkOptions extends Partial<Omit<Query, "signal" | "timeout">>, Partial<Pathway> {
  /** "form" fills the boxes in and waits. By default two entities show their sentences, and one its partners. */
  view?: "form" | "sentences" | "partners" | "network" | "path" | "evidence";
  /** By default "score". */
  sort?: "pmid" | "score";
  /** Only partners of these types. */
  types?: OneOrMany<string>;
  /** As for `partners` and `network`. */
  upstream?: boolean;
  downstream?: boolean;
  directed?: boolean;
  /** For the view "evidence". */
  suggest?: boolean;
}

/** What follows the page's path. A long search goes after "#", which browsers don't send to the server. */
export function pageSuffix(state: PageState): string {
  const query = writeOptions(state);
  return query && (query.length > LONGEST_QUERY ? "#" : "?") + query;
}

/** A link that opens a search in the viewer at `base`, such as "http://127.0.0.1:7284/". */
export function viewerLink(base: string, options: LinkOptions = {}): string {
  if (!/^https?:\/\//i.test(base) || !URL.canParse(base)) {
    throw new PathBinderError("usage", `"${base}" is no web address.`, 'Give one such as "http://127.0.0.1:7284/".');
  }
  const state = {
    ...options,
    types: [...asList(options.types)],
    relations: [...asList(options.relations)],
  } as PageState;
  for (const list of ["first", "second", "verbs", "locations", "inLocations", "taxa"] as const) {
    state[list] = [...asList(options[list])];
  }
  // Read back, so that what the page would refuse is refused here.
  const checked = readOptions(new URLSearchParams(writeOptions(state)), PAGE_OPTIONS);
  const { origin, pathname } = new URL(base);
  return `${origin}${pathname.replace(/\/?$/, "/")}${pageSuffix(checked)}`;
}
