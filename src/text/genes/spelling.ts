import { isDigit } from "../../dictionary/matching/tokens/ascii.js";
import { Tokens } from "../../dictionary/matching/tokens/tokens.js";
import { BACTERIA, FUNGI, PLANTS } from "../../dictionary/organisms.js";
import { startOfMutation } from "../entities/mutations.js";
import type { Passage } from "../passage.js";

const decoder = new TextDecoder();

type Text = Pick<Passage, "tokens" | "text">;

export const keyText = ({ tokens }: Text, first: number, last: number): string =>
  decoder.decode(tokens.key.subarray(tokens.keyAt[first], tokens.keyAt[last + 1]));

const scratch = new Tokens();

/** The spelling of a mention's own name, without the rest of its list and without a mutation. */
export function ownSpellingOf(passage: Passage, first: number, last: number, record: number, group: number): string {
  const { tokens } = passage;
  const pieces = passage.ownNames.of(first, record);
  let name = pieces?.map(({ start, end }) => decoder.decode(passage.text.subarray(start, end))).join(" ");
  const mutation = name === undefined && tokens.size(last) >= 6 ? startOfMutation(tokens, last) : -1;
  // "OsRAD51D" and "ZmPP2C26L" only look mutated, so it takes a numbered gene and a place of three digits.
  if (mutation > tokens.keyAt[last] && isDigit(tokens.key[mutation - 1]) && tokens.keyAt[last + 1] - mutation > 4)
    name = decoder.decode(tokens.key.subarray(tokens.keyAt[first], mutation));
  if (name === undefined) return spellingOf(passage, first, last, group);
  const text = Buffer.from(name);
  scratch.read(text, text.length);
  return spellingOf({ tokens: scratch, text }, 0, scratch.count - 1, group);
}

/** One spelling for a gene, its protein and its mutant: "bri1" is BRI1, and "LacZ" is lacZ. */
function spellingOf(passage: Text, first: number, last: number, group: number): string {
  const { tokens, text } = passage;
  const symbol = keyText(passage, first, last).replace(/(?<=[A-Z]{2})s$/, "");
  if (
    /[a-z]{5}|^[A-Z]{8}/.test(symbol) &&
    !/^[A-Z][a-z]+\d+g\d|^[A-Z][a-z]{1,2}[A-Z]|^Traes|^Glyma|^Potri/.test(symbol)
  ) {
    const words = decoder.decode(text.subarray(tokens.start[first], tokens.end[last])).split(/\s+/);
    return words.map((word) => (/^[A-Z][a-z-]+$|^[A-Z-]{5,}$/.test(word) ? word.toLowerCase() : word)).join(" ");
  }
  if (/^at[1-5cm]g\d{5}$/i.test(symbol)) return symbol.toUpperCase();
  if (/^Os\d\dg\d{5}$/.test(symbol)) return `LOC_${symbol}`;
  if (group === BACTERIA) return symbol.replace(/^[A-Z](?=[a-z]{2}[A-Z]\d?$)/, (letter) => letter.toLowerCase());
  if (group === FUNGI && /^[A-Za-z]{3}\d+p?$/.test(symbol)) return symbol.replace(/p$/, "").toUpperCase();
  const isRecased = /^[A-Za-z][a-z]+\d*$/.test(symbol) && !/^[A-Z][a-z]\d\dg/.test(symbol);
  return group === PLANTS && isRecased ? symbol.toUpperCase() : symbol;
}
