import type { Command } from "commander";
import { printableJson } from "../../io/printable.js";
import { columns, counted, listed } from "../../io/wording.js";
import { asList } from "../../options.js";
import { addWatch, listWatches, removeWatch, reportWatches, type WatchReport } from "../../pipeline/watches.js";
import { formatNews, NEWS_FORMATS, type NewsFormat } from "../../search/formats/news.js";
import type { Names } from "../../search/query.js";
import type { WatchQuery } from "../../search/watch/types.js";
import { Context } from "../context.js";
import { examples, logOption, repeated } from "../options.js";
import { formatOption, printWhole } from "../output.js";
import { addQueryOptions, ENTITY_HELP, queryOf, timeoutOption, withRepository } from "../search-options.js";

interface ReportFlags {
  peek?: boolean;
  format?: NewsFormat;
  timeout?: number;
}

export function register(program: Command): void {
  const watch = program
    .command("watch")
    .description("keep standing questions, and report what is new for them")
    .addHelpText("after", examples("watch add sugar ATP hexokinase", "watch report"));

  const add = watch
    .command("add")
    .description("watch a pair for new sentences, or an entity for new partners; what is here now counts as seen")
    .argument("<name>", "a name of your choice")
    .argument("<entity>", ENTITY_HELP)
    .argument("[other-entity]", "likewise");
  addQueryOptions(add)
    .option("--type <type>", "with one entity: only partners of this type; repeats", repeated)
    .addOption(logOption())
    .showHelpAfterError(
      "Give the watch's name first, and put quotes around a name with spaces. Add --help for an example.",
    )
    .addHelpText("after", examples("watch add sugar ATP hexokinase", 'watch add hxk hexokinase --taxon "green plants"'))
    .action(async (name: string, first: string, second: string | undefined, { type }: { type?: string[] }) => {
      const context = new Context(add);
      const query = { ...(await queryOf(first, second, add, context)), types: type };
      await withRepository(context, async () => {
        const added = await context.run((task) => addWatch(name, query, { db: context.db, ...task }), { blocks: true });
        context.summary(added, () => [
          `Watching ${queryInWords(added.query)}.`,
          `Seen so far: ${counted(added.citations, "paper")}.`,
        ]);
      });
    });

  watch
    .command("list")
    .description("show the watches")
    .addHelpText("after", examples("watch list"))
    .action(async (_, command: Command) => {
      const context = new Context(command);
      const watches = await listWatches(context);
      if (watches.length === 0) context.notice(NO_WATCHES);
      context.result(watches, () =>
        columns(
          watches.map(({ name, query, reported }) => [
            name,
            reported ? `last news ${reported.slice(0, 10)}` : "no news yet",
            queryInWords(query),
          ]),
        ),
      );
    });

  watch
    .command("remove")
    .description("end a watch")
    .argument("<name>")
    .addOption(logOption())
    .addHelpText("after", examples("watch remove sugar"))
    .action(async (name: string, _, command: Command) => {
      const context = new Context(command);
      const removed = await context.run((task) => removeWatch(name, { db: context.db, ...task }));
      context.summary(removed, () => [`No longer watching ${queryInWords(removed.query)}.`]);
    });

  watch
    .command("report")
    .description("print what is new since the last report, and nothing if nothing is")
    .argument("[name]", "only this watch")
    .option("--peek", "leave the news to be reported again")
    .addOption(formatOption(NEWS_FORMATS))
    .addOption(timeoutOption())
    .addOption(logOption())
    .addHelpText("after", examples("watch report", "watch report sugar --peek --format html > news.html"))
    .action(async (name: string | undefined, { peek, format, timeout }: ReportFlags, command: Command) => {
      const context = new Context(command);
      const deliver = (report: WatchReport): Promise<void> =>
        printWhole(context.json && !format ? `${printableJson(report)}\n` : formatNews(report.watches, format));
      const { failed } = await context.run(
        (task) => reportWatches({ db: context.db, name, peek, timeout, deliver, ...task }),
        { blocks: true },
      );
      context.failures(failed.map(({ name, error }) => ({ file: name, error })));
    });
}

const NO_WATCHES = { level: "info", message: 'There is no watch. "pathbinder watch add" makes one.' } as const;

/** "ATP and hexokinase (taxon rice; from year 2020)". */
function queryInWords(query: WatchQuery): string {
  const named = (names: Names | undefined): string =>
    listed(
      asList(names).map((ref) => (typeof ref === "object" ? (ref.name ?? ref.id ?? "") : ref)),
      3,
    );
  const lists = {
    type: query.types,
    relation: query.relations,
    verb: query.verbs,
    location: query.locations,
    "in location": query.inLocations,
    taxon: query.taxa,
  };
  const conditions = [
    ...Object.entries(lists).map(([what, names]) => named(names) && `${what} ${named(names)}`),
    query.reversed && "reversed",
    query.denied && "denied",
    query.fromYear && `from ${query.fromYear}`,
    query.toYear && `to ${query.toYear}`,
    query.excludeRetracted && "not retracted",
    query.duplicates && "with copies",
  ].filter(Boolean);
  const subject = query.second
    ? `${named(query.first)} and ${named(query.second)}`
    : `the partners of ${named(query.first)}`;
  return conditions.length > 0 ? `${subject} (${conditions.join("; ")})` : subject;
}
