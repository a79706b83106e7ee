// The entry of the compiled rules. compiled-rules.ts is the other side of each of these functions.
import type { Organism } from "../../dictionary/matching/genes.js";
import { splitLines } from "../../dictionary/word-lists.as.js";
import type { Annotation } from "../annotation.js";
import { MARKUP_KINDS, type Markup } from "../markup/markup.js";
import { Rules } from "../rules.js";

const organisms: Organism[] = [];
const markup: Markup[] = [];
let rules: Rules | undefined;

/** Arrays of every kind are laid out alike, so JavaScript fills all as bytes. */
export const newBytes = (length: i32): Uint8Array => new Uint8Array(length);

export const newString = (length: i32): usize => __new(length << 1, idof<string>());

export function addOrganism(
  name: string,
  group: i32,
  term: f64,
  initials: i32,
  hasGenes: bool,
  prefixes: string,
  clues: string,
): void {
  organisms.push({ name, group, term, initials, hasGenes, prefixes: splitLines(prefixes), clues: splitLines(clues) });
}

export function open(
  cells: Int32Array,
  buckets: Int32Array,
  records: Uint8Array,
  senses: Int32Array,
  genes: Int32Array,
  words: Uint16Array,
  textGenes: bool,
): void {
  const terms = changetype<Float64Array>(senses);
  rules = new Rules({ cells, buckets, records, terms, senses, genes, words, settings: { organisms, textGenes } });
}

/** An input whose memory is used again, so that it stays in the processor's cache. */
class Input {
  bytes = new Uint8Array(0);
  private capacity = 0;

  resized(length: i32): Uint8Array {
    if (length > this.capacity) {
      this.capacity = 2 * length;
      this.bytes = new Uint8Array(this.capacity);
    }
    return this.bytes.resized(length);
  }
}

const text = new Input();
const headings = new Input();

/** These two return where JavaScript is to put the bytes. */
export function newText(length: i32): Uint8Array {
  markup.length = 0;
  return text.resized(length);
}

export const newHeadings = (length: i32): Uint8Array => headings.resized(length);

export function addMarkup(kind: i32, start: i32, end: i32): void {
  markup.push({ kind: MARKUP_KINDS[kind], start, end });
}

/** The counts and addresses that JavaScript reads after a call. */
const RESULT = new Int32Array(14);

export const annotate = (): Int32Array => resultOf((rules as Rules).annotate(text.bytes, headings.bytes, markup));

export const pack = (titleEnd: i32): i32 => (rules as Rules).pack(text.bytes, titleEnd, headings.bytes, markup);

export function takePacked(): Int32Array {
  const { packer } = rules as Rules;
  RESULT[0] = packer.count;
  RESULT[1] = changetype<i32>(packer.numbers);
  RESULT[2] = packer.json.size;
  RESULT[3] = changetype<i32>(packer.json.bytes);
  packer.clear();
  return RESULT;
}

function resultOf(found: Annotation): Int32Array {
  RESULT[0] = found.sentenceCount;
  RESULT[1] = changetype<i32>(found.sentenceStart);
  RESULT[2] = changetype<i32>(found.sentenceEnd);
  RESULT[3] = found.mentionCount;
  RESULT[4] = changetype<i32>(found.mentionStart);
  RESULT[5] = changetype<i32>(found.mentionEnd);
  RESULT[6] = changetype<i32>(found.mentionKind);
  RESULT[7] = changetype<i32>(found.mentionTerm);
  RESULT[8] = found.taxa.length;
  RESULT[9] = <i32>found.taxa.dataStart;
  RESULT[10] = found.locations.length;
  RESULT[11] = <i32>found.locations.dataStart;
  RESULT[12] = found.textGenes.length;
  RESULT[13] = <i32>found.textGenes.dataStart;
  return RESULT;
}
