import { type Command, Option } from "commander";
import { PathBinderError } from "../errors.js";
import { counted, grouped, listed } from "../io/wording.js";
import type { ResolvedName } from "../search/names/resolve.js";
import type { Conditions, NameRef, Query, Sample } from "../search/query.js";
import { openRepository, type Repository } from "../search/repository.js";
import type { Notice } from "../task.js";
import { RELATION_TYPES } from "../text/pairs/relations/types.js";
import type { Context } from "./context.js";
import { explainName } from "./name-hints.js";
import { repeated, seconds, wholeNumber } from "./options.js";

interface ConditionFlags
  extends Pick<Conditions, "fromYear" | "toYear" | "excludeRetracted" | "duplicates" | "timeout"> {
  verb?: string[];
  location?: string[];
  inLocation?: string[];
  taxon?: string[];
}

export const ENTITY_HELP = "a name, an id, or @FILE for a list of them";

export function timeoutOption(): Option {
  return new Option("--timeout <seconds>", "stop with an error if it takes longer").argParser(seconds);
}

export function addFilterOptions(command: Command): Command {
  return command
    .option("--in-location <location>", "the citation names this location or one inside it; repeats", repeated)
    .option("--taxon <taxon>", "the citation names this taxon or one below it; repeats, and takes @FILE", repeated)
    .option("--from-year <year>", "published in this year or later", wholeNumber(0))
    .option("--to-year <year>", "published in this year or earlier", wholeNumber(0))
    .option("--exclude-retracted", "leave out retracted and withdrawn papers, and their notices")
    .option("--duplicates", "also take the copies that dedup has marked")
    .addOption(timeoutOption());
}

export function addConditionOptions(command: Command): Command {
  return addFilterOptions(
    command
      .option("--verb <verb>", "the sentence has this verb, or one of this group; repeats", repeated)
      .option("--location <location>", "the sentence has this location or one inside it; repeats", repeated),
  );
}

export function relationOption(description: string): Option {
  const option = new Option("--relation <type>", `${description}; repeats`).choices(RELATION_TYPES);
  const check = option.parseArg as (value: string) => string;
  return option.argParser((value: string, earlier?: string[]) => repeated(check(value), earlier));
}

/** The options that `query` and `watch add` share. */
export function addQueryOptions(command: Command): Command {
  return addConditionOptions(command)
    .addOption(relationOption('only sentences that state "ENTITY TYPE OTHER-ENTITY"'))
    .option("--reversed", 'with --relation: "OTHER-ENTITY TYPE ENTITY" instead')
    .option("--denied", "with --relation: the sentences that deny it instead");
}

export async function queryOf(
  first: string,
  second: string | undefined,
  command: Command,
  context: Context,
): Promise<Query> {
  const { relation, reversed, denied } = command.opts<
    Pick<Query, "reversed" | "denied"> & { relation?: Query["relations"] }
  >();
  return {
    first: await namesOf([first], context),
    second: second === undefined ? undefined : await namesOf([second], context),
    ...(await conditionsOf(command, context)),
    ...{ relations: relation, reversed, denied },
  };
}

/** The options that `partners` and `network` share. */
export function addPartnerOptions(command: Command): Command {
  return addConditionOptions(command)
    .addOption(relationOption("only links with this relation"))
    .option("--type <type>", "only partners of this type, such as protein or chemical; repeats", repeated)
    .option(
      "--sample <n>",
      "score about this many sentences of an entity or a link; 0 scores all (default: 10000, or 5000 for partners by relation)",
      wholeNumber(0),
    );
}

/** Reads the lists that are named as @FILE. "@@" starts a name that itself begins with "@". */
export async function namesOf(values: readonly string[] | undefined, context: Context): Promise<NameRef[]> {
  const names: NameRef[][] = [];
  for (const value of values ?? []) {
    if (!/^@[^@]/.test(value)) {
      names.push([value.replace(/^@@/, "@")]);
      continue;
    }
    const { readNameList } = await import("../dictionary/name-list.js");
    const list = await readNameList(value.slice(1), { onNotice: (notice) => context.notice(notice) });
    if (list.length === 0) {
      throw new PathBinderError(
        "input",
        `The list ${value.slice(1)} is empty.`,
        "Give a name, or ID|name, on each line.",
      );
    }
    names.push(list);
  }
  return names.flat();
}

export async function conditionsOf(command: Command, context: Context): Promise<Conditions> {
  const { verb, location, inLocation, taxon, fromYear, toYear, excludeRetracted, duplicates, timeout } =
    command.opts<ConditionFlags>();
  return {
    verbs: await namesOf(verb, context),
    locations: await namesOf(location, context),
    inLocations: await namesOf(inLocation, context),
    taxa: await namesOf(taxon, context),
    ...{ fromYear, toYear, excludeRetracted, duplicates, timeout },
  };
}

export async function withRepository(context: Context, use: (repository: Repository) => unknown): Promise<void> {
  const repository = openRepository(context.db);
  try {
    await use(repository);
  } catch (error) {
    throw explainName(error, repository, process.argv);
  } finally {
    repository.close();
  }
}

/** Says which synonyms are searched for each name. */
export function synonymNotices(names: readonly ResolvedName[]): Notice[] {
  const shown = 5;
  const lines = names.slice(0, shown).map(({ asked, entries }) => {
    const all = new Set(entries.flatMap(({ name, synonyms }) => [name, ...synonyms]));
    return `Searched for "${asked}" as: ${listed([...all], 40)}.`;
  });
  if (names.length > shown) lines.push(`And ${counted(names.length - shown, "more name")}; --json lists all synonyms.`);
  return lines.map((message) => ({ level: "info", message }));
}

export function sampleNotices(sample: Sample | null, what = "This comes"): Notice[] {
  if (!sample) return [];
  const cause = `${what} from a sample of ${grouped(sample.size)} of ${counted(sample.total, "sentence")}.`;
  return [{ level: "warning", message: `${cause} --sample 0 reads all.` }];
}
