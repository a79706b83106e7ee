import { WasmPool } from "../io/wasm-pool.js";
import { citationOf } from "./citation.js";
import type { Field } from "./fields.js";
import { CITATIONS, DELETIONS, type Place } from "./layout.js";
import { MAX_RECORD_BYTES } from "./limits.js";
import type { CitationRecord } from "./record.js";
import * as at from "./scanner-memory.js";

interface Exports {
  scan(start: number, end: number): number;
  slotOf(name: number, length: number): number;
  countLines(start: number, end: number): number;
}

/** The most input that the scanner holds: the longest record, and the chunk that shows it to be too long. */
export const INPUT_CAPACITY = MAX_RECORD_BYTES + (4 << 20);

export const scanners = new WasmPool(
  "scanner",
  at.INPUT + INPUT_CAPACITY + at.SLACK,
  (exports: Exports, memory) => new Scanner(exports, memory),
);

/** The WebAssembly record scanner and its memory. */
export class Scanner {
  readonly bytes: Buffer;
  readonly scan: Exports["scan"];
  readonly countLines: Exports["countLines"];
  private readonly result: Int32Array;

  constructor({ scan, slotOf, countLines }: Exports, memory: Buffer) {
    this.bytes = memory;
    this.result = new Int32Array(memory.buffer, at.RESULT, at.RESULT_LENGTH);
    this.scan = scan;
    this.countLines = countLines;
    writeTables(this.bytes, slotOf);
  }

  /** The record that `scan` has just read. Its buffers hold until the next `scan`. */
  citation(): CitationRecord {
    const { bytes, result } = this;
    const gathered = {
      pmid: result[at.PMID],
      version: result[at.VERSION],
      status: result[at.STATUS],
      mayHaveMarkup: result[at.MAY_HAVE_MARKUP] === 1,
      updatedIn: result[at.UPDATED_IN],
      text: bytes.subarray(at.TEXT, result[at.TEXT_END]),
      titleEnd: result[at.TITLE_LENGTH],
      headings: bytes.subarray(at.HEADINGS, result[at.HEADINGS_END]),
    };
    return citationOf(gathered, this.textOf);
  }

  private readonly textOf = (field: Field): string => {
    const span = at.FIELD_SPANS + field * 2;
    return this.bytes.toString("utf8", this.result[span], this.result[span + 1]);
  };
}

/** Turns the layout into the scanner's state machine. */
function writeTables(bytes: Buffer, slotOf: Exports["slotOf"]): void {
  const slotFor = (name: string): number => {
    bytes.write(name, at.INPUT);
    return slotOf(at.INPUT, name.length);
  };
  const names = [...new Set([...namesIn(CITATIONS), ...DELETIONS.keys()])];
  for (let attempt = 1; new Set(names.map(slotFor)).size < names.length; attempt++) {
    if (attempt > 1000) throw new Error("slotOf can't tell the layout's names apart.");
    bytes.writeInt32LE(Math.imul(attempt, 0x9e3779b1), at.MULTIPLIER);
  }
  for (const name of names) bytes.write(name, at.NAMES + slotFor(name) * at.NAME_BYTES);

  let states = at.REFUSED + 1;
  const writeState = (state: number, children: Place["children"]): void => {
    const row = bytes.subarray(at.TRANSITIONS + state * at.NAME_SLOTS).subarray(0, at.NAME_SLOTS);
    row.fill(state === at.OUTSIDE ? at.REFUSED : at.IGNORED);
    for (const name of [...CITATIONS.keys(), ...DELETIONS.keys()]) row[slotFor(name)] = at.REFUSED;
    for (const [name, place] of children) {
      const next = states++;
      if (next === at.MAX_STATES) throw new Error("Raise MAX_STATES: the layout has outgrown it.");
      row[slotFor(name)] = next;
      bytes[at.STATE_FIELDS + next] = place.field;
      writeState(next, place.children);
    }
  };
  writeState(at.IGNORED, new Map());
  writeState(at.OUTSIDE, CITATIONS);
}

function namesIn(places: Place["children"]): string[] {
  return [...places].flatMap(([name, place]) => [name, ...namesIn(place.children)]);
}
