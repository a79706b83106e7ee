// How genes' symbols are written. WebAssembly has no regular expressions, so the compiled rules call these as they are.
import { BACTERIA, FUNGI, PLANTS } from "../../dictionary/organisms.js";
import { wordList } from "../../dictionary/word-lists.js";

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

/** The Latin name of the organism whose locus tag the text starts with, or "". */
export function organismOfTag(text: string): string {
  const [tag, ...forms] = ANY_TAG.exec(text) ?? [];
  return tag ? TAGS[forms.indexOf(tag)][0] : "";
}

/** How each field writes its symbols. */
const SHAPES: Record<number, RegExp> = {
  [PLANTS]: /^(?:[A-Z]{2,7}\d{1,3}(?:[A-Za-z]\d{0,2})?|b(?:ZIP|HLH)\d+|miR\d{3,4}[a-z]?|Avr[A-Z]\w{1,6})$/,
  [FUNGI]: /^[A-Z](?:[a-z]{2}\d{1,3}p?|[A-Z]{2}\d{1,3}|[a-z]{2}[A-Z])$/,
  [BACTERIA]: /^[A-Za-z][a-z]{2}[A-Z]\d?$/,
};

export const hasShape = (symbol: string, group: number): boolean => SHAPES[group].test(symbol);

const NO_SYMBOL = new RegExp(`^(?:${wordList("genes: no symbol after a prefix").join("|")})(?:\\d*|35S)s?$`);

/** Whether what follows a species' prefix makes it a formula or a tool. In a paper that names rice, OsCO3 is a gene. */
export const isNoSymbol = (rest: string, isNamed: boolean): boolean =>
  NO_SYMBOL.test(rest) && !(isNamed && /^(?:CO|MS|DC)\d/.test(rest));

/** One spelling for a gene, its protein and its mutant: "bri1" is BRI1, and "LacZ" is lacZ. */
export function usualSpelling(folded: string, written: string, group: number): string {
  const symbol = folded.replace(/(?<=[A-Z]{2})s$/, "");
  if (
    /[a-z]{5}|^[A-Z]{8}/.test(symbol) &&
    !/^[A-Z][a-z]+\d+g\d|^[A-Z][a-z]{1,2}[A-Z]|^Traes|^Glyma|^Potri/.test(symbol)
  ) {
    const words = written.split(/\s+/);
    return words.map((word) => (/^[A-Z][a-z-]+$|^[A-Z-]{5,}$/.test(word) ? word.toLowerCase() : word)).join(" ");
  }
  if (/^at[1-5cm]g\d{5}$/i.test(symbol)) return symbol.toUpperCase();
  if (/^Os\d\dg\d{5}$/.test(symbol)) return `LOC_${symbol}`;
  if (group === BACTERIA) return symbol.replace(/^[A-Z](?=[a-z]{2}[A-Z]\d?$)/, (letter) => letter.toLowerCase());
  if (group === FUNGI && /^[A-Za-z]{3}\d+p?$/.test(symbol)) return symbol.replace(/p$/, "").toUpperCase();
  const isRecased = /^[A-Za-z][a-z]+\d*$/.test(symbol) && !/^[A-Z][a-z]\d\dg/.test(symbol);
  return group === PLANTS && isRecased ? symbol.toUpperCase() : symbol;
}
