import { isLetter, NEWLINE, SLASH, SPACE } from "../../dictionary/matching/tokens/ascii.js";
import { type Markup, NO_MARKUP } from "../../text/markup/markup.js";
import type { CitationRecord } from "../record.js";
import { readEscaped } from "./escaped.js";
import { roleOf, TAG_SIGN } from "./tags.js";

export type FlatText = Pick<CitationRecord, "text" | "titleEnd" | "markup">;

const [LESS, GREATER, AMPERSAND, HASH] = Buffer.from("<>&#");

/** Takes the tags out of a title and its sections, and notes where they were. It writes over `text`. */
export function flatten(text: Buffer, titleEnd: number): FlatText {
  const firstTag = text.indexOf(LESS);
  if (mayHaveReference(text)) return flattenEscaped(text);
  if (firstTag < 0) return { text, titleEnd, markup: NO_MARKUP };
  const tags: number[] = [];
  for (let at = firstTag; at >= 0; at = text.indexOf(LESS, at + 1)) {
    if (text[at + 1] === TAG_SIGN) tags.push(at);
    else if (isLetter(text[at + 1]) || text[at + 1] === SLASH) return flattenEscaped(text);
  }
  return withoutTags(text, tags, titleEnd);
}

function mayHaveReference(text: Buffer): boolean {
  for (let at = text.indexOf(AMPERSAND); at >= 0; at = text.indexOf(AMPERSAND, at + 1)) {
    if (isLetter(text[at + 1]) || text[at + 1] === HASH) return true;
  }
  return false;
}

function flattenEscaped(escaped: Buffer): FlatText {
  const text = Buffer.from(readEscaped(escaped.toString()));
  const tags: number[] = [];
  for (let at = text.indexOf(TAG_SIGN); at >= 0; at = text.indexOf(TAG_SIGN, at + 1)) tags.push(at - 1);
  return withoutTags(text, tags, endOfTitle(text));
}

/** `tags` has the start of each kept tag. */
function withoutTags(text: Buffer, tags: number[], titleEnd: number): FlatText {
  const markup: Markup[] = [];
  const open: Markup[] = [];
  /** The elements that have started or ended in this section. */
  const recent: Markup[] = [];
  let out = tags[0] ?? text.length;
  let hidden = 0;
  for (let index = 0; index < tags.length; index++) {
    const closes = text[tags[index] + 2] === SLASH;
    const name = tags[index] + (closes ? 3 : 2);
    let from = name;
    while (text[from] !== GREATER) from++;
    const role = roleOf(text, name, from++) ?? "plain";
    const to = tags[index + 1] ?? text.length;

    if (role === "hidden") hidden = Math.max(0, hidden + (closes ? -1 : 1));
    else if (hidden > 0 || role === "plain") {
      // The tag leaves no trace.
    } else if (role === "paragraph" && name > titleEnd) {
      out = endSection(text, out, recent);
      out += text.write("\n\n", out);
    } else if (role === "paragraph" || role === "space") {
      if (!isAfterGap(text, out)) text[out++] = SPACE;
    } else if (!closes) {
      const element = { kind: role, start: out, end: out };
      markup.push(element);
      open.push(element);
      recent.push(element);
    } else if (open.at(-1)?.kind === role) {
      const element = open.pop() as Markup;
      element.end = out;
      recent.push(element);
    }

    // Nothing is hidden beyond its section.
    while (hidden > 0 && from < to && text[from] !== NEWLINE) from++;
    if (from < to) hidden = 0;
    if (text[from] === SPACE && isAfterGap(text, out)) from++;
    if (from === text.length || text[from] === NEWLINE) out = endSection(text, out, recent);
    // A call costs more than copying what an element usually holds.
    if (to - from > 24) {
      text.copyWithin(out, from, to);
      out += to - from;
    } else while (from < to) text[out++] = text[from++];
  }
  const flat = text.subarray(0, out);
  return { text: flat, titleEnd: tags[0] < titleEnd ? endOfTitle(flat) : titleEnd, markup };
}

function endOfTitle(text: Buffer): number {
  const at = text.indexOf(NEWLINE);
  return at < 0 ? text.length : at;
}

const isAfterGap = (text: Buffer, at: number): boolean =>
  at === 0 || text[at - 1] === SPACE || text[at - 1] === NEWLINE;

/** Where the text ends without a last space, or without a last section that is empty. `recent` is cut to fit. */
function endSection(text: Buffer, written: number, recent: Markup[]): number {
  const end = written - (text[written - 1] === SPACE ? 1 : text[written - 1] === NEWLINE ? 2 : 0);
  for (let element = recent.pop(); element; element = recent.pop()) {
    element.start = Math.min(element.start, end);
    element.end = Math.min(element.end, end);
  }
  return end;
}
