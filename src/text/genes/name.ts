import type { Prefix } from "./prefixes.js";

/** A gene that a name may mean. */
export interface Candidate {
  sense: number;
  gene: number;
  organism: number;
  /** The logarithm of how likely the gene is among those of its organism. */
  score: number;
  isSure: boolean;
  isOfficial: boolean;
  isSpelledSo: boolean;
  /** Whether a long form or another name speaks for this gene. */
  isConfirmed: boolean;
}

/** All mentions in a citation that are written alike. */
export interface Name {
  /** Of its first mention. A defined symbol has the record of its long form. */
  first: number;
  last: number;
  record: number;
  /** The record's note, or 0. */
  note: number;
  /** The index of the definition that it is the short form of, or -1. */
  definition: number;
  /** It is one member of the family that its long form names: "hexokinase (HXK1)". */
  isMember: boolean;
  /** Its look shows it to be a word or a class. */
  isNoGene: boolean;
  prefix: Prefix | undefined;
  candidates: Candidate[];
  /** The indexes of its matches. */
  matches: number[];
}
