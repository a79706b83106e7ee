import { BACTERIA, FUNGI, PLANTS } from "../../dictionary/organisms.js";
import type { Passage } from "../passage.js";

const decoder = new TextDecoder();

export const keyText = ({ tokens }: Passage, first: number, last: number): string =>
  decoder.decode(tokens.key.subarray(tokens.keyAt[first], tokens.keyAt[last + 1]));

/** One spelling for a gene, its protein and its mutant: "bri1" is BRI1, and "LacZ" is lacZ. */
export function spellingOf(passage: Passage, first: number, last: number, group: number): string {
  const { tokens, text } = passage;
  const symbol = keyText(passage, first, last);
  if (
    /[a-z]{5}|^[A-Z]{8}/.test(symbol) &&
    !/^[A-Z][a-z]+\d+g\d|^[A-Z][a-z]{1,2}[A-Z]|^Traes|^Glyma|^Potri/.test(symbol)
  ) {
    const words = decoder.decode(text.subarray(tokens.start[first], tokens.end[last])).split(/\s+/);
    return words.map((word) => (/^[A-Z][a-z-]+$|^[A-Z-]{5,}$/.test(word) ? word.toLowerCase() : word)).join(" ");
  }
  if (/^at[1-5cm]g\d{5}$/i.test(symbol)) return symbol.toUpperCase();
  if (group === BACTERIA) return symbol.replace(/^[A-Z](?=[a-z]{2}[A-Z]\d?$)/, (letter) => letter.toLowerCase());
  if (group === FUNGI && /^[A-Za-z]{3}\d+p?$/.test(symbol)) return symbol.replace(/p$/, "").toUpperCase();
  const isRecased = /^[A-Za-z][a-z]+\d*$/.test(symbol) && !/^[A-Z][a-z]\d\dg/.test(symbol);
  return group === PLANTS && isRecased ? symbol.toUpperCase() : symbol;
}
