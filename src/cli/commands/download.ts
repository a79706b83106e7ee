import type { Command } from "commander";
import { columns, counted, sizeInWords } from "../../io/wording.js";
import { type DownloadOptions, download, listMirror } from "../../mirror/download.js";
import { Context } from "../context.js";
import { addMirrorOptions, mirrorOptions } from "../mirror-options.js";
import { examples, logOption } from "../options.js";

export function register(program: Command): void {
  const command = program
    .command("download")
    .description("mirror NLM's files: by default those that are not here yet, or have changed")
    .argument("[name...]", "only these files; * ? and [0-4] are wildcards");
  addMirrorOptions(command)
    .option("--list", "show the source's files and download nothing")
    .option("--all", "also download the files that are here already")
    .addOption(logOption())
    .addHelpText("after", examples("download --list", 'download "pubmed26n000*"', "download --folder updatefiles"))
    .action(async (names: string[], { list, all }: { list?: boolean; all?: boolean }) => {
      const context = new Context(command);
      const options = { ...mirrorOptions(command), names, all };
      if (list) return showListing(context, options);
      const report = await context.run((task) => download({ ...options, ...task }));
      context.failures(report.failed);
      const { downloaded, dir, skipped, failed } = report;
      context.summary(report, () => [
        `Downloaded ${counted(downloaded.length, "file")} to ${dir}; ${skipped} up to date, ${failed.length} failed.`,
      ]);
    });
}

export async function showListing(context: Context, options: DownloadOptions): Promise<void> {
  const listing = await context.run((task) => listMirror({ ...options, ...task }));
  context.result(listing, () =>
    columns(
      listing.files.map(({ name, folder, size, here }) => [
        name,
        folder,
        size === undefined ? "" : sizeInWords(size).padStart(9),
        here ? "here" : "new",
      ]),
    ),
  );
  context.failures(listing.failed);
}
