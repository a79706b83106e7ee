import { isDigit } from "../../dictionary/matching/tokens/ascii.js";
import { Tokens } from "../../dictionary/matching/tokens/tokens.js";
import { bytesOf, textOf } from "../../io/utf8.js";
import { startOfMutation } from "../entities/mutations.js";
import type { Passage } from "../passage.js";
import { usualSpelling } from "./symbol-forms.js";

export const keyText = ({ key, keyAt }: Tokens, first: number, last: number): string =>
  textOf(key, keyAt[first], keyAt[last + 1]);

const scratch = new Tokens();

/** The spelling of a mention's own name, without the rest of its list and without a mutation. */
export function ownSpellingOf(passage: Passage, first: number, last: number, record: number, group: number): string {
  const name = nameInside(passage, first, last, record);
  if (name.length === 0) return spellingOf(passage.tokens, passage.text, first, last, group);
  const text = bytesOf(name);
  scratch.read(text, text.length);
  return spellingOf(scratch, text, 0, scratch.count - 1, group);
}

/** "" if the mention is all name. */
function nameInside({ tokens, text, ownNames }: Passage, first: number, last: number, record: number): string {
  const pieces = ownNames.of(first, record);
  if (pieces) {
    const words: string[] = [];
    for (const { start, end } of pieces) words.push(textOf(text, start, end));
    return words.join(" ");
  }
  const { key, keyAt } = tokens;
  const mutation = tokens.size(last) >= 6 ? startOfMutation(tokens, last) : -1;
  // "OsRAD51D" and "ZmPP2C26L" only look mutated, so it takes a numbered gene and a place of three digits.
  const isMutated = mutation > keyAt[last] && isDigit(key[mutation - 1]) && keyAt[last + 1] - mutation > 4;
  return isMutated ? textOf(key, keyAt[first], mutation) : "";
}

const spellingOf = (tokens: Tokens, text: Uint8Array, first: number, last: number, group: number): string =>
  usualSpelling(keyText(tokens, first, last), textOf(text, tokens.start[first], tokens.end[last]), group);
