// A rule-based dependency parser: one pass over the phrases, left to right. It only has to be right often enough
// for the model to learn which paths between two mentions state an interaction.
import { Graph, Role } from "./graph.js";
import { Tag } from "./lexicon.js";
import { type Phrase, readPhrases } from "./phrases.js";
import { isConjunction, tagTokens } from "./tagger.js";
import { EDGE, type Token, tokenAt } from "./tokens.js";

/** How many phrases a rule looks back or ahead, which keeps parsing linear. */
const REACH = 12;

/** The prepositions that a group's words take. */
const GOVERNED: Record<string, string[]> = {
  bind: ["with", "to", "between", "for", "by", "among"],
  join: ["with", "to", "between", "by", "into", "from"],
  complex: ["with", "between"],
  partner: ["for"],
  form: ["with", "between", "by"],
  activate: ["by", "with"],
  inhibit: ["by", "with"],
  change: ["by", "in"],
  regulate: ["by", "on", "upon"],
  modify: ["by"],
  convert: ["by", "to", "into", "from"],
  depend: ["on", "upon", "to", "for", "in"],
  treat: ["with", "to"],
  compare: ["with", "to", "between"],
  correlate: ["with", "between"],
  express: ["by"],
  antibody: ["to", "against"],
  part: ["for", "on"],
};

interface Clause {
  subject: Phrase | undefined;
  verb: Phrase | undefined;
  /** The word that the clause's verb will depend on, and how. */
  governor: Token | undefined;
  role: number;
  hedged: boolean;
  outer: Clause | undefined;
  /** Phrases that came before the verb and wait for it, with their roles. */
  waiting: [Token, number][];
}

const NOTHING: Phrase = { tag: Tag.edge, head: EDGE, first: EDGE, entity: undefined, finite: false, passive: false };

const newClause = (outer: Clause | undefined, governor: Token | undefined, role: number): Clause => ({
  subject: undefined,
  verb: undefined,
  governor,
  role,
  hedged: false,
  outer,
  waiting: [],
});

class Parser {
  #clause = newClause(undefined, undefined, Role.clause);
  /** The phrases that a later one can still attach to, nearest last. */
  #open: Phrase[] = [];
  #lastVerb: Phrase | undefined;
  #lastSubject: Phrase | undefined;
  /** Up to here, the noun phrases between commas are members of a list. */
  #listEnd = -1;

  constructor(
    readonly phrases: Phrase[],
    readonly graph: Graph,
  ) {}

  run(): void {
    const { phrases } = this;
    for (let at = 0; at < phrases.length; at++) {
      const { tag, head } = phrases[at];
      if (tag === Tag.noun) this.#noun(at);
      else if (tag === Tag.verb) this.#verb(at);
      else if (tag === Tag.relative || (tag === Tag.that && this.#isRelative(at))) this.#relative(at);
      else if (tag === Tag.that) {
        const governor = this.#open.at(-1)?.head;
        this.#begin(governor, Role.complement);
        this.#clause.hedged = governor?.word.hedges ?? false;
      } else if (tag === Tag.subordinator) {
        this.#begin(this.#clause.verb?.head, Role.clause);
        this.#clause.hedged = head.word.hedges;
      } else if (tag === Tag.semicolon || (tag === Tag.colon && this.#clause.verb && this.#verbFollows(at + 1))) {
        this.#begin((this.#clause.verb ?? this.#clause.subject)?.head, Role.clause);
        this.#clause.outer = undefined;
      }
    }
    const { subject, verb, waiting, governor, role } = this.#clause;
    if (subject && !verb) {
      for (const [token, how] of waiting) this.graph.link(subject.head, token, how);
      if (governor) this.graph.link(governor, subject.head, role);
    }
  }

  #at(index: number): Phrase {
    return index >= 0 && index < this.phrases.length ? this.phrases[index] : NOTHING;
  }

  #begin(governor: Token | undefined, role: number): void {
    this.#clause = newClause(this.#clause, governor, role);
    this.#open = [];
  }

  #isRelative(at: number): boolean {
    return (
      (this.#at(at - 1).tag !== Tag.verb && this.#at(at + 1).finite) ||
      (this.#at(at - 1).tag === Tag.noun && this.#at(at + 1).tag === Tag.verb)
    );
  }

  #relative(at: number): void {
    const nouns = this.#open.slice(-REACH).filter((phrase) => phrase.tag === Tag.noun);
    const antecedent = nouns.at(-1);
    const direct =
      this.#at(at - 1).tag !== Tag.preposition && this.#at(at - 1).tag !== Tag.to && this.#at(at + 1).tag === Tag.verb;
    this.#begin(direct ? undefined : antecedent?.head, Role.participle);
    if (direct)
      this.#clause.subject =
        this.#at(at - 2).tag === Tag.and || this.#at(at - 1).tag === Tag.and
          ? (this.#clause.outer?.subject ?? antecedent)
          : antecedent;
  }

  /** Whether the phrase is a verb group with a tense. A bare past form has one if an object follows. */
  #hasTense(at: number): boolean {
    const phrase = this.#at(at);
    if (phrase.tag !== Tag.verb || this.#at(at - 1).tag === Tag.to) return false;
    const next = this.#at(at + 1).tag;
    return (
      phrase.finite ||
      (phrase.head.tag === Tag.past && (next === Tag.noun || next === Tag.that) && phrase.head.word.group !== "name")
    );
  }

  /** Whether a verb with a tense comes before anything that would start another clause. */
  #verbFollows(from: number, overCommas = true): boolean {
    for (let at = from; at < from + REACH; at++) {
      const { tag } = this.#at(at);
      if (this.#hasTense(at)) return !isConjunction(this.#at(at - 1).tag);
      if (tag === Tag.comma ? !overCommas : tag >= Tag.but) return false;
    }
    return false;
  }

  /** The place of the last member, if the noun phrase at `from` is followed by ", B, C and D"; otherwise -1. */
  #findListEnd(from: number): number {
    let at = from;
    while (this.#at(at + 1).tag === Tag.comma && this.#at(at + 2).tag === Tag.noun) at += 2;
    const conjunction = this.#at(at + 1).tag === Tag.comma ? at + 2 : at + 1;
    if (this.#at(conjunction).tag === Tag.and && this.#at(conjunction + 1).tag === Tag.noun) return conjunction + 1;
    return at - from >= 4 ? at : -1;
  }

  #noun(at: number): void {
    const phrase = this.phrases[at];
    const before = this.#at(at - 1);
    const last = this.#open.at(-1);
    const { graph } = this;
    if (phrase.first.tag === Tag.possessive || /^(it|they)$/.test(phrase.head.word.lemma)) {
      const owner = phrase.first.word.lemma === "whose" ? last : (this.#clause.subject ?? this.#lastSubject);
      if (owner) graph.link(phrase.head, owner.entity ?? owner.head, Role.possessor);
    }
    if (before.tag === Tag.preposition || before.tag === Tag.to) this.#prepositional(at);
    else if (before.tag === Tag.verb && last && last !== before) graph.link(last.head, phrase.head, Role.apposition);
    else if (
      before.head.word.group === "" &&
      before.tag === Tag.verb &&
      before.head.tag === Tag.be &&
      this.#subjects.has(before)
    )
      this.#predicate(phrase, before);
    else if (before.tag === Tag.verb) graph.link(before.head, phrase.head, Role.object);
    else if (
      !last ||
      (!this.#clause.subject &&
        !this.#clause.verb &&
        !isConjunction(before.tag) &&
        at > this.#listEnd &&
        (before.tag !== Tag.comma || this.#findListEnd(at) < 0 || !last.entity || this.#verbFollows(at + 1, false)))
    )
      this.#setSubject(phrase);
    else if (isConjunction(before.tag) || before.tag === Tag.comma) this.#afterJoin(at, last);
    else graph.link(last.head, phrase.head, before.tag === Tag.colon ? Role.apposition : Role.loose);
    this.#open.push(phrase);
  }

  /** In "A is an inhibitor of B", the noun says what a verb would. */
  #predicate(phrase: Phrase, copula: Phrase): void {
    this.graph.link(copula.head, phrase.head, Role.object);
    this.graph.link(phrase.head, (this.#subjects.get(copula) ?? copula).head, Role.predicate);
    phrase.head.negated ||= copula.head.negated;
    phrase.head.hedged ||= copula.head.hedged;
  }

  #setSubject(phrase: Phrase): void {
    this.#clause.subject = phrase;
    this.#open = [];
  }

  /** A noun phrase after a comma or conjunction: a new clause, a list member, or another name for the last phrase. */
  #afterJoin(at: number, last: Phrase): void {
    const phrase = this.phrases[at];
    const before = this.#at(at - 1);
    const comma = before.tag === Tag.comma;
    const clause = this.#clause;
    if (comma && at > this.#listEnd && last.tag === Tag.noun) this.#listEnd = this.#findListEnd(at);
    const listed = at <= this.#listEnd;
    const mainWaits = clause.outer !== undefined && !clause.outer.verb;
    const subjectWaits = mainWaits && clause.outer?.subject !== undefined;
    const apposition =
      comma && /^(a|an|the|one|another)$/.test(phrase.first.word.lemma) && this.#at(at + 1).tag === Tag.comma;
    if (
      clause.verb &&
      !subjectWaits &&
      !apposition &&
      (!listed || (comma && mainWaits && !last.entity)) &&
      (this.#verbFollows(at + 1, (comma && mainWaits) || (!comma && this.#at(at - 2).tag === Tag.comma)) ||
        (!comma && this.#at(at - 2).tag === Tag.verb && this.#at(at + 1).tag === Tag.verb))
    ) {
      this.#clause = newClause(undefined, clause.verb.head, Role.clause);
      this.#setSubject(phrase);
      return;
    }
    if (comma && !listed) {
      if (last.tag === Tag.noun) this.#appositive = [phrase, last];
      this.graph.link(last.head, phrase.head, last.tag === Tag.noun ? Role.apposition : Role.loose);
      return;
    }
    const peer = this.#likest(at) ?? last;
    if (before.head.word.negates || tokenAt(this.graph.tokens, phrase.first.index - 1).tag === Tag.not) {
      phrase.head.negated = true;
    }
    // In "A and B levels", the head of the second phrase is shared.
    if (
      peer.head.tag === Tag.entity &&
      phrase.entity &&
      phrase.entity !== phrase.head &&
      phrase.first.tag === Tag.entity
    ) {
      this.graph.link(peer.head, phrase.first, Role.listed);
    } else {
      this.graph.link(peer.head, phrase.head, Role.listed);
    }
    this.#open.length = this.#open.lastIndexOf(peer);
  }

  /** The open noun phrase that is most like the one at `at`. */
  #likest(at: number): Phrase | undefined {
    const { head, entity } = this.phrases[at];
    let best: Phrase | undefined;
    let bestLikeness = -REACH;
    for (let back = 1; back <= Math.min(4, this.#open.length); back++) {
      const other = this.#open[this.#open.length - back];
      if (other.tag !== Tag.noun) break;
      let likeness = -back;
      if (entity && other.entity) likeness += 2.5;
      if (head.word.kind === other.head.word.kind) likeness += 1.2;
      if (head.word.interaction && other.head.word.interaction) likeness += 1.5;
      if (this.#at(at + 1).head.word.lemma === "of" && back > 1) likeness += 1.5;
      if (likeness > bestLikeness) [best, bestLikeness] = [other, likeness];
    }
    return best;
  }

  /** What the preposition at `at` depends on. */
  #governorOf(at: number): Phrase | undefined {
    const { lemma } = this.phrases[at].head.word;
    const open = this.#open;
    const before = this.#at(at - 1).tag;
    const repeated = isConjunction(before) || before === Tag.comma;
    if (repeated) {
      const earlier = this.#governors.get(lemma);
      if (earlier && open.lastIndexOf(earlier) >= 0) return earlier;
    }
    if (before === Tag.verb || lemma === "of" || lemma === "including") return open.at(-1);
    for (let back = open.length - 1; back >= Math.max(0, open.length - 5); back--) {
      const phrase = open[back];
      if (GOVERNED[phrase.head.word.group]?.includes(lemma)) return phrase;
      if (phrase.tag === Tag.verb)
        return lemma === "in" && this.phrases[at + 1]?.entity && open.at(-1)?.head.word.group === "part"
          ? open.at(-1)
          : phrase;
    }
    return open.at(-1);
  }
  readonly #governors = new Map<string, Phrase>();

  #prepositional(at: number): void {
    const phrase = this.phrases[at];
    const { word } = this.phrases[at - 1].head;
    const governor = this.#governorOf(at - 1);
    if (tokenAt(this.graph.tokens, this.phrases[at - 1].head.index - 1).tag === Tag.not) phrase.head.negated = true;
    if (!governor) {
      this.#clause.waiting.push([phrase.head, word.stem]);
      return;
    }
    this.graph.link(governor.head, phrase.head, word.stem);
    this.#governors.set(word.lemma, governor);
    if (governor.tag === Tag.noun) this.#open.length = this.#open.lastIndexOf(governor) + 1;
  }

  #verb(at: number): void {
    const phrase = this.phrases[at];
    const before = this.#at(at - 1);
    const { head } = phrase;
    const last = this.#open.at(-1);
    const previous = this.#lastVerb;
    if (
      before.tag === Tag.to ||
      before.tag === Tag.preposition ||
      (head.tag === Tag.gerund && !phrase.finite && before.tag !== Tag.noun && !isConjunction(before.tag))
    ) {
      this.#controlled(phrase, before, last);
    } else if (isConjunction(before.tag) && previous && (this.#clause.verb || !phrase.finite)) {
      const main = this.#clause.verb;
      const peer =
        main &&
        (phrase.first.tag !== previous.head.tag || phrase.head.word.endsInS !== previous.head.word.endsInS) &&
        this.#hasTense(at)
          ? main
          : previous;
      phrase.passive ||= peer.passive && phrase.first.tag === Tag.past && this.#at(at + 1).tag !== Tag.noun;
      head.hedged ||= peer.head.hedged && phrase.first === head;
      head.negated ||= before.head.word.negates;
      this.graph.link(peer.head, head, Role.verbs);
      this.#giveSubject(phrase, this.#subjects.get(peer));
      if (this.#at(at - 2) === peer) this.#sharing = peer;
    } else if (
      head.word.group === "name" &&
      !phrase.finite &&
      last?.tag === Tag.noun &&
      this.#at(at + 1).tag === Tag.noun
    ) {
      return;
    } else if (
      this.#hasTense(at) ||
      (head.tag === Tag.past &&
        !this.#clause.verb &&
        this.#clause.subject &&
        this.#at(at + 1).head.word.lemma !== "by" &&
        !this.#verbFollows(at + 1))
    ) {
      this.#tensed(phrase, before);
    } else {
      phrase.passive = head.tag === Tag.past;
      if (last) this.#giveSubject(phrase, last.tag === Tag.noun ? last : this.#subjects.get(last));
      else this.#clause.waiting.push([head, Role.participle]);
    }
    if (this.#sharing && this.#at(at + 1).tag === Tag.noun)
      this.graph.link(this.#sharing.head, this.#at(at + 1).head, Role.object);
    this.#sharing = undefined;
    head.hedged ||= this.#clause.hedged;
    this.#lastVerb = phrase;
    this.#open.push(phrase);
  }
  #sharing: Phrase | undefined;
  #appositive: Phrase[] = [];
  readonly #subjects = new Map<Phrase, Phrase>();

  #giveSubject(verb: Phrase, subject: Phrase | undefined): void {
    if (!subject) return;
    this.#subjects.set(verb, subject);
    this.graph.link(verb.head, subject.head, verb.passive ? Role.passiveSubject : Role.subject);
  }

  /** "to bind" or "by binding", whose subject is that of an earlier verb. */
  #controlled(phrase: Phrase, before: Phrase, last: Phrase | undefined): void {
    const role = before.tag === Tag.preposition ? before.head.word.stem : Role.infinitive;
    const ability = this.#open
      .slice(-4)
      .findLast((open) => open.tag === Tag.noun && /^(able|fail)$/.test(open.head.word.group));
    const governor = ability ?? this.#open.slice(-REACH).findLast((open) => open.tag === Tag.verb) ?? last;
    if (!governor) {
      this.#clause.waiting.push([phrase.head, role]);
      return;
    }
    this.graph.link(governor.head, phrase.head, role);
    if (governor === last || governor === ability) {
      phrase.head.negated ||= governor.head.negated;
      phrase.head.hedged ||= governor.head.hedged;
    }
    this.#giveSubject(
      phrase,
      governor.tag === Tag.verb ? this.#subjects.get(governor) : last !== governor ? last : undefined,
    );
  }

  #tensed(phrase: Phrase, before: Phrase): void {
    // A second verb belongs to the clause that a relative clause broke into.
    let clause = this.#clause;
    if (clause.verb && clause.outer?.subject && !clause.outer.verb) clause = this.#clause = clause.outer;
    if (clause.verb) {
      this.graph.link(clause.verb.head, phrase.head, Role.verbs);
      this.#giveSubject(phrase, before.tag === Tag.noun && this.#appositive[0] !== before ? before : clause.subject);
    } else {
      this.#giveSubject(phrase, clause.subject);
      if (clause.governor) this.graph.link(clause.governor, phrase.head, clause.role);
      else if (clause.outer?.verb && !clause.subject) this.graph.link(clause.outer.verb.head, phrase.head, Role.clause);
      for (const [token, role] of clause.waiting) this.graph.link(phrase.head, token, role);
      if (clause.subject && clause.subject.head.tag !== Tag.pronoun) this.#lastSubject = clause.subject;
    }
    clause.verb = phrase;
    this.#open = [];
  }
}

/** Parses each bracketed stretch by itself, and the rest as if the brackets were not there. */
export function parse(tokens: Token[]): Graph {
  const graph = new Graph(tokens);
  const levels: Token[][] = [[]];
  const close = (): void => {
    const inner = levels.pop() ?? [];
    tagTokens(inner);
    const phrases = readPhrases(inner, graph);
    new Parser(phrases, graph).run();
    const anchor = levels.at(-1)?.at(-1);
    const first = phrases.find(({ tag }) => tag === Tag.noun || tag === Tag.verb);
    if (anchor && first) graph.link(anchor, first.head, Role.bracket);
  };
  for (const token of tokens) {
    if (token.tag === Tag.open) levels.push([]);
    else if (token.tag !== Tag.close) levels[levels.length - 1].push(token);
    else if (levels.length > 1) close();
  }
  while (levels.length > 0) close();
  graph.connect();
  return graph;
}
