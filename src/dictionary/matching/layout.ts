/** Raised whenever the tables' layout or a matching rule changes. */
export const MATCHER_VERSION = 11;

/**
 * `filter` is a counting Bloom filter of names and of their beginnings. `records` holds the four exact sets, mixed
 * and ordered by bucket, and `buckets` holds the offset of each bucket in it (32 bits, little-endian). genes.ts
 * describes the others.
 */
export type MatcherTables = Record<string, Uint8Array>;

/**
 * A record: key length (2 bytes), traits (2), term (6), a note (4) that genes.ts describes, the key, two more terms if it
 * has READINGS, and a word sketch (4) if it is an entity's name of up to three bytes.
 */
export const KEY_AT = 14;
export const NOTE_AT = 10;
const TERM_AT = 4;
const TERM_BYTES = 6;
/** Set on a key's byte when a text may have a space before it. */
export const BREAK = 0x80;

/** The low three bits of the traits are the kind. The first three kinds are the codes of `Annotation.mentionKind`. */
export const ENTITY = 0;
export const VERB = 1;
export const LOCATION = 2;
export const TAXON = 3;
export const STOP = 4;
export const KIND = 7;

/** The cases in which a text may write the name, besides the name's own. */
export const AS_LOWER = 1 << 3;
export const AS_CAPITALISED = 1 << 4;
export const AS_UPPER = 1 << 5;
export const AS_MIXED = 1 << 6;
export const ANY_CASE = AS_LOWER | AS_CAPITALISED | AS_UPPER | AS_MIXED;
/** A final "s" may be added. */
export const TAKES_S = 1 << 7;
/** In lower case, the name is an everyday English word. */
export const ENGLISH = 1 << 8;
/** A symbol that reads as an everyday word and a number or letter, when it is spaced: "AND-1", "PER2". */
export const WORD_FIRST = 1 << 9;
/** Two words, of which the second is in capitals and reads as an everyday word in lower case: "protein A". */
export const WORD_LAST = 1 << 15;

/** For entities: the types of those that have the name. The rules take a user's own type for a gene's product. */
export const CHEMICAL = 1 << 10;
export const GENE_PRODUCT = 1 << 11;
/** It names both a chemical and something else that belongs to no organism. */
export const READINGS = 1 << 12;
/** The name is not doubtful for some chemical, or for some other entity. */
export const SURE_CHEMICAL = 1 << 13;
export const SURE_OTHER = 1 << 14;
export const SURE = SURE_CHEMICAL | SURE_OTHER;

/** For taxa, on the same bits: the name is Latin, a short form, or a word that more often means something else. */
export const LATIN = 1 << 10;
export const SHORT_FORM = 1 << 11;
export const NEEDS_CUE = 1 << 13;

export const UNDECIDED = 0;
export const AS_CHEMICAL = 1;
export const AS_OTHER = 2;

export const keyLengthAt = (records: Uint8Array, at: number): number => records[at] | (records[at + 1] << 8);
export const traitsAt = (records: Uint8Array, at: number): number => records[at + 2] | (records[at + 3] << 8);

export function hasSketch(keyLength: number, traits: number): boolean {
  return keyLength <= 3 && (traits & KIND) === ENTITY;
}

export function recordSize(keyLength: number, traits: number): number {
  return KEY_AT + keyLength + (traits & READINGS ? 2 * TERM_BYTES : 0) + (hasSketch(keyLength, traits) ? 4 : 0);
}

export function forEachRecord(records: Uint8Array, visit: (at: number, length: number, traits: number) => void): void {
  for (let at = 0; at < records.length; ) {
    const length = keyLengthAt(records, at);
    const traits = traitsAt(records, at);
    visit(at, length, traits);
    at += recordSize(length, traits);
  }
}

export function termOffset(keyLength: number, reading: number): number {
  return reading === UNDECIDED ? TERM_AT : KEY_AT + keyLength + (reading - 1) * TERM_BYTES;
}

/** A filter's item is a key and what follows it: a byte, or one of these. */
export const NAME_ENDS = 0;
/** For a name that can't start with a small letter, so that "was" is not looked up for the sake of "WAS". */
export const CAPITAL_NAME_ENDS = 1;
/** For a name with a final "s", so that "no" is not looked up for the sake of "nos". */
export const S_NAME_ENDS = 2;

/**
 * The first hash of an item, which picks its block. A key such as "2" goes on in too many ways for one block, so its
 * items spread over four neighbours.
 */
export function placeOf(address: number, next: number, blocks: number): number {
  return next <= S_NAME_ENDS ? address : (address + (next & 3) * Math.floor(0xffffffff / blocks)) | 0;
}

/** The second hash of an item, which picks its cells. */
export function cellBitsOf(address: number, next: number): number {
  const mixed = Math.imul(address ^ Math.imul(next, 0x632be5ab), 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}
