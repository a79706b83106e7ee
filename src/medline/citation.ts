import { Field } from "./fields.js";
import type { CitationRecord } from "./record.js";

/** Gives the text of a field that occurs once, or "" if the record lacks it. */
export type FieldText = (field: Field) => string;

/** A PMID or its version: a whole number from 1 to 2^31 - 1. */
export function keyNumber(text: string): number | undefined {
  const value = /^\d+$/.test(text) ? Number(text) : 0;
  return value >= 1 && value < 2 ** 31 ? value : undefined;
}

/** What a reader gathers from a record, with `text` starting with the ArticleTitle. */
export type Gathered = Omit<CitationRecord, "kind" | "year" | "revised" | "journal">;

/** Fills in the parts of a citation that have more than one source. */
export function citationOf(gathered: Gathered, textOf: FieldText): CitationRecord {
  let { text, titleEnd } = gathered;
  if (titleEnd === 0) {
    const title = Buffer.from(textOf(Field.VernacularTitle) || textOf(Field.BookTitle));
    text = Buffer.concat([title, text]);
    titleEnd = title.length;
  }
  const year = /(?<!\d)[12]\d{3}(?!\d)/.exec(textOf(Field.Year) || textOf(Field.MedlineDate));
  const revised = /^([12]\d{3}) ?(0[1-9]|1[0-2]) ?(0[1-9]|[12]\d|3[01])$/.exec(textOf(Field.Revised));
  return {
    kind: "citation",
    pmid: gathered.pmid,
    version: gathered.version,
    year: year && Number(year[0]),
    revised: revised && `${revised[1]}-${revised[2]}-${revised[3]}`,
    journal:
      textOf(Field.Journal) ||
      textOf(Field.JournalAbbreviation) ||
      textOf(Field.MedlineAbbreviation) ||
      textOf(Field.BookTitle),
    retracted: gathered.retracted,
    text,
    titleEnd,
    headings: gathered.headings,
  };
}
