import type { Float } from "../io/float.js";
import { grown } from "../io/grown.js";
import type { TextGene } from "./genes/text-genes.js";

export type TermKind = "entity" | "verb" | "location";

/** The kinds in the order of their codes in `Annotation.mentionKind`. */
export const TERM_KINDS: readonly TermKind[] = ["entity", "verb", "location"];

export interface Span {
  start: number;
  /** Exclusive. */
  end: number;
}

export class Sentences {
  sentenceCount = 0;
  sentenceStart = new Int32Array(64);
  sentenceEnd = new Int32Array(64);

  addSentence(start: number, end: number): void {
    const index = this.sentenceCount++;
    this.sentenceStart = grown(this.sentenceStart, index + 1);
    this.sentenceEnd = grown(this.sentenceEnd, index + 1);
    this.sentenceStart[index] = start;
    this.sentenceEnd[index] = end;
  }
}

/**
 * What the scanner saw in one citation. Offsets count UTF-8 bytes. The arrays are reused for the next citation
 * and may be longer than their counts.
 */
export class Annotation extends Sentences {
  /**
   * Mentions are in order of start, and each lies inside one sentence. They overlap in two ways: a location may
   * contain an entity, and entities may share a span, as those of the list "ERK1/2" do.
   */
  mentionCount = 0;
  mentionStart = new Int32Array(64);
  mentionEnd = new Int32Array(64);
  mentionKind = new Uint8Array(64);
  mentionTerm = new Float64Array(64);
  /** The terms of the citation's taxa, ascending, each once. */
  taxa: Float[] = [];
  /** The terms of the locations anywhere in the citation, ascending, each once. */
  locations: Float[] = [];
  /** What the terms of the genes stand for that only this text names. One may be listed more than once. */
  textGenes: TextGene[] = [];
}
