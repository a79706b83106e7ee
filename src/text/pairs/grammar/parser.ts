// A rule-based dependency parser: one pass over the phrases, left to right. It only has to be right often enough
// for the model to learn which paths between two mentions state an interaction.
import { attachNoun } from "./attach-noun.js";
import { attachVerb } from "./attach-verb.js";
import { Graph, Role } from "./graph.js";
import { ParseState } from "./parse-state.js";
import { readPhrases } from "./phrases.js";
import { tagTokens } from "./tagger.js";
import { Tag } from "./tags.js";
import type { Token } from "./tokens.js";

/** Parses each bracketed stretch by itself, and the rest as if the brackets were not there. */
export function parse(tokens: Token[]): Graph {
  const graph = new Graph(tokens);
  const outer: Token[][] = [];
  let run: Token[] = [];
  for (let at = 0; at < tokens.length || outer.length > 0; at++) {
    const tag = at < tokens.length ? tokens[at].tag : Tag.close;
    if (tag === Tag.open) {
      outer.push(run);
      run = [];
    } else if (tag !== Tag.close) {
      run.push(tokens[at]);
    } else if (outer.length > 0) {
      const head = parseRun(run, graph);
      run = outer.pop() ?? [];
      if (head && run.length > 0) graph.link(run[run.length - 1], head, Role.bracket);
    }
  }
  parseRun(run, graph);
  graph.connect();
  return graph;
}

/** Links the tokens, and returns the head of the first phrase. */
function parseRun(tokens: Token[], graph: Graph): Token | undefined {
  tagTokens(tokens);
  const phrases = readPhrases(tokens, graph);
  const state = new ParseState(phrases, graph);
  for (let at = 0; at < phrases.length; at++) {
    const { tag } = phrases[at];
    if (tag === Tag.noun) attachNoun(state, at);
    else if (tag === Tag.verb) attachVerb(state, at);
    else startClause(state, at);
  }
  // A title often has no verb.
  const { subject, verb, waiting, governor, role } = state.clause;
  if (subject && !verb) {
    for (const early of waiting) graph.link(subject.head, early.token, early.role);
    if (governor) graph.link(governor, subject.head, role);
  }
  return phrases.find(({ tag }) => tag === Tag.noun || tag === Tag.verb)?.head;
}

/** Starts a clause if the function word or mark at `at` calls for one. */
function startClause(state: ParseState, at: number): void {
  const { tag, head } = state.at(at);
  const before = state.at(at - 1);
  const next = state.at(at + 1);
  const relativeThat = (before.tag !== Tag.verb && next.finite) || (before.tag === Tag.noun && next.tag === Tag.verb);
  if (tag === Tag.relative || (tag === Tag.that && relativeThat)) {
    startRelative(state, at);
  } else if (tag === Tag.that) {
    const governor = state.last?.head;
    const clause = state.embed(governor, Role.complement);
    // "suggests that", but also "no evidence that".
    clause.hedged = governor !== undefined && (governor.word.hedges || governor.negated);
  } else if (tag === Tag.subordinator) {
    const clause = state.embed(state.clause.verb?.head, Role.clause);
    clause.hedged = head.word.hedges;
  } else if (tag === Tag.semicolon) {
    state.follow();
  } else if (tag === Tag.colon) {
    const label = at === 1 && !before.entity;
    if (label || (state.clause.verb && state.verbFollows(at + 1, true))) state.follow();
  }
}

function startRelative(state: ParseState, at: number): void {
  const before = state.at(at - 1).tag;
  const antecedent = state.nearest(({ tag }) => tag === Tag.noun);
  if (before === Tag.preposition || before === Tag.to || state.at(at + 1).tag !== Tag.verb) {
    state.embed(antecedent?.head, Role.participle);
    return;
  }
  // "A, which binds B and which ...".
  const subject = before === Tag.and ? (state.clause.subject ?? antecedent) : antecedent;
  state.embed(undefined, Role.participle).subject = subject;
}
