import { printable, printableJson } from "../../io/printable.js";
import { counted } from "../../io/wording.js";
import { requireOneOf } from "../../options.js";
import type { Partner } from "../links/partners.js";
import type { Support } from "../links/support.js";
import { labelOf } from "./label.js";
import { type Formattable, idsOf, meaningsInWords, sentencesInWords } from "./molecules.js";
import { marksOf } from "./pieces.js";
import type { FormatOptions } from "./sentences.js";
import { type Columns, table } from "./table.js";
import { sentenceText } from "./text.js";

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

const COLUMNS: Columns<Formattable<Partner>> = {
  id: (p) => p.id,
  name: (p) => p.name,
  type: (p) => p.type,
  ...SUPPORT_COLUMNS,
  ids: (p) => idsOf(p).join("|"),
  ambiguous: (p) => p.ambiguous,
  organism: (p) => p.organism,
  organism_name: (p) => p.organismName,
};

export function formatPartners(
  partners: readonly Formattable<Partner>[],
  format: PartnerFormat,
  { colour = false }: Pick<FormatOptions, "colour"> = {},
): string {
  requireOneOf("format", format, PARTNER_FORMATS);
  if (format === "jsonl") return partners.map((partner) => `${printableJson(partner)}\n`).join("");
  if (format === "text") return partners.map((partner, i) => textEntry(partner, i + 1, colour)).join("");
  return [...table(partners, COLUMNS, format)].join("");
}

function textEntry(partner: Formattable<Partner>, place: number, colour: boolean): string {
  const { name, id, citations, score, best } = partner;
  const facts = [counted(citations, "citation"), sentencesInWords(partner), `best score ${score.toFixed(2)}`];
  const head = `${place}. ${name} (${labelOf({ ...partner, id: meaningsInWords(partner) || id })}): ${[facts.join(", "), verbsOf(partner).join(", ")].filter(Boolean).join("; ")}`;
  const source = [`PMID ${best.pmid}`, ...marksOf(best)].join(", ");
  return `${printable(head)}\n    ${sentenceText(best, colour)} (${source})\n\n`;
}
