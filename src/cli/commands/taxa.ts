import type { Command } from "commander";
import { lookupCommand } from "../lookup-command.js";
import { examples, repeated } from "../options.js";

export function register(program: Command): void {
  lookupCommand(program, "taxa")
    .description("look taxa up by scientific or common name")
    .option("--rank <rank>", "only of this rank, such as species or genus; repeats", repeated)
    .addHelpText("after", examples("taxa rice --exact", "taxa Oryza --rank species > rices.txt"));
}
