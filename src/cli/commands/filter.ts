import type { Command } from "commander";
import { counted, grouped } from "../../io/wording.js";
import { clearFilters } from "../../repository/citations/filters.js";
import { requireRepository } from "../../repository/connection.js";
import type { TaxonBranch } from "../../search/filters/filter-counts.js";
import { confirm } from "../confirm.js";
import { Context } from "../context.js";
import { examples, logOption } from "../options.js";
import { treeLines } from "../output.js";
import { addFilterOptions, conditionsOf, withRepository } from "../search-options.js";
import * as rebuild from "./filter-rebuild.js";

export function register(program: Command): void {
  const filter = program
    .command("filter")
    .description("the species and location filters")
    .addHelpText("after", examples("filter tree", 'filter count --taxon "green plants"'));

  filter
    .command("tree")
    .description("show the commonly studied species as a tree, with their numbers of citations")
    .option("--root <taxon>", "only this branch")
    .option("--duplicates", "also count the copies that dedup has marked")
    .addHelpText("after", examples("filter tree --root Poaceae"))
    .action((options: { root?: string; duplicates?: boolean }, command: Command) => {
      const context = new Context(command);
      return withRepository(context, (repository) => {
        const { tree, notices } = repository.filterTree(options);
        for (const notice of notices) context.notice(notice);
        context.result({ tree, notices }, () => treeLines(tree, showTaxon));
      });
    });

  addFilterOptions(filter.command("count"))
    .description("print the number of citations that pass a filter")
    .addHelpText("after", examples("filter count --taxon rice --in-location chloroplast"))
    .action(async (_, command: Command) => {
      const context = new Context(command);
      const filters = await conditionsOf(command, context);
      await withRepository(context, (repository) => {
        const { citations, notices } = repository.filterCount(filters);
        for (const notice of notices) context.notice(notice);
        context.result({ citations, notices }, () => [String(citations)]);
      });
    });

  rebuild.register(filter);

  filter
    .command("clear")
    .description("empty both filters; the sentences stay")
    .option("--yes", "don't ask")
    .addOption(logOption())
    .addHelpText("after", examples("filter clear --yes"))
    .action(async ({ yes }: { yes?: boolean }, command: Command) => {
      const context = new Context(command);
      requireRepository(context.db);
      await confirm(`Empty the filters of ${context.db}? Filling them again reads every file.`, yes);
      const report = await context.run((task) => clearFilters({ db: context.db, ...task }));
      context.summary(report, () => [`Emptied the filters of ${counted(report.citations, "citation")}.`]);
    });
}

function showTaxon({ name, commonName, id, citations }: TaxonBranch): string {
  return `${name} (${commonName ? `${commonName}, ` : ""}${id}): ${grouped(citations)}`;
}
