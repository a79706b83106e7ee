// The compiled tables that say which genes a name can mean, and whose they are.
import { seededHash } from "./hash.js";
import type { MatcherTables } from "./layout.js";

/**
 * The note of an entity's record: what the name means apart from genes, and above those bits its first sense, or 0.
 * A sense is one gene under one name. The senses of a name lie in a row, whatever case each is written in.
 */
export const PLAIN_CHEMICAL = 1;
export const PLAIN_OTHER = 2;
export const PLAIN_SURE = 4;
export const PLAIN = PLAIN_CHEMICAL | PLAIN_OTHER;
export const SENSE_SHIFT = 3;

/** The note of a taxon's record: its group, the initials of its species, and its place among the organisms, or 0. */
export const taxonNote = (group: number, initials: number, organism: number): number =>
  group | (initials << 4) | (organism << 14);
export const groupIn = (note: number): number => note & 15;
export const initialsIn = (note: number): number => (note >>> 4) & 1023;
export const organismIn = (note: number): number => note >>> 14;
/** 0 for a taxon above a genus. A genus has only the first. */
export const initialsOf = (first: number, second: number): number => (first & 31) | ((second & 31) << 5);

/**
 * A sense has two terms: its own, and the one for all the organism's genes that the name fits about as well. Then
 * come its gene, a hash of its spelling (2 bytes), its weight (1) and its flags (1).
 */
export const SENSE_BYTES = 24;
/** The name is the one that the gene is shown by. */
export const OFFICIAL = 1;
export const DOUBTFUL = 2;
/** It is written as words are, not as a symbol. */
export const WORDS = 4;
/** It is the first synonym, where gene tables put the full name. */
export const FULL_NAME = 8;
export const LAST_SENSE = 16;
/** A weight is the logarithm of how often authors mean this gene by this name, in these steps. */
export const WEIGHT_STEP = 0.125;
/** Genes whose weights differ by less than this are not told apart without a sign in the text. */
export const TIE = 1;

/** One that has genes in the dictionary, or prefixes or clues in the word lists. */
export interface Organism {
  name: string;
  group: number;
  /** Its taxon's term, or 0. */
  term: number;
  /** As in a taxon's note. */
  initials: number;
  hasGenes: boolean;
  prefixes: string[];
  clues: string[];
}

export interface GeneSettings {
  /** The first is no organism. */
  organisms: Organism[];
  textGenes: boolean;
}

export const spellingHash = (key: Uint8Array, start: number, end: number): number =>
  seededHash(key, start, end, 0) & 0xffff;

/** Reads the tables `senses`, `genes` (an organism and the end of its `words`), `words` and `settings`. */
export class GeneTables {
  readonly settings: GeneSettings;
  private readonly terms: Float64Array;
  private readonly ints: Int32Array;
  private readonly genes: Int32Array;
  private readonly words: Uint16Array;

  constructor(tables: MatcherTables) {
    const aligned = (bytes: Uint8Array): Uint8Array => (bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes));
    const [senses, genes, words] = [tables.senses, tables.genes, tables.words].map(aligned);
    this.terms = new Float64Array(senses.buffer, senses.byteOffset, senses.length / 8);
    this.ints = new Int32Array(senses.buffer, senses.byteOffset, senses.length / 4);
    this.genes = new Int32Array(genes.buffer, genes.byteOffset, genes.length / 4);
    this.words = new Uint16Array(words.buffer, words.byteOffset, words.length / 2);
    this.settings = JSON.parse(Buffer.from(tables.settings).toString());
  }

  term(sense: number): number {
    return this.terms[3 * sense];
  }

  tieTerm(sense: number): number {
    return this.terms[3 * sense + 1];
  }

  gene(sense: number): number {
    return this.ints[6 * sense + 4];
  }

  organism(sense: number): number {
    return this.genes[2 * this.gene(sense)];
  }

  spelling(sense: number): number {
    return this.ints[6 * sense + 5] & 0xffff;
  }

  weight(sense: number): number {
    return ((this.ints[6 * sense + 5] << 8) >> 24) * WEIGHT_STEP;
  }

  flags(sense: number): number {
    return this.ints[6 * sense + 5] >>> 24;
  }

  /** The sense after this one of the same name, or 0. */
  next(sense: number): number {
    return this.flags(sense) & LAST_SENSE ? 0 : sense + 1;
  }

  hasStems(gene: number): boolean {
    return this.genes[2 * gene + 1] > this.genes[2 * gene - 1];
  }

  /** How many of the stems in the gene's long names are among these. */
  sharedStems(gene: number, stems: ReadonlySet<number>): number {
    let shared = 0;
    for (let at = this.genes[2 * gene - 1]; at < this.genes[2 * gene + 1]; at++)
      if (stems.has(this.words[at])) shared++;
    return shared;
  }
}
