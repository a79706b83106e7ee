import { CLOSE, DOT, NEWLINE, OPEN } from "../../dictionary/matching/tokens/ascii.js";
import { findByte } from "../../io/bytes.js";
import type { Sentences } from "../annotation.js";
import { skipSpace, skipSpaceBack } from "./bytes.js";
import { sentenceEnd } from "./stops.js";

const QUESTION = 0x3f;
const EXCLAMATION = 0x21;
/** A bracket further than this from a stop was probably never closed, or never opened. */
const BRACKET_REACH = 200;

/**
 * Fills `out` with the sentences of UTF-8 text, as byte offsets trimmed of white space.
 * A blank line always ends a sentence, and a single line break is a space.
 */
export function splitSentences(text: Uint8Array, out: Sentences): void {
  out.sentenceCount = 0;
  let start = skipSpace(text, 0);
  // The next place of each mark is kept until it is passed, so no byte is searched twice for the same one.
  let stop = -1;
  let question = -1;
  let exclamation = -1;
  let newline = -1;
  let close = -1;
  for (let at = start; at < text.length; ) {
    if (stop < at) stop = findByte(text, DOT, at);
    if (question < at) question = findByte(text, QUESTION, at);
    if (exclamation < at) exclamation = findByte(text, EXCLAMATION, at);
    if (newline < at) newline = findByte(text, NEWLINE, at);
    const mark = Math.min(Math.min(stop, question), Math.min(exclamation, newline));
    if (mark === text.length) break;
    let end = -1;
    if (mark === newline) {
      at = skipSpace(text, mark);
      if (hasNewline(text, mark + 1, at)) end = skipSpaceBack(text, start, mark);
    } else {
      at = mark + 1;
      end = sentenceEnd(text, start, mark, false);
      if (end >= 0 && close < mark) close = findByte(text, CLOSE, mark);
      if (end >= 0 && close >= end && isBracketed(text, start, mark, close)) end = sentenceEnd(text, start, mark, true);
    }
    if (end < 0) continue;
    add(start, end, out);
    start = skipSpace(text, end);
    at = start;
  }
  add(start, skipSpaceBack(text, start, text.length), out);
}

function hasNewline(text: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (text[at] === NEWLINE) return true;
  return false;
}

/** Whether the next closing bracket pairs with one before the mark. One that opens the sentence does not count. */
function isBracketed(text: Uint8Array, start: number, mark: number, close: number): boolean {
  if (close === text.length || close - mark > BRACKET_REACH) return false;
  for (let at = close, depth = 0; at > start && at > mark - BRACKET_REACH; at--) {
    if (text[at] === CLOSE) depth++;
    else if (text[at] === OPEN && --depth === 0) return at < mark;
  }
  return false;
}

function add(start: number, end: number, out: Sentences): void {
  if (start !== end) out.addSentence(start, end);
}
