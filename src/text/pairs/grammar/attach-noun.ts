// Finds the head of a noun phrase from what stands just before it.
import { Role } from "./graph.js";
import type { ParseState } from "./parse-state.js";
import type { Phrase } from "./phrases.js";
import { isConjunction, Tag } from "./tags.js";
import { type Token, tokenAt } from "./tokens.js";

const followsNot = (state: ParseState, token: Token): boolean =>
  tokenAt(state.graph.tokens, token.index - 1).tag === Tag.not;

export function attachNoun(state: ParseState, at: number): void {
  const phrase = state.at(at);
  const before = state.at(at - 1);
  const { last, graph } = state;
  if (phrase.first.tag === Tag.possessive || phrase.head.word.lemma === "it" || phrase.head.word.lemma === "they") {
    const owner = phrase.first.word.lemma === "whose" ? last : (state.clause.subject ?? state.topic);
    if (owner) graph.link(phrase.head, owner.entity ?? owner.head, Role.possessor);
  }
  if (before.tag === Tag.preposition || before.tag === Tag.to) attachByPreposition(state, at);
  else if (before.tag === Tag.verb) attachToVerb(state, phrase, before);
  else if (!last || isSubject(state, at, last)) setSubject(state, phrase);
  else if (isConjunction(before.tag) || before.tag === Tag.comma) attachAfterJoin(state, at, last);
  else graph.link(last.head, phrase.head, before.tag === Tag.colon ? Role.apposition : Role.loose);
  state.open.push(phrase);
}

/** The first free noun phrase of a clause is its subject, unless it goes on with a list: "Of A, B and C, ...". */
function isSubject(state: ParseState, at: number, last: Phrase): boolean {
  const before = state.at(at - 1).tag;
  if (state.clause.subject || state.clause.verb || isConjunction(before) || at <= state.listEnd) return false;
  return before !== Tag.comma || !last.entity || state.findListEnd(at) < 0 || state.verbFollows(at + 1, false);
}

function setSubject(state: ParseState, phrase: Phrase): void {
  state.clause.subject = phrase;
  state.open = [];
}

function attachToVerb({ graph, last }: ParseState, { head }: Phrase, verb: Phrase): void {
  // A verb that was left closed only gives a name: "a kinase termed A".
  if (last && last !== verb) {
    graph.link(last.head, head, Role.apposition);
    return;
  }
  graph.link(verb.head, head, Role.object);
  if (verb.sharesObject) graph.link(verb.sharesObject.head, head, Role.object);
  // In "A is an inhibitor of B", the noun says what a verb would.
  if (verb.head.tag === Tag.be && verb.subject) {
    graph.link(head, verb.subject.head, Role.predicate);
    head.negated ||= verb.head.negated;
    head.hedged ||= verb.head.hedged;
  }
}

/** After a comma or conjunction comes a new clause, a member of a list, or another name for the last phrase. */
function attachAfterJoin(state: ParseState, at: number, last: Phrase): void {
  const phrase = state.at(at);
  const before = state.at(at - 1);
  const comma = before.tag === Tag.comma;
  if (comma && at > state.listEnd && last.tag === Tag.noun) state.listEnd = state.findListEnd(at);
  if (startsClause(state, at, last)) {
    state.follow();
    setSubject(state, phrase);
  } else if (comma && at > state.listEnd) {
    phrase.appositive = last.tag === Tag.noun;
    state.graph.link(last.head, phrase.head, phrase.appositive ? Role.apposition : Role.loose);
  } else {
    const peer = likest(state, at) ?? last;
    phrase.head.negated ||= before.head.word.negates || followsNot(state, phrase.first);
    // In "A and B levels", the head of the second phrase is shared.
    const shared = peer.head.tag === Tag.entity && phrase.first.tag === Tag.entity && phrase.entity !== phrase.head;
    state.graph.link(peer.head, shared ? phrase.first : phrase.head, Role.listed);
    state.returnTo(peer);
    state.open.pop();
  }
}

function startsClause(state: ParseState, at: number, last: Phrase): boolean {
  const { verb, outer } = state.clause;
  const comma = state.at(at - 1).tag === Tag.comma;
  const next = state.at(at + 1).tag;
  const mainToCome = outer !== undefined && !outer.verb;
  if (!verb || (mainToCome && outer.subject)) return false;
  if (comma && state.at(at).first.tag === Tag.determiner && next === Tag.comma) return false;
  // "Although A fell, the level of B, which ...": the main clause is still to come, however far off its verb is.
  if (comma && mainToCome && at > state.listEnd && state.clause.role === Role.clause) return true;
  if (at <= state.listEnd && !(comma && mainToCome && !last.entity)) return false;
  if (comma) return state.verbFollows(at + 1, mainToCome);
  const beforeJoin = state.at(at - 2).tag;
  return state.verbFollows(at + 1, beforeJoin === Tag.comma) || (beforeJoin === Tag.verb && next === Tag.verb);
}

/** The open noun phrase that is most like the one at `at`, and so is listed with it. */
function likest(state: ParseState, at: number): Phrase | undefined {
  const { head, entity } = state.at(at);
  let best: Phrase | undefined;
  let bestLikeness = Number.NEGATIVE_INFINITY;
  for (let back = 1; back <= Math.min(4, state.open.length); back++) {
    const other = state.open[state.open.length - back];
    if (other.tag !== Tag.noun) break;
    let likeness = -back;
    if (entity && other.entity) likeness += 2.5;
    if (head.word.kind === other.head.word.kind) likeness += 1.2;
    if (head.word.interaction && other.head.word.interaction) likeness += 1.5;
    if (back > 1 && state.at(at + 1).head.word.lemma === "of") likeness += 1.5;
    if (likeness <= bestLikeness) continue;
    best = other;
    bestLikeness = likeness;
  }
  return best;
}

function attachByPreposition(state: ParseState, at: number): void {
  const { head } = state.at(at);
  const preposition = state.at(at - 1).head;
  const governor = governorOf(state, at - 1);
  head.negated ||= followsNot(state, preposition) || (preposition.word.lemma === "without" && head.word.interaction);
  if (!governor) {
    state.clause.waiting.push({ token: head, role: preposition.word.stem });
    return;
  }
  state.graph.link(governor.head, head, preposition.word.stem);
  governor.preposition = preposition.word.lemma;
  if (governor.tag === Tag.noun) state.returnTo(governor);
}

/** What the preposition at `at` depends on. */
function governorOf(state: ParseState, at: number): Phrase | undefined {
  const { lemma } = state.at(at).head.word;
  const before = state.at(at - 1).tag;
  const { last } = state;
  // "binds to A and to B".
  const repeating =
    (isConjunction(before) || before === Tag.comma) && state.nearest(({ preposition }) => preposition === lemma);
  if (repeating) return repeating;
  if (before === Tag.verb || lemma === "of" || lemma === "including") return last;
  // "a site in A".
  if (lemma === "in" && last?.head.word.group === "part" && state.at(at + 1).entity) return last;
  return state.nearest(({ tag, head }) => tag === Tag.verb || head.word.prepositions.includes(lemma), 5) ?? last;
}
