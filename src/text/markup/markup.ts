import type { Span } from "../annotation.js";

/** `style` is italics, bold and the like. `foreign` is a section in another language than English. */
export type MarkupKind = "style" | "superscript" | "subscript" | "foreign";

export const MARKUP_KINDS: readonly MarkupKind[] = ["style", "superscript", "subscript", "foreign"];

/** Where an element stood in a text that has lost its tags. Offsets count bytes, and a list is in order of start. */
export interface Markup extends Span {
  kind: MarkupKind;
}

export const NO_MARKUP: readonly Markup[] = [];
