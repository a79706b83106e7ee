import type { Command } from "commander";
import { repositoryExists } from "../../repository/connection.js";
import { restore } from "../../repository/upkeep/restore.js";
import { confirm } from "../confirm.js";
import { Context } from "../context.js";
import { examples, logOption } from "../options.js";
import { holdings } from "../scan-options.js";

export function register(program: Command): void {
  program
    .command("restore")
    .description("replace the repository with a backup")
    .argument("<file>", "the backup, which stays as it is")
    .option("--yes", "don't ask")
    .addOption(logOption())
    .addHelpText("after", examples("restore monday.db --yes"))
    .action(async (file: string, { yes }: { yes?: boolean }, command: Command) => {
      const context = new Context(command);
      if (repositoryExists(context.db)) await confirm(`Replace ${context.db} with ${file}?`, yes);
      const report = await context.run((task) => restore(file, { db: context.db, ...task }), { blocks: true });
      context.summary(report, () => [`Restored ${holdings(report)}. "pathbinder update" catches up.`]);
    });
}
