// A gene that only a text names has a term like any other, made from its name and its organism.
import { seededHash } from "../../dictionary/matching/hash.js";

export interface TextGene {
  term: number;
  name: string;
  /** The term of its organism, or 0. */
  taxon: number;
}

/** Their terms lie from here up to twice this, above those of every dictionary. */
export const FIRST_TEXT_TERM = 2 ** 50;

/** A number of 50 bits. */
export function hashOfText(text: string): number {
  const bytes = Buffer.from(text);
  return (seededHash(bytes, 0, bytes.length, 1) >>> 14) * 2 ** 32 + (seededHash(bytes, 0, bytes.length, 2) >>> 0);
}

export const textGene = (name: string, taxon: number): TextGene => ({
  term: FIRST_TEXT_TERM + hashOfText(`${name} ${taxon}`),
  name,
  taxon,
});
