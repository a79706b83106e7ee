import { printable, printableJson } from "../../io/printable.js";
import { requireOneOf } from "../../options.js";
import type { Path, Paths } from "../relations/paths.js";
import type { RelationSummary } from "../relations/tally.js";
import { meaningsInWords } from "./molecules.js";
import type { PartnerFormat } from "./partners.js";
import { PARTNER_FORMATS } from "./partners.js";
import { arrowOf, findingInWords, findingsOf, type SideNames, signInWords, stepInWords } from "./relations.js";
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

export function formatSummary(
  relations: readonly RelationSummary[],
  names: SideNames,
  format: PartnerFormat,
  colour: boolean,
): string {
  requireOneOf("The format of a summary", format, PARTNER_FORMATS);
  if (format === "jsonl") return lines(relations);
  if (format === "text") {
    const entries = findingsOf(relations).map((finding) => {
      const against = finding.opposite ? `    but: ${quoted(finding.opposite.best, colour)}\n` : "";
      return `${printable(findingInWords(finding, names))}\n    ${quoted(finding.lead.best, colour)}\n${against}\n`;
    });
    return entries.join("");
  }
  const columns: Columns<RelationSummary> = {
    source: (r) => names[r.from === "first" ? 0 : 1],
    type: (r) => r.type,
    target: (r) => names[r.from === "first" ? 1 : 0],
    ...COUNT_COLUMNS,
  };
  return [...table(relations, columns, format)].join("");
}

/** A table has a row for each step. */
export function formatPaths({ paths, nodes }: Paths, format: PartnerFormat, colour: boolean): string {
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
  const rows = paths.flatMap(({ steps, sign }, i) =>
    steps.map((step, j) => ({ ...step, path: i + 1, step: j + 1, sign })),
  );
  const columns: Columns<(typeof rows)[number]> = {
    ...{ path: (r) => r.path, path_sign: (r) => r.sign, step: (r) => r.step },
    ...{ source: (r) => r.source, source_name: (r) => names.get(r.source), type: (r) => r.type },
    ...{ target: (r) => r.target, target_name: (r) => names.get(r.target), opposed: (r) => r.opposed },
    ...COUNT_COLUMNS,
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
    return `   ${printable(head)}\n      ${quoted(step.best, colour)}\n`;
  });
  return `${printable(`${place}. ${chain.join(" ")}   (${signInWords(sign)})`)}\n${details.join("")}\n`;
}
