import { type Command, InvalidArgumentError, Option } from "commander";
import { counted } from "../io/wording.js";
import type { DictionaryChoice } from "../pipeline/annotate.js";
import type { Shard } from "../pipeline/files/shard.js";
import type { ScanOptions, ScanReport } from "../pipeline/run-scan.js";
import { repositoryExists } from "../repository/connection.js";
import type { Context } from "./context.js";
import { logOption, wholeNumber } from "./options.js";
import { addPresetAddresses, presetOption, presetOptions } from "./preset-options.js";

export function dictionaryOption(): Option {
  const description = `a dictionary folder, one table of entities, or "shipped" (default: the repository's own, or the shipped one)`;
  return new Option("--dictionary <dir>", description).env("PATHBINDER_DICTIONARY");
}

/** For the commands that need no repository, but use its dictionary if there is one. */
export function dictionaryChoice(command: Command, context: Context): DictionaryChoice {
  return {
    dictionary: command.opts().dictionary || undefined,
    db: repositoryExists(context.db) ? context.db : undefined,
    onNotice: (notice) => context.notice(notice),
  };
}

export function jobsOption(): Option {
  const description = "worker threads (default: one for each core, up to 4)";
  return new Option("--jobs <n>", description).env("PATHBINDER_JOBS").argParser(wholeNumber(1, 256));
}

/** Adds the options that `scan`, `update` and `fetch` share. */
export function addScanOptions(command: Command, { shards = true } = {}): Command {
  command
    .addOption(dictionaryOption())
    .addOption(presetOption("build today's dictionary for an organism once, and use it; repeats"))
    .option("--refresh-names", "fetch the presets' names again, and scan again if they have changed");
  addPresetAddresses(command).addOption(jobsOption());
  if (shards) command.option("--shard <i/n>", "take only share I of N of the files, counting from 1", parseShard);
  return command.addOption(logOption());
}

export function scanOptions(command: Command, context: Context): ScanOptions {
  const { dictionary, jobs, shard, dir } = command.opts<ScanOptions>();
  return { db: context.db, dictionary: dictionary || undefined, jobs, shard, dir, ...presetOptions(command) };
}

function parseShard(value: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(value) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give I/N, with I from 1 to N, such as 2/8.");
}

export function holdings({ citations, sentences }: { citations: number; sentences: number }): string {
  return `${counted(citations, "citation")} and ${counted(sentences, "sentence")}`;
}

export function scanSummary(report: ScanReport): string[] {
  const { scanned, skipped, failed } = report;
  const records = scanned.reduce((sum, file) => sum + file.records, 0);
  return [
    `Scanned ${counted(scanned.length, "file")} with ${counted(records, "record")}; ${skipped} up to date, ${failed.length} failed.`,
    `The repository holds ${holdings(report)}.`,
  ];
}
