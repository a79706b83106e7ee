import type { Command } from "commander";
import { PathBinderError } from "../../errors.js";
import { columns, counted, listed } from "../../io/wording.js";
import { localFolder } from "../../mirror/mirror.js";
import { listFiles, markFiles, unmarkFiles } from "../../pipeline/files/file-ledger.js";
import { filesToRemove, removeFiles } from "../../pipeline/files/remove-files.js";
import { openForReading } from "../../repository/connection.js";
import { confirm } from "../confirm.js";
import { Context } from "../context.js";
import { dirOption } from "../mirror-options.js";
import { examples, logOption } from "../options.js";
import { holdings } from "../scan-options.js";

export function register(program: Command): void {
  const files = program
    .command("files")
    .description("show processed and unprocessed files, move them either way, or take a file out")
    .addHelpText("after", examples("files list", "files unmark pubmed26n1335"));

  files
    .command("list")
    .description("show the known files, those that failed, and the unprocessed ones in --dir")
    .addOption(dirOption())
    .addHelpText("after", examples("files list --dir medline"))
    .action(async ({ dir }: { dir?: string }, command: Command) => {
      const context = new Context(command);
      const entries = await listFiles({ db: context.db, dir });
      if (entries.length === 0)
        context.notice({ level: "info", message: `No file is known, and none is in ${localFolder(dir)}.` });
      context.result(entries, () =>
        columns(
          entries.map((file) => [
            file.name,
            file.state,
            file.scanned ? counted(file.records, "record") : "",
            file.error ?? (file.gone ? "gone, so it keeps the matches of its last scan" : ""),
          ]),
        ),
      );
    });

  files
    .command("mark")
    .description("call files processed without scanning them, so that scan and update leave them alone")
    .argument("<file...>", "names, paths or folders")
    .addOption(logOption())
    .addHelpText("after", examples("files mark pubmed26n0007.xml.gz"))
    .action(async (names: string[], _, command: Command) => {
      const context = new Context(command);
      const report = await context.run((task) => markFiles(names, { db: context.db, ...task }));
      context.summary(report, () => [`Marked ${counted(report.files.length, "file")} as processed.`]);
    });

  files
    .command("unmark")
    .description("have files scanned again; their sentences stay until then")
    .argument("[file...]", "names, paths or folders")
    .option("--all", "every file")
    .addOption(logOption())
    .addHelpText("after", examples("files unmark pubmed26n0007.xml.gz"))
    .action(async (names: string[], { all = false }: { all?: boolean }, command: Command) => {
      const context = new Context(command);
      if (all === names.length > 0) throw new PathBinderError("usage", "Which files?", "Give either names or --all.");
      const report = await context.run((task) => unmarkFiles(names, { db: context.db, all, ...task }));
      context.summary(report, () => [`The next scan or update reads ${counted(report.files.length, "file")} again.`]);
    });

  files
    .command("remove")
    .description("take files' citations out again, as if they had never been scanned; the files stay on disk")
    .argument("<file...>", "names, paths or folders")
    .option("--yes", "don't ask")
    .addOption(dirOption())
    .addOption(logOption())
    .addHelpText("after", examples("files remove old-search.xml --yes"))
    .action(async (names: string[], { yes, dir }: { yes?: boolean; dir?: string }, command: Command) => {
      const context = new Context(command);
      if (!yes) {
        const db = openForReading(context.db);
        const found = await filesToRemove(db, names).finally(() => db.close());
        const what = found.map(({ name, records }) => `${name} (${counted(records, "record")})`);
        await confirm(`Take ${listed(what, 5)} out of ${context.db}?`, yes);
      }
      const report = await context.run((task) => removeFiles(names, { db: context.db, dir, ...task }));
      context.failures(report.failed);
      context.summary(report, () => [
        `Removed ${counted(report.files.length, "file")}. The repository holds ${holdings(report)}.`,
      ]);
    });
}
