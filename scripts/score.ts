// Scores `pathbinder annotate`, or another command, on one part of the labelled texts.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, Option } from "commander";
import { PARTS, type Part, readGold, SHARED } from "./gold.js";

const program: Command = new Command("score")
  .description("Score annotate on the labelled texts in ../shared/gold.")
  .argument("[command...]", "after --, a command to run in place of pathbinder annotate")
  .addOption(new Option("--part <part>", "which documents").choices(PARTS).default("development"))
  .option("--only <prefix>", "only the sets whose names start so", "")
  .option("--errors <n>", "list the commonest mistakes (development part only)")
  .option("--json", "print JSON")
  .exitOverride((error) => process.exit(error.exitCode === 0 ? 0 : 2))
  .parse();
const { part, only, errors, json } = program.opts<{ part: Part; only: string; errors?: string; json?: true }>();

if (errors !== undefined && part !== "development") {
  program.error("--errors needs --part development: reading held-out mistakes would spoil the held-out score.");
}
const sets = readGold(only, part);
if (sets.size === 0) program.error(`No labelled set starts with "${only}". Try --only sentences.`);

const annotate = [process.execPath, fileURLToPath(new URL("../../bin/pathbinder.js", import.meta.url)), "annotate"];
const folder = mkdtempSync(join(tmpdir(), "pathbinder-gold-"));
try {
  for (const [name, lines] of sets) writeFileSync(join(folder, `${name}.jsonl`), `${lines.join("\n")}\n`);
  const options = ["--gold", folder, "--errors", errors ?? "0", ...(json ? ["--json"] : [])];
  const command = program.args.length > 0 ? program.args : annotate;
  const scorer = join(SHARED, "tools", "score.mjs");
  process.exitCode =
    spawnSync(process.execPath, [scorer, ...options, "--", ...command], { stdio: "inherit" }).status ?? 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
