import type { Pair } from "./feature.js";
import { isPeerRole, Role, summitOf } from "./grammar/graph.js";
import { isNoun, Tag } from "./grammar/tags.js";

export interface Stance {
  /** The sentence denies the link: "A does not bind B". */
  negated: boolean;
  /** The sentence only supposes it, or asks about it: "A may activate B". */
  hedged: boolean;
}

/** Verbs that say whether their argument is so: "no binding was seen". */
const ASSERTING = new Set(["report", "measure", "suppose", "be", "form", ""]);

const LACKING = new Set(["lack", "absence"]);

/** Looks for negation and hedging on the words that link the two mentions, and not elsewhere in the sentence. */
export function stanceOf({ graph, first, second, path }: Pair): Stance {
  const stance = { negated: first.negated || second.negated, hedged: false };
  if (!path) return stance;
  for (const [i, { token, from }] of path.entries()) {
    // "Lack of binding" is a denial, while "lack of A" is an experiment. "Not sufficient" denies nothing.
    const next = path[i + 1];
    const lacking = LACKING.has(token.word.lemma) && next && (next.up ? from : next.token);
    if (token.tag !== Tag.entity && token.word.lemma !== "sufficient" && (!lacking || lacking.word.interaction))
      stance.negated ||= token.negated;
    stance.hedged ||= token.hedged;
  }
  // A noun or a list states nothing by itself, so its own governors count: "A and B do not interact".
  let top = path[summitOf(path)]?.token ?? first;
  let listed = path.every(({ role }) => isPeerRole(role));
  for (let hops = 0; hops < 3 && isNoun(top.tag); hops++) {
    const step = graph.headOf(top);
    if (!step || step.role === Role.loose) break;
    top = step.token;
    if (!(listed && top.word.interaction) && !ASSERTING.has(top.word.group)) break;
    stance.negated ||= top.negated;
    stance.hedged ||= top.hedged;
    listed = false;
  }
  return stance;
}
