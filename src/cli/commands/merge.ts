import type { Command } from "commander";
import { counted } from "../../io/wording.js";
import { merge } from "../../repository/upkeep/merge.js";
import { Context } from "../context.js";
import { examples, logOption } from "../options.js";
import { holdings } from "../scan-options.js";

export function register(program: Command): void {
  program
    .command("merge")
    .description("fold the repositories of a sharded scan into --db")
    .argument("<shard-db...>", "the repositories that scan --shard wrote, in any order")
    .addOption(logOption())
    .addHelpText("after", examples("merge shards/1.db shards/2.db --db pathbinder.db"))
    .action(async (shards: string[], _, command: Command) => {
      const context = new Context(command);
      const report = await context.run((task) => merge(shards, { db: context.db, ...task }));
      context.failures(report.failed);
      context.summary(report, () => [
        `Merged ${counted(report.shards.length, "shard")}. The repository holds ${holdings(report)} from ${counted(report.files, "file")}.`,
      ]);
    });
}
