import type { Float } from "../../io/float.js";
import type { LocusTag } from "./locus-tags.js";
import type { Prefix } from "./prefixes.js";

/** A gene that a name may mean. */
export interface Candidate {
  sense: number;
  gene: number;
  organism: number;
  /** The logarithm of how likely the gene is among those of its organism. */
  score: Float;
  isSure: boolean;
  isOfficial: boolean;
  /** The text has the very capitals that the dictionary has. */
  isSpelledSo: boolean;
  /** Whether a long form or another name speaks for this gene. */
  isConfirmed: boolean;
  /** For one of a name's `options`: the logarithm of how likely it is among all organisms, and its part of the vote. */
  overall: Float;
  vote: Float;
}

/** All mentions in a citation that are written alike. */
export class Name {
  /** Of its first mention. A defined symbol has the record of its long form. */
  first = 0;
  last = 0;
  record = 0;
  /** The record's note, or 0. */
  note = 0;
  /** The index of the definition that it is the short form of, or -1. */
  definition = -1;
  /** It is one member of the family that its long form names: "hexokinase (HXK1)". */
  isMember = false;
  /** Its look shows it to be a word or a class. */
  isNoGene = false;
  prefix: Prefix | undefined;
  tag: LocusTag | undefined;
  readonly candidates: Candidate[] = [];
  /** The best candidate of each organism that the citation allows. The chooser fills them in. */
  readonly options: Candidate[] = [];
  /** The indexes of its matches. */
  readonly matches: number[] = [];

  /** For use in another citation. */
  emptied(): Name {
    this.isMember = this.isNoGene = false;
    this.prefix = undefined;
    this.candidates.length = 0;
    this.options.length = 0;
    this.matches.length = 0;
    return this;
  }
}
