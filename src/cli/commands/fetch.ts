import { type Command, Option } from "commander";
import { PathBinderError } from "../../errors.js";
import { columns, counted, grouped } from "../../io/wording.js";
import { type FetchOptions, fetchPubmed } from "../../pipeline/fetch/fetch.js";
import { forgetTopic, listTopics } from "../../pipeline/fetch/topics.js";
import { Context } from "../context.js";
import { addNcbiOptions, addRetryOptions, dirOption } from "../mirror-options.js";
import { examples } from "../options.js";
import { addScanOptions, holdings, scanOptions } from "../scan-options.js";

interface FetchFlags extends FetchOptions {
  list?: boolean;
  forget?: string;
}

export function register(program: Command): void {
  const command = program
    .command("fetch")
    .description("get the records of a PubMed search or a list, and scan them; alone, get what is new or revised")
    .argument("[query]", "a search, as you would type it into PubMed")
    .option("--pmids <file>", 'a list of PMIDs, or a search saved as CSV, "Abstract (text)" or RIS')
    .option("--force", "go on past 200,000 records")
    .addOption(
      new Option("--list", "show the searches and lists that are kept up to date").conflicts(["pmids", "forget"]),
    )
    .addOption(new Option("--forget <query>", "stop keeping one up to date; its citations stay").conflicts("pmids"))
    .addOption(dirOption());
  addScanOptions(addRetryOptions(addNcbiOptions(command)), { shards: false })
    .showHelpAfterError("Put quotes around the search. Add --help to see the usage and an example.")
    .addHelpText(
      "after",
      examples(
        'fetch "trehalose AND drought" --preset arabidopsis',
        "fetch --pmids csv-trehalose-set.csv",
        "fetch --quiet",
      ),
    )
    .action(async (query: string | undefined, flags: FetchFlags) => {
      const context = new Context(command);
      const { list, forget, pmids, force, eutilsUrl, apiKey, email, timeout, retries } = flags;
      if (query !== undefined && (list || forget !== undefined)) {
        const fix = "Run them as two commands, or put quotes around the whole search.";
        throw new PathBinderError(
          "usage",
          `--${list ? "list" : "forget"} can't be used with the search "${query}".`,
          fix,
        );
      }
      if (list) return showTopics(context);
      if (forget !== undefined) {
        const topic = await context.run((task) => forgetTopic(forget, { db: context.db, ...task }));
        return context.summary(topic, () => [`No longer kept up to date: ${topic.query}`, "Its citations stay."]);
      }
      const own = { query, pmids, force, eutilsUrl, apiKey, email, timeout, retries };
      const report = await context.run((task) => fetchPubmed({ ...scanOptions(command, context), ...own, ...task }));
      context.failures(report.failed);
      context.summary(report, () => [
        `Fetched ${grouped(report.added)} new and ${counted(report.revised, "revised record")}.`,
        `The repository holds ${holdings(report)}.`,
      ]);
    });
}

async function showTopics(context: Context): Promise<void> {
  const topics = await listTopics(context);
  if (topics.length === 0) context.notice({ level: "info", message: `Nothing has been fetched into ${context.db}.` });
  context.result(topics, () =>
    columns(
      topics.map(({ kind, query, records, checked }) => [
        kind,
        counted(records, "record"),
        checked?.slice(0, 10) ?? "unfinished",
        query,
      ]),
    ),
  );
}
