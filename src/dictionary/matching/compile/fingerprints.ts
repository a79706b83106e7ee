import { createHash } from "node:crypto";
import { fingerprintOf, wordLists } from "../../word-lists.js";
import { SENSE_SHIFT } from "../genes.js";
import { scramble } from "../hash.js";
import { ENTITY, forEachRecord, KIND, MATCHER_VERSION, NOTE_AT, recordSize, STOP, TAXON } from "../layout.js";

/** All that decides what is found besides a dictionary's tables: the matcher's code and its word lists. */
export const rulesFingerprint = (): string => `${MATCHER_VERSION} ${fingerprintOf(wordLists())}`;

/**
 * Sums of two hashes of each record, so that the records' order doesn't count. The stop list bears on both. `linking`
 * stands for the tables of genes; where there are any, the taxa bear on the terms too.
 */
export function fingerprintsOf(records: Uint8Array, linking: string): { terms: string; taxa: string } {
  const terms = new Int32Array(2);
  const taxa = new Int32Array(2);
  const add = (sums: Int32Array, first: number, second: number): void => {
    sums[0] += scramble(first);
    sums[1] += scramble(second);
  };
  forEachRecord(records, (start, length, traits) => {
    let first = 1;
    let second = 2;
    const kind = traits & KIND;
    for (let at = start, end = start + recordSize(length, traits); at < end; at++) {
      // Where a name's senses lie depends on the order of the entities.
      const place = kind === ENTITY ? at - start - NOTE_AT : -1;
      const byte = place < 0 || place > 3 ? records[at] : place === 0 ? records[at] & ((1 << SENSE_SHIFT) - 1) : 0;
      first = Math.imul(first ^ byte ^ (first >>> 15), 0x2c1b3c6d);
      second = Math.imul(second ^ byte ^ (second >>> 13), 0x297a2d39);
    }
    if (kind !== TAXON || linking) add(terms, first, second);
    if (kind === TAXON || kind === STOP) add(taxa, first, second);
  });
  const digest = (sums: Int32Array): string =>
    createHash("sha256")
      .update(`${rulesFingerprint()} ${sums} ${sums === terms ? linking : ""}`)
      .digest("hex")
      .slice(0, 16);
  return { terms: digest(terms), taxa: digest(taxa) };
}
