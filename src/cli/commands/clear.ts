import type { Command } from "commander";
import { reading } from "../../repository/connection.js";
import { storedCounts } from "../../repository/settings.js";
import { clear } from "../../repository/upkeep/clear.js";
import { confirm } from "../confirm.js";
import { Context } from "../context.js";
import { examples, logOption } from "../options.js";
import { holdings } from "../scan-options.js";

export function register(program: Command): void {
  program
    .command("clear")
    .description("remove all citations and sentences; the dictionary stays")
    .option("--yes", "don't ask")
    .addOption(logOption())
    .addHelpText("after", examples("clear --yes"))
    .action(async ({ yes }: { yes?: boolean }, command: Command) => {
      const context = new Context(command);
      await confirm(`Remove ${holdings(reading(context.db, storedCounts))} from ${context.db}?`, yes);
      const report = await context.run((task) => clear({ db: context.db, ...task }), { blocks: true });
      context.summary(report, () => [`Removed ${holdings(report)}.`]);
    });
}
