import type { Command } from "commander";
import { counted, grouped } from "../../io/wording.js";
import { PATH_SAMPLING } from "../../search/formats/relations.js";
import { formatPaths, RELATION_FORMATS, type RelationFormat } from "../../search/formats/summary.js";
import { MOST_STEPS, PATH_LIMIT, PATH_SAMPLE, type PathOptions } from "../../search/relations/paths.js";
import { Context } from "../context.js";
import { examples, wholeNumber } from "../options.js";
import { formatOption, jsonPieces, print, useColour } from "../output.js";
import { addConditionOptions, conditionsOf, ENTITY_HELP, namesOf, withRepository } from "../search-options.js";

export function register(program: Command): void {
  const command = program
    .command("path")
    .description("find chains of relations that lead from one entity to another")
    .argument("<from>", ENTITY_HELP)
    .argument("<to>", "likewise");
  addConditionOptions(command)
    .option(
      "--max-steps <n>",
      `at most this many relations in a chain (default: ${MOST_STEPS})`,
      wholeNumber(1, MOST_STEPS),
    )
    .option("--limit <n>", `at most this many chains (default: ${PATH_LIMIT})`, wholeNumber(0))
    .option(
      "--sample <n>",
      `read about this many sentences of each end; 0 reads all (default: ${grouped(PATH_SAMPLE)})`,
      wholeNumber(0),
    )
    .addOption(formatOption(RELATION_FORMATS))
    .addHelpText("after", examples("path insulin mTOR", 'path "abscisic acid" FT --max-steps 2 --taxon Arabidopsis'))
    .action(
      async (
        from: string,
        to: string,
        { maxSteps, limit, sample, format }: PathOptions & { format?: RelationFormat },
      ) => {
        const context = new Context(command);
        const [start, goal] = [await namesOf([from], context), await namesOf([to], context)];
        const options = { ...(await conditionsOf(command, context)), maxSteps, limit, sample };
        await withRepository(context, async (repository) => {
          const found = repository.path(start, goal, options);
          for (const notice of found.notices) context.notice(notice);
          if (found.sampled)
            context.notice({ level: "warning", message: `${PATH_SAMPLING} --sample 0 reads all their sentences.` });
          if (context.json && !format) return print(jsonPieces(found));
          await print([formatPaths(found, format ?? "text", { colour: useColour() })]);
          const none = `No chain leads from ${from} to ${to}. Chains follow the arrows, so try the other way round too.`;
          context.notice({
            level: "info",
            message: found.paths.length > 0 ? `${counted(found.paths.length, "chain")}.` : none,
          });
        });
      },
    );
}
