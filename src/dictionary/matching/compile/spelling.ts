import { MAX_KEY } from "../hash.js";
import {
  ANY_CASE,
  AS_CAPITALISED,
  AS_LOWER,
  AS_MIXED,
  AS_UPPER,
  BREAK,
  ENGLISH,
  TAKES_S,
  WORD_FIRST,
  WORD_LAST,
} from "../layout.js";
import { isDigit, isLetter, isLower, isUpper, LOWER, SMALL_S } from "../tokens/ascii.js";
import { GREEK_NAMES } from "../tokens/greek.js";
import { StringTokens } from "../tokens/string-tokens.js";
import { sketchOf } from "../word-sketch.js";
import { isEnglish } from "./english.js";

const SHORT_WORDS = /[ -](?:A|AN|AS|AT|BE|BY|IF|IN|IS|IT|NO|OF|ON|OR|SO|TO|UP|WE)$/;

/** Works out how a text may write one name: its key, where spaces may fall, its cases and its plural. Reused. */
export class Spelling {
  length = 0;
  words = 0;
  /** The key in its own case, and in lower case. */
  cased: Uint8Array = new Uint8Array(0);
  readonly lower = new Uint8Array(MAX_KEY);
  /** BREAK or 0 for each byte. */
  readonly breaks = new Uint8Array(MAX_KEY);
  traits = 0;
  private readonly tokens = new StringTokens();

  /** False if the name has no letter or digit, or is too long to be matched. */
  read(name: string): boolean {
    const { tokens, lower, breaks } = this;
    tokens.readString(name);
    const { key, keyAt, count } = tokens;
    const length = keyAt[count];
    if (length >= MAX_KEY) return false;
    this.cased = key;
    this.length = length;
    this.words = 0;
    let letters = 0;
    let capitals = 0;
    for (let token = 0; token < count; token++) {
      if (tokens.isWord(token)) this.words++;
      for (let at = keyAt[token]; at < keyAt[token + 1]; at++) {
        const byte = key[at];
        lower[at] = LOWER[byte];
        if (isLetter(byte)) letters++;
        if (isUpper(byte)) capitals++;
        breaks[at] = at > 0 && (at === keyAt[token] || isDigit(byte) !== isDigit(key[at - 1])) ? BREAK : 0;
      }
    }
    if (capitals > (isUpper(key[0]) && isLower(key[1]) && isLower(key[2]) ? 1 : 0)) this.breakAroundGreek();
    const english = letters === length && length <= 16 && isEnglish(lower, length);
    this.traits = this.cases(letters, capitals, english) | (english ? ENGLISH : 0);
    if (capitals > 0 && length <= 12 && this.startsWithWord()) this.traits |= WORD_FIRST;
    let tail = 1;
    while (tail < length && breaks[length - tail] === 0) tail++;
    const last = key[length - 1];
    if (this.words === 2 && tail <= 2 && isUpper(last) && SHORT_WORDS.test(name)) this.traits |= WORD_LAST;
    // "complex is" is no plural of "complex I".
    if (last !== SMALL_S && tail >= 3 && (isUpper(last) || (isLower(last) && length >= 4))) this.traits |= TAKES_S;
    return this.words > 0;
  }

  get caseBlind(): boolean {
    return (this.traits & ANY_CASE) === ANY_CASE;
  }

  get isEnglish(): boolean {
    return (this.traits & ENGLISH) !== 0;
  }

  get sketch(): number {
    return sketchOf(this.tokens, 0, this.tokens.count - 1);
  }

  /** The key as it is stored. */
  get key(): Uint8Array {
    return this.caseBlind ? this.lower : this.cased;
  }

  /** What the term is made from. Case tells "cAMP" from "CAMP", but "Il6" is "IL6". */
  get form(): Uint8Array {
    return this.length === 3 && isDigit(this.cased[2]) ? this.lower : this.key;
  }

  /** The length of the key without the "s" of a plural, so that "statins" has the term of "statin". */
  get singularLength(): number {
    const { length, cased, breaks } = this;
    const plural = length >= 4 && cased[length - 1] === SMALL_S && breaks[length - 1] === 0;
    return plural && (this.caseBlind ? length >= 5 : isUpper(cased[length - 2])) ? length - 1 : length;
  }

  private cases(letters: number, capitals: number, english: boolean): number {
    const { length, cased } = this;
    if (capitals === 0) return letters === length && length <= 2 ? 0 : ANY_CASE;
    const capitalised = capitals === 1 && isUpper(cased[0]) && this.words === 1;
    if (english) return capitalised && length >= 4 ? ANY_CASE : capitals === length && length >= 3 ? AS_CAPITALISED : 0;
    if (letters < length)
      return letters >= 3 || length >= 4 ? ANY_CASE : length === 3 ? AS_CAPITALISED | AS_UPPER | AS_LOWER : 0;
    if (length <= 2) return 0;
    if (length === 3) return capitals === 3 ? AS_CAPITALISED | AS_LOWER : capitalised ? AS_UPPER : 0;
    if (capitalised) return ANY_CASE;
    const symbol = length === 4 || (length === 5 && this.words === 1 && capitals >= 4);
    return symbol ? AS_CAPITALISED | AS_MIXED | AS_LOWER : ANY_CASE;
  }

  private startsWithWord(): boolean {
    const { length, cased, breaks, lower } = this;
    let end = 0;
    while (end < length && isUpper(cased[end]) && (end === 0 || breaks[end] === 0)) end++;
    if (end === 0 || end === length || breaks[end] === 0) return false;
    let next = end + 1;
    while (next < length && breaks[next] === 0) next++;
    const qualified =
      isDigit(cased[end]) || next - end <= 2 || GREEK_NAMES.some((letter) => this.spells(end, next, letter));
    return qualified && (end === 1 ? lower[0] === 0x61 : isEnglish(lower, end));
  }

  /** "TNFalpha" may be written "TNF alpha", and "NFkappaB" "NF kappa B". */
  private breakAroundGreek(): void {
    const { length, cased, breaks } = this;
    for (let start = 0; start < length; start++) {
      if (!isLower(cased[start])) continue;
      let end = start + 1;
      while (end < length && isLower(cased[end]) && breaks[end] === 0) end++;
      const touchesCapital = (start > 0 && breaks[start] === 0) || (end < length && breaks[end] === 0);
      if (touchesCapital && GREEK_NAMES.some((letter) => this.spells(start, end, letter))) {
        if (start > 0) breaks[start] = BREAK;
        breaks[end] = BREAK;
      }
      start = end - 1;
    }
  }

  private spells(start: number, end: number, word: string): boolean {
    if (end - start !== word.length) return false;
    for (let at = start; at < end; at++) if (this.cased[at] !== word.charCodeAt(at - start)) return false;
    return true;
  }
}
