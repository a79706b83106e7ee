import type { Command } from "commander";
import { formatNameList } from "../dictionary/parse-name-list.js";
import { columns, listed } from "../io/wording.js";
import type { FoundEntry } from "../search/names/lookup.js";
import { Context } from "./context.js";
import { wholeNumber } from "./options.js";
import { formatOption } from "./output.js";
import { withRepository } from "./search-options.js";

interface LookupFlags {
  exact?: boolean;
  caseSensitive?: boolean;
  limit?: number;
  format?: string;
  type?: string[];
  rank?: string[];
}

/** What `entities` and `taxa` share. */
export function lookupCommand(program: Command, name: "entities" | "taxa"): Command {
  const command = program
    .command(name)
    .argument("<text>", "a name or a part of one, or an id")
    .option("--exact", "only whole names")
    .option("--case-sensitive", "only in this letter case")
    .option("--limit <n>", "at most this many", wholeNumber(0))
    .addOption(formatOption(["text", "list"], "a table, or ID|name lines (default: the table only on a terminal)"));
  return command.action((text: string, flags: LookupFlags) => {
    const context = new Context(command);
    const { format = process.stdout.isTTY ? "text" : "list", type: types, rank: ranks, ...options } = flags;
    return withRepository(context, (repository) => {
      const found = repository[name](text, { ...options, types, ranks });
      if (found.length === 0) context.notice({ level: "info", message: `No name matches "${text}".` });
      context.result(found, () => (format === "list" ? formatNameList(found).split("\n").slice(0, -1) : table(found)));
    });
  });
}

function table(found: FoundEntry[]): string[] {
  const others = ({ name, matched, synonyms }: FoundEntry): string =>
    listed(
      [...new Set([matched, ...synonyms])].filter((other) => other !== name),
      3,
    );
  const short = (name: string): string => (name.length > 60 ? `${name.slice(0, 59)}…` : name);
  return columns(
    found.map((entry) => [
      entry.id,
      [entry.type, entry.organismName].filter(Boolean).join(", "),
      short(entry.name),
      others(entry),
    ]),
  );
}
