import type { Float } from "../../io/float.js";
import { blockOf } from "./bloom/counting-filter.js";
import { addressOf, joinHashes } from "./hash.js";
import {
  ANY_CASE,
  AS_CAPITALISED,
  AS_LOWER,
  AS_MIXED,
  AS_UPPER,
  BREAK,
  hasSketch,
  KEY_AT,
  KIND,
  keyLengthAt,
  NOTE_AT,
  READINGS,
  recordSize,
  STOP,
  TAKES_S,
  termOffset,
  traitsAt,
  UNDECIDED,
} from "./layout.js";
import { Matches } from "./matches.js";
import type { OpenTables } from "./open-tables.js";
import { Sieve } from "./sieve.js";
import { isLower, isUpper, LOWER, SMALL_S } from "./tokens/ascii.js";
import { AFTER_SPACE } from "./tokens/columns.js";
import { Tokens } from "./tokens/tokens.js";

/** How well a text fits a name: the sum of these. */
const FITS = 1;
const SAME_NUMBER = 4;
const SAME_CASE = 2;
/** Bounds the runs that wait for their look-up. */
const TOKENS_AT_ONCE = 1024;

/** Finds every name of a compiled dictionary in a run of tokens. It only reads the tables. */
export class Matcher {
  /** The matches of each kind, by the kind's code. */
  readonly found: Matches[] = [new Matches(), new Matches(), new Matches(), new Matches()];
  /** The caller reads a text into these, and marks its sentences. */
  readonly tokens = new Tokens();
  private readonly sieve: Sieve;
  /** The runs that have passed the filter, each with its address and then its bucket as its record. */
  private readonly passed = new Matches();
  private readonly buckets: Int32Array;
  private readonly records: Uint8Array;
  private readonly best = new Int32Array(STOP + 1);
  private readonly bestFit = new Int32Array(STOP + 1);

  constructor({ cells, buckets, records }: OpenTables) {
    this.sieve = new Sieve(cells);
    this.buckets = buckets;
    this.records = records;
  }

  /** Fills `found` with every name in `tokens` that lies inside a sentence, overlapping or not. */
  scan(): void {
    const { tokens, passed } = this;
    for (const matches of this.found) matches.count = 0;
    for (let from = 0; from < tokens.count; from += TOKENS_AT_ONCE) {
      passed.count = 0;
      this.sieve.sift(tokens, from, Math.min(tokens.count, from + TOKENS_AT_ONCE), passed);
      this.confirmAll(passed);
    }
  }

  /** Waiting for memory is most of a look-up. Short loops over all runs let those waits overlap. */
  private confirmAll({ count, first, last, record: bucket }: Matches): void {
    const { buckets, records } = this;
    let touched = 0;
    for (let run = 0; run < count; run++) {
      bucket[run] = this.bucketOf(bucket[run]);
      touched ^= buckets[bucket[run]];
    }
    for (let run = 0; run < count; run++) {
      const start = buckets[bucket[run]];
      const end = buckets[bucket[run] + 1];
      if (start < end) touched ^= records[start] + records[end - 1];
    }
    // Stored, so that the reads are not optimised away.
    this.bestFit[0] = touched;
    for (let run = 0; run < count; run++) this.confirm(first[run], last[run], bucket[run]);
  }

  private bucketOf(address: number): number {
    return blockOf(address, this.buckets.length - 1);
  }

  /** The record of a kind that these tokens spell, or -1. */
  find(tokens: Tokens, first: number, last: number, kind: number): number {
    const { hash, key, keyAt } = tokens;
    let sum = 0;
    for (let token = first; token <= last; token++) sum = joinHashes(sum, hash[token], tokens.size(token));
    const kinds = this.lookUp(tokens, first, last, this.bucketOf(addressOf(sum, key[keyAt[last + 1] - 1])));
    return kinds & (1 << kind) ? this.best[kind] : -1;
  }

  traits(record: number): number {
    return traitsAt(this.records, record);
  }

  /** See genes.ts. */
  note(record: number): number {
    const { records } = this;
    const at = record + NOTE_AT;
    return records[at] | (records[at + 1] << 8) | (records[at + 2] << 16) | (records[at + 3] << 24);
  }

  keyLength(record: number): number {
    return keyLengthAt(this.records, record);
  }

  /** Whether the text, from this token on, has the case in which the dictionary writes a case-sensitive name. */
  keepsCase({ key, keyAt }: Tokens, first: number, record: number): boolean {
    if ((this.traits(record) & ANY_CASE) === ANY_CASE) return true;
    for (let at = this.keyLength(record) - 1; at >= 0; at--) {
      if (key[keyAt[first] + at] !== (this.records[record + KEY_AT + at] & ~BREAK)) return false;
    }
    return true;
  }

  /** See word-sketch.ts. 0 for a long name, and for a symbol whose entities have no long names. */
  sketch(record: number): number {
    const { records } = this;
    if (!hasSketch(this.keyLength(record), this.traits(record))) return 0;
    const at = record + recordSize(this.keyLength(record), this.traits(record)) - 4;
    return records[at] | (records[at + 1] << 8) | (records[at + 2] << 16) | (records[at + 3] << 24);
  }

  term(record: number, reading: number = UNDECIDED): Float {
    const { records } = this;
    const at = record + termOffset(this.keyLength(record), this.traits(record) & READINGS ? reading : UNDECIDED);
    const low = records[at] | (records[at + 1] << 8) | (records[at + 2] << 16);
    return low + (records[at + 3] | (records[at + 4] << 8) | (records[at + 5] << 16)) * 2 ** 24;
  }

  private confirm(first: number, last: number, bucket: number): void {
    for (let kinds = this.lookUp(this.tokens, first, last, bucket); kinds !== 0; kinds &= kinds - 1) {
      const kind = 31 - Math.clz32(kinds & -kinds);
      this.found[kind].push(first, last, this.best[kind]);
    }
  }

  /** Leaves the best record of each kind in `best`, and returns a bit for each kind that has one. */
  private lookUp(tokens: Tokens, first: number, last: number, bucket: number): number {
    const { buckets, records, best, bestFit } = this;
    const length = tokens.keyAt[last + 1] - tokens.keyAt[first];
    let kinds = 0;
    for (let at = buckets[bucket], end = buckets[bucket + 1]; at < end; ) {
      const keyLength = keyLengthAt(records, at);
      const traits = traitsAt(records, at);
      const fit = keyLength === length || keyLength === length - 1 ? this.fit(tokens, first, last, at) : 0;
      if (fit > 0) {
        const kind = traits & KIND;
        const isFirst = !(kinds & (1 << kind));
        if (isFirst || fit > bestFit[kind] || (fit === bestFit[kind] && this.term(at) < this.term(best[kind]))) {
          best[kind] = at;
          bestFit[kind] = fit;
        }
        kinds |= 1 << kind;
      }
      at += recordSize(keyLength, traits);
    }
    if (kinds >= 1 << STOP) {
      for (let kind = 0; kind <= STOP; kind++) if (bestFit[kind] <= bestFit[STOP]) kinds &= ~(1 << kind);
    }
    return kinds;
  }

  /** Compares the tokens with the name itself, which is as long as they are or one byte shorter. 0 if they differ. */
  private fit({ key, keyAt, flags }: Tokens, first: number, last: number, record: number): number {
    const { records } = this;
    const start = keyAt[first];
    const end = start + keyLengthAt(records, record);
    const shift = record + KEY_AT - start;
    let differences = 0;
    for (let at = start; at < end; at++) {
      if (LOWER[key[at]] !== LOWER[records[at + shift]]) return 0;
      differences |= key[at] ^ records[at + shift];
    }
    const traits = traitsAt(records, record);
    const caseBlind = (traits & ANY_CASE) === ANY_CASE;
    const plural = end < keyAt[last + 1];
    if (plural) {
      if (!(traits & TAKES_S) || keyAt[last] === end) return 0;
      // "HEXOKINASES" is a plural, but "PKCS" is another symbol.
      if (key[end] !== SMALL_S && !(LOWER[key[end]] === SMALL_S && caseBlind && end - start > 5)) return 0;
    }
    let strayHyphens = 0;
    for (let token = first + 1; token <= last; token++) {
      if (records[keyAt[token] + shift] & BREAK) continue;
      if (flags[token] & AFTER_SPACE || end - start < 3 || strayHyphens++ > 0) return 0;
    }
    const fit = plural ? FITS : FITS + SAME_NUMBER;
    if (caseBlind) return fit;
    if ((differences & 0x20) === 0) return fit + SAME_CASE;
    return traits & caseOf(key, start, end) ? fit : 0;
  }
}

function caseOf(key: Uint8Array, start: number, end: number): number {
  let capitals = 0;
  let small = 0;
  for (let at = start; at < end; at++) {
    if (isUpper(key[at])) capitals++;
    else if (isLower(key[at])) small++;
  }
  if (capitals === 0) return AS_LOWER;
  if (small === 0) return AS_UPPER;
  return capitals === 1 && isUpper(key[start]) ? AS_CAPITALISED : AS_MIXED;
}
