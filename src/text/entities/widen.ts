import { CHEMICAL, ENTITY, GENE_PRODUCT } from "../../dictionary/matching/layout.js";
import { CLOSE, DIGITS, isDigit, isLower, isUpper, OPEN } from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN, AFTER_SPACE } from "../../dictionary/matching/tokens/columns.js";
import type { Passage } from "../passage.js";
import { wordSet } from "../word-set.js";
import { isGreek, isQualifier, isQuantity } from "./qualifiers.js";

const CONFIGURATIONS = wordSet("molecules: configurations");
const SALTS = wordSet("molecules: salts");

/**
 * Takes into a mention what names an isoform or a form of the molecule that the dictionary has: "gamma-ENaC",
 * "connexin 26", "L-arginine". The entity matches must not overlap.
 */
export function widenMentions(passage: Passage): void {
  const { matcher, tokens, opens } = passage;
  const { count, first, last, record } = matcher.found[ENTITY];
  for (let match = 0; match < count; match++) {
    const traits = matcher.traits(record[match]);
    if (tokens.gap(first[match]) === AFTER_HYPHEN) {
      const start = startOfPrefix(passage, first[match], traits);
      if (match === 0 || last[match - 1] < start) first[match] = start;
    }
    const after = last[match] + 1;
    if (opens[after]) continue;
    const free = match + 1 === count || first[match + 1] > after;
    if (traits & GENE_PRODUCT && free && endsIsoform(passage, after)) last[match] = after;
    else if (traits & CHEMICAL && isSalt(passage, after) && (free || last[match + 1] === after)) {
      last[match] = after;
      // A salt that is an entity too stays one, like an item of a list.
      if (free) continue;
      first[match + 1] = first[match];
      match++;
    }
  }
}

/** The first token of "L-", "beta-" or "(+)-" before the token `first`, or else `first`. */
function startOfPrefix(passage: Passage, first: number, traits: number): number {
  const { tokens, opens } = passage;
  const before = first - 1;
  if (opens[first]) return first;
  if (traits & GENE_PRODUCT && namesIsoform(passage, before)) return before;
  if (!(traits & CHEMICAL)) return first;
  if (CONFIGURATIONS.has(tokens, before) || isGreek(passage, before)) return before;
  const open = first - 3;
  const bracketed = passage.isMark(before, CLOSE) && passage.isMark(open, OPEN) && !opens[open + 1] && !opens[before];
  return bracketed && passage.isSpaced(open) && tokens.size(open + 1) <= 3 ? open : first;
}

/** After a word as long as a drug's name. */
function isSalt({ tokens }: Passage, token: number): boolean {
  return tokens.gap(token) === AFTER_SPACE && tokens.size(token - 1) >= 7 && SALTS.has(tokens, token);
}

function namesIsoform(passage: Passage, token: number): boolean {
  const { tokens } = passage;
  if (tokens.gap(token) === AFTER_HYPHEN) return false;
  // "p-Akt" is Akt, phosphorylated.
  return (
    isGreek(passage, token) ||
    (tokens.size(token) === 1 &&
      tokens.isWord(token) &&
      !isDigit(tokens.initial(token)) &&
      tokens.initial(token) !== 0x70)
  );
}

function endsIsoform(passage: Passage, token: number): boolean {
  const { tokens } = passage;
  if (!isQualifier(passage, token) || isQuantity(passage, token)) return false;
  // "FAS-670" is a place in the gene.
  if (tokens.gap(token) === AFTER_HYPHEN) return passage.countBytes(token, token, DIGITS) <= 2;
  if (tokens.gap(token + 1) === AFTER_HYPHEN) return false;
  if (isGreek(passage, token)) return true;
  // After a space, a number or a capital belongs only to a word: "cyclin D4", but not "ACE 12".
  const initial = tokens.initial(token);
  return (
    isLower(tokens.key[tokens.keyAt[token] - 1]) &&
    tokens.size(token - 1) > 5 &&
    (isUpper(initial) || (isDigit(initial) && tokens.size(token) <= 2))
  );
}
