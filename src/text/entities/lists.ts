import { PLAIN } from "../../dictionary/matching/genes.js";
import { ENGLISH, ENTITY } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { COMMA, isDigit, isLower, isUpper, SLASH, SMALL_S } from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN } from "../../dictionary/matching/tokens/columns.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { CONJUNCTIONS, isGreek, isQualifier, isQuantity } from "./qualifiers.js";

const MAX_ITEMS = 12;
const LONGEST_PREFIX = 3;

/** Reads "ERK1/2" and "caspase-3, -8 and -9". Each name of a list becomes a match that spans the whole list. */
export class Lists {
  private readonly probe: Probe;
  private spare = new Matches();

  constructor(probe: Probe) {
    this.probe = probe;
  }

  /** The entity matches must not overlap. */
  expand(passage: Passage): void {
    const { tokens, matcher } = passage;
    const entities = matcher.found[ENTITY];
    const expanded = this.spare;
    expanded.count = 0;
    for (let match = 0; match < entities.count; match++) {
      const from = expanded.count;
      expanded.push(entities.first[match], entities.last[match], entities.record[match]);
      const limit = match + 1 < entities.count ? entities.first[match + 1] : tokens.count;
      this.addMembers(passage, expanded);
      this.readItems(passage, expanded, limit);
      for (let item = from; item < expanded.count; item++) expanded.last[item] = expanded.last[expanded.count - 1];
    }
    matcher.found[ENTITY] = expanded;
    this.spare = entities;
  }

  /** The dictionary has "ERK1/2" and "Smad2/3" as names of their own. They are still their members. */
  private addMembers(passage: Passage, matches: Matches): void {
    const { matcher, tokens } = passage;
    const whole = matches.count - 1;
    const [first, last] = [matches.first[whole], matches.last[whole]];
    if (last < first + 2 || !passage.isMark(last - 1, SLASH) || !passage.isNumber(last)) return;
    let end = last;
    while (end > first + 1 && passage.isMark(end - 1, SLASH) && passage.isNumber(end)) end -= 2;
    const record = matcher.find(tokens, first, end, ENTITY);
    // Only genes: "Arp2/3" in a plant is the complex, and "p44/42" is no two genes.
    if (record < 0 || matcher.note(record) & PLAIN || !isUpper(tokens.initial(first))) return;
    matches.push(first, end, record);
    this.readItems(passage, matches, last + 1);
  }

  /** Adds the items that follow the last of `matches`, before the token `limit`. */
  private readItems(passage: Passage, matches: Matches, limit: number): void {
    const { tokens, matcher, text, opens } = passage;
    const first = matches.first[matches.count - 1];
    const last = matches.last[matches.count - 1];
    const name = matches.record[matches.count - 1];
    let stemEnd = 0;
    for (let item = last + 1, items = 0; items < MAX_ITEMS; items++, item++) {
      const separator = item;
      const slash = passage.isMark(item, SLASH);
      if (slash || passage.isMark(item, COMMA)) item++;
      if (!slash && CONJUNCTIONS.has(tokens, item)) item++;
      if (item === separator || item >= limit || opens[item] || opens[separator] || !isQualifier(passage, item)) return;
      // The "b" of "chlorophyll a and b" is none.
      const article =
        isSmallLetter(passage, item) && !(isSmallLetter(passage, last) && tokens.initial(item) > tokens.initial(last));
      if (!slash && !(tokens.gap(item) & AFTER_HYPHEN) && (article || isQuantity(passage, item))) return;
      // In "IL-2 and 5-HT", the 5 starts another name.
      if (tokens.gap(item + 1) === AFTER_HYPHEN && !slash && !(tokens.gap(item) & AFTER_HYPHEN)) return;
      stemEnd ||= endOfStem(passage, first, last, item);
      if (stemEnd < 0) return;
      let record = this.find(passage, tokens.start[first], stemEnd, item);
      const isPlural = record < 0 && text[stemEnd - 1] === SMALL_S && stemEnd - tokens.start[first] > 3;
      if (isPlural) record = this.find(passage, tokens.start[first], stemEnd - 1, item);
      const prefix = record < 0 ? this.prefixLength(passage, first, last, name) : 0;
      if (prefix > 0) record = this.find(passage, tokens.start[first] + prefix, stemEnd, item);
      if (record < 0 || matcher.traits(record) & ENGLISH) continue;
      matches.push(first, item, record);
      const start = tokens.start[first];
      passage.ownNames.note(first, name, [{ start, end: tokens.end[last] }]);
      passage.ownNames.note(first, record, [
        { start, end: stemEnd - Number(isPlural) },
        { start: tokens.start[item], end: tokens.end[item] },
      ]);
    }
  }

  private find({ tokens, text }: Passage, start: number, end: number, item: number): number {
    return this.probe.add(text, start, end).hyphen().add(text, tokens.start[item], tokens.end[item]).find(ENTITY);
  }

  /** How many bytes a mention has before its name, as "pERK1" and "AtPIN1" do. */
  private prefixLength({ tokens, text }: Passage, first: number, last: number, name: number): number {
    for (let length = 1; length <= LONGEST_PREFIX && length < tokens.size(first); length++) {
      if (this.probe.add(text, tokens.start[first] + length, tokens.end[last]).find(ENTITY) === name) return length;
    }
    return 0;
  }
}

const isSmallLetter = ({ tokens }: Passage, token: number): boolean =>
  tokens.size(token) === 1 && isLower(tokens.initial(token));

/** Where the name ends without its qualifier, which must be of the same sort as `item`. -1 if it has none. */
function endOfStem(passage: Passage, first: number, last: number, item: number): number {
  const { tokens, text } = passage;
  const start = tokens.start[last];
  let end = tokens.end[last];
  if (isDigit(tokens.initial(item))) {
    if (!passage.isNumber(item) && !isDigit(text[end - 1])) end--;
    const digitsEnd = end;
    while (end > start && isDigit(text[end - 1])) end--;
    if (end === digitsEnd) return -1;
  } else if (last > first && isQualifier(passage, last) && !isDigit(tokens.initial(last))) end = start;
  else if (isGreek(passage, item)) {
    const letterEnd = end;
    while (end > start && (isLower(text[end - 1]) || text[end - 1] >= 0x80)) end--;
    if (end === letterEnd) return -1;
  } else if (tokens.size(item) === 1 && end - start > 1 && isUpper(text[end - 1]) === isUpper(tokens.initial(item))) {
    if (isDigit(text[end - 1]) || (!passage.isMark(item - 1, SLASH) && !isDigit(text[end - 2]))) return -1;
    end--;
  } else return -1;
  if (end > start) return end;
  return last > first ? tokens.end[last - 1] : -1;
}
