import type { Command } from "commander";
import { sizeInWords } from "../../io/wording.js";
import { backup } from "../../repository/upkeep/backup.js";
import { Context } from "../context.js";
import { examples, logOption } from "../options.js";

export function register(program: Command): void {
  program
    .command("backup")
    .description("copy the repository as it is at one moment, also while it is in use")
    .argument("<file>", "the copy")
    .option("--force", "replace the file if it exists")
    .addOption(logOption())
    .addHelpText("after", examples("backup monday.db"))
    .action(async (file: string, { force }: { force?: boolean }, command: Command) => {
      const context = new Context(command);
      const report = await context.run((task) => backup(file, { db: context.db, force, ...task }));
      context.summary(report, () => [`Wrote ${file} (${sizeInWords(report.bytes)}).`]);
    });
}
