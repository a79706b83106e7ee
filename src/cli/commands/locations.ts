import type { Command } from "commander";
import type { Branch } from "../../search/names/lookup.js";
import { Context } from "../context.js";
import { examples } from "../options.js";
import { treeLines } from "../output.js";
import { withRepository } from "../search-options.js";

const show = ({ id, name, synonyms }: Branch): string =>
  `${name} (${id})${synonyms.length > 0 ? ": " : ""}${synonyms.join(", ")}`;

export function register(program: Command): void {
  program
    .command("locations")
    .description("show the tree of sub-cellular locations, with their names")
    .addHelpText("after", examples("locations"))
    .action((_, command: Command) => {
      const context = new Context(command);
      return withRepository(context, (repository) => {
        const tree = repository.locations();
        context.result(tree, () => treeLines(tree, show));
      });
    });
}
