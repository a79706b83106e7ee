import { printable, printableJson } from "../../io/printable.js";
import { counted } from "../../io/wording.js";
import { requireOneOf } from "../../options.js";
import type { Partner } from "../links/partners.js";
import type { Support } from "../links/support.js";
import { labelOf } from "./label.js";
import { type Formattable, idsOf, meaningsInWords, sentencesInWords } from "./molecules.js";
import { findingInWords, findingsOf, relationsInCell } from "./relations.js";
import type { FormatOptions } from "./sentences.js";
import { type Columns, table } from "./table.js";
import { quoted } from "./text.js";

export const PARTNER_FORMATS = ["text", "jsonl", "tsv", "csv"] as const;

export type PartnerFormat = (typeof PARTNER_FORMATS)[number];

const verbsOf = ({ verbs }: Pick<Support, "verbs">): string[] => verbs.map(({ verb }) => verb);

export const SUPPORT_COLUMNS: Columns<Formattable<Support>> = {
  weight: (s) => s.weight,
  citations: (s) => s.citations,
  sentences: (s) => s.sentences,
  lift: (s) => s.lift,
  score: (s) => s.score,
  verbs: (s) => verbsOf(s).join("|"),
  pmid: (s) => s.best.pmid,
  text: (s) => s.best.text,
};

const columnsFor = (subject: string): Columns<Formattable<Partner>> => ({
  id: (p) => p.id,
  name: (p) => p.name,
  type: (p) => p.type,
  ...SUPPORT_COLUMNS,
  ids: (p) => idsOf(p).join("|"),
  ambiguous: (p) => p.ambiguous,
  organism: (p) => p.organism,
  organism_name: (p) => p.organismName,
  relations: (p) => relationsInCell(p.relations, [subject, p.name]),
});

/** How many of a partner's relations the text shows. */
const FINDINGS = 3;

export function formatPartners(
  partners: readonly Formattable<Partner>[],
  format: PartnerFormat,
  { colour = false, subject = "it" }: Pick<FormatOptions, "colour" | "subject"> = {},
): string {
  requireOneOf("format", format, PARTNER_FORMATS);
  if (format === "jsonl") return partners.map((partner) => `${printableJson(partner)}\n`).join("");
  if (format === "text") return partners.map((partner, i) => textEntry(partner, i + 1, subject, colour)).join("");
  return [...table(partners, columnsFor(subject), format)].join("");
}

function textEntry(partner: Formattable<Partner>, place: number, subject: string, colour: boolean): string {
  const { name, id, citations, score, best } = partner;
  const facts = [counted(citations, "citation"), sentencesInWords(partner), `best score ${score.toFixed(2)}`];
  const head = `${place}. ${name} (${labelOf({ ...partner, id: meaningsInWords(partner) || id })}): ${[facts.join(", "), verbsOf(partner).join(", ")].filter(Boolean).join("; ")}`;
  const findings = findingsOf(partner.relations ?? []).slice(0, FINDINGS);
  const said = findings.map((finding) => findingInWords(finding, [subject, name])).join("; ");
  return `${printable(head)}\n    ${quoted(best, colour)}\n${said && `    ${printable(said)}\n`}\n`;
}
