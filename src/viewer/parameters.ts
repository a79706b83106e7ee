// The parameters of the page's address and of the API, named as on the command line. The page bundles this file.
import { PathBinderError } from "../errors.js";
import type { NameRef } from "../search/query.js";
import type { PathwayEdge } from "../search/relations/parse-pathway.js";
import { RELATION_TYPES } from "../text/pairs/relations/types.js";

export const MOST_NAMES = 20_000;
export const MOST_EDGES = 5000;
export const HIGHEST_LIMIT = 1000;
const MOST_CHARACTERS = 2000;

/** How one option is written in a query string. */
interface Parameter<T> {
  name: string;
  read(values: string[]): T;
  write(value: T): string[];
  /** What its name alone stands for. */
  bare?: string;
}

function refuse(name: string, problem: string, fix: string): never {
  throw new PathBinderError("usage", `The parameter "${name}" ${problem}.`, fix);
}

function single<T>(name: string, fix: string, parse: (text: string) => T | undefined): Parameter<T> {
  return {
    name,
    read(values) {
      if (values.length > 1) refuse(name, "is given more than once", "Give it once.");
      return parse(values[0]) ?? refuse(name, `is "${values[0].slice(0, 40)}"`, fix);
    },
    write: (value) => (value === false ? [] : [String(value)]),
  };
}

function repeated<T>(one: Parameter<T>, most: number): Parameter<T[]> {
  return {
    name: one.name,
    read(values) {
      if (values.length > most) refuse(one.name, `is given ${values.length} times`, `Give at most ${most}.`);
      return values.map((value) => one.read([value]));
    },
    write: (values) => values.flatMap(one.write),
  };
}

const text = (name: string): Parameter<string> => single(name, "", (value) => value);

const whole = (name: string, least: number, most: number): Parameter<number> =>
  single(name, `Give a whole number from ${least} to ${most}.`, (value) =>
    /^\d+$/.test(value) && Number(value) >= least && Number(value) <= most ? Number(value) : undefined,
  );

const share = (name: string): Parameter<number> =>
  single(name, "Give a number from 0 to 1.", (value) =>
    /^[\d.]+$/.test(value) && Number(value) <= 1 ? Number(value) : undefined,
  );

const choice = <const T extends string>(name: string, ...choices: T[]): Parameter<T> =>
  single(name, `Give one of ${choices.join(", ")}.`, (value) => choices.find((one) => one === value));

const flag = (name: string): Parameter<boolean> => ({
  ...single(name, "Give true or false.", (value) =>
    /^(true|false|1|0)$/.test(value) ? /^[t1]/.test(value) : undefined,
  ),
  bare: "true",
});

/** A name or an id, or an entry of a list as `ID|name`, where either half may be empty. */
const nameRef = (name: string): Parameter<NameRef> => ({
  ...single(name, "Give a name, an id, or ID|name.", readName),
  write: (ref) => [writeName(ref)],
});

function readName(value: string): NameRef | undefined {
  const bar = value.indexOf("|");
  if (bar < 0) return value;
  const [id, name] = [value.slice(0, bar).trim(), value.slice(bar + 1).trim()];
  return id || name ? { ...(id && { id }), ...(name && { name }) } : undefined;
}

export function writeName(ref: NameRef): string {
  if (typeof ref !== "string") return `${ref.id ?? ""}|${ref.name ?? ""}`;
  return ref.includes("|") ? `|${ref}` : ref;
}

const names = (name: string): Parameter<NameRef[]> => repeated(nameRef(name), MOST_NAMES);

/** An edge of a pathway, as `source|relation|target`. Tabs may part them instead, for names with a bar. */
const edge: Parameter<PathwayEdge> = {
  ...single("edge", "Give source|relation|target, such as ABA|activates|ABI5.", (value) => {
    const [, source, relation, target] =
      /^(.+?)\t(.+)\t(.+)$/.exec(value) ?? /^([^|]+)\|(.+)\|([^|]+)$/.exec(value) ?? [];
    return source ? { source: source.trim(), relation: relation.trim(), target: target.trim() } : undefined;
  }),
  write: ({ source, relation, target }) => [
    [source, relation, target].join((source + target).includes("|") ? "\t" : "|"),
  ],
};

/** By the library's name for each option. */
const PARAMETERS = {
  first: names("first"),
  second: names("second"),
  entities: names("entity"),
  verbs: names("verb"),
  locations: names("location"),
  inLocations: names("in-location"),
  taxa: names("taxon"),
  fromYear: whole("from-year", 0, 9999),
  toYear: whole("to-year", 0, 9999),
  excludeRetracted: flag("exclude-retracted"),
  duplicates: flag("duplicates"),
  types: repeated(text("type"), 100),
  relations: repeated(choice("relation", ...RELATION_TYPES), RELATION_TYPES.length),
  reversed: flag("reversed"),
  denied: flag("denied"),
  upstream: flag("upstream"),
  downstream: flag("downstream"),
  directed: flag("directed"),
  maxSteps: whole("max-steps", 1, 3),
  edges: repeated(edge, MOST_EDGES),
  nodes: repeated(text("node"), MOST_EDGES),
  suggest: flag("suggest"),
  sort: choice("sort", "pmid", "score"),
  limit: whole("limit", 0, HIGHEST_LIMIT),
  offset: whole("offset", 0, 100_000_000),
  sample: whole("sample", 0, 1_000_000),
  neighbours: whole("neighbours", 0, 100),
  minScore: share("min-score"),
  sentenceFormat: choice("format", "jsonl", "csv", "tsv"),
  networkFormat: choice("format", "sif", "graphml", "cytoscape", "csv", "tsv"),
  evidenceFormat: choice("format", "jsonl", "csv", "tsv", "html"),
  text: text("text"),
  exact: flag("exact"),
  caseSensitive: flag("case-sensitive"),
  ranks: repeated(text("rank"), 100),
  root: nameRef("root"),
  view: choice("view", "form", "sentences", "partners", "network", "path", "evidence"),
  off: repeated(choice("off", "verb", "location", "taxon"), 3),
};

export type OptionName = keyof typeof PARAMETERS;

export type Options = { [K in OptionName]?: ReturnType<(typeof PARAMETERS)[K]["read"]> };

export const FILTERS = ["taxa", "inLocations", "fromYear", "toYear", "excludeRetracted", "duplicates"] as const;
export const CONDITIONS = ["verbs", "locations", ...FILTERS] as const;

export const BY_RELATION = ["relations", "reversed", "denied"] as const;

export const parameterName = (option: OptionName): string => PARAMETERS[option].name;

/** Reads and checks these options. An empty value counts as none, since that is what an empty field of a form sends. */
export function readOptions(query: URLSearchParams, wanted: readonly OptionName[]): Options {
  const options: Record<string, unknown> = {};
  for (const option of wanted) {
    const { name, read, bare = "" } = PARAMETERS[option];
    const values = query
      .getAll(name)
      .map((value) => value || bare)
      .filter((value) => value.trim() !== "");
    if (values.some((value) => value.length > MOST_CHARACTERS)) {
      refuse(name, "is too long", `Give at most ${MOST_CHARACTERS} characters, and repeat it for each name of a list.`);
    }
    if (values.length > 0) options[option] = read(values);
  }
  return options;
}

/** Every link of the page repeats the lists, which may hold thousands. Lists are replaced, never changed. */
const writtenLists = new WeakMap<object, { name: string; text: string }>();

function written({ name, write }: Parameter<unknown>, value: unknown): string {
  const known = Array.isArray(value) ? writtenLists.get(value) : undefined;
  if (known?.name === name) return known.text;
  const pairs = write(value).map((text): [string, string] => [name, text]);
  // Ids are easier to read with their colon, which a query may hold as it is.
  const text = new URLSearchParams(pairs).toString().replaceAll("%3A", ":");
  if (Array.isArray(value)) writtenLists.set(value, { name, text });
  return text;
}

/** The query string, without its "?". The same options always give the same string. */
export function writeOptions(options: Options): string {
  return (Object.entries(PARAMETERS) as [OptionName, Parameter<unknown>][])
    .flatMap(([option, parameter]) => (options[option] !== undefined && written(parameter, options[option])) || [])
    .join("&");
}
