import { type Command, Option } from "commander";
import { PathBinderError } from "../../errors.js";
import { printableJson } from "../../io/printable.js";
import { counted, grouped, listed } from "../../io/wording.js";
import { formatSentences, SENTENCE_FORMATS, type SentenceFormat } from "../../search/formats/sentences.js";
import { formatRelations } from "../../search/formats/summary.js";
import type { PageOptions } from "../../search/query.js";
import { SUMMARY_SAMPLE } from "../../search/sample.js";
import type { Search } from "../../search/search.js";
import type { Sentence } from "../../search/sentence.js";
import type { RelationType } from "../../text/pairs/relations/types.js";
import { Context } from "../context.js";
import { examples, wholeNumber } from "../options.js";
import { formatOption, jsonPieces, print, useColour } from "../output.js";
import {
  addQueryOptions,
  ENTITY_HELP,
  queryOf,
  sampleNotices,
  synonymNotices,
  withRepository,
} from "../search-options.js";

interface QueryFlags extends PageOptions {
  relation?: RelationType[];
  summary?: boolean;
  count?: boolean;
  format?: SentenceFormat;
}

export function register(program: Command): void {
  const command = program
    .command("query")
    .description("find the sentences that name one entity or two")
    .argument("<entity>", ENTITY_HELP)
    .argument("[other-entity]", "likewise; it needs a mention of its own");
  addQueryOptions(command)
    .addOption(new Option("--summary", "print what the sentences say in all").conflicts(["count", "sort", "offset"]))
    .addOption(
      new Option("--sort <order>", "by PMID (the default), or the best evidence first").choices(["pmid", "score"]),
    )
    .option("--limit <n>", "at most this many sentences", wholeNumber(0))
    .option("--offset <n>", "skip this many first", wholeNumber(0))
    .option(
      "--sample <n>",
      `sort by score, or sum up, only about this many sentences; 0 reads all (default: all; ${grouped(SUMMARY_SAMPLE)} for a summary)`,
      wholeNumber(0),
    )
    .option("--count", "print only how many there are")
    .addOption(formatOption(SENTENCE_FORMATS))
    .showHelpAfterError("Put quotes around a name with spaces. Add --help to see the usage and an example.")
    .addHelpText(
      "after",
      examples(
        "query ATP hexokinase",
        'query PKC "acetyl-CoA carboxylase" --verb inhibition --taxon "green plants"',
        "query rapamycin mTOR --summary",
        "query rapamycin mTOR --relation decreases --sort score",
        "query @kinases.txt glucose --sort score --limit 50 --format csv",
      ),
    )
    .action(async (first: string, second: string | undefined, flags: QueryFlags) => {
      const context = new Context(command);
      const query = await queryOf(first, second, command, context);
      await withRepository(context, (repository) =>
        (flags.summary ? summarize : show)(repository.search(query), flags, context),
      );
    });
}

async function summarize(search: Search, { format, limit, sample }: QueryFlags, context: Context): Promise<void> {
  if (format === "html") {
    throw new PathBinderError("usage", "A summary has no HTML form.", "Give --format text, jsonl, csv or tsv.");
  }
  const all = search.relations({ sample });
  const relations = all.slice(0, limit);
  for (const notice of [...search.notices, ...sampleNotices(all.sample, "These counts come")]) context.notice(notice);
  if (context.json && !format) return print([`${printableJson(relations)}\n`]);
  await print([formatRelations({ relations, resolved: search.resolved }, format ?? "text", { colour: useColour() })]);
  if (all.length > 0) return;
  context.notice({
    level: "info",
    message: "No relation is stated. Without --summary, you see any sentences that name both.",
  });
}

async function show(
  search: Search,
  { count, format, sort, limit, offset, sample, relation }: QueryFlags,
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
  // To count a relation's sentences is to read them all, which is left to --count.
  const message =
    isPart && relation ? `${counted(shown, "sentence")} shown.` : tally(shown, isPart ? search.count() : shown);
  context.notice({ level: "info", message });
}

function tally(shown: number, total: number): string {
  if (total === 0) return "No sentence matches.";
  return `${shown < total ? `${grouped(shown)} of ` : ""}${counted(total, "sentence")}.`;
}
