// A gene that only a text names has a term like any other, made from its name and its organism.

import { seededHash } from "../../dictionary/matching/hash.js";
import type { Float } from "../../io/float.js";
import { digitsOf, joinHalves } from "../../io/float.js";
import { bytesOf } from "../../io/utf8.js";

export interface TextGene {
  term: Float;
  name: string;
  /** The term of its organism, or 0. */
  taxon: Float;
}

/** Their terms lie from here up to twice this, above those of every dictionary. */
export const FIRST_TEXT_TERM = 2 ** 50;

/** A number of 50 bits. */
export function hashOfText(text: string): Float {
  const bytes = bytesOf(text);
  return joinHalves(seededHash(bytes, 0, bytes.length, 1) >>> 14, seededHash(bytes, 0, bytes.length, 2));
}

export const textGene = (name: string, taxon: Float): TextGene => ({
  term: FIRST_TEXT_TERM + hashOfText(`${name} ${digitsOf(taxon)}`),
  name,
  taxon,
});
