import type { Command } from "commander";
import { Context } from "../context.js";
import { examples } from "../options.js";
import { treeLines } from "../output.js";
import { withRepository } from "../search-options.js";

export function register(program: Command): void {
  program
    .command("verbs")
    .description("list the interaction verbs, in their groups and with their forms")
    .addHelpText("after", examples("verbs"))
    .action((_, command: Command) => {
      const context = new Context(command);
      return withRepository(context, (repository) => {
        const tree = repository.verbs();
        context.result(tree, () => treeLines(tree, ({ name, synonyms }) => [name, ...synonyms].join(", ")));
      });
    });
}
