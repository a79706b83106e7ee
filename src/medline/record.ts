import type { Markup } from "../text/markup/markup.js";

export interface CitationRecord {
  kind: "citation";
  pmid: number;
  version: number;
  year: number | null;
  /** When NLM last changed the record, as YYYY-MM-DD. */
  revised: string | null;
  journal: string;
  /** The paper is retracted or withdrawn, or this is the notice that says so. */
  retracted: boolean;
  /** The paper has an expression of concern, or this is one. */
  concern: boolean;
  /** Of a preprint: the PMID of the paper that replaced it. */
  replacedBy: number | null;
  /**
   * UTF-8: the title (which may be empty), then each abstract section that has text, joined by a blank line.
   * Inside a section, each run of XML white space is one space, and the ends are trimmed.
   */
  text: Buffer;
  /** The title is `text` up to this byte. */
  titleEnd: number;
  markup: readonly Markup[];
  /** UTF-8: the MeSH descriptors and supplementary organism names, one a line. */
  headings: Buffer;
}

export interface DeletionRecord {
  kind: "deletion";
  pmid: number;
  version: number;
}

export type MedlineRecord = CitationRecord | DeletionRecord;
