// A locus tag says by its form whose gene it is.
import { isDigit } from "../../dictionary/matching/tokens/ascii.js";
import type { Tokens } from "../../dictionary/matching/tokens/tokens.js";
import type { Passage } from "../passage.js";
import { keyText } from "./spelling.js";

const TAGS = Object.entries({
  "Arabidopsis thaliana": /A[Tt][1-5CMcm][Gg]\d{5}/,
  "Oryza sativa": /Os\d\dg\d{5}(?:\d\d)?/,
  "Solanum lycopersicum": /Solyc\d\dg\d{6}/,
  "Solanum tuberosum": /PGSC\d{4}DMG\d{9}/,
  "Glycine max": /Glyma\.?\d\d[Gg]\d{5,6}/,
  "Zea mays": /GRMZM\dG\d{6}|Zm\d{5}[a-e]b?\d{6}/,
  "Triticum aestivum": /TraesCS\d[ABD]\d\dG\d{6,7}/,
  "Hordeum vulgare": /HORVU\dHr1G\d{6}/,
  "Medicago truncatula": /Medtr\dg\d{6}/,
  "Populus trichocarpa": /Potri\.\d{3}G\d{6}/,
  "Sorghum bicolor": /Sobic\.\d{3}G\d{6}/,
  "Brachypodium distachyon": /Bradi\dg\d{5}/,
  "Brassica napus": /Bna[AC]\d\dg\d{5}D/,
  "Brassica rapa": /Bra\d{6}/,
  "Chlamydomonas reinhardtii": /Cre\d\d\.g\d{6}/,
  "Saccharomyces cerevisiae": /Y[A-P][LR]\d{3}[WCwc]/,
  "Drosophila melanogaster": /CG\d{4,5}/,
  "Mycobacterium tuberculosis": /Rv\d{4}c?/,
  Synechocystis: /s[ls][lr]\d{4}/,
});
const ANY_TAG = new RegExp(`^(?:${TAGS.map(([, { source }]) => `(${source})`).join("|")})(?![A-Za-z\\d])`);

/** A quick test: digits come late in the token, or it is the "Glyma" before such a token. */
function mayBeTag({ key, keyAt, flags }: Tokens, token: number): boolean {
  const end = keyAt[token + 1];
  if (end - keyAt[token] >= 6) return isDigit(key[end - 2]) && !isDigit(key[keyAt[token]]);
  return flags[token + 2] === 0 && keyAt[token + 3] - keyAt[token + 2] > 6;
}

/** The locus tag that starts at a token: its last token, and the Latin name of its organism. */
export function locusTagAt(passage: Passage, first: number): { last: number; organism: string } | undefined {
  const { tokens } = passage;
  if (!mayBeTag(tokens, first)) return undefined;
  const reach = tokens.size(first) < 6 ? first + 2 : first;
  if (passage.countBytes(first, reach, isDigit) < 3) return undefined;
  const [tag, ...forms] = ANY_TAG.exec(keyText(passage, first, reach)) ?? [];
  return tag ? { last: reach, organism: TAGS[forms.indexOf(tag)][0] } : undefined;
}
