import type { Command } from "commander";
import { PathBinderError } from "../../errors.js";
import { scan } from "../../pipeline/scan.js";
import { repositoryExists } from "../../repository/connection.js";
import { Context } from "../context.js";
import { dirOption } from "../mirror-options.js";
import { examples } from "../options.js";
import { addScanOptions, scanOptions, scanSummary } from "../scan-options.js";

export function register(program: Command): void {
  const command = program
    .command("scan")
    .description("scan local MEDLINE files and folders, and any files that a dictionary change left stale")
    .argument(
      "[path...]",
      'MEDLINE XML, or searches saved in the format "PubMed" (.nbib), packed or not; or folders of them',
    );
  addScanOptions(command)
    .addOption(dirOption())
    .addHelpText(
      "after",
      examples(
        "scan medline",
        "scan pubmed-trehalose-set.txt --dictionary my-names",
        "scan medline --shard 2/8 --db 2.db",
      ),
    )
    .action(async (paths: string[]) => {
      const context = new Context(command);
      if (paths.length === 0 && !repositoryExists(context.db)) {
        throw new PathBinderError(
          "usage",
          "There is nothing to scan.",
          "Name files or folders: pathbinder scan PATH...",
        );
      }
      const report = await context.run((task) => scan(paths, { ...scanOptions(command, context), ...task }));
      context.failures(report.failed);
      context.summary(report, () => scanSummary(report));
    });
}
