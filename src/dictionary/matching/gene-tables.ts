import type { Float } from "../../io/float.js";
import type { IntSet } from "../../io/int-set.js";
import { type GeneSettings, LAST_SENSE, WEIGHT_STEP } from "./genes.js";
import type { OpenTables } from "./open-tables.js";

/** Reads the tables `senses`, `genes` (an organism and the end of its `words`), `words` and `settings`. */
export class GeneTables {
  readonly settings: GeneSettings;
  private readonly terms: Float64Array;
  private readonly ints: Int32Array;
  private readonly genes: Int32Array;
  private readonly words: Uint16Array;

  constructor({ terms, senses, genes, words, settings }: OpenTables) {
    this.terms = terms;
    this.ints = senses;
    this.genes = genes;
    this.words = words;
    this.settings = settings;
  }

  term(sense: number): Float {
    return this.terms[3 * sense];
  }

  tieTerm(sense: number): Float {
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

  weight(sense: number): Float {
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
  sharedStems(gene: number, stems: IntSet): number {
    let shared = 0;
    for (let at = this.genes[2 * gene - 1]; at < this.genes[2 * gene + 1]; at++)
      if (stems.has(this.words[at])) shared++;
    return shared;
  }
}
