import { type Command, InvalidArgumentError } from "commander";
import { PathBinderError } from "../../errors.js";
import { columns, counted, grouped, listed, sizeInWords } from "../../io/wording.js";
import { parseNlmName } from "../../mirror/names.js";
import { upgradeNotices } from "../../pipeline/dictionary/use-dictionary.js";
import type { Status } from "../../repository/status.js";
import { Context } from "../context.js";
import { examples } from "../options.js";
import { withRepository } from "../search-options.js";

const DAY_MS = 86_400_000;

export function register(program: Command): void {
  program
    .command("status")
    .description("show what the repository holds, how current it is, and the last runs and failures")
    .option(
      "--max-age <days>",
      "for a monitor: fail if the data is older, or a file has been failing longer",
      parseDays,
    )
    .addHelpText("after", examples("status", "status --max-age 3 --quiet"))
    .action(({ maxAge }: { maxAge?: number }, command: Command) => {
      const context = new Context(command);
      return withRepository(context, (repository) => {
        const status = repository.status();
        for (const notice of upgradeNotices(context.db)) context.notice(notice);
        if (maxAge === undefined) return context.result(status, () => describe(status, context.db));
        context.summary(status, () => describe(status, context.db));
        requireCurrent(status, maxAge);
      });
    });
}

function requireCurrent({ currentAsOf, failures }: Status, maxAge: number): void {
  const age = counted(maxAge, "day");
  if (!currentAsOf || ageInDays(currentAsOf) > maxAge) {
    const cause = `The data is older than ${age}: it is current as of ${when(currentAsOf)}.`;
    const fix =
      '"pathbinder status" shows whether the last runs failed. If they didn\'t, the source has had nothing new.';
    throw new PathBinderError("repository", cause, fix);
  }
  const gaps = failures.filter(({ file, time }) => parseNlmName(file) && ageInDays(time) > maxAge);
  if (gaps.length === 0) return;
  const cause = `These files have been failing for over ${age}: ${listed(gaps.map(({ file }) => file))}.`;
  throw new PathBinderError(
    "repository",
    cause,
    '"pathbinder status" has the causes, and "files mark" gives up on one.',
  );
}

function parseDays(value: string): number {
  if (value.trim() !== "" && Number(value) >= 0) return Number(value);
  throw new InvalidArgumentError("Give a number of days, 0 or more.");
}

const ageInDays = (time: string): number => (Date.now() - Date.parse(time)) / DAY_MS;

const when = (time: string | null): string => (time ? `${time.slice(0, 16).replace("T", " ")} UTC` : "never");

function describe(status: Status, path: string): string[] {
  const { files, dictionary, duplicates, currentAsOf, newestFile, missingShards, failures, runs } = status;
  const days = currentAsOf ? Math.floor(ageInDays(currentAsOf)) : 0;
  const names = [
    counted(dictionary.entityNames, "entity name"),
    counted(dictionary.verbForms, "verb form"),
    counted(dictionary.locationNames, "location name"),
    counted(dictionary.taxa, "taxon", "taxa"),
  ];
  const marked = `${counted(duplicates.duplicateCitations, "citation")} and ${counted(duplicates.repeatedSentences, "sentence")}`;
  const facts: Record<string, string | false | null> = {
    Repository: `${path} (${sizeInWords(status.bytes)}, format ${status.format})`,
    Citations: grouped(status.citations),
    Sentences: grouped(status.sentences),
    Files: `${files.processed} processed, ${files.failed} failed, ${files.stale} stale`,
    "Newest file": newestFile?.name ?? null,
    "Current as of": `${when(currentAsOf)}${days > 0 ? `, ${counted(days, "day")} ago` : ""}`,
    Dictionary: names.join(", "),
    Duplicates: duplicates.duplicateCitations + duplicates.repeatedSentences > 0 && `${marked} marked`,
    "Not rescanned":
      files.abandoned > 0 &&
      `${counted(files.abandoned, "file")}, gone or marked; the sentences stay, but newer names are not found in them`,
    "Under way": files.stale > 0 && 'a dictionary change; "pathbinder scan" or "pathbinder update" goes on with it',
    Filters: files.withoutFilters > 0 && 'cleared; "pathbinder filter rebuild" fills them',
    "Missing shards": listed(missingShards),
  };
  const section = (title: string, rows: string[][]): string[] =>
    rows.length > 0 ? ["", title, ...columns(rows).map((line) => `  ${line}`)] : [];
  return [
    ...columns(Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value]] : []))),
    ...section(
      "Last runs",
      runs.map((run) => [when(run.started), run.command, run.outcome, run.error ?? ""]),
    ),
    ...section(
      "Failing since",
      failures.map(({ time, file, error }) => [when(time), error.includes(file) ? error : `${file}: ${error}`]),
    ),
  ];
}
