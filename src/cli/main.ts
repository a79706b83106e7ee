import { readFileSync } from "node:fs";
import { Command, Option } from "commander";
import { dropUnsetVariables } from "./environment.js";
import { exitOnClosedPipe, reportFailure } from "./exit.js";
import { examples } from "./options.js";

/** In the order of `--help`. Each has a file in `commands/`. */
const COMMANDS = [
  ...["fetch", "update", "download", "verify", "scan", "merge"],
  ...["query", "partners", "network", "path", "evidence", "watch"],
  ...["entities", "taxa", "verbs", "locations", "export", "annotate", "serve"],
  ...["status", "files", "dedup", "check", "backup", "restore", "clear", "filter", "dictionary"],
];

export async function createProgram(names: readonly string[] = COMMANDS): Promise<Command> {
  const { version, description } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  const program = new Command("pathbinder")
    .description(description)
    .version(version)
    .addOption(new Option("--db <file>", "the repository (default: pathbinder.db)").env("PATHBINDER_DB"))
    .addOption(new Option("-q, --quiet", "print only results, warnings and errors").env("PATHBINDER_QUIET"))
    .option("--json", "report as JSON")
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("Add --help to see the usage and an example.")
    .addHelpText(
      "after",
      examples('fetch "trehalose AND drought" --preset arabidopsis', "query trehalose ABA", "serve"),
    )
    .exitOverride();
  for (const name of names) {
    const { register } = await import(`./commands/${name}.js`);
    register(program);
  }
  return program;
}

export async function main(argv: string[]): Promise<void> {
  exitOnClosedPipe();
  dropUnsetVariables(process.env);
  try {
    // Loading only the command that was asked for keeps a query's start short.
    const asked = COMMANDS.filter((name) => name === argv[2]);
    const program = await createProgram(asked.length > 0 ? asked : COMMANDS);
    await program.parseAsync(argv);
  } catch (error) {
    process.exitCode = reportFailure(error);
  }
}
