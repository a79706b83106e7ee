import type { Command } from "commander";
import { printable, printableJson } from "../../io/printable.js";
import { counted } from "../../io/wording.js";
import { marksOf } from "../../search/formats/pieces.js";
import { type Cell, tableRow } from "../../search/formats/table.js";
import { sentenceText } from "../../search/formats/text.js";
import type { Partner } from "../../search/partners.js";
import { Context } from "../context.js";
import { examples, wholeNumber } from "../options.js";
import { formatOption, print, useColour } from "../output.js";
import {
  addPartnerOptions,
  conditionsOf,
  ENTITY_HELP,
  namesOf,
  sampleNotices,
  withRepository,
} from "../search-options.js";

interface PartnerFlags {
  type?: string[];
  sample?: number;
  limit?: number;
  format?: "text" | "jsonl" | "tsv" | "csv";
}

const ON_A_TERMINAL = 20;

export function register(program: Command): void {
  const command = program
    .command("partners")
    .description("rank what is mentioned with an entity, by weight of evidence")
    .argument("<entity>", ENTITY_HELP);
  addPartnerOptions(command)
    .option("--limit <n>", `at most this many (default: ${ON_A_TERMINAL} on a terminal, otherwise all)`, wholeNumber(0))
    .addOption(formatOption(["text", "jsonl", "tsv", "csv"]))
    .addHelpText("after", examples("partners hexokinase", "partners p53 --type protein --verb binding --format csv"))
    .action(async (entity: string, { type: types, sample, format, ...flags }: PartnerFlags) => {
      const context = new Context(command);
      const limit = flags.limit ?? (process.stdout.isTTY ? ON_A_TERMINAL : undefined);
      const names = await namesOf([entity], context);
      const options = { ...(await conditionsOf(command, context)), types, sample, limit };
      await withRepository(context, async (repository) => {
        const found = repository.partners(names, options);
        for (const notice of [...found.notices, ...sampleNotices(found.sample)]) context.notice(notice);
        if (context.json && !format) return context.result(found, () => []);
        await print(formatPartners(found.partners, format));
        const more =
          found.total > found.partners.length ? `; --limit shows more than these ${found.partners.length}` : "";
        context.notice({ level: "info", message: `${counted(found.total, "partner")}${more}.` });
      });
    });
}

const verbsOf = ({ verbs }: Partner): string[] => verbs.map(({ verb }) => verb);

const COLUMNS: Record<string, (partner: Partner) => Cell> = {
  ...Object.fromEntries(
    (["id", "name", "type", "weight", "citations", "sentences", "lift", "score"] as const).map((field) => [
      field,
      (partner: Partner) => partner[field],
    ]),
  ),
  verbs: (partner) => verbsOf(partner).join("|"),
  pmid: ({ best }) => best.pmid,
  text: ({ best }) => best.text,
};

function formatPartners(partners: Partner[], format: PartnerFlags["format"]): string[] {
  if (format === "jsonl") return partners.map((partner) => `${printableJson(partner)}\n`);
  if (format === "csv" || format === "tsv") {
    const rows = partners.map((partner) => Object.values(COLUMNS).map((cell) => cell(partner)));
    return [Object.keys(COLUMNS), ...rows].map((row) => tableRow(row, format));
  }
  return partners.map((partner, i) => {
    const { name, id, citations, sentences, score, best } = partner;
    const facts = [counted(citations, "citation"), counted(sentences, "sentence"), `best score ${score.toFixed(2)}`];
    const head = `${i + 1}. ${name} (${id}): ${[facts.join(", "), verbsOf(partner).join(", ")].filter(Boolean).join("; ")}`;
    const source = [`PMID ${best.pmid}`, ...marksOf(best)].join(", ");
    return `${printable(head)}\n    ${sentenceText(best, useColour())} (${source})\n\n`;
  });
}
