import { type Command, InvalidArgumentError } from "commander";
import { counted } from "../../io/wording.js";
import { formatNetwork, NETWORK_FORMATS, type NetworkFormat } from "../../search/formats/network.js";
import { NEIGHBOURS_OF_ONE } from "../../search/links/network.js";
import type { RelationType } from "../../text/pairs/relations/types.js";
import { Context } from "../context.js";
import { examples, wholeNumber } from "../options.js";
import { formatOption, jsonPieces, print } from "../output.js";
import { addPartnerOptions, conditionsOf, ENTITY_HELP, namesOf, withRepository } from "../search-options.js";

interface NetworkFlags {
  relation?: RelationType[];
  directed?: boolean;
  type?: string[];
  sample?: number;
  neighbours?: number;
  minScore?: number;
  format?: NetworkFormat;
}

export function register(program: Command): void {
  const command = program
    .command("network")
    .description("link entities by their shared sentences, for Cytoscape and the like")
    .argument("<entity...>", ENTITY_HELP);
  addPartnerOptions(command)
    .option(
      "--neighbours <n>",
      `add each entity's N best partners (default: none, or ${NEIGHBOURS_OF_ONE} for one entity)`,
      wholeNumber(0),
    )
    .option("--directed", "an edge for each stated relation, with its type, direction and sign")
    .option("--min-score <score>", "leave out links whose best sentence scores less, from 0 to 1", parseScore)
    .addOption(formatOption(NETWORK_FORMATS, "sif has no place for the PMIDs (default: sif)"))
    .addHelpText(
      "after",
      examples("network ATP glucose hexokinase", "network @pathway.txt --neighbours 5 --directed --format graphml"),
    )
    .action(
      async (
        entities: string[],
        { type: types, relation: relations, directed, sample, neighbours, minScore, format }: NetworkFlags,
      ) => {
        const context = new Context(command);
        const names = await namesOf(entities, context);
        const options = {
          ...(await conditionsOf(command, context)),
          types,
          relations,
          directed,
          sample,
          neighbours,
          minScore,
        };
        await withRepository(context, async (repository) => {
          const network = repository.network(names, options);
          for (const notice of network.notices) context.notice(notice);
          const sampled = network.edges.filter((edge) => edge.sampled).length;
          if (sampled > 0) {
            const message = `The ${directed ? "counts, " : ""}scores, relations and PMIDs of ${counted(sampled, "link")} come from a sample. --sample 0 reads all.`;
            context.notice({ level: "warning", message });
          }
          if (context.json && !format) return print(jsonPieces(network));
          await print([formatNetwork(network, format ?? "sif")]);
          const message = `${counted(network.nodes.length, "node")}, ${counted(network.edges.length, "link")}.`;
          context.notice({ level: "info", message });
        });
      },
    );
}

function parseScore(value: string): number {
  if (value.trim() !== "" && Number(value) >= 0 && Number(value) <= 1) return Number(value);
  throw new InvalidArgumentError("Give a number from 0 to 1.");
}
