import { Tag } from "./tags.js";
import type { Token } from "./tokens.js";

/** How a word depends on its head. A preposition's stem serves as a role too. */
export const Role = {
  subject: 50,
  object: 51,
  passiveSubject: 52,
  /** "A" in "A levels". */
  modifier: 53,
  /** "A" in "A-induced". */
  compound: 54,
  /** "A" in "A/B". This and the next three are the peer roles, and must stay together. */
  tied: 55,
  listed: 56,
  apposition: 57,
  /** "B" in "A (B)". */
  bracket: 58,
  clause: 59,
  /** The verb of a clause that starts with "that". */
  complement: 60,
  infinitive: 61,
  /** From "its" or "whose" to what it may stand for. */
  possessor: 62,
  /** No rule says how the two belong together. */
  loose: 63,
  participle: 64,
  /** Two verbs of one clause. */
  verbs: 65,
  /** From "inhibitor" to "A" in "A is an inhibitor". */
  predicate: 66,
} as const;

/** Words that stand in for each other: the members of a list, or two names of one thing. */
export const isPeerRole = (role: number): boolean => role >= Role.tied && role <= Role.bracket;

/** A link, as seen from one of its ends. */
export interface Step {
  from: Token;
  token: Token;
  role: number;
  /** Goes from a dependent to its head. */
  up: boolean;
  /** The next link of `from`. */
  next: Step | undefined;
}

/** The place in a path of the last step up, which arrives at the word that governs both ends; -1 if none climbs. */
export function summitOf(path: Step[]): number {
  let at = path.length - 1;
  while (at >= 0 && !(path[at].up && !isPeerRole(path[at].role))) at--;
  return at;
}

/** Peers are near, and a link that was only inferred is the last resort. */
function costOf(role: number): number {
  if (isPeerRole(role)) return 1;
  return role === Role.possessor || role === Role.verbs || role === Role.predicate ? 3 : 2;
}

/** Longer paths say nothing, and not following them bounds the work on a sentence of any length. */
const LONGEST_PATH = 14;
const HIGHEST_COST = 2 * LONGEST_PATH;

/** The grammatical links of one sentence. A word may have several heads, as the subject of two verbs has. */
export class Graph {
  private readonly links: (Step | undefined)[];
  /** The state of the last search, which serves every pair that starts at the same mention. */
  private readonly arrivals: (Step | undefined)[];
  private readonly costs: number[];
  private reached: Token[] = [];

  constructor(readonly tokens: Token[]) {
    this.links = new Array(tokens.length);
    this.arrivals = new Array(tokens.length);
    this.costs = new Array(tokens.length).fill(HIGHEST_COST);
  }

  link(head: Token, dependent: Token, role: number): void {
    const links = this.links;
    links[dependent.index] = { from: dependent, token: head, role, up: true, next: links[dependent.index] };
    links[head.index] = { from: head, token: dependent, role, up: false, next: links[head.index] };
  }

  /** Joins what the parser left apart by loose links between neighbours. */
  connect(): void {
    const reached: boolean[] = new Array(this.tokens.length).fill(false);
    const stack: Token[] = [];
    let previous: Token | undefined;
    for (const token of this.tokens) {
      if (!this.links[token.index] && token.tag !== Tag.entity) continue;
      if (!reached[token.index]) {
        for (let top: Token | undefined = token; top; top = stack.pop()) {
          for (let step = this.links[top.index]; step; step = step.next) {
            if (!reached[step.token.index]) stack.push(step.token);
            reached[step.token.index] = true;
          }
        }
        if (previous) this.link(previous, token, Role.loose);
      }
      previous = token;
    }
  }

  /** The first of a token's links; each has the next. */
  linksOf(token: Token): Step | undefined {
    return this.links[token.index];
  }

  /** The step to a token's first head, or else to that of a peer. */
  headOf(token: Token): Step | undefined {
    for (let hops = 0, at = token; hops < LONGEST_PATH; hops++) {
      let first: Step | undefined;
      for (let step = this.links[at.index]; step; step = step.next) if (step.up) first = step;
      if (!first || !isPeerRole(first.role)) return first;
      at = first.token;
    }
    return undefined;
  }

  /** The cheapest way between two tokens, unless it is too long. */
  path(from: Token, to: Token): Step[] | undefined {
    if (this.reached[0] !== from) this.search(from);
    if (this.costs[to.index] === HIGHEST_COST) return undefined;
    const steps: Step[] = [];
    for (let step = this.arrivals[to.index]; step; step = this.arrivals[step.from.index]) steps.push(step);
    return steps.length > LONGEST_PATH ? undefined : steps.reverse();
  }

  private search(from: Token): void {
    const costs = this.costs;
    for (const { index } of this.reached) costs[index] = HIGHEST_COST;
    costs[from.index] = 0;
    this.arrivals[from.index] = undefined;
    const queue = [from];
    for (let at = 0; at < queue.length; at++) {
      const { index } = queue[at];
      for (let step = this.links[index]; step; step = step.next) {
        const cost = costs[index] + costOf(step.role);
        if (cost >= costs[step.token.index]) continue;
        costs[step.token.index] = cost;
        this.arrivals[step.token.index] = step;
        queue.push(step.token);
      }
    }
    this.reached = queue;
  }
}
