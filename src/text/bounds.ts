import { CLOSE, isDigit, isLower, isUpper, OPEN } from "../dictionary/matching/ascii.js";
import { CHEMICAL, ENTITY, GENE_PRODUCT } from "../dictionary/matching/layout.js";
import { AFTER_HYPHEN, AFTER_SPACE } from "../dictionary/matching/tokens.js";
import type { Passage } from "./passage.js";
import { GREEK, isGreek, isQualifier, isQuantity } from "./qualifiers.js";
import { WordSet } from "./word-set.js";

const CONFIGURATIONS = new WordSet("l d dl s r cis trans");
const SALTS = new WordSet(
  "hydrochloride hcl hydrobromide dihydrochloride mesylate besylate maleate tartrate sulfate sulphate acetate citrate bromide sodium",
);

/**
 * Takes into a mention what names an isoform or a form of the molecule that the dictionary has: "gamma-ENaC",
 * "connexin 26", "L-arginine". The entity matches must not overlap.
 */
export function widenMentions(passage: Passage): void {
  const { matcher, tokens, opens } = passage;
  const { count, first, last, record } = matcher.found[ENTITY];
  for (let match = 0; match < count; match++) {
    const traits = matcher.traits(record[match]);
    const before = first[match] - 1;
    const after = last[match] + 1;
    if (tokens.gap(before + 1) === AFTER_HYPHEN && before >= 0 && (match === 0 || last[match - 1] < before)) {
      if (traits & GENE_PRODUCT && namesIsoform(passage, before)) first[match]--;
      else if (traits & CHEMICAL && (CONFIGURATIONS.has(tokens, before) || isGreek(passage, before))) first[match]--;
      else if (
        traits & CHEMICAL &&
        passage.isMark(before, CLOSE) &&
        passage.isMark(before - 2, OPEN) &&
        tokens.size(before - 1) <= 3 &&
        passage.isSpaced(before - 2) &&
        (match === 0 || last[match - 1] < before - 2)
      )
        first[match] -= 3;
    }
    if (opens[after]) continue;
    const free = match + 1 === count || first[match + 1] > after;
    if (traits & GENE_PRODUCT && free && endsIsoform(passage, after)) last[match]++;
    else if (
      traits & CHEMICAL &&
      tokens.gap(after) === AFTER_SPACE &&
      SALTS.has(tokens, after) &&
      tokens.size(after - 1) >= 7
    ) {
      if (free) last[match]++;
      else if (last[match + 1] === after) {
        last[match] = after;
        first[match + 1] = first[match];
        match++;
      }
    }
  }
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
  if (tokens.gap(token) === AFTER_HYPHEN) return passage.countBytes(token, token, isDigit) <= 2;
  if (tokens.gap(token + 1) === AFTER_HYPHEN) return false;
  if (GREEK.has(tokens, token) || isGreek(passage, token)) return true;
  // After a space, a number or a capital belongs only to a word: "cyclin D4", but not "ACE 12".
  const initial = tokens.initial(token);
  return (
    isLower(tokens.key[tokens.keyAt[token] - 1]) &&
    tokens.size(token - 1) > 5 &&
    (isUpper(initial) || (isDigit(initial) && tokens.size(token) <= 2))
  );
}
