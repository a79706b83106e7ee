import { type Command, Option } from "commander";
import { counted, grouped, listed } from "../../io/wording.js";
import { formatSentences, SENTENCE_FORMATS, type SentenceFormat } from "../../search/formats/sentences.js";
import type { PageOptions } from "../../search/query.js";
import type { Search } from "../../search/search.js";
import type { Sentence } from "../../search/sentence.js";
import { Context } from "../context.js";
import { examples, wholeNumber } from "../options.js";
import { formatOption, jsonPieces, print, useColour } from "../output.js";
import {
  addConditionOptions,
  conditionsOf,
  ENTITY_HELP,
  namesOf,
  sampleNotices,
  synonymNotices,
  withRepository,
} from "../search-options.js";

interface QueryFlags extends PageOptions {
  count?: boolean;
  format?: SentenceFormat;
}

export function register(program: Command): void {
  const command = program
    .command("query")
    .description("find the sentences that name one entity or two")
    .argument("<entity>", ENTITY_HELP)
    .argument("[other-entity]", "likewise; it needs a mention of its own");
  addConditionOptions(command)
    .addOption(
      new Option("--sort <order>", "by PMID (the default), or the best evidence first").choices(["pmid", "score"]),
    )
    .option("--limit <n>", "at most this many sentences", wholeNumber(0))
    .option("--offset <n>", "skip this many first", wholeNumber(0))
    .option("--sample <n>", "sort only about this many sentences by score (default: all)", wholeNumber(0))
    .option("--count", "print only how many there are")
    .addOption(formatOption(SENTENCE_FORMATS))
    .showHelpAfterError("Put quotes around a name with spaces. Add --help to see the usage and an example.")
    .addHelpText(
      "after",
      examples(
        "query ATP hexokinase",
        'query PKC "acetyl-CoA carboxylase" --verb inhibition --taxon "green plants"',
        "query @kinases.txt glucose --sort score --limit 50 --format csv",
      ),
    )
    .action(async (first: string, second: string | undefined, flags: QueryFlags) => {
      const context = new Context(command);
      const query = {
        first: await namesOf([first], context),
        second: second === undefined ? undefined : await namesOf([second], context),
        ...(await conditionsOf(command, context)),
      };
      await withRepository(context, (repository) => show(repository.search(query), flags, context));
    });
}

async function show(
  search: Search,
  { count, format, sort, limit, offset, sample }: QueryFlags,
  context: Context,
): Promise<void> {
  for (const notice of search.notices) context.notice(notice);
  if (count) return print([`${search.count()}\n`]);
  const results = search.sentences({ sort, limit, offset, sample });
  for (const notice of sampleNotices(results.sample)) context.notice(notice);
  if (context.json && !format) {
    const { resolved, notices } = search;
    return print(jsonPieces({ resolved, notices, sample: results.sample, sentences: results }));
  }

  const { first, second } = search.resolved;
  const synonyms = [first, second].flatMap(synonymNotices);
  for (const notice of synonyms) context.notice(notice);
  let shown = 0;
  function* counting(): Generator<Sentence> {
    for (const sentence of results) {
      shown++;
      yield sentence;
    }
  }
  const title = [first, second]
    .flatMap(
      (side) =>
        listed(
          side.map(({ asked }) => asked),
          3,
        ) || [],
    )
    .join(" and ");
  const notes = [...search.notices, ...synonyms, ...sampleNotices(results.sample)].map(({ message }) => message);
  await print(formatSentences(counting(), format ?? "text", { colour: useColour(), title, notes }));
  const isPart = shown === limit || Boolean(offset) || results.sample !== null;
  context.notice({ level: "info", message: tally(shown, isPart ? search.count() : shown) });
}

function tally(shown: number, total: number): string {
  if (total === 0) return "No sentence matches.";
  return `${shown < total ? `${grouped(shown)} of ` : ""}${counted(total, "sentence")}.`;
}
