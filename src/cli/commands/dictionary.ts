import { type Command, Option } from "commander";
import { printable } from "../../io/printable.js";
import { columns, counted, listed, sizeInWords } from "../../io/wording.js";
import {
  compareDictionaries,
  type DictionaryDescription,
  describeDictionary,
} from "../../pipeline/dictionary/describe-dictionary.js";
import { sentenceText } from "../../search/formats/text.js";
import type { TopTerm } from "../../search/names/top-terms.js";
import { TERM_KINDS, type TermKind } from "../../text/annotation.js";
import { Context } from "../context.js";
import { examples, wholeNumber } from "../options.js";
import { print, useColour } from "../output.js";
import { dictionaryChoice, dictionaryOption } from "../scan-options.js";
import { withRepository } from "../search-options.js";
import * as rebuild from "./dictionary-rebuild.js";

export function register(program: Command): void {
  const dictionary = program
    .command("dictionary")
    .description("make dictionaries and look inside them")
    .addHelpText("after", examples("dictionary rebuild --preset arabidopsis --out plants", "dictionary top"));

  rebuild.register(dictionary);

  dictionary
    .command("show")
    .description("show a dictionary's sources, sizes and Bloom filter")
    .addOption(dictionaryOption())
    .addHelpText("after", examples("dictionary show", "dictionary show --dictionary plants"))
    .action(async (_, command: Command) => {
      const context = new Context(command);
      const description = await describeDictionary(dictionaryChoice(command, context));
      context.result(description, () => describe(description));
    });

  dictionary
    .command("diff")
    .description("list the names that one dictionary folder adds to another and removes from it")
    .argument("<old-dir>")
    .argument("<new-dir>")
    .addHelpText("after", examples("dictionary diff plants-2025 plants-2026"))
    .action(async (before: string, after: string, _, command: Command) => {
      const context = new Context(command);
      const diff = await context.run((task) => compareDictionaries(before, after, task));
      const lines = Object.entries(diff).flatMap(([table, { added, removed }]) => [
        ...removed.map((name: string) => `- ${table}: ${name}`),
        ...added.map((name: string) => `+ ${table}: ${name}`),
      ]);
      if (lines.length === 0) context.notice({ level: "info", message: "They have the same names." });
      context.result(diff, () => lines);
    });

  dictionary
    .command("top")
    .description("list the terms with the most sentences, each with an example, to find junk for the stop list")
    .option("--limit <n>", "this many (default: 50)", wholeNumber(0))
    .addOption(new Option("--kind <kind>", "only terms of this kind").choices(TERM_KINDS))
    .addHelpText("after", examples("dictionary top --kind entity --limit 200"))
    .action((options: { limit?: number; kind?: TermKind }, command: Command) => {
      const context = new Context(command);
      return withRepository(context, (repository) => {
        const top = repository.topTerms(options);
        return context.json ? context.result(top, () => []) : print(top.map(showTerm));
      });
    });
}

function showTerm({ name, kind, ids, sentences, example }: TopTerm): string {
  const own = { ...example, mentions: example.mentions.filter(({ side }) => side) };
  const head = printable(`${name} (${kind}: ${listed(ids, 3)}): ${counted(sentences, "sentence")}`);
  return `${head}\n    ${sentenceText(own, useColour())} (PMID ${example.pmid})\n`;
}

function describe(dictionary: DictionaryDescription): string[] {
  const { sources, sets, filter } = dictionary;
  const percent = (share: number): string => `${(100 * share).toPrecision(3)}%`;
  const sourceRows = sources.map(({ name, release = "", licence = "", names }) => [name, release, licence, names]);
  return [
    ...(sources.length > 0
      ? columns([["Source", "Release", "Licence", "Names"], ...sourceRows])
      : ["Its sources are not recorded."]),
    "",
    ...columns([
      ["", "Rows", "Names", "Keys in the exact set"],
      ["Entities", dictionary.entities, dictionary.entityNames, sets.entities],
      ["Verbs", dictionary.verbs, dictionary.verbForms, sets.verbs],
      ["Locations", dictionary.locations, dictionary.locationNames, sets.locations],
      ["Taxa", dictionary.taxa, dictionary.taxonNames, sets.taxa],
    ]),
    "",
    `Counting Bloom filter: ${counted(filter.cells, "cell")} of ${filter.cellBits} bits (${sizeInWords(filter.bytes)}), ${counted(filter.hashes, "hash", "hashes")}.`,
    `Fill: ${percent(filter.fill)}, with about ${counted(Math.round(filter.items), "name")} and beginnings of names.`,
    `False-positive rate: ${percent(filter.measuredFalsePositiveRate)} measured, ${percent(filter.expectedFalsePositiveRate)} expected.`,
  ];
}
