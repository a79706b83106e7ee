import type { Command } from "commander";
import { check } from "../../repository/upkeep/check.js";
import { Context } from "../context.js";
import { EXIT } from "../exit.js";
import { examples, logOption } from "../options.js";

export function register(program: Command): void {
  program
    .command("check")
    .description("check SQLite's integrity, and the index and counts against the sentences")
    .option("--repair", "first make the index and the counts again from the sentences")
    .addOption(logOption())
    .addHelpText("after", examples("check"))
    .action(async ({ repair }: { repair?: boolean }, command: Command) => {
      const context = new Context(command);
      const report = await context.run((task) => check({ db: context.db, repair, ...task }), { blocks: true });
      if (report.ok) return context.summary(report, () => [`${context.db} is sound.`]);
      context.result(report, () => report.faults.map(({ fault, fix }) => `${fault} ${fix}`));
      process.exitCode = EXIT.failed;
    });
}
