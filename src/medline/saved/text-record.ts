// What the tags of PubMed's text format mean, in the terms of the XML.
import { citationOf, keyNumber } from "../citation.js";
import { Field, Status } from "../fields.js";
import { inOtherLanguage } from "../markup/tags.js";
import type { CitationRecord } from "../record.js";
import { isEnglish, STATUS_OF_LINK, STATUS_OF_TYPE } from "../status.js";
import { sectionsOf } from "./sections.js";

export interface TextField {
  tag: string;
  value: string;
}

/** A record has at most one of each. */
export const SINGLE_TAGS: ReadonlyMap<Field, string> = new Map([
  [Field.Title, "TI"],
  [Field.VernacularTitle, "TT"],
  [Field.BookTitle, "BTI"],
  [Field.MedlineDate, "DP"],
  [Field.Revised, "LR"],
  [Field.Journal, "JT"],
  [Field.MedlineAbbreviation, "TA"],
]);

const LINKS = new Map([
  ["RIN", "RetractionIn"],
  ["ROF", "RetractionOf"],
  ["RRI", "RetractedandRepublishedIn"],
  ["ECI", "ExpressionOfConcernIn"],
  ["ECF", "ExpressionOfConcernFor"],
]);

/** "*Oryza/genetics/*metabolism". A slash before a capital or a digit is part of the heading. */
const descriptorOf = (heading: string): string => heading.replace(/^\*|\/\*?[a-z].*/g, "");

export function citationOfFields(pmid: number, fields: readonly TextField[]): CitationRecord {
  const all = (wanted: string | undefined): string[] =>
    fields.flatMap(({ tag, value }) => (tag === wanted && value ? value : []));
  const textOf = (field: Field): string => all(SINGLE_TAGS.get(field))[0] ?? "";
  const others = fields.filter(({ tag }) => tag === "OAB" || tag === "OABL");
  const otherAbstracts = others.flatMap(({ tag, value }, i) => {
    if (tag !== "OAB") return [];
    const language = others.at(i + 1);
    // PubMed puts the abstract's type before it.
    const sections = sectionsOf(value.replace(/^(Publisher|plain-language-summary): /i, ""));
    return isEnglish(language?.tag === "OABL" ? language.value : undefined) ? sections : sections.map(inOtherLanguage);
  });
  // A chemical has its registry number and then its name in brackets. Organisms have only a name.
  const supplements = all("RN").filter((value) => !/^(EC )?[\dA-Z.-]+ \(.*\)$/.test(value));
  const title = textOf(Field.Title);
  let status: number = Status.None;
  for (const { tag, value } of fields)
    status |= (tag === "PT" ? STATUS_OF_TYPE.get(value) : STATUS_OF_LINK.get(LINKS.get(tag))) ?? Status.None;
  const gathered = {
    pmid,
    version: 1,
    status,
    updatedIn: all("UIN").reduce(
      (last, link) => Math.max(last, keyNumber(/\bPMID: ?(\d+)/.exec(link)?.[1] ?? "") ?? 0),
      0,
    ),
    mayHaveMarkup: true,
    text: Buffer.from([title, ...all("AB").flatMap(sectionsOf), ...otherAbstracts].join("\n\n")),
    titleEnd: Buffer.byteLength(title),
    headings: Buffer.from([...supplements, ...all("MH").map(descriptorOf)].join("\n")),
  };
  return citationOf(gathered, textOf);
}
