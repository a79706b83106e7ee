// A locus tag says by its form whose gene it is.

import { DIGITS, isDigit } from "../../dictionary/matching/tokens/ascii.js";
import type { Tokens } from "../../dictionary/matching/tokens/tokens.js";
import type { Passage } from "../passage.js";
import { keyText } from "./spelling.js";
import { organismOfTag } from "./symbol-forms.js";

export interface LocusTag {
  last: number;
  /** The Latin name of its organism. */
  organism: string;
}

/** A quick test: digits come late in the token, or it is the "Glyma" before such a token. */
function mayBeTag({ key, keyAt, flags }: Tokens, token: number): boolean {
  const end = keyAt[token + 1];
  if (end - keyAt[token] >= 6) return isDigit(key[end - 2]) && !isDigit(key[keyAt[token]]);
  return flags[token + 2] === 0 && keyAt[token + 3] - keyAt[token + 2] > 6;
}

/** The locus tag that starts at a token. */
export function locusTagAt(passage: Passage, first: number): LocusTag | undefined {
  const { tokens } = passage;
  if (!mayBeTag(tokens, first)) return undefined;
  const reach = tokens.size(first) < 6 ? first + 2 : first;
  if (passage.countBytes(first, reach, DIGITS) < 3) return undefined;
  const organism = organismOfTag(keyText(tokens, first, reach));
  return organism.length > 0 ? { last: reach, organism } : undefined;
}
