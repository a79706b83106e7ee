import { MAX_DEPTH, MAX_RECORD_BYTES } from "./limits.js";
import type { PlainReader } from "./plain-reader.js";
import { INPUT_CAPACITY, type Scanner } from "./scanner.js";
import { INCOMPLETE, INPUT, SLACK, STACK_DEPTH } from "./scanner-memory.js";

const RECORD_START = /<(Pubmed(Book)?Article|MedlineCitation|BookDocument)[\s>]/;
const SEARCH_BYTES = 1 << 13;
/** Searches overlap by more than the longest match, so that none is lost at a border. */
const SEARCH_OVERLAP = 32;

/**
 * Stands in front of a PlainReader and spares it the usual records. Every byte is either part of a record that the
 * scanner has checked in full, or goes to sax; and the scanner only starts where sax says that a record may.
 */
export class FastReader {
  private readonly plain: PlainReader;
  private readonly scanner: Scanner;
  /** The bytes not yet read run from INPUT to here. */
  private end = INPUT;
  /** A long record is scanned anew only when there is twice as much of it, which keeps the time linear. */
  private wanted = 0;

  constructor(plain: PlainReader, scanner: Scanner) {
    this.plain = plain;
    this.scanner = scanner;
  }

  write(chunk: Buffer): void {
    for (let taken = 0; taken < chunk.length; ) {
      const count = chunk.copy(this.scanner.bytes.subarray(this.end, INPUT + INPUT_CAPACITY), 0, taken);
      taken += count;
      this.end += count;
      if (this.end - INPUT >= this.wanted) this.read(false);
    }
  }

  /** Reads what has been held back, as there is no more to come. */
  flush(): void {
    this.read(true);
  }

  private read(last: boolean): void {
    const { plain, scanner, end } = this;
    const { bytes } = scanner;
    bytes.fill(0, end, end + SLACK);
    let at = INPUT;
    while (at < end) {
      if (plain.betweenRecords && plain.xml.path.length + STACK_DEPTH <= MAX_DEPTH) {
        const start = at;
        let next = scanner.scan(at, end);
        for (; next > 0 && next - at <= MAX_RECORD_BYTES; next = scanner.scan(at, end)) {
          plain.deliver(scanner.citation());
          at = next;
        }
        if (at > start) plain.xml.recordEnded(scanner.countLines(start, at));
        if (next > 0 || (next === INCOMPLETE && end - at > MAX_RECORD_BYTES)) plain.xml.refuseLongRecord();
        if (next === INCOMPLETE && !last) break;
      }
      const stop = this.nextChance(at);
      plain.xml.write(bytes.subarray(at, stop));
      at = stop;
    }
    bytes.copyWithin(INPUT, at, end);
    this.end = INPUT + end - at;
    this.wanted = Math.min(2 * (end - at), MAX_RECORD_BYTES + 1);
  }

  /** The next place after `from` where a record seems to start. A wrong guess costs time, nothing else. */
  private nextChance(from: number): number {
    for (let at = from + 1; at < this.end; at += SEARCH_BYTES) {
      const text = this.scanner.bytes.toString("latin1", at, Math.min(at + SEARCH_BYTES + SEARCH_OVERLAP, this.end));
      const found = text.search(RECORD_START);
      if (found >= 0) return at + found;
    }
    return this.end;
  }
}
