import { COMMA, NEWLINE, SPACE } from "../dictionary/matching/tokens/ascii.js";
import { grown } from "../io/grown.js";
import { Sentences } from "./annotation.js";

/** MeSH headings in the order of speech, each as a sentence: "Leukemia Virus, Murine" is "Murine Leukemia Virus". */
export class Headings extends Sentences {
  private bytes = new Uint8Array(1024);

  /** `lines` has a heading a line. Each keeps its length and its place. */
  read(lines: Uint8Array): Uint8Array {
    this.bytes = grown(this.bytes, lines.length);
    const { bytes } = this;
    this.sentenceCount = 0;
    for (let start = 0, end = 0; start < lines.length; start = ++end) {
      while (end < lines.length && lines[end] !== NEWLINE) end++;
      let to = start;
      for (let partEnd = end, at = end - 1; at >= start - 1; at--) {
        if (at >= start && !(lines[at] === SPACE && lines[at - 1] === COMMA)) continue;
        for (let from = at + 1; from < partEnd; from++) bytes[to++] = lines[from];
        if (at < start) break;
        bytes[to++] = SPACE;
        bytes[to++] = SPACE;
        partEnd = --at;
      }
      if (end < lines.length) bytes[end] = NEWLINE;
      this.addSentence(start, end);
    }
    return bytes.subarray(0, lines.length);
  }
}
