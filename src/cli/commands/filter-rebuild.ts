import { type Command, Option } from "commander";
import { PathBinderError } from "../../errors.js";
import { counted } from "../../io/wording.js";
import { type FilterRebuildOptions, rebuildFilters } from "../../pipeline/rebuild-filters.js";
import { Context } from "../context.js";
import { addNcbiOptions, dirOption } from "../mirror-options.js";
import { examples, logOption, repeated } from "../options.js";
import { jobsOption } from "../scan-options.js";
import { namesOf } from "../search-options.js";

interface RebuildFlags extends Pick<FilterRebuildOptions, "dictionary" | "since" | "dir" | "fetch" | "jobs"> {
  pubmed?: boolean;
  taxon?: string[];
  esearchUrl?: string;
  eutilsUrl?: string;
  apiKey?: string;
  email?: string;
}

export function register(filter: Command): void {
  const rebuild = filter
    .command("rebuild")
    .description("work out both filters again from the scanned files; the sentences stay")
    .option("--dictionary <dir>", "take this folder's taxa and locations tables in place of the repository's")
    .option("--since <date>", "only citations published in this date's year or later")
    .addOption(dirOption())
    .option("--fetch", "download the files that --discard removed")
    .addOption(jobsOption())
    .option("--pubmed", "also ask PubMed which citations are about each --taxon")
    .option("--taxon <taxon>", "a taxon to ask PubMed about; repeats, and takes @FILE", repeated);
  addNcbiOptions(rebuild)
    .addOption(new Option("--esearch-url <url>", "another address of esearch.fcgi").env("PATHBINDER_ESEARCH_URL"))
    .addOption(logOption())
    .addHelpText("after", examples("filter rebuild", "filter rebuild --since 2024 --pubmed --taxon Arabidopsis"))
    .action(
      async (
        { pubmed, taxon, esearchUrl: url, eutilsUrl, apiKey, email, ...flags }: RebuildFlags,
        command: Command,
      ) => {
        const context = new Context(command);
        if (taxon && !pubmed)
          throw new PathBinderError("usage", "--taxon says what to ask PubMed about.", "Add --pubmed.");
        const asking = pubmed ? { taxa: await namesOf(taxon, context), url, eutilsUrl, apiKey, email } : undefined;
        const report = await context.run((task) =>
          rebuildFilters({ ...flags, db: context.db, pubmed: asking, ...task }),
        );
        context.failures(report.failed);
        context.summary(report, () => [
          `Rebuilt the filters from ${counted(report.files, "file")}; ${report.failed.length} failed.`,
          ...report.pubmed.map(
            ({ name, found, present }) =>
              `PubMed has ${counted(found, "citation")} about ${name}; ${present} are here.`,
          ),
        ]);
      },
    );
}
