// The compiled tables that say which genes a name can mean, and whose they are.
import type { Float } from "../../io/float.js";
import { seededHash } from "./hash.js";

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
  term: Float;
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
