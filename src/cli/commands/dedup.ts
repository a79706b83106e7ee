import type { Command } from "commander";
import { counted } from "../../io/wording.js";
import { type DedupOptions, type DedupReport, dedup } from "../../repository/upkeep/dedup.js";
import { Context } from "../context.js";
import { examples, logOption } from "../options.js";

export function register(program: Command): void {
  program
    .command("dedup")
    .description(
      "mark repeated sentences, papers under several PMIDs and replaced preprints, so that queries leave them out",
    )
    .option("--dry-run", "only report")
    .option("--undo", "lift all marks")
    .addOption(logOption())
    .addHelpText("after", examples("dedup --dry-run", "dedup"))
    .action(async ({ dryRun, undo }: DedupOptions, command: Command) => {
      const context = new Context(command);
      const report = await context.run((task) => dedup({ db: context.db, dryRun, undo, ...task }));
      context.summary(report, () => dedupSummary(report));
    });
}

export function dedupSummary({ action, duplicateCitations, repeatedSentences, examples }: DedupReport): string[] {
  const done = { marked: "Marked", found: "Found", unmarked: "Unmarked" }[action];
  const copies = `${counted(duplicateCitations, "duplicate citation")} and ${counted(repeatedSentences, "repeated sentence")}`;
  return [
    `${done} ${copies}. ${action === "found" ? "Nothing was changed." : "Nothing was deleted."}`,
    ...examples.map(({ pmid, kept }) => `  PMID ${pmid} is a copy of ${kept}`),
    ...(duplicateCitations > examples.length ? ["  ..."] : []),
  ];
}
