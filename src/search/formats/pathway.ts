import { printable, printableJson } from "../../io/printable.js";
import { requireOneOf } from "../../options.js";
import type { CheckedEdge, CheckedPathway } from "../relations/pathway-types.js";
import { VERDICTS } from "../relations/verdict.js";
import type { Sentence } from "../sentence.js";
import { escapeMarkup, HTML_END, htmlEntry, htmlStart } from "./html.js";
import { endColumns, OPPOSITION_COLUMNS } from "./relation-columns.js";
import { relationsInCell } from "./relations.js";
import type { FormatOptions } from "./sentences.js";
import { type Columns, table } from "./table.js";
import { quoted } from "./text.js";
import { claimInWords, edgeNamer, reasonOf, samplingInWords, totalsInWords, verdictCounts } from "./verdicts.js";

export const EVIDENCE_FORMATS = ["text", "jsonl", "tsv", "csv", "html"] as const;

export type EvidenceFormat = (typeof EVIDENCE_FORMATS)[number];

/** A checked pathway as a file's text. The HTML report needs no other file. */
export function formatEvidence(checked: CheckedPathway, format: EvidenceFormat, options: FormatOptions = {}): string {
  requireOneOf("format", format, EVIDENCE_FORMATS);
  if (format === "jsonl") {
    return rowsOf(checked)
      .map((row) => `${printableJson(row)}\n`)
      .join("");
  }
  if (format === "text") return text(checked, options.colour ?? false);
  return format === "html" ? report(checked, options) : edgeTable(checked, format);
}

/** The second sentence of a disputed edge. */
const otherSide = ({ verdict, against }: CheckedEdge): Sentence | null => (verdict === "disputed" ? against : null);

function text(checked: CheckedPathway, colour: boolean): string {
  const namesOf = edgeNamer(checked);
  const entry = (edge: CheckedEdge, label: string): string => {
    const [names, against] = [namesOf(edge), otherSide(edge)];
    const head = printable(`${claimInWords(edge, names)}: ${label} (${reasonOf(edge, names, checked)})`);
    const quotes = [edge.best && quoted(edge.best, colour), against && `but: ${quoted(against, colour)}`];
    return `${[head, ...quotes.filter(Boolean)].join("\n    ")}\n\n`;
  };
  return [
    ...checked.edges.map((edge) => entry(edge, edge.verdict)),
    ...checked.suggestions.map((edge) => entry(edge, "suggested")),
  ].join("");
}

type Row = CheckedEdge & { suggested: boolean };

const rowsOf = ({ edges, suggestions }: CheckedPathway): Row[] => [
  ...edges.map((edge) => ({ ...edge, suggested: false })),
  ...suggestions.map((edge) => ({ ...edge, suggested: true })),
];

function edgeTable(checked: CheckedPathway, format: "csv" | "tsv"): string {
  const namesOf = edgeNamer(checked);
  const ids = new Map(checked.nodes.map((node) => [node.asked, node.ids]));
  const columns: Columns<Row> = {
    ...endColumns<Row>((e) =>
      [e.source, e.target].map((key, i) => ({ key, name: namesOf(e)[i], ids: ids.get(key) ?? [] })),
    ),
    ...{ verdict: (e) => e.verdict, citations: (e) => e.citations, sentences: (e) => e.sentences },
    ...{ sampled: (e) => e.sampled, pmid: (e) => e.best?.pmid, text: (e) => e.best?.text },
    pmids: (e) => e.pmids.join("|"),
    ...OPPOSITION_COLUMNS,
    ...{ relations: (e) => relationsInCell(e.relations, namesOf(e)), suggested: (e) => e.suggested },
  };
  return [...table(rowsOf(checked), columns, format)].join("");
}

const STYLE = `
section { border-left: 4px solid var(--verdict); padding-left: .9rem; margin: 1.4rem 0; break-inside: avoid }
section h3, section > p { margin: 0 } h3 { font-size: 1.05rem } ul { list-style: none; padding: 0; margin: 0 } section li { margin: .5rem 0 }
.verdict { border-radius: 1rem; padding: 0 .55rem; font-size: .85rem; font-weight: 600; white-space: nowrap; color: #fff; background: var(--verdict) }
td { padding: .1rem .7rem .1rem 0 } td:first-child { text-align: right }
.supported { --verdict: #15803d } .disputed { --verdict: #b45309 } .contradicted { --verdict: #dc2626 }
.mentioned { --verdict: #2563eb } .none, .unknown-name { --verdict: #6b7280 }`;

function report(checked: CheckedPathway, { title = "Evidence for a pathway", notes = [] }: FormatOptions): string {
  const namesOf = edgeNamer(checked);
  const badge = (verdict: string): string => `<span class="verdict ${verdict}">${verdict}</span>`;
  const entry = (edge: CheckedEdge): string => {
    const [names, against] = [namesOf(edge), otherSide(edge)];
    return `<section class="${edge.verdict}"><h3>${escapeMarkup(claimInWords(edge, names))} ${badge(edge.verdict)}</h3>
<p><small>${escapeMarkup(reasonOf(edge, names, checked))}</small></p>
<ul>${edge.best ? htmlEntry(edge.best) : ""}${against ? `<li><b>Against it:</b></li>${htmlEntry(against)}` : ""}</ul></section>\n`;
  };
  const { edges, suggestions, notices } = checked;
  const warnings = notices.filter(({ level }) => level === "warning").map(({ message }) => message);
  const all = [totalsInWords(edges), ...notes, ...warnings, samplingInWords(checked), CAUTION].filter(Boolean);
  const counts = verdictCounts(edges).map(
    ([verdict, count]) => `<tr><td>${count}</td><td>${badge(verdict)}</td><td>${VERDICTS[verdict]}</td></tr>\n`,
  );
  return [
    htmlStart(title, all, STYLE),
    `<table>${counts.join("")}</table>\n<h2>Edges</h2>\n`,
    ...edges.map(entry),
    suggestions.length > 0 ? "<h2>Suggested edges</h2>\n" : "",
    ...suggestions.map(entry),
    HTML_END,
  ].join("");
}

const CAUTION = "A program read these sentences, and it makes mistakes. Read an edge's sentences before you change it.";
