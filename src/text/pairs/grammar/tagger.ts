// Settles the words that can be a verb or part of a noun phrase: "release", "activated", "binding".

import { hashOf } from "../hash.js";
import { lexicon, plainWord } from "./lexicon.js";
import { isAdverbial, isAuxiliary, isConjunction, isNominal, isNoun, isVerbal, Tag } from "./tags.js";
import { EDGE, type Token, tokenAt } from "./tokens.js";
import { FUNCTION_PHRASES } from "./vocabulary.js";

/** Only a noun phrase can follow. */
const opensPhrase = (tag: number): boolean =>
  (tag >= Tag.adjective && tag <= Tag.possessive && tag !== Tag.number) || tag === Tag.preposition;

/** Of the words that are both noun and verb, these take a preposition as verbs: "results in", "complexes with". */
const INTRANSITIVE = new Set(["result", "function", "complex", "signal"]);
const ARTICLES = new Set(["a", "an", "the", "its", "their"]);

/** What the rules see of a word's place. Adverbs are skipped on the way back to `before`. */
interface Place {
  tokens: Token[];
  at: number;
  token: Token;
  before: Token;
  next: Token;
  /** The clause already has a verb. */
  sawVerb: boolean;
}

function isNounHere({ token: { word }, before, next, sawVerb }: Place): boolean {
  if (next.word.lemma === "of" || isAuxiliary(next.tag)) return true;
  if (before.tag === Tag.modal || before.tag === Tag.pronoun || before.tag === Tag.relative) return false;
  if (word.nominal?.tag === Tag.adjective) return before.tag !== Tag.to;
  if (before.tag === Tag.to) return word.endsInS || !(isNominal(next.tag) || next.word.lemma === "with");
  if (opensPhrase(before.tag) || isVerbal(before.tag) || before === EDGE || next === EDGE) return true;
  if (next.tag === Tag.determiner || next.tag === Tag.possessive) return false;
  if (before.tag === Tag.that) return isVerbal(next.tag);
  if (isNominal(next.tag)) {
    const agrees = word.endsInS || before.word.endsInS || next.tag === Tag.entity || isConjunction(before.tag);
    return !agrees || (sawVerb && word.nominal?.group === "complex");
  }
  const prepositional = next.tag === Tag.preposition || next.tag === Tag.to;
  return !prepositional || sawVerb || !word.endsInS || !INTRANSITIVE.has(word.lemma);
}

function presentTag(place: Place): number {
  const { tokens, at, token, before, next } = place;
  const { nominal } = token.word;
  if (!nominal) {
    const tied = token.tie === Tag.hyphen || next.tie === Tag.hyphen;
    return tied || before.tag === Tag.preposition || ARTICLES.has(before.word.lemma) ? Tag.noun : Tag.verb;
  }
  if (nominal.tag === Tag.noun && isAdverbial(tokenAt(tokens, at - 1).tag)) return Tag.verb;
  return token.tie !== 0 || next.tie === Tag.hyphen || isNounHere(place) ? nominal.tag : Tag.verb;
}

/** A past form is an adjective in "A-induced" and "the purified enzyme". */
function pastTag({ tokens, at, token, before, next, sawVerb }: Place): number {
  if (token.tie === Tag.hyphen && (before.tag === Tag.entity || next.tag !== Tag.preposition)) return Tag.adjective;
  const startsSubject = before.tag === Tag.and || (before.tag === Tag.that && !isNoun(tokenAt(tokens, at - 2).tag));
  if (startsSubject && !sawVerb && next.tag <= Tag.adjective) return Tag.adjective;
  const modifies = next.tag <= Tag.number || next.tag === Tag.past || next.word.nominal !== undefined;
  if (!modifies || before.tag === Tag.be || before.tag === Tag.have) return Tag.past;
  const startsPhrase = before === EDGE || before.tag === Tag.to || before.tag === Tag.subordinator;
  return startsPhrase || opensPhrase(before.tag) || isVerbal(before.tag) ? Tag.adjective : Tag.past;
}

function gerundTag({ token, before, next }: Place): number {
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

/** A word that the lexicon lacks is a noun, unless it stands where only a verb can. */
function isUnknownVerb({ token, before, next, sawVerb }: Place): boolean {
  if (token.word.stem !== Tag.noun || token.tie !== 0 || next.tie !== 0) return false;
  if (before.tag === Tag.modal || before.word.lemma === "we" || before.tag === Tag.relative) return !isVerbal(next.tag);
  const object = next.tag === Tag.determiner || next.tag === Tag.possessive;
  if (before.tag === Tag.to) return object;
  if (!token.word.endsInS || sawVerb) return false;
  return object ? isNoun(before.tag) || before.tag === Tag.that : before.tag === Tag.entity && next.tag === Tag.entity;
}

/** Phrases that do the work of one function word, by their first word. */
const PHRASES = new Map<number, { forms: number[]; meaning: number }[]>();
for (const [meaning, phrases] of Object.entries(FUNCTION_PHRASES)) {
  for (const phrase of phrases.split(/,\s+/)) {
    const forms = phrase.split(" ").map((word) => hashOf(word));
    PHRASES.set(forms[0], [...(PHRASES.get(forms[0]) ?? []), { forms, meaning: hashOf(meaning) }]);
  }
}

/** The last word of such a phrase stands for all of it. */
function joinPhrases(tokens: Token[]): void {
  for (let at = 0; at < tokens.length; at++) {
    const phrase = PHRASES.get(tokens[at].form)?.find(({ forms }) =>
      forms.every((form, i) => tokenAt(tokens, at + i).form === form),
    );
    const word = phrase && lexicon().get(phrase.meaning);
    // "A was compared with B" and "the loss was due to A" have no other verb.
    if (!word || tokenAt(tokens, at - 1).tag === Tag.be) continue;
    for (const end = at + phrase.forms.length - 1; at < end; at++)
      Object.assign(tokens[at], { word: SKIPPED, tag: Tag.adverb });
    Object.assign(tokens[at], { word, tag: word.tag });
  }
}

const SKIPPED = plainWord(Tag.adverb);

/** "that of", "as well as" and "such as". */
function tagIdiom({ tokens, at, token, next }: Place): void {
  const { lemma } = token.word;
  if (lemma === "that" && next.word.lemma === "of") {
    token.tag = Tag.noun;
  } else if (lemma === "as" && next.word.lemma === "well" && tokenAt(tokens, at + 2).word.lemma === "as") {
    token.tag = Tag.and;
    tokens[at + 2].tag = Tag.adverb;
  } else if (lemma === "such" && next.word.lemma === "as") {
    token.tag = Tag.adverb;
    next.word = lexicon().get(hashOf("including")) ?? next.word;
  }
}

export function tagTokens(tokens: Token[]): void {
  joinPhrases(tokens);
  const place: Place = { tokens, at: 0, token: EDGE, before: EDGE, next: EDGE, sawVerb: false };
  for (; place.at < tokens.length; place.at++) {
    const token = tokens[place.at];
    const { tag, nominal } = token.word;
    place.token = token;
    place.next = tokenAt(tokens, place.at + 1);
    if (tag === Tag.verb) token.tag = presentTag(place);
    else if (tag === Tag.past) token.tag = pastTag(place);
    else if (tag === Tag.gerund) token.tag = gerundTag(place);
    else if (tag !== Tag.noun) tagIdiom(place);
    else if (isUnknownVerb(place)) token.tag = Tag.verb;
    if (nominal && token.tag <= Tag.adjective) token.word = nominal;
    if (isVerbal(token.tag)) place.sawVerb = true;
    else if (token.tag >= Tag.relative && token.tag <= Tag.subordinator) place.sawVerb = false;
    if (!isAdverbial(token.tag)) place.before = token;
  }
}
