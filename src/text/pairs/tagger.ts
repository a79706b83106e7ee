// Settles the words that can be a verb or part of a noun phrase: "release", "activated", "binding".
import { Tag } from "./lexicon.js";
import { EDGE, type Token, tokenAt } from "./tokens.js";

export const isNoun = (tag: number): boolean => tag <= Tag.noun;
/** Can be part of a noun phrase. */
export const isNominal = (tag: number): boolean => tag <= Tag.possessive;
export const isAuxiliary = (tag: number): boolean => tag >= Tag.be && tag <= Tag.modal;
export const isVerbal = (tag: number): boolean => tag >= Tag.verb && tag <= Tag.modal;
export const isAdverbial = (tag: number): boolean => tag === Tag.adverb || tag === Tag.not;
export const isConjunction = (tag: number): boolean => tag === Tag.and || tag === Tag.but;

/** Only a noun phrase can follow. */
const opensPhrase = (tag: number): boolean =>
  (tag >= Tag.adjective && tag <= Tag.possessive && tag !== Tag.number) || tag === Tag.preposition;

function isNounHere(token: Token, before: Token, next: Token, sawVerb: boolean): boolean {
  const { word } = token;
  if (token.tie !== 0 || next.tie === Tag.hyphen || next.word.lemma === "of" || isAuxiliary(next.tag)) return true;
  if (word.nominal?.tag === Tag.adjective)
    return before.tag !== Tag.pronoun && before.tag !== Tag.modal && before.tag !== Tag.to;
  if (before.tag === Tag.modal || before.tag === Tag.pronoun || before.tag === Tag.relative) return false;
  if (before.tag === Tag.to) return word.endsInS || !(isNominal(next.tag) || next.word.lemma === "with");
  if (opensPhrase(before.tag) || isVerbal(before.tag) || before === EDGE || next === EDGE) return true;
  if (next.tag === Tag.determiner || next.tag === Tag.possessive) return false;
  if (before.tag === Tag.that) return isVerbal(next.tag);
  if (isNominal(next.tag))
    return (
      !(word.endsInS || before.word.endsInS || next.tag === Tag.entity || isConjunction(before.tag)) ||
      (sawVerb && word.nominal?.group === "complex")
    );
  if (next.tag === Tag.preposition || next.tag === Tag.to)
    return sawVerb || !word.endsInS || !/^(result|function|complex|signal|bind)/.test(word.lemma);
  return true;
}

/** A word that the lexicon lacks is a noun, unless it stands where only a verb can. */
function isUnknownVerb(token: Token, before: Token, next: Token, sawVerb: boolean): boolean {
  if (token.tie !== 0 || next.tie !== 0) return false;
  if (before.tag === Tag.modal || before.word.lemma === "we" || before.tag === Tag.relative) return !isVerbal(next.tag);
  const object = next.tag === Tag.determiner || next.tag === Tag.possessive;
  if (before.tag === Tag.to) return object;
  if (!token.word.endsInS || sawVerb) return false;
  return object ? isNoun(before.tag) || before.tag === Tag.that : before.tag === Tag.entity && next.tag === Tag.entity;
}

function isModifier(before: Token, next: Token): boolean {
  const modifies = next.tag <= Tag.number || next.tag === Tag.past || next.word.nominal !== undefined;
  if (!modifies || before.tag === Tag.be || before.tag === Tag.have) return false;
  return (
    opensPhrase(before.tag) ||
    isVerbal(before.tag) ||
    before === EDGE ||
    before.tag === Tag.to ||
    before.tag === Tag.subordinator ||
    before.tag === Tag.open
  );
}

function gerundTag(token: Token, before: Token, next: Token): number {
  if (token.tie !== 0) return next.tag <= Tag.number || next.word.nominal ? Tag.adjective : Tag.noun;
  if (before.tag === Tag.be) return Tag.gerund;
  if (next.word.lemma === "of" || (isVerbal(next.tag) && next.tag !== Tag.past)) return Tag.noun;
  if (opensPhrase(before.tag) && before.tag !== Tag.preposition) return Tag.noun;
  if (token.word.nominal) {
    const takesObject = next.tag === Tag.entity || next.tag === Tag.determiner;
    return before.word.lemma === "by" || (takesObject && !isNoun(before.tag)) ? Tag.gerund : Tag.noun;
  }
  return isNoun(before.tag) && next.tag === Tag.noun && next.word.group === "molecule" ? Tag.noun : Tag.gerund;
}

export function tagTokens(tokens: Token[]): void {
  let before = EDGE;
  let sawVerb = false;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const { word } = token;
    const next = tokenAt(tokens, at + 1);
    const afterAdverb = isAdverbial(tokenAt(tokens, at - 1).tag);
    if (word.tag === Tag.verb) {
      const noun = word.nominal
        ? isNounHere(token, before, next, sawVerb) && !(afterAdverb && word.nominal.tag === Tag.noun)
        : token.tie === Tag.hyphen ||
          next.tie === Tag.hyphen ||
          before.tag === Tag.preposition ||
          /^(a|an|the|its|their)$/.test(before.word.lemma);
      if (noun) token.tag = word.nominal?.tag ?? Tag.noun;
    } else if (word.tag === Tag.past) {
      const compound = token.tie === Tag.hyphen && (before.tag === Tag.entity || next.tag !== Tag.preposition);
      const afterThat =
        before.tag === Tag.that && !sawVerb && !isNoun(tokenAt(tokens, at - 2).tag) && next.tag <= Tag.adjective;
      if (
        compound ||
        afterThat ||
        (before.tag === Tag.and && !sawVerb && next.tag <= Tag.adjective) ||
        isModifier(before, next)
      )
        token.tag = Tag.adjective;
    } else if (word.tag === Tag.gerund) {
      token.tag = gerundTag(token, before, next);
    } else if (word.tag === Tag.noun && word.stem === Tag.noun && isUnknownVerb(token, before, next, sawVerb)) {
      token.tag = Tag.verb;
    } else if (word.tag === Tag.that && next.word.lemma === "of") {
      token.tag = Tag.noun;
    } else if (word.lemma === "as" && next.word.lemma === "well" && tokenAt(tokens, at + 2).word.lemma === "as") {
      token.tag = Tag.and;
      tokens[at + 2].tag = Tag.adverb;
    } else if (word.lemma === "such" && next.word.lemma === "as") {
      token.tag = Tag.adverb;
      next.word = { ...next.word, lemma: "including", stem: 41, kind: 41 };
    }
    if (word.nominal && token.tag <= Tag.adjective) token.word = word.nominal;
    if (isVerbal(token.tag)) sawVerb = true;
    else if (token.tag >= Tag.relative && token.tag <= Tag.subordinator) sawVerb = false;
    if (!isAdverbial(token.tag)) before = token;
  }
}
