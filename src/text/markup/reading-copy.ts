import { ENTITY, TAXON } from "../../dictionary/matching/layout.js";
import { SPACE } from "../../dictionary/matching/tokens/ascii.js";
import type { Annotation, Span } from "../annotation.js";
import type { Probe } from "../probe.js";
import { PASSED_OVER } from "../sentences/bytes.js";
import { isLabel, isReference, namesPart, partsAfter, partsBefore, touchesWord, wordEnd, wordStart } from "./edges.js";
import type { Markup } from "./markup.js";

/**
 * A text as the rules read it: with a space where only markup parted two words, and with raised references and labels
 * blanked. So no rule needs to know of markup, and the stored text stays as NLM has it.
 */
export class ReadingCopy {
  private readonly probe: Probe;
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
        if (namesPart(text, element)) blanks.push({ start: wordStart(text, start), end: start });
        else blanks.push(element);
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
    this.restoreAll(found.sentenceStart, found.sentenceCount);
    this.restoreAll(found.sentenceEnd, found.sentenceCount);
    this.restoreAll(found.mentionStart, found.mentionCount);
    this.restoreAll(found.mentionEnd, found.mentionCount);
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
    if (start >= at || at >= end) return false;
    return this.probe.add(text, start, end).find(ENTITY) >= 0 || this.probe.add(text, start, end).find(TAXON) >= 0;
  }

  private copy(text: Uint8Array, blanks: Span[]): Uint8Array {
    // Where two elements meet, one space will do.
    const gaps = this.gaps.sort((a, b) => a - b).filter((gap, index, all) => index === 0 || gap !== all[index - 1]);
    this.gaps = gaps;
    const bytes = new Uint8Array(text.length + gaps.length);
    bytes.set(text);
    for (const { start, end } of blanks) bytes.fill(PASSED_OVER, start, end);
    for (let index = gaps.length - 1, end = text.length; index >= 0; end = gaps[index--]) {
      bytes.copyWithin(gaps[index] + index + 1, gaps[index], end);
      bytes[gaps[index] + index] = SPACE;
    }
    return bytes;
  }
}
