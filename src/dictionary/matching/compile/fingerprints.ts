import { createHash } from "node:crypto";
import { fingerprintOf, wordLists } from "../../word-lists.js";
import { scramble } from "../hash.js";
import { forEachRecord, KIND, MATCHER_VERSION, recordSize, STOP, TAXON } from "../layout.js";

/** All that decides what is found besides a dictionary's tables: the matcher's code and its word lists. */
export const rulesFingerprint = (): string => `${MATCHER_VERSION} ${fingerprintOf(wordLists())}`;

/** Sums of two hashes of each record, so that the records' order doesn't count. The stop list bears on both. */
export function fingerprintsOf(records: Uint8Array): { terms: string; taxa: string } {
  const terms = new Int32Array(2);
  const taxa = new Int32Array(2);
  const add = (sums: Int32Array, first: number, second: number): void => {
    sums[0] += scramble(first);
    sums[1] += scramble(second);
  };
  forEachRecord(records, (start, length, traits) => {
    let first = 1;
    let second = 2;
    for (let at = start, end = start + recordSize(length, traits); at < end; at++) {
      first = Math.imul(first ^ records[at] ^ (first >>> 15), 0x2c1b3c6d);
      second = Math.imul(second ^ records[at] ^ (second >>> 13), 0x297a2d39);
    }
    const kind = traits & KIND;
    if (kind !== TAXON) add(terms, first, second);
    if (kind === TAXON || kind === STOP) add(taxa, first, second);
  });
  const digest = (sums: Int32Array): string =>
    createHash("sha256").update(`${rulesFingerprint()} ${sums}`).digest("hex").slice(0, 16);
  return { terms: digest(terms), taxa: digest(taxa) };
}
