// Finds the subject and the head of a verb group.
import { Role } from "./graph.js";
import type { ParseState } from "./parse-state.js";
import type { Phrase } from "./phrases.js";
import { isConjunction, Tag } from "./tags.js";

export function attachVerb(state: ParseState, at: number): void {
  const phrase = state.at(at);
  const { head, finite } = phrase;
  const before = state.at(at - 1).tag;
  const { last, lastVerb } = state;
  const freeGerund = head.tag === Tag.gerund && !finite && before !== Tag.noun && !isConjunction(before);
  if (before === Tag.to || before === Tag.preposition || freeGerund) {
    attachControlled(state, at);
  } else if (isConjunction(before) && lastVerb && (state.clause.verb || !finite)) {
    attachListed(state, at, lastVerb);
  } else if (head.word.group === "name" && !finite && last?.tag === Tag.noun && state.at(at + 1).tag === Tag.noun) {
    return;
  } else if (isMainVerb(state, at)) {
    attachMain(state, at);
  } else {
    // A participle: "A bound to B", "cells expressing A".
    phrase.passive = head.tag === Tag.past;
    if (last) giveSubject(state, phrase, last.tag === Tag.noun ? last : last.subject);
    else state.clause.waiting.push({ token: head, role: Role.participle });
  }
  head.hedged ||= state.clause.hedged;
  state.lastVerb = phrase;
  state.open.push(phrase);
}

/** A past form with no object is the main verb if the clause has no other: "A interacted with B". */
function isMainVerb(state: ParseState, at: number): boolean {
  if (state.hasTense(at)) return true;
  if (state.at(at).head.tag !== Tag.past || state.clause.verb || !state.clause.subject) return false;
  return state.at(at + 1).head.word.lemma !== "by" && !state.verbFollows(at + 1, true);
}

function giveSubject({ graph }: ParseState, verb: Phrase, subject: Phrase | undefined): void {
  if (!subject) return;
  verb.subject = subject;
  graph.link(verb.head, subject.head, verb.passive ? Role.passiveSubject : Role.subject);
}

/** "to bind" or "by binding", whose subject is that of an earlier verb. */
function attachControlled(state: ParseState, at: number): void {
  const phrase = state.at(at);
  const before = state.at(at - 1);
  const { last } = state;
  const role = before.tag === Tag.preposition ? before.head.word.stem : Role.infinitive;
  // "the ability of A to bind".
  const ability = state.nearest(
    ({ tag, head }) => tag === Tag.noun && (head.word.group === "able" || head.word.group === "fail"),
    4,
  );
  const governor = ability ?? state.nearest(({ tag }) => tag === Tag.verb) ?? last;
  if (!governor) {
    state.clause.waiting.push({ token: phrase.head, role });
    return;
  }
  state.graph.link(governor.head, phrase.head, role);
  if (governor === last || governor === ability) {
    phrase.head.negated ||= governor.head.negated;
    phrase.head.hedged ||= governor.head.hedged;
  }
  if (governor.tag === Tag.verb) giveSubject(state, phrase, governor.subject);
  else if (governor !== last) giveSubject(state, phrase, last);
}

/** "binds A and activates B": the verb shares the subject of an earlier one in the same form. */
function attachListed(state: ParseState, at: number, previous: Phrase): void {
  const phrase = state.at(at);
  const { head, first } = phrase;
  const unlike = first.tag !== previous.head.tag || head.word.endsInS !== previous.head.word.endsInS;
  const peer = unlike && state.hasTense(at) ? (state.clause.verb ?? previous) : previous;
  phrase.passive ||= peer.passive && first.tag === Tag.past && state.at(at + 1).tag !== Tag.noun;
  head.hedged ||= peer.head.hedged && first === head;
  head.negated ||= state.at(at - 1).head.word.negates;
  if (state.at(at - 2) === peer) {
    phrase.sharesObject = peer;
    // "does not bind or activate".
    head.negated ||= peer.head.negated && first === head && state.at(at - 1).tag === Tag.and;
  }
  state.graph.link(peer.head, head, Role.verbs);
  giveSubject(state, phrase, peer.subject);
}

function attachMain(state: ParseState, at: number): void {
  const phrase = state.at(at);
  const before = state.at(at - 1);
  const { graph } = state;
  // A second verb belongs to the clause that a relative clause broke into.
  if (state.clause.verb && state.clause.outer?.subject && !state.clause.outer.verb) state.clause = state.clause.outer;
  const { clause } = state;
  if (clause.verb) {
    graph.link(clause.verb.head, phrase.head, Role.verbs);
    giveSubject(state, phrase, before.tag === Tag.noun && !before.appositive ? before : clause.subject);
  } else {
    giveSubject(state, phrase, clause.subject);
    if (clause.governor) graph.link(clause.governor, phrase.head, clause.role);
    else if (clause.outer?.verb && !clause.subject) graph.link(clause.outer.verb.head, phrase.head, Role.clause);
    for (const { token, role } of clause.waiting) graph.link(phrase.head, token, role);
    if (clause.subject && clause.subject.head.tag !== Tag.pronoun) state.topic = clause.subject;
  }
  clause.verb = phrase;
  state.open = [];
}
