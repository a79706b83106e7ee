import { isAscii } from "node:buffer";
import { PathBinderError } from "../../errors.js";
import { grown } from "../../io/grown.js";
import type { CitationRecord, DeletionRecord } from "../../medline/record.js";
import type { RecordVersion, StoredSentence } from "../../repository/citations/stored-citation.js";
import { storedTextGenes } from "../../repository/dictionary/text-genes.js";
import { ORDINALS } from "../../repository/schema.js";
import { type Annotation, TERM_KINDS } from "../../text/annotation.js";
import { FIRST_TEXT_TERM, type TextGene } from "../../text/genes/text-genes.js";
import { digestOf } from "./digest.js";

/**
 * Scanned records on their way from a worker to the writer, in two buffers that change threads without a copy.
 * `numbers` holds each record's fields in turn; a string is there as its end in `bytes`.
 */
export interface Batch {
  numbers: Float64Array<ArrayBuffer>;
  bytes: Uint8Array<ArrayBuffer>;
}

export const buffersOf = ({ numbers, bytes }: Batch): ArrayBuffer[] => [numbers.buffer, bytes.buffer];

const ENTITY = TERM_KINDS.indexOf("entity");
const DELETED = -1;
const ABSENT = -1;
const FULL_BYTES = 2 ** 20;
const FULL_NUMBERS = 2 ** 15;
/** A term and two offsets, as digits with commas. */
const MOST_MENTION_BYTES = 40;
/** A shorter abstract with no stored sentence is likely a formula such as "No abstract available". */
const SUBSTANTIAL_BYTES = 100;
const [OPEN, COMMA, CLOSE, ZERO] = Buffer.from("[,]0");

export class BatchWriter {
  private numbers = new Float64Array(2 * FULL_NUMBERS);
  private count = 0;
  private bytes = Buffer.allocUnsafeSlow(2 * FULL_BYTES);
  private at = 0;
  /** The end of the room for the record in hand. */
  private reserved = 0;
  private readonly spare: Batch[] = [];

  get isFull(): boolean {
    return this.at >= FULL_BYTES || this.count >= FULL_NUMBERS;
  }

  take(): Batch {
    const batch = { numbers: this.numbers.subarray(0, this.count), bytes: this.bytes.subarray(0, this.at) };
    const spare = this.spare.pop();
    this.numbers = spare ? new Float64Array(spare.numbers.buffer) : new Float64Array(2 * FULL_NUMBERS);
    this.bytes = spare ? Buffer.from(spare.bytes.buffer) : Buffer.allocUnsafeSlow(2 * FULL_BYTES);
    this.clear();
    return batch;
  }

  clear(): void {
    this.count = this.at = 0;
  }

  /** Takes back a batch that has been written. New memory would cost a page fault for every 4 KiB. */
  reuse(batch: Batch): void {
    if (batch.bytes.buffer.byteLength === 2 * FULL_BYTES) this.spare.push(batch);
  }

  addDeletion({ pmid, version }: DeletionRecord): void {
    this.reserve(3, 0);
    for (const number of [pmid, version, DELETED]) this.push(number);
  }

  addCitation(record: CitationRecord, found: Annotation): void {
    const { pmid, text, titleEnd, journal } = record;
    if (found.sentenceCount >= ORDINALS) {
      throw new PathBinderError("input", `PMID ${pmid} has a million sentences or more.`, "Remove that record.");
    }
    const lists = found.mentionCount + found.sentenceCount + found.taxa.length + found.locations.length + 1;
    const genes = found.textGenes.length > 0 ? new Map(found.textGenes.map((gene) => [gene.term, gene])) : undefined;
    this.reserve(12 + 5 * found.sentenceCount, 2 * text.length + 3 * journal.length + MOST_MENTION_BYTES * lists);
    const numbers = this.numbers;
    const head = this.count + 2;
    this.push(pmid);
    this.push(record.version);
    this.push(0);
    this.push(ABSENT);
    this.push(record.year ?? ABSENT);
    this.push(Number(record.retracted));
    this.push(record.concern ? 1 : ABSENT);
    this.push(record.replacedBy ?? ABSENT);
    this.list(found.taxa, 0, found.taxa.length);
    this.list(found.locations, 0, found.locations.length);
    this.at += this.bytes.write(journal, this.at);
    this.push(this.at);
    this.copy(text, 0, titleEnd);

    const ascii = isAscii(text);
    let substantial = text.length - titleEnd >= SUBSTANTIAL_BYTES;
    for (let sentence = 0, next = 0; sentence < found.sentenceCount; sentence++) {
      const start = found.sentenceStart[sentence];
      const end = found.sentenceEnd[sentence];
      const first = next;
      while (next < found.mentionCount && found.mentionStart[next] < end) next++;
      if (!isStored(found, first, next)) continue;
      numbers[head]++;
      this.push(sentence + 1);
      this.list(found.mentionTerm, first, next);
      this.spans(ascii ? undefined : text, start, found, first, next);
      this.copy(text, start, end);
      if (genes) this.textGenes(genes, found.mentionTerm, first, next);
      this.push(this.at);
      substantial ||= start >= titleEnd;
    }
    if (substantial) numbers[head + 1] = digestOf(text);
  }

  /** The room that was reserved for the rest of the record stays free. */
  private textGenes(genes: ReadonlyMap<number, TextGene>, terms: Float64Array, from: number, to: number): void {
    let own: Set<TextGene> | undefined;
    for (let i = from; i < to; i++) {
      const gene = terms[i] >= FIRST_TEXT_TERM ? genes.get(terms[i]) : undefined;
      if (gene) own = (own ?? new Set<TextGene>()).add(gene);
    }
    if (!own) return;
    const stored = storedTextGenes([...own]);
    this.reserved += 3 * stored.length;
    this.reserve(0, this.reserved - this.at);
    this.at += this.bytes.write(stored, this.at);
  }

  private push(number: number): void {
    this.numbers[this.count++] = number;
  }

  private reserve(numbers: number, bytes: number): void {
    this.numbers = grown(this.numbers, this.count + numbers);
    this.reserved = this.at + bytes;
    if (this.reserved <= this.bytes.length) return;
    const larger = Buffer.allocUnsafeSlow(2 * (this.at + bytes));
    this.bytes.copy(larger, 0, 0, this.at);
    this.bytes = larger;
  }

  private copy(text: Uint8Array, start: number, end: number): void {
    this.bytes.set(new Uint8Array(text.buffer, text.byteOffset + start, end - start), this.at);
    this.at += end - start;
    this.push(this.at);
  }

  private list(terms: ArrayLike<number>, from: number, to: number): void {
    this.bytes[this.at++] = OPEN;
    for (let i = from; i < to; i++) {
      // In two halves, as integer division is much faster than a float's.
      const high = Math.floor(terms[i] / 1e7);
      if (high > 0) this.digits(high, 1);
      this.digits(terms[i] - high * 1e7, high > 0 ? 7 : 1);
      this.bytes[this.at++] = COMMA;
    }
    this.closeList(from < to);
  }

  /** Stored offsets index the JavaScript string, so `text` is needed unless it is all ASCII. */
  private spans(text: Uint8Array | undefined, start: number, found: Annotation, from: number, to: number): void {
    this.bytes[this.at++] = OPEN;
    for (let i = from, byte = start, offset = 0; i < to; i++) {
      offset += stringLength(text, byte, found.mentionStart[i]);
      byte = found.mentionStart[i];
      this.digits(offset, 1);
      this.bytes[this.at++] = COMMA;
      this.digits(offset + stringLength(text, byte, found.mentionEnd[i]), 1);
      this.bytes[this.at++] = COMMA;
    }
    this.closeList(true);
  }

  private closeList(endsInComma: boolean): void {
    if (endsInComma) this.at--;
    this.bytes[this.at++] = CLOSE;
    this.push(this.at);
  }

  private digits(value: number, leastWidth: number): void {
    let width = leastWidth;
    if (width === 1) for (let limit = 10; value >= limit; limit *= 10) width++;
    const bytes = this.bytes;
    for (let i = this.at + width - 1, rest = value | 0; i >= this.at; i--, rest = (rest / 10) | 0) {
      bytes[i] = ZERO + (rest % 10);
    }
    this.at += width;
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

/** The length of UTF-8 bytes as a JavaScript string. */
export function stringLength(text: Uint8Array | undefined, start: number, end: number): number {
  if (!text) return end - start;
  let length = 0;
  for (let i = start; i < end; i++) if ((text[i] & 0xc0) !== 0x80) length += text[i] >= 0xf0 ? 2 : 1;
  return length;
}

export function readBatch({ numbers, bytes }: Batch, file: number, visit: (record: RecordVersion) => void): void {
  const buffer = Buffer.from(bytes.buffer);
  let i = 0;
  let at = 0;
  const string = (): string => {
    const start = at;
    at = numbers[i++];
    return buffer.toString(undefined, start, at);
  };
  const optional = (): number | null => (numbers[i++] === ABSENT ? null : numbers[i - 1]);
  while (i < numbers.length) {
    const pmid = numbers[i++];
    const version = numbers[i++];
    const count = numbers[i++];
    if (count === DELETED) {
      visit({ pmid, version, file, deleted: true, content: undefined });
      continue;
    }
    const sentences: StoredSentence[] = [];
    const content = {
      digest: optional(),
      year: optional(),
      retracted: numbers[i++],
      concern: optional(),
      replacedBy: optional(),
      taxa: string(),
      locations: string(),
      journal: string(),
      title: string(),
      sentences,
    };
    while (sentences.length < count) {
      sentences.push({
        ordinal: numbers[i++],
        terms: string(),
        spans: string(),
        text: string(),
        textGenes: string() || undefined,
      });
    }
    visit({ pmid, version, file, deleted: false, content });
  }
}
