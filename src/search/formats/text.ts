import { printable } from "../../io/printable.js";
import type { Sentence } from "../sentence.js";
import { marksOf, organismsInWords, pieces, type Role } from "./pieces.js";
import { statementOf } from "./relations.js";

const STYLES: Record<Role | "source" | "mark", string> = {
  first: "1;34",
  second: "1;35",
  entity: "36",
  verb: "33",
  location: "32",
  source: "2",
  mark: "1;31",
};

function paint(text: string, style: keyof typeof STYLES | undefined, colour: boolean): string {
  return colour && style ? `\x1b[${STYLES[style]}m${printable(text)}\x1b[0m` : printable(text);
}

export function sentenceText(sentence: Sentence, colour: boolean): string {
  return pieces(sentence)
    .map(({ text, role }) => paint(text, role, colour))
    .join("");
}

/** The sentence with its PMID and cautions, on one line. */
export function quoted(sentence: Sentence, colour: boolean): string {
  return `${sentenceText(sentence, colour)} (${[`PMID ${sentence.pmid}`, ...marksOf(sentence)].join(", ")})`;
}

/** The sentence, and under it where it is from. */
export function textEntry(sentence: Sentence, colour: boolean): string {
  const { pmid, year, journal, score, url } = sentence;
  const source = [
    `PMID ${pmid}`,
    year,
    journal,
    organismsInWords(sentence),
    score !== undefined && `score ${score.toFixed(2)}`,
    statementOf(sentence),
    url,
  ];
  const marks = marksOf(sentence).map((mark) => `${paint(`[${mark}]`, "mark", colour)} `);
  const from = paint(source.filter(Boolean).join(" · "), "source", colour);
  return `${sentenceText(sentence, colour)}\n    ${marks.join("")}${from}\n\n`;
}
