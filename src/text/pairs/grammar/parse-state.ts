import { type Graph, Role } from "./graph.js";
import { newPhrase, type Phrase } from "./phrases.js";
import { isConjunction, Tag } from "./tags.js";
import { EDGE, type Token } from "./tokens.js";

/** How many phrases a rule looks back or ahead, which keeps parsing linear. */
const REACH = 12;

interface Clause {
  subject: Phrase | undefined;
  verb: Phrase | undefined;
  /** The word that the clause's verb will depend on, and how. */
  governor: Token | undefined;
  role: number;
  hedged: boolean;
  outer: Clause | undefined;
  /** What came before the subject and waits for the verb. */
  waiting: { token: Token; role: number }[];
}

const NOTHING = newPhrase(Tag.edge, EDGE, EDGE);

const newClause = (outer: Clause | undefined, governor: Token | undefined, role: number): Clause => ({
  subject: undefined,
  verb: undefined,
  governor,
  role,
  hedged: false,
  outer,
  waiting: [],
});

/** Where the parser stands in a run of phrases, and what it can see from there. */
export class ParseState {
  clause = newClause(undefined, undefined, Role.clause);
  /** The phrases that a later one can still attach to, nearest last. */
  open: Phrase[] = [];
  lastVerb: Phrase | undefined;
  /** What a pronoun would refer to. */
  topic: Phrase | undefined;
  /** Up to here, the noun phrases between commas are members of a list. */
  listEnd = -1;

  constructor(
    readonly phrases: Phrase[],
    readonly graph: Graph,
  ) {}

  at(index: number): Phrase {
    return index >= 0 && index < this.phrases.length ? this.phrases[index] : NOTHING;
  }

  get last(): Phrase | undefined {
    return this.open.length > 0 ? this.open[this.open.length - 1] : undefined;
  }

  /** The nearest open phrase that passes the test. */
  nearest(test: (phrase: Phrase) => boolean, reach = REACH): Phrase | undefined {
    const { open } = this;
    for (let at = open.length - 1; at >= 0 && at >= open.length - reach; at--) if (test(open[at])) return open[at];
    return undefined;
  }

  /** Closes the open phrases after this one. */
  returnTo(phrase: Phrase): void {
    while (this.open.length > 0 && this.last !== phrase) this.open.pop();
  }

  /** Starts a clause inside the present one. */
  embed(governor: Token | undefined, role: number): Clause {
    this.clause = newClause(this.clause, governor, role);
    this.open = [];
    return this.clause;
  }

  /** Starts a clause after the present one. */
  follow(): void {
    this.clause = newClause(undefined, (this.clause.verb ?? this.clause.subject)?.head, Role.clause);
    this.open = [];
  }

  /** Whether the phrase is a verb group with a tense. A bare past form has one if an object follows. */
  hasTense(at: number): boolean {
    const { tag, finite, head } = this.at(at);
    if (tag !== Tag.verb || this.at(at - 1).tag === Tag.to) return false;
    const next = this.at(at + 1).tag;
    return finite || (head.tag === Tag.past && (next === Tag.noun || next === Tag.that) && head.word.group !== "name");
  }

  /** Whether a verb with a tense comes before anything that would start another clause. */
  verbFollows(from: number, overCommas: boolean): boolean {
    for (let at = from; at < from + REACH; at++) {
      const { tag } = this.at(at);
      if (this.hasTense(at)) return !isConjunction(this.at(at - 1).tag);
      if (tag === Tag.comma ? !overCommas : tag >= Tag.but) return false;
    }
    return false;
  }

  /** The place of the last member, if the noun phrase at `from` is followed by ", B, C and D"; otherwise -1. */
  findListEnd(from: number): number {
    let at = from;
    while (this.at(at + 1).tag === Tag.comma && this.at(at + 2).tag === Tag.noun) at += 2;
    const conjunction = this.at(at + 1).tag === Tag.comma ? at + 2 : at + 1;
    if (this.at(conjunction).tag === Tag.and && this.at(conjunction + 1).tag === Tag.noun) return conjunction + 1;
    return at - from >= 4 ? at : -1;
  }
}
