import { ENTITY } from "../../dictionary/matching/layout.js";
import type { Float } from "../../io/float.js";
import { grown } from "../../io/grown.js";
import { IntSet } from "../../io/int-set.js";
import { stringLength } from "../../io/utf8.js";
import type { Annotation } from "../annotation.js";
import { FIRST_TEXT_TERM } from "../genes/text-genes.js";
import { digestOf } from "./digest.js";
import { JsonWriter } from "./json-writer.js";

/** See `Packer`. */
export interface Packed {
  numbers: Float64Array;
  bytes: Uint8Array;
}

export const NO_DIGEST = -1;
/** A shorter abstract with no stored sentence is likely a formula such as "No abstract available". */
const SUBSTANTIAL_BYTES = 100;

/**
 * Writes what the repository keeps of one text after another. A string is in `numbers` as its end in the bytes. For
 * each text: its number of stored sentences, its digest, and the strings of its taxa, locations and title. Then for
 * each of those sentences: its ordinal, and the strings of its terms, spans, text and genes without an id.
 */
export class Packer {
  numbers = new Float64Array(1 << 12);
  count = 0;
  readonly json = new JsonWriter();
  /** The places in the annotation's `textGenes`, by term. */
  private readonly genes = new Map<Float, number>();
  private readonly written = new IntSet();

  clear(): void {
    this.count = this.json.size = 0;
  }

  add(text: Uint8Array, titleEnd: number, found: Annotation): void {
    const head = this.count;
    this.numbers = grown(this.numbers, head + 5 + 5 * found.sentenceCount);
    this.count += 2;
    this.termList(found.taxa);
    this.termList(found.locations);
    this.copy(text, 0, titleEnd);
    if (this.genes.size > 0) this.genes.clear();
    for (let place = 0; place < found.textGenes.length; place++) this.genes.set(found.textGenes[place].term, place);

    let stored = 0;
    let isSubstantial = text.length - titleEnd >= SUBSTANTIAL_BYTES;
    for (let sentence = 0, next = 0; sentence < found.sentenceCount; sentence++) {
      const [start, end, first] = [found.sentenceStart[sentence], found.sentenceEnd[sentence], next];
      while (next < found.mentionCount && found.mentionStart[next] < end) next++;
      if (!isStored(found, first, next)) continue;
      stored++;
      this.numbers[this.count++] = sentence + 1;
      this.terms(found, first, next);
      this.spans(text, start, found, first, next);
      this.copy(text, start, end);
      this.textGenes(found, first, next);
      isSubstantial ||= start >= titleEnd;
    }
    this.numbers[head] = stored;
    this.numbers[head + 1] = isSubstantial ? digestOf(text) : NO_DIGEST;
  }

  private endString(): void {
    this.numbers[this.count++] = this.json.size;
  }

  private copy(text: Uint8Array, start: number, end: number): void {
    this.json.copy(text, start, end);
    this.endString();
  }

  private termList(terms: readonly Float[]): void {
    this.json.open();
    for (const term of terms) this.json.whole(term);
    this.json.close();
    this.endString();
  }

  private terms({ mentionTerm }: Annotation, from: number, to: number): void {
    this.json.open();
    for (let mention = from; mention < to; mention++) this.json.whole(mentionTerm[mention]);
    this.json.close();
    this.endString();
  }

  /** Stored offsets index the sentence as a JavaScript string. */
  private spans(
    text: Uint8Array,
    start: number,
    { mentionStart, mentionEnd }: Annotation,
    from: number,
    to: number,
  ): void {
    const { json } = this;
    json.open();
    for (let mention = from, byte = start, offset = 0; mention < to; mention++) {
      offset += stringLength(text, byte, mentionStart[mention]);
      byte = mentionStart[mention];
      json.whole(offset);
      json.whole(offset + stringLength(text, byte, mentionEnd[mention]));
    }
    json.close();
    this.endString();
  }

  /** Nothing at all, if the sentence has none. */
  private textGenes({ mentionTerm, textGenes }: Annotation, from: number, to: number): void {
    const { json, genes, written } = this;
    written.clear();
    for (let mention = from; mention < to; mention++) {
      if (mentionTerm[mention] < FIRST_TEXT_TERM) continue;
      const place = genes.get(mentionTerm[mention]) as number;
      if (written.has(place)) continue;
      if (written.size === 0) json.open();
      written.add(place);
      json.open();
      json.whole(textGenes[place].term);
      json.quoted(textGenes[place].name);
      json.whole(textGenes[place].taxon);
      json.closeItem();
    }
    if (written.size > 0) json.close();
    this.endString();
  }
}

/** A sentence is stored when it has two different terms, at least one of them an entity. */
function isStored({ mentionKind, mentionTerm }: Annotation, from: number, to: number): boolean {
  let hasEntity = false;
  let differ = false;
  for (let i = from; i < to; i++) {
    hasEntity ||= mentionKind[i] === ENTITY;
    differ ||= mentionTerm[i] !== mentionTerm[from];
  }
  return hasEntity && differ;
}
