import { ANY_CASE, ENGLISH, ENTITY, WORD_FIRST } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { CAPITALS, COMMA, SLASH, SMALL_S } from "../../dictionary/matching/tokens/ascii.js";
import type { Span } from "../annotation.js";
import { DROPPED, overlay } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { wordSet } from "../word-set.js";
import { CONJUNCTIONS, isQualifier, isQuantity } from "./qualifiers.js";

/** Of a family's name, as in "Toll-like receptors". */
const MOST_TOKENS = 5;
const NOT_PLURALS = wordSet("grammar: was", "grammar: units");
const LONGEST_QUALIFIER = "epsilon".length;

/** Finds the first name of "caspases 8 and 10" or "vitamins C and E". `Lists` reads on from there. */
export class PluralLists {
  private readonly probe: Probe;
  private readonly added = new Matches();

  constructor(probe: Probe) {
    this.probe = probe;
  }

  add(passage: Passage): void {
    const { tokens, matcher } = passage;
    const { key, keyAt, symbols, symbolCount } = tokens;
    const entities = matcher.found[ENTITY];
    this.added.count = 0;
    // The dictionary may lack the family's name, so the search starts from the number or capital.
    for (let index = 0; index < symbolCount; index++) {
      const item = symbols[index];
      if (item > 0 && key[keyAt[item] - 1] === SMALL_S && keyAt[item + 1] - keyAt[item] <= LONGEST_QUALIFIER)
        this.addAt(passage, item);
    }
    overlay(entities, this.added);
    this.added.count = 0;
    // Small letters are not among the symbols: "chlorophylls a and b".
    for (let match = 0; match < entities.count; match++) {
      const item = entities.last[match] + 1;
      if (key[keyAt[item] - 1] === SMALL_S && key[keyAt[item]] >= 0x61 && entities.record[match] !== DROPPED)
        this.addAt(passage, item);
    }
    overlay(entities, this.added);
  }

  private addAt(passage: Passage, item: number): void {
    const { tokens, opens } = passage;
    let second = item + 1;
    if (tokens.size(second) > 3 || opens[item] || !isQualifier(passage, item)) return;
    if (passage.isMark(second, COMMA) || passage.isMark(second, SLASH)) second++;
    if (CONJUNCTIONS.has(tokens, second)) second++;
    if (second === item + 1 || opens[item + 1] || opens[second] || tokens.size(item - 1) < 3) return;
    // "was 5, 10 or 20" is the commonest false start.
    if (passage.follows(item, NOT_PLURALS)) return;
    if (!isQualifier(passage, second) || isQuantity(passage, second)) return;
    let first = item - 1;
    while (first > item - MOST_TOKENS && !opens[first] && tokens.isWord(first - 1)) first--;
    for (; first < item; first++) {
      const record = this.member(passage, first, item, item);
      if (record < 0 || this.member(passage, first, item, second) < 0) continue;
      const singular: Span = { start: tokens.start[first], end: tokens.end[item - 1] - 1 };
      passage.ownNames.note(first, record, [singular, { start: tokens.start[item], end: tokens.end[item] }]);
      // `overlay` needs them in order.
      if (this.added.count === 0 || this.added.last[this.added.count - 1] < first) this.added.push(first, item, record);
      return;
    }
  }

  /** The name of the singular of the words from `first` up to `end`, and the qualifier. Or -1. */
  private member(passage: Passage, first: number, end: number, qualifier: number): number {
    const { tokens, text, matcher } = passage;
    this.probe.add(text, tokens.start[first], tokens.end[end - 1] - 1).hyphen();
    const record = this.probe.add(text, tokens.start[qualifier], tokens.end[qualifier]).find(ENTITY);
    if (record < 0) return -1;
    const traits = matcher.traits(record);
    if (traits & ENGLISH) return -1;
    const capitals = passage.countBytes(first, end - 1, CAPITALS);
    // "lines 1 and 2" are not LINE-1 and LINE-2.
    const isWord = traits & WORD_FIRST ? capitals < 2 : capitals === 0 && (traits & ANY_CASE) !== ANY_CASE;
    return isWord && first === end - 1 ? -1 : record;
  }
}
