import { join } from "node:path";
import type { Command } from "commander";
import { columns, counted, listed } from "../../io/wording.js";
import type {
  DictionaryRebuildOptions,
  DictionaryRebuildReport,
} from "../../pipeline/dictionary/rebuild-dictionary.js";
import { Context } from "../context.js";
import { examples, logOption, repeated } from "../options.js";
import { addPresetAddresses, presetOption } from "../preset-options.js";

const SHOWN_AMBIGUOUS = 10;

export function register(dictionary: Command): void {
  const command = dictionary
    .command("rebuild")
    .description("make a dictionary folder from tables, ontologies, gene lists and the taxonomy")
    .requiredOption("--out <dir>", "the folder to make or replace")
    .optionsGroup("Sources (plain or compressed; each option repeats):")
    .option("--entities <file>", "MetNet's Entity table, an entities.tsv, or EntityID|name lines", repeated)
    .option("--entity-synonyms <file>", "MetNet's Entity_synonym table", repeated)
    .option("--locations <file>", "MetNet's location table, or a locations.tsv", repeated)
    .option("--location-synonyms <file>", "MetNet's location_synonym table", repeated)
    .option("--obo <file>", "ChEBI, GO or another ontology", repeated)
    .option("--gene-info <file>", "an NCBI gene_info file", repeated)
    .option("--genes <taxon=file>", "one organism's loci, symbols and full names, such as TAIR's table", repeated)
    .option("--taxdump <path>", "NCBI's taxdump.tar.gz or taxdmp.zip, or its folder", repeated)
    .addOption(presetOption("fetch ChEBI, GO, the taxonomy and the genes of"))
    .option("--stop <file>", "names to leave out, one a line", repeated)
    .option("--keep <file>", "names to keep although they are common words, one a line", repeated)
    .optionsGroup("What else goes in:")
    .option("--with-shipped", "add to the shipped names, instead of replacing them")
    .option("--base <dir>", "add to the names of this dictionary")
    .option(
      "--supplements",
      "add PathBinder's lists of drugs, metabolites and protein families (default with a preset)",
    )
    .option("--no-supplements", "leave those lists out")
    .option("--text-genes", "also find genes that only a text names (default with a preset or --with-shipped)")
    .option("--no-text-genes", "find only the names of the dictionary");
  addPresetAddresses(command)
    .option("--compress", "write the large tables as .gz")
    .addOption(logOption())
    .addHelpText(
      "after",
      examples(
        "dictionary rebuild --out plants --preset arabidopsis",
        "dictionary rebuild --out lab --with-shipped --entities Entity.csv --entity-synonyms Entity_synonym.csv",
      ),
    )
    .action(async (options: DictionaryRebuildOptions) => {
      const { rebuildDictionary } = await import("../../pipeline/dictionary/rebuild-dictionary.js");
      const context = new Context(command);
      const report = await context.run((task) => rebuildDictionary({ ...options, ...task }));
      context.summary(report, () => describe(report, options));
    });
}

function describe(report: DictionaryRebuildReport, { base, compress }: DictionaryRebuildOptions): string[] {
  const { out, tables, sources, dropped, ambiguous } = report;
  const sizes = Object.entries(tables).map(([table, { rows, names }]) => [table, rows, names]);
  const fromShipped = ["entities", "verbs", "locations", "taxa"].filter((table) => !(table in tables));
  const lines = [`Wrote ${out}.`, "", ...columns([["table", "rows", "names"], ...sizes]), ""];
  if (fromShipped.length > 0)
    lines.push(`Tables that the folder lacks come from the shipped dictionary: ${listed(fromShipped)}.`);
  if (report.includesShippedEntities) lines.push("The shipped entities are included.");
  else if (base === undefined)
    lines.push("The shipped entities are not included: --with-shipped adds to them instead.");

  const rows = sources.map(({ name, release = "", read, names }) => [name, release, read, names]);
  if (rows.length > 0) lines.push("", ...columns([["source", "release", "names read", "kept"], ...rows]));
  if (dropped.length > 0) {
    const reasons = dropped.map(({ count, reason, examples }) => [
      count,
      reason,
      examples.slice(0, 4).join(", ").slice(0, 70),
    ]);
    const list = join(out, `dropped.tsv${compress ? ".gz" : ""}`);
    lines.push("", `Dropped (${list} lists them, and --keep FILE spares the names in it):`, ...columns(reasons));
  }
  if (ambiguous.length > 0) {
    const shared = ambiguous
      .slice(0, SHOWN_AMBIGUOUS)
      .map(({ name, entities }) => [name, counted(entities, "entity", "entities")]);
    lines.push("", "The most ambiguous names:", ...columns(shared));
  }
  return lines;
}
