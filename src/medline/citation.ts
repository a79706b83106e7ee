import { NO_MARKUP } from "../text/markup/markup.js";
import { Field, Status } from "./fields.js";
import { type FlatText, flatten } from "./markup/flatten.js";
import { inOtherLanguage } from "./markup/tags.js";
import type { CitationRecord } from "./record.js";
import { isPlaceholder, statusOfTitle } from "./titles.js";

/** Gives the text of a field that occurs once, or "" if the record lacks it. */
export type FieldText = (field: Field) => string;

/** A PMID or its version: a whole number from 1 to 2^31 - 1. */
export function keyNumber(text: string): number | undefined {
  const value = /^\d+$/.test(text) ? Number(text) : 0;
  return value >= 1 && value < 2 ** 31 ? value : undefined;
}

/** What a reader gathers from a record, with `text` starting with the ArticleTitle and keeping its tags. */
export interface Gathered extends Pick<CitationRecord, "pmid" | "version" | "text" | "titleEnd" | "headings"> {
  /** Bits of `Status`. */
  status: number;
  /** The highest PMID that an `UpdateIn` names, or 0. */
  updatedIn: number;
  /** False spares the search for tags. */
  mayHaveMarkup: boolean;
}

/** Fills in the parts of a citation that have more than one source. */
export function citationOf(gathered: Gathered, textOf: FieldText): CitationRecord {
  const own = gathered.mayHaveMarkup
    ? flatten(gathered.text, gathered.titleEnd)
    : { text: gathered.text, titleEnd: gathered.titleEnd, markup: NO_MARKUP };
  const { text, titleEnd, markup } = withTitle(own, textOf);
  const status = gathered.status | statusOfTitle(text, titleEnd);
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
    retracted: (status & Status.Retracted) !== 0,
    concern: (status & Status.Concern) !== 0,
    // A review's earlier edition has an `UpdateIn` too, but is a paper of its own.
    replacedBy: (status & Status.Preprint && gathered.updatedIn) || null,
    text,
    titleEnd,
    markup,
    headings: gathered.headings,
  };
}

/** Puts another title in the place of one that is missing. */
function withTitle(own: FlatText, textOf: FieldText): FlatText {
  if (own.titleEnd > 0 && !isPlaceholder(own.text, own.titleEnd)) return own;
  const vernacular = textOf(Field.VernacularTitle);
  const written = vernacular ? inOtherLanguage(vernacular) : textOf(Field.BookTitle);
  if (!written) return own;
  const title = flatten(Buffer.from(written), Buffer.byteLength(written));
  const shift = title.titleEnd - own.titleEnd;
  const moved = own.markup
    .filter(({ start }) => start > own.titleEnd)
    .map(({ kind, start, end }) => ({ kind, start: start + shift, end: end + shift }));
  return {
    text: Buffer.concat([title.text, own.text.subarray(own.titleEnd)]),
    titleEnd: title.titleEnd,
    markup: [...title.markup, ...moved],
  };
}
