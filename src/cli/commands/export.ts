import type { Command } from "commander";
import { PathBinderError } from "../../errors.js";
import { sizeInWords } from "../../io/wording.js";
import { exportTables } from "../../repository/upkeep/backup.js";
import { formatSentences } from "../../search/formats/sentences.js";
import { Context } from "../context.js";
import { examples } from "../options.js";
import { formatOption, print } from "../output.js";
import { withRepository } from "../search-options.js";

interface ExportFlags {
  format?: "jsonl" | "tsv" | "csv" | "sqlite";
  out?: string;
  force?: boolean;
}

export function register(program: Command): void {
  program
    .command("export")
    .description("write every stored sentence, in PMID order")
    .addOption(
      formatOption(["jsonl", "tsv", "csv", "sqlite"], "sqlite writes the pb_ views as indexed tables (default: jsonl)"),
    )
    .option("--out <file>", "the file for --format sqlite")
    .option("--force", "replace that file if it exists")
    .addHelpText("after", examples("export > sentences.jsonl", "export --format sqlite --out tables.db"))
    .action(async ({ format = "jsonl", out, force }: ExportFlags, command: Command) => {
      const context = new Context(command);
      if (format !== "sqlite") {
        if (out) throw new PathBinderError("usage", "--out is for --format sqlite.", `Redirect the output: > ${out}`);
        return withRepository(context, (repository) => print(formatSentences(repository.sentences(), format)));
      }
      if (!out) throw new PathBinderError("usage", "An SQLite file can't go to stdout.", "Add --out FILE.");
      const report = await context.run((task) => exportTables(out, { db: context.db, force, ...task }), {
        blocks: true,
      });
      context.summary(report, () => [`Wrote ${out} (${sizeInWords(report.bytes)}).`]);
    });
}
