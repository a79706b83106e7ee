import type { Command } from "commander";
import { counted, grouped } from "../../io/wording.js";
import { askedNames } from "../../search/formats/molecules.js";
import { formatPartners, PARTNER_FORMATS, type PartnerFormat } from "../../search/formats/partners.js";
import type { Partners } from "../../search/links/partners.js";
import type { RelationType } from "../../text/pairs/relations/types.js";
import { Context } from "../context.js";
import { examples, wholeNumber } from "../options.js";
import { formatOption, jsonPieces, print, useColour } from "../output.js";
import {
  addPartnerOptions,
  conditionsOf,
  ENTITY_HELP,
  namesOf,
  sampleNotices,
  withRepository,
} from "../search-options.js";

interface PartnerFlags {
  relation?: RelationType[];
  upstream?: boolean;
  downstream?: boolean;
  type?: string[];
  sample?: number;
  limit?: number;
  format?: PartnerFormat;
}

const SAMPLED = "The counts are whole, but the choice of partners, their order, their relations and their PMIDs come";
const ON_A_TERMINAL = 20;

export function register(program: Command): void {
  const command = program
    .command("partners")
    .description("rank what is mentioned with an entity, by weight of evidence")
    .argument("<entity>", ENTITY_HELP);
  addPartnerOptions(command)
    .option("--upstream", "only what acts on the entity")
    .option("--downstream", "only what the entity acts on")
    .option("--limit <n>", `at most this many (default: ${ON_A_TERMINAL} on a terminal, otherwise all)`, wholeNumber(0))
    .addOption(formatOption(PARTNER_FORMATS))
    .addHelpText(
      "after",
      examples(
        "partners hexokinase",
        "partners mTOR --upstream --relation decreases",
        "partners p53 --type protein --verb binding --format csv",
      ),
    )
    .action(
      async (
        entity: string,
        { type: types, relation: relations, upstream, downstream, sample, format, ...flags }: PartnerFlags,
      ) => {
        const context = new Context(command);
        const limit = flags.limit ?? (process.stdout.isTTY ? ON_A_TERMINAL : undefined);
        const names = await namesOf([entity], context);
        const options = {
          ...(await conditionsOf(command, context)),
          types,
          relations,
          upstream,
          downstream,
          sample,
          limit,
        };
        await withRepository(context, async (repository) => {
          const found = repository.partners(names, options);
          for (const notice of [...found.notices, ...sampleNotices(found.sample, SAMPLED)]) context.notice(notice);
          if (context.json && !format) return print(jsonPieces(found));
          await print([
            formatPartners(found.partners, format ?? "text", {
              colour: useColour(),
              subject: askedNames(found.resolved),
            }),
          ]);
          context.notice({ level: "info", message: tally(found) });
        });
      },
    );
}

function tally({ partners, total, sample }: Partners): string {
  const all = counted(total, "partner");
  if (partners.length === total) return sample ? `At least ${all}.` : `${all}.`;
  return `${grouped(partners.length)} of ${sample ? "at least " : ""}${all}; --limit shows more.`;
}
