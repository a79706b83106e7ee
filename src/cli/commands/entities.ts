import type { Command } from "commander";
import { lookupCommand } from "../lookup-command.js";
import { examples, repeated } from "../options.js";

export function register(program: Command): void {
  lookupCommand(program, "entities")
    .description("look entities up by name")
    .option("--type <type>", "only of this type, such as protein or chemical; repeats", repeated)
    .addHelpText("after", examples("entities PKC --exact", "entities hexokinase > hexokinases.txt"));
}
