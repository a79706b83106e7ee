import { printable, printableJson } from "../../io/printable.js";
import { requireOneOf } from "../../options.js";
import type { ResolvedName } from "../names/resolve.js";
import type { Path, PathStep, Paths } from "../relations/paths.js";
import type { RelationSummary } from "../relations/tally.js";
import type { Search } from "../search.js";
import { askedNames, meaningsInWords } from "./molecules.js";
import { type End, endColumns, OPPOSITION_COLUMNS } from "./relation-columns.js";
import { arrowOf, findingInWords, findingsOf, signInWords, stepInWords } from "./relations.js";
import type { FormatOptions } from "./sentences.js";
import { type Columns, table } from "./table.js";
import { quoted } from "./text.js";

const COUNT_COLUMNS: Columns<Omit<RelationSummary, "from">> = {
  citations: (r) => r.citations,
  sentences: (r) => r.sentences,
  denied: (r) => r.denied,
  weight: (r) => r.weight,
  ambiguous: (r) => r.ambiguous,
  sampled: (r) => r.sampled,
  pmid: (r) => r.best.pmid,
  text: (r) => r.best.text,
  pmids: (r) => r.pmids.join("|"),
};

const lines = (items: readonly object[]): string => items.map((item) => `${printableJson(item)}\n`).join("");

export const RELATION_FORMATS = ["text", "jsonl", "tsv", "csv"] as const;

export type RelationFormat = (typeof RELATION_FORMATS)[number];

/** What `search.relations()` gave, with the search's `resolved` for the names of the two sides. */
export function formatRelations(
  { relations, resolved }: { relations: readonly RelationSummary[] } & Pick<Search, "resolved">,
  format: RelationFormat,
  { colour = false }: Pick<FormatOptions, "colour"> = {},
): string {
  requireOneOf("format", format, RELATION_FORMATS);
  const [first, second] = [resolved.first, resolved.second].map(endOf);
  const names = [first.name, second.name] as const;
  if (format === "jsonl") return lines(relations);
  if (format === "text") {
    const entries = findingsOf(relations).map((finding) => {
      const against = finding.opposite ? `    but: ${quoted(finding.opposite.best, colour)}\n` : "";
      return `${printable(findingInWords(finding, names))}\n    ${quoted(finding.lead.best, colour)}\n${against}\n`;
    });
    return entries.join("");
  }
  const columns: Columns<RelationSummary> = {
    ...endColumns<RelationSummary>(({ from }) => (from === "first" ? [first, second] : [second, first])),
    ...COUNT_COLUMNS,
  };
  return [...table(relations, columns, format)].join("");
}

const endOf = (side: readonly ResolvedName[]): End => ({
  key: side.map(({ asked }) => asked).join("|"),
  name: askedNames(side),
  ids: [...new Set(side.flatMap(({ entries }) => entries.map(({ id }) => id)))],
});

/** A table has a row for each step. */
export function formatPaths(
  { paths, nodes }: Paths,
  format: RelationFormat,
  { colour = false }: Pick<FormatOptions, "colour"> = {},
): string {
  requireOneOf("format", format, RELATION_FORMATS);
  if (format === "jsonl") return lines(paths);
  const names = new Map(nodes.map(({ id, name }) => [id, name]));
  if (format === "text") {
    const notes = nodes.flatMap((node) =>
      meaningsInWords(node) ? `${printable(`${node.name} ${meaningsInWords(node)}.`)}\n` : [],
    );
    return [...paths.map((path, i) => pathText(path, i + 1, names, colour)), ...(paths.length > 0 ? notes : [])].join(
      "",
    );
  }
  const ends = new Map(nodes.map(({ id, name, ids }) => [id, { key: id, name, ids }]));
  const rows = paths.flatMap(({ steps, sign }, i) =>
    steps.map((step, j) => ({ ...step, path: i + 1, step: j + 1, sign })),
  );
  const columns: Columns<(typeof rows)[number]> = {
    ...{ path: (r) => r.path, path_sign: (r) => r.sign, step: (r) => r.step },
    ...endColumns<PathStep>(({ source, target }) => [source, target].map((id) => ends.get(id) as End)),
    ...COUNT_COLUMNS,
    ...OPPOSITION_COLUMNS,
  };
  return [...table(rows, columns, format)].join("");
}

function pathText({ steps, sign }: Path, place: number, names: Map<string, string>, colour: boolean): string {
  const chain = [
    names.get(steps[0].source),
    ...steps.map(({ type, target }) => `${arrowOf(type)} ${names.get(target)}`),
  ];
  const details = steps.map((step) => {
    const head = stepInWords(step, [names.get(step.source) ?? "", names.get(step.target) ?? ""]);
    const against = step.against ? `      but: ${quoted(step.against, colour)}\n` : "";
    return `   ${printable(head)}\n      ${quoted(step.best, colour)}\n${against}`;
  });
  return `${printable(`${place}. ${chain.join(" ")}   (${signInWords(sign)})`)}\n${details.join("")}\n`;
}
