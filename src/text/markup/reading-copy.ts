import { ENTITY, TAXON } from "../../dictionary/matching/layout.js";
import { SPACE } from "../../dictionary/matching/tokens/ascii.js";
import type { Annotation, Span } from "../annotation.js";
import type { Probe } from "../probe.js";
import { PASSED_OVER } from "../sentences/bytes.js";
import { isLabel, isReference, namesPart, partsAfter, partsBefore, touchesWord, wordEnd, wordStart } from "./edges.js";
import type { Markup } from "./markup.js";

/**
 * A text as the rules read it: with a space where only markup parted two words, and with raised references and labels
 * blanked. So no rule needs to know of markup, and the stored text stays as NLM has it. Reused.
 */
export class ReadingCopy {
  private readonly probe: Probe;
  /** A Buffer, as the readers give: a second kind of array would slow every rule. */
  private bytes = Buffer.alloc(4096);
  /** The places in the text before which a space is put, ascending. */
  private gaps: number[] = [];

  constructor(probe: Probe) {
    this.probe = probe;
  }

  /** Gives `text` itself if its markup changes nothing. */
  of(text: Uint8Array, markup: readonly Markup[]): Uint8Array {
    if (this.gaps.length > 0) this.gaps = [];
    if (markup.length === 0) return text;
    const blanks: Span[] = [];
    for (const element of markup) {
      const { kind, start, end } = element;
      if (kind === "foreign" || end <= start) continue;
      if (kind === "style" && !touchesWord(text, element)) continue;
      if (isReference(text, element)) blanks.push(element);
      else if (isLabel(text, element)) {
        if (this.isName(text, start)) continue;
        blanks.push(namesPart(text, element) ? { start: wordStart(text, start), end: start } : element);
      } else {
        if (partsBefore(text, element) && !this.isName(text, start)) this.gaps.push(start);
        if (partsAfter(text, element) && !this.isName(text, end)) this.gaps.push(end);
      }
    }
    return blanks.length + this.gaps.length > 0 ? this.copy(text, blanks) : text;
  }

  /** Turns the offsets of what was found in the copy into those of the text. */
  restore(found: Annotation): void {
    if (this.gaps.length === 0) return;
    for (const offsets of [found.sentenceStart, found.sentenceEnd]) this.restoreAll(offsets, found.sentenceCount);
    for (const offsets of [found.mentionStart, found.mentionEnd]) this.restoreAll(offsets, found.mentionCount);
  }

  /** The place in the text of a place in the copy. */
  placeInText(offset: number): number {
    const { gaps } = this;
    let low = 0;
    for (let high = gaps.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (gaps[middle] + middle < offset) low = middle + 1;
      else high = middle;
    }
    return offset - low;
  }

  private restoreAll(offsets: Int32Array, count: number): void {
    for (let index = 0; index < count; index++) offsets[index] = this.placeInText(offsets[index]);
  }

  /** Whether the word that goes through `at` is a name as it stands: "phospho<i>enol</i>pyruvate". */
  private isName(text: Uint8Array, at: number): boolean {
    const start = wordStart(text, at);
    const end = wordEnd(text, at);
    const isA = (kind: number): boolean => this.probe.add(text, start, end).find(kind) >= 0;
    return start < at && at < end && (isA(ENTITY) || isA(TAXON));
  }

  private copy(text: Uint8Array, blanks: Span[]): Uint8Array {
    // Where two elements meet, one space will do.
    this.gaps = [...new Set(this.gaps)].sort((a, b) => a - b);
    const { gaps } = this;
    if (this.bytes.length < text.length + gaps.length) this.bytes = Buffer.alloc(2 * (text.length + gaps.length));
    const { bytes } = this;
    bytes.set(text);
    for (const { start, end } of blanks) bytes.fill(PASSED_OVER, start, end);
    for (let index = gaps.length - 1, end = text.length; index >= 0; end = gaps[index--]) {
      bytes.copyWithin(gaps[index] + index + 1, gaps[index], end);
      bytes[gaps[index] + index] = SPACE;
    }
    return bytes.subarray(0, text.length + gaps.length);
  }
}
