import { PathBinderError } from "../errors.js";
import { listed } from "../io/wording.js";
import {
  BY_RELATION,
  CONDITIONS,
  FILTERS,
  type OptionName,
  type Options,
  parameterName,
  readOptions,
} from "./parameters.js";

interface Route {
  options: readonly OptionName[];
  required?: readonly OptionName[];
  /** It can take seconds on a full-size repository. */
  slow?: boolean;
}

const PAIR = ["first", "second", ...CONDITIONS] as const;
const QUERY = [...PAIR, ...BY_RELATION] as const;
const PARTNERS = ["entities", ...CONDITIONS, "types", "sample", "relations"] as const;
const LOOKUP = ["text", "exact", "caseSensitive", "limit"] as const;

/** What is served under /api/. */
const API = {
  status: { options: [] },
  examples: { options: [], slow: true },
  query: { options: [...QUERY, "sort", "limit", "offset", "sample"], required: ["first"] },
  count: { options: QUERY, required: ["first"], slow: true },
  years: { options: QUERY, required: ["first"], slow: true },
  download: { options: [...QUERY, "sort", "sample", "sentenceFormat"], required: ["first"] },
  partners: { options: [...PARTNERS, "limit", "upstream", "downstream"], required: ["entities"], slow: true },
  network: {
    options: [...PARTNERS, "neighbours", "minScore", "networkFormat", "directed"],
    required: ["entities"],
    slow: true,
  },
  relations: { options: [...QUERY, "sample"], required: ["first", "second"], slow: true },
  path: { options: [...PAIR, "maxSteps", "limit", "sample"], required: ["first", "second"], slow: true },
  evidence: {
    options: ["edges", "nodes", ...CONDITIONS, "suggest", "sample", "evidenceFormat"],
    required: ["edges"],
    slow: true,
  },
  entities: { options: [...LOOKUP, "types"], required: ["text"] },
  taxa: { options: [...LOOKUP, "ranks"], required: ["text"] },
  verbs: { options: [] },
  locations: { options: [] },
  "filter/tree": { options: ["root", "duplicates"], slow: true },
  "filter/count": { options: FILTERS, slow: true },
} satisfies Record<string, Route>;

export const DEFAULT_DOWNLOAD_FORMAT = "jsonl";

export type RouteName = keyof typeof API;

export const ROUTE_NAMES = Object.keys(API) as RouteName[];

/** Each route's path, with the names of its parameters. */
export const ROUTES: Record<string, string[]> = Object.fromEntries(
  ROUTE_NAMES.map((route) => [`/api/${route}`, API[route].options.map(parameterName)]),
);

export interface Question {
  route: RouteName;
  options: Options;
}

export function readQuestion(route: RouteName, query: URLSearchParams): Question {
  const { options: wanted, required }: Route = API[route];
  const known = ROUTES[`/api/${route}`];
  const unknown = [...query.keys()].find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const fix = `It takes ${listed(known, known.length) || "none"}.`;
    throw new PathBinderError("usage", `/api/${route} has no parameter "${unknown.slice(0, 40)}".`, fix);
  }
  const options = readOptions(query, wanted);
  const missing = required?.find((option) => options[option] === undefined);
  if (missing) {
    const name = parameterName(missing);
    throw new PathBinderError(
      "usage",
      `/api/${route} needs the parameter "${name}".`,
      `Add one such as ${name}=${missing === "edges" ? "ATP|inhibits|hexokinase" : "ATP"}.`,
    );
  }
  return { route, options };
}

export function isSlow({ route, options }: Question): boolean {
  return (API[route] as Route).slow ?? (options.sort === "score" || options.relations !== undefined);
}
