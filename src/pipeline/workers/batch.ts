import { PathBinderError } from "../../errors.js";
import type { CitationRecord, DeletionRecord } from "../../medline/record.js";
import type { RecordVersion, StoredSentence } from "../../repository/citations/stored-citation.js";
import { ORDINALS } from "../../repository/schema.js";
import type { Annotator } from "../../text/annotator.js";
import { NO_DIGEST, type Packed } from "../../text/packing/packer.js";

/** Scanned records on their way from a worker to the writer. The two buffers change threads without a copy. */
export interface Batch extends Packed {
  numbers: Float64Array<ArrayBuffer>;
  bytes: Uint8Array<ArrayBuffer>;
  /** What each record says besides its text: its PMID and version, and then DELETED or the fields of a citation. */
  fields: number[];
  /** One after another. The last of a citation's fields is where its journal ends. */
  journals: string;
}

export const buffersOf = ({ numbers, bytes }: Batch): ArrayBuffer[] => [numbers.buffer, bytes.buffer];

const DELETED = -2;
const ABSENT = -1;
/** Of text that was read, of which about half is stored. */
const FULL_BYTES = 2 ** 21;
const FULL_FIELDS = 2 ** 15;

export class BatchWriter {
  private readonly annotator: Annotator;
  private fields: number[] = [];
  private journals = "";
  private textBytes = 0;
  private readonly spare: Batch[] = [];

  constructor(annotator: Annotator) {
    this.annotator = annotator;
  }

  get isFull(): boolean {
    return this.textBytes + this.journals.length >= FULL_BYTES || this.fields.length >= FULL_FIELDS;
  }

  take(): Batch {
    const { numbers, bytes } = this.annotator.takePacked();
    const spare = this.spare.pop();
    const batch = {
      numbers: new Float64Array(roomFor(numbers, spare?.numbers), 0, numbers.length),
      bytes: new Uint8Array(roomFor(bytes, spare?.bytes), 0, bytes.length),
      fields: this.fields,
      journals: this.journals,
    };
    batch.numbers.set(numbers);
    batch.bytes.set(bytes);
    [this.fields, this.journals, this.textBytes] = [[], "", 0];
    return batch;
  }

  /** Takes back the buffers of a batch that has been written. New memory would cost a page fault for every 4 KiB. */
  reuse(batch: Batch): void {
    if (batch.bytes.buffer.byteLength <= 2 * FULL_BYTES) this.spare.push(batch);
  }

  addDeletion({ pmid, version }: DeletionRecord): void {
    this.fields.push(pmid, version, DELETED);
  }

  addCitation(record: CitationRecord): void {
    const { pmid, version, text, year, retracted, concern, replacedBy } = record;
    if (this.annotator.pack(text, record.titleEnd, record.headings, record.markup) >= ORDINALS)
      throw new PathBinderError("input", `PMID ${pmid} has a million sentences or more.`, "Remove that record.");
    this.textBytes += text.length;
    this.journals += record.journal;
    this.fields.push(pmid, version, year ?? ABSENT, Number(retracted), concern ? 1 : ABSENT, replacedBy ?? ABSENT);
    this.fields.push(this.journals.length);
  }
}

/** The spare buffer, or a new one with some room for the next batch. */
function roomFor({ byteLength }: ArrayBufferView, spare?: ArrayBufferView<ArrayBuffer>): ArrayBuffer {
  return spare && spare.buffer.byteLength >= byteLength
    ? spare.buffer
    : new ArrayBuffer(byteLength + (byteLength >> 2));
}

export function readBatch(batch: Batch, file: number, visit: (record: RecordVersion) => void): void {
  const { fields, journals, numbers } = batch;
  const bytes = Buffer.from(batch.bytes.buffer);
  let [field, next, at, journalAt] = [0, 0, 0, 0];
  const string = (): string => {
    const start = at;
    at = numbers[next++];
    return at === start ? "" : bytes.toString(undefined, start, at);
  };
  const optional = (): number | null => (fields[field++] === ABSENT ? null : fields[field - 1]);
  while (field < fields.length) {
    const pmid = fields[field++];
    const version = fields[field++];
    if (fields[field] === DELETED) {
      field++;
      visit({ pmid, version, file, deleted: true, content: undefined });
      continue;
    }
    const count = numbers[next++];
    const sentences: StoredSentence[] = [];
    const content = {
      digest: numbers[next++] === NO_DIGEST ? null : numbers[next - 1],
      year: optional(),
      retracted: fields[field++],
      concern: optional(),
      replacedBy: optional(),
      taxa: string(),
      locations: string(),
      journal: journals.slice(journalAt, fields[field]),
      title: string(),
      sentences,
    };
    journalAt = fields[field++];
    while (sentences.length < count) {
      sentences.push({
        ordinal: numbers[next++],
        terms: string(),
        spans: string(),
        text: string(),
        textGenes: string() || undefined,
      });
    }
    visit({ pmid, version, file, deleted: false, content });
  }
}
