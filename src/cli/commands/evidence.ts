import { basename } from "node:path";
import type { Command } from "commander";
import { counted } from "../../io/wording.js";
import { EVIDENCE_FORMATS, type EvidenceFormat, formatEvidence } from "../../search/formats/pathway.js";
import { samplingInWords, totalsInWords } from "../../search/formats/verdicts.js";
import { EDGE_SAMPLE } from "../../search/relations/pathway.js";
import type { EvidenceOptions } from "../../search/relations/pathway-types.js";
import { readPathway } from "../../search/relations/read-pathway.js";
import { Context } from "../context.js";
import { examples, wholeNumber } from "../options.js";
import { formatOption, jsonPieces, print, useColour } from "../output.js";
import { addConditionOptions, conditionsOf, withRepository } from "../search-options.js";

export function register(program: Command): void {
  const command = program
    .command("evidence")
    .description("check each edge of a pathway against the sentences")
    .argument("<file>", "SIF, or a table of source, relation and target");
  addConditionOptions(command)
    .option("--suggest", "add well-supported edges between the pathway's molecules that it lacks")
    .option(
      "--sample <n>",
      `read about this many sentences of each edge; 0 reads all (default: ${EDGE_SAMPLE})`,
      wholeNumber(0),
    )
    .addOption(formatOption(EVIDENCE_FORMATS))
    .addHelpText(
      "after",
      examples("evidence pathway.sif", "evidence edges.csv --suggest --taxon Arabidopsis --format html"),
    )
    .action(async (file: string, { suggest, sample, format }: EvidenceOptions & { format?: EvidenceFormat }) => {
      const context = new Context(command);
      const pathway = await readPathway(file, { onNotice: (notice) => context.notice(notice) });
      const options = { ...(await conditionsOf(command, context)), suggest, sample };
      await withRepository(context, async (repository) => {
        const checked = repository.evidence(pathway, options);
        const sampling = samplingInWords(checked);
        for (const notice of checked.notices) context.notice(notice);
        if (sampling) context.notice({ level: "warning", message: `${sampling} --sample 0 reads all.` });
        if (context.json && !format) return print(jsonPieces(checked));
        const title = `Evidence for ${basename(file)}`;
        await print([formatEvidence(checked, format ?? "text", { colour: useColour(), title })]);
        const suggested = suggest ? ` ${counted(checked.suggestions.length, "suggestion")}.` : "";
        context.notice({ level: "info", message: totalsInWords(checked.edges) + suggested });
      });
    });
}
