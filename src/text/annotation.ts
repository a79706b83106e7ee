import type { TextGene } from "./genes/text-genes.js";

export type TermKind = "entity" | "verb" | "location";

/** The kinds in the order of their codes in `Annotation.mentionKind`. */
export const TERM_KINDS: readonly TermKind[] = ["entity", "verb", "location"];

export interface Span {
  start: number;
  /** Exclusive. */
  end: number;
}

export interface Sentences {
  sentenceCount: number;
  sentenceStart: Int32Array;
  sentenceEnd: Int32Array;
}

/**
 * What the scanner saw in one citation. Offsets count UTF-8 bytes. The arrays are reused for the next citation
 * and may be longer than their counts.
 */
export interface Annotation extends Sentences {
  /**
   * Mentions are in order of start, and each lies inside one sentence. They overlap in two ways: a location may
   * contain an entity, and entities may share a span, as those of the list "ERK1/2" do.
   */
  mentionCount: number;
  mentionStart: Int32Array;
  mentionEnd: Int32Array;
  mentionKind: Uint8Array;
  mentionTerm: Float64Array;
  /** The terms of the citation's taxa, ascending, each once. */
  taxa: number[];
  /** The terms of the locations anywhere in the citation, ascending, each once. */
  locations: number[];
  /** What the terms of the genes stand for that only this text names. One may be listed more than once. */
  textGenes: TextGene[];
}
