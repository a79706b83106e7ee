// Groups tagged tokens into noun phrases and verb groups, and links the words inside each.
import { type Graph, Role } from "./graph.js";
import { isAdverbial, isAuxiliary, isConjunction, isNominal, isNoun, isVerbal, Tag } from "./tags.js";
import { type Token, tokenAt } from "./tokens.js";

export interface Phrase {
  /** `Tag.noun` for a noun phrase, `Tag.verb` for a verb group, and otherwise the tag of its one token. */
  tag: number;
  head: Token;
  first: Token;
  /** The last mention in a noun phrase. */
  entity: Token | undefined;
  /** A verb group that surely has a tense, and so a subject. */
  finite: boolean;
  passive: boolean;
  // The rest is filled in by the parser.
  appositive: boolean;
  subject: Phrase | undefined;
  /** The first verb of "binds and activates A". */
  sharesObject: Phrase | undefined;
  /** The last preposition that was attached to it. */
  preposition: string;
}

export const newPhrase = (tag: number, head: Token, first: Token): Phrase => ({
  tag,
  head,
  first,
  entity: undefined,
  finite: false,
  passive: false,
  appositive: false,
  subject: undefined,
  sharesObject: undefined,
  preposition: "",
});

/** "A-induced" and "A-binding": the word before the hyphen is an argument of this one. */
const isCompound = (token: Token): boolean => token.tie === Tag.hyphen && token.tag === Tag.adjective;

function nounPhraseEnd(tokens: Token[], start: number): number {
  let end = start + 1;
  if (tokens[start].tag === Tag.pronoun) return end;
  for (; end < tokens.length; end++) {
    const { tag, tie } = tokens[end];
    const previous = tokens[end - 1].tag;
    if (tag === Tag.determiner || tag === Tag.possessive) {
      if (tie === 0 && previous !== Tag.determiner) break;
    } else if (!isNominal(tag)) {
      // Modifiers may be listed or graded: "a potent and highly selective inhibitor".
      const joins = isAdverbial(tag) || isConjunction(tag) || tag === Tag.comma;
      if (!joins || isNoun(previous) || previous === Tag.number || tokenAt(tokens, end + 1).tag !== Tag.adjective)
        break;
    }
  }
  return end;
}

function nounPhrase(tokens: Token[], start: number, end: number, graph: Graph): Phrase {
  let last = end - 1;
  while (last > start && !isNoun(tokens[last].tag)) last--;
  if (!isNoun(tokens[last].tag) || isCompound(tokens[end - 1])) last = end - 1;
  const result = newPhrase(Tag.noun, tokens[last], tokens[start]);
  let governor = tokens[last];
  for (let at = end - 1; at >= start; at--) {
    const token = tokens[at];
    if (token.tag === Tag.entity) result.entity ??= token;
    // "A-independent" denies only A's part.
    if (token.word.negates) (isCompound(token) ? token : result.head).negated = true;
    if (token.word.hedges) result.head.hedged = true;
    if (at >= last) continue;
    const next = tokens[at + 1];
    if (isCompound(next)) {
      graph.link(next, token, Role.compound);
    } else if (token.tag === Tag.entity && next.tag === Tag.entity && next.tie !== 0) {
      graph.link(next, token, Role.tied);
    } else if (isNoun(token.tag) || isCompound(token) || token.word.interaction) {
      graph.link(governor, token, Role.modifier);
      // In "A binding site", A belongs to "binding".
      if (token.tag === Tag.entity || (token.tag === Tag.noun && token.word.interaction)) governor = token;
    }
  }
  return result;
}

function verbGroupEnd(tokens: Token[], start: number): number {
  let last = start;
  for (let at = start + 1; at < tokens.length && isAuxiliary(tokens[last].tag); at++) {
    const { tag } = tokens[at];
    if (isVerbal(tag)) last = at;
    else if (tag === Tag.adjective && tokens[last].tag === Tag.be && !isNominal(tokenAt(tokens, at + 1).tag)) last = at;
    else if (!isAdverbial(tag)) break;
  }
  return last + 1;
}

function verbGroup(tokens: Token[], start: number, end: number): Phrase {
  const first = tokens[start];
  const head = tokens[end - 1];
  const result = newPhrase(Tag.verb, head, first);
  result.finite = (isAuxiliary(first.tag) && !first.word.lemma.endsWith("ing")) || first.tag === Tag.verb;
  let from = start;
  while (from > 0 && isAdverbial(tokens[from - 1].tag)) from--;
  for (let at = from; at < end + 1 && at < tokens.length; at++) {
    const { tag, word } = tokens[at];
    if (at === end && !(isAuxiliary(head.tag) && isAdverbial(tag))) break;
    if (tag === Tag.be && head.tag === Tag.past) result.passive = true;
    if (word.negates && tokenAt(tokens, at + 1).word.lemma !== "only") head.negated = true;
    if (word.hedges) head.hedged = true;
  }
  return result;
}

export function readPhrases(tokens: Token[], graph: Graph): Phrase[] {
  const phrases: Phrase[] = [];
  for (let at = 0, end = 0; at < tokens.length; at = end) {
    const token = tokens[at];
    end = at + 1;
    if (token.tag <= Tag.pronoun) {
      end = nounPhraseEnd(tokens, at);
      phrases.push(nounPhrase(tokens, at, end, graph));
    } else if (isVerbal(token.tag)) {
      end = verbGroupEnd(tokens, at);
      phrases.push(verbGroup(tokens, at, end));
    } else if (!isAdverbial(token.tag)) {
      phrases.push(newPhrase(token.tag, token, token));
    } else if (token.tag === Tag.not && isNominal(tokenAt(tokens, end).tag) && phrases.at(-1)?.tag === Tag.comma) {
      // "A, not B".
      phrases.push(newPhrase(Tag.but, token, token));
    }
  }
  return phrases;
}
