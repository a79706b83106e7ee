import type { Annotation } from "./annotation.js";
import { anyOf, NEWLINE, skipSpace, skipSpaceBack } from "./sentences-bytes.js";
import { sentenceEnd } from "./sentences-stops.js";

type Sentences = Pick<Annotation, "sentenceCount" | "sentenceStart" | "sentenceEnd">;

const MARKS = anyOf(".?!\n()[]");
const OPENING = anyOf("([");
const CLOSING = anyOf(")]");
/** A bracket that is still open this many bytes after a stop was probably never closed. */
const BRACKET_REACH = 200;

/**
 * Fills `out` with the sentences of UTF-8 text, as byte offsets trimmed of white space.
 * A blank line always ends a sentence, and a single line break is a space.
 */
export function splitSentences(text: Uint8Array, out: Sentences): void {
  out.sentenceCount = 0;
  const length = text.length;
  let start = skipSpace(text, 0);
  let depth = 0;
  for (let at = nextMark(text, start); at < length; at = nextMark(text, at)) {
    const mark = text[at];
    let end = -1;
    if (mark === NEWLINE) {
      const next = skipSpace(text, at);
      if (hasNewline(text, at + 1, next)) end = skipSpaceBack(text, start, at);
      at = next;
    } else {
      // A bracket round a whole sentence, or round a translated title, holds nothing together.
      if (OPENING[mark]) depth += at > start ? 1 : 0;
      else if (CLOSING[mark]) depth = Math.max(0, depth - 1);
      else end = sentenceEnd(text, start, at, depth > 0 && closesSoon(text, at));
      at++;
    }
    if (end < 0) continue;
    add(start, end, out);
    start = at = skipSpace(text, end);
    depth = 0;
  }
  add(start, skipSpaceBack(text, start, length), out);
}

function nextMark(text: Uint8Array, at: number): number {
  const length = text.length;
  while (at + 3 < length && (MARKS[text[at]] | MARKS[text[at + 1]] | MARKS[text[at + 2]] | MARKS[text[at + 3]]) === 0)
    at += 4;
  while (at < length && MARKS[text[at]] === 0) at++;
  return at;
}

function hasNewline(text: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (text[at] === NEWLINE) return true;
  return false;
}

function closesSoon(text: Uint8Array, from: number): boolean {
  const end = Math.min(text.length, from + BRACKET_REACH);
  for (let at = from, depth = 1; at < end; at++) {
    depth += OPENING[text[at]] - CLOSING[text[at]];
    if (depth === 0) return true;
  }
  return false;
}

function add(start: number, end: number, out: Sentences): void {
  if (start === end) return;
  const count = out.sentenceCount++;
  if (count >= out.sentenceStart.length) out.sentenceStart = grown(out.sentenceStart);
  if (count >= out.sentenceEnd.length) out.sentenceEnd = grown(out.sentenceEnd);
  out.sentenceStart[count] = start;
  out.sentenceEnd[count] = end;
}

function grown(offsets: Int32Array): Int32Array {
  const larger = new Int32Array(2 * offsets.length + 16);
  larger.set(offsets);
  return larger;
}
