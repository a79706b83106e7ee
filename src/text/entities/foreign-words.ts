import { ENTITY } from "../../dictionary/matching/layout.js";
import { CAPITALS, DIGITS, isLower, isUpper } from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN } from "../../dictionary/matching/tokens/columns.js";
import { IntSet } from "../../io/int-set.js";
import type { Markup } from "../markup/markup.js";
import type { ReadingCopy } from "../markup/reading-copy.js";
import { compact, DROPPED } from "../overlaps.js";
import type { Passage } from "../passage.js";
import { wordSet } from "../word-set.js";

const EVERYDAY = wordSet("other-languages: everyday words");
/** Longer names, such as "cortisol", mostly mean the same in every language. */
const LONGEST_WORD = 5;

/**
 * In a section in another language, drops the short names that are written as plain words: "mal", "Se", "des 3".
 * No list has every language, so one that is not listed counts only if its capital is not the sentence's, or if the
 * citation's English text has it too.
 */
export function dropForeignWords(passage: Passage, markup: readonly Markup[], copy: ReadingCopy): void {
  const sections = markup.filter((element) => element.kind === "foreign");
  if (sections.length === 0) return;
  const { tokens, text } = passage;
  const { count, first, last, record } = passage.matcher.found[ENTITY];
  const inEnglish = new IntSet();
  const doubted: number[] = [];
  for (let match = 0, section = 0; match < count; match++) {
    const token = first[match];
    const at = copy.placeInText(tokens.start[token]);
    while (section < sections.length && sections[section].end <= at) section++;
    if (section === sections.length || at < sections[section].start) inEnglish.add(record[match]);
    else if (!isPlainWord(passage, token, last[match])) continue;
    else if (EVERYDAY.has(tokens, token) || hasAccent(text, tokens.start[token], tokens.end[token])) {
      record[match] = DROPPED;
    } else if (isLower(tokens.initial(token)) || passage.opens[token]) doubted.push(match);
  }
  for (const match of doubted) if (!inEnglish.has(record[match])) record[match] = DROPPED;
  compact(passage.matcher.found[ENTITY]);
}

/** A short word with no capital after its first letter, alone or before a space and a number or a letter. */
function isPlainWord(passage: Passage, first: number, last: number): boolean {
  if (last > first && !(last === first + 1 && passage.isSpaced(last) && passage.tokens.size(last) <= 3)) return false;
  // "Al-P" is a formula in any language.
  if (passage.tokens.gap(last + 1) === AFTER_HYPHEN && isUpper(passage.tokens.initial(last + 1))) return false;
  if (passage.tokens.size(first) > LONGEST_WORD || passage.countBytes(first, first, DIGITS) > 0) return false;
  const capitals = passage.countBytes(first, first, CAPITALS);
  return capitals === Number(isUpper(passage.tokens.initial(first))) && passage.tokens.isWord(first);
}

/** No symbol has one, but the tokenizer takes them off: "más", "Fäß". */
function hasAccent(text: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (text[at] >= 0xc3 && text[at] <= 0xc5) return true;
  return false;
}
