import { printableJson } from "../../io/printable.js";
import { requireOneOf } from "../../options.js";
import type { Sentence } from "../sentence.js";
import { htmlEntry, htmlFoot, htmlHead } from "./html.js";
import { SENTENCE_COLUMNS, table } from "./table.js";
import { textEntry } from "./text.js";

export const SENTENCE_FORMATS = ["text", "jsonl", "tsv", "csv", "html"] as const;

export type SentenceFormat = (typeof SENTENCE_FORMATS)[number];

export interface FormatOptions {
  /** For text: colour the mentions for a terminal. */
  colour?: boolean;
  /** For HTML: the heading, and the lines under it. */
  title?: string;
  notes?: readonly string[];
  /** For partners: the name of the entity whose partners they are. */
  subject?: string;
}

/** The sentences as a file's text, piece by piece. */
export function* formatSentences(
  sentences: Iterable<Sentence>,
  format: SentenceFormat,
  { colour = false, title = "PathBinder", notes = [] }: FormatOptions = {},
): Generator<string> {
  requireOneOf("format", format, SENTENCE_FORMATS);
  if (format === "text") {
    for (const sentence of sentences) yield textEntry(sentence, colour);
  } else if (format === "jsonl") {
    for (const sentence of sentences) yield `${printableJson(sentence)}\n`;
  } else if (format === "csv" || format === "tsv") {
    yield* table(sentences, SENTENCE_COLUMNS, format);
  } else {
    let count = 0;
    yield htmlHead(title, notes);
    for (const sentence of sentences) {
      count++;
      yield htmlEntry(sentence);
    }
    yield htmlFoot(count);
  }
}
