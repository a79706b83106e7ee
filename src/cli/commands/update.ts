import { type Command, Option } from "commander";
import { type UpdateOptions, update } from "../../pipeline/update.js";
import { Context } from "../context.js";
import { addMirrorOptions, mirrorOptions } from "../mirror-options.js";
import { examples } from "../options.js";
import { addScanOptions, scanOptions, scanSummary } from "../scan-options.js";
import { dedupSummary } from "./dedup.js";
import { showListing } from "./download.js";

export function register(program: Command): void {
  const command = program.command("update").description("download what is new, verify it and scan it: the cron job");
  addScanOptions(addMirrorOptions(command))
    .addOption(new Option("--discard", "remove each downloaded file once it is scanned").env("PATHBINDER_DISCARD"))
    .addOption(new Option("--dedup", "mark duplicates afterwards").env("PATHBINDER_DEDUP"))
    .option("--accept-baseline", "take a new baseline to be whole even with gaps or few files, and drop the old one")
    .option("--list", "show the source's files and do nothing else")
    .option("--all", "also download the files that are here already")
    .addHelpText(
      "after",
      examples(
        "update --preset arabidopsis",
        "update --quiet --discard --log update.log",
        "update --source /mnt/pubmed",
      ),
    )
    .action(async ({ discard, dedup, acceptBaseline, all, list }: UpdateOptions & { list?: boolean }) => {
      const context = new Context(command);
      if (list) return showListing(context, mirrorOptions(command));
      const options = {
        ...mirrorOptions(command),
        ...scanOptions(command, context),
        discard,
        dedup,
        acceptBaseline,
        all,
      };
      const report = await context.run((task) => update({ ...options, ...task }));
      context.failures(report.failed);
      context.summary(report, () => [...scanSummary(report), ...(report.dedup ? dedupSummary(report.dedup) : [])]);
    });
}
