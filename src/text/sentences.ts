import type { Annotation } from "./annotation.js";
import { Role, rolesOf } from "./sentences-words.js";

type Sentences = Pick<Annotation, "sentenceCount" | "sentenceStart" | "sentenceEnd">;

/** Fills `out` with the sentences of UTF-8 text, as byte offsets trimmed of white space. */
export function splitSentences(text: Uint8Array, out: Sentences): void {
  out.sentenceCount = 0;
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    let ends = text[at] === 10 && text[at + 1] === 10;
    if (text[at] === 46 && text[at + 1] === 32 && text[at + 2] >= 65 && text[at + 2] <= 90) {
      let word = at;
      while (word > start && text[word - 1] > 64) word--;
      ends = !(rolesOf(text, word, at) & Role.leading);
    }
    if (!ends) continue;
    add(text, start, at + 1, out);
    start = at + 1;
  }
  add(text, start, text.length, out);
}

function add(text: Uint8Array, start: number, end: number, out: Sentences): void {
  while (start < end && text[start] <= 32) start++;
  while (start < end && text[end - 1] <= 32) end--;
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
