// Features of the grammatical path between two mentions.

import { type FeatureList, type Pair, shapeOf } from "./feature.js";
import { type Graph, isPeerRole, Role, type Step, summitOf } from "./grammar/graph.js";
import { isVerbal, Tag } from "./grammar/tags.js";
import type { Token } from "./grammar/tokens.js";
import { mix } from "./hash.js";
import type { Stance } from "./stance.js";

/** The trained weights depend on these numbers, which must differ from those in word-features.ts. */
const Family = {
  tooLong: 100,
  length: 101,
  steps: 102,
  peer: 103,
  onlyPeers: 104,
  role: 105,
  stem: 106,
  kind: 107,
  throughKind: 108,
  throughShape: 109,
  edgeKind: 110,
  edgeStem: 111,
  roles: 112,
  kinds: 113,
  whole: 114,
  negated: 115,
  hedged: 116,
  entities: 117,
  interactionWords: 118,
  verbs: 119,
  turns: 120,
  others: 121,
  coreLength: 122,
  makeUp: 123,
  firstRole: 124,
  lastRole: 125,
  headRole: 126,
  headKind: 127,
  headStem: 128,
  crossings: 129,
  parallel: 130,
  detours: 131,
  detour: 132,
  branch: 133,
  oneBranch: 134,
  summitShape: 135,
  summitKind: 136,
  summitDetour: 137,
  summitInteraction: 138,
  summitRoles: 139,
  summit: 140,
} as const;

const directed = ({ role, up }: Step): number => (up ? role : -role);

const isTransparent = ({ tag, word }: Token): boolean => tag === Tag.noun && (word.transparent || word.lemma === "");

/** Each word on the way with the roles that lead in and out of it, and the way as a whole at several grains. */
function walk(steps: Step[], out: FeatureList): void {
  let roles = 1;
  let shapes = 2;
  let kinds = 3;
  let coreShapes = 4;
  let coreKinds = 5;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    const into = directed(step);
    roles = mix(roles, into);
    shapes = mix(shapes, into);
    kinds = mix(kinds, into);
    out.add(Family.role, step.role);
    if (i === steps.length - 1) break;
    const { token } = step;
    const { stem, kind } = token.word;
    const shape = shapeOf(token);
    const onward = directed(steps[i + 1]);
    shapes = mix(shapes, shape);
    kinds = mix(kinds, kind);
    if (!isTransparent(token) || (into > 0 && onward < 0)) {
      coreShapes = mix(mix(mix(coreShapes, into), shape), onward);
      coreKinds = mix(mix(mix(coreKinds, into), kind), onward);
    }
    out.add(Family.stem, stem);
    out.add(Family.kind, kind);
    out.add(Family.throughKind, into, kind, onward);
    out.add(Family.throughShape, into, shape, onward);
    out.add(Family.edgeKind, into, kind);
    out.add(Family.edgeKind, -onward, kind);
    out.add(Family.edgeStem, into, stem);
    out.add(Family.edgeStem, -onward, stem);
    out.add(Family.roles, into, onward);
    if (i + 2 < steps.length) out.add(Family.kinds, kind, steps[i + 1].token.word.kind);
  }
  out.add(Family.whole, roles);
  out.add(Family.whole, shapes);
  out.add(Family.whole, kinds);
  out.add(Family.whole, coreShapes);
  out.add(Family.whole, coreKinds);
  out.add(Family.firstRole, directed(steps[0]));
  out.add(Family.lastRole, directed(steps[steps.length - 1]));
}

function census(steps: Step[], out: FeatureList): void {
  let entities = 0;
  let interactionWords = 0;
  let others = 0;
  let verbs = 0;
  let turns = 0;
  for (let i = 0; i < steps.length - 1; i++) {
    const { token, up } = steps[i];
    if (token.tag === Tag.entity) entities++;
    else if (token.word.interaction) interactionWords++;
    else if (!isTransparent(token)) others++;
    if (isVerbal(token.tag)) verbs++;
    if (!up && steps[i + 1].up) turns++;
  }
  out.count(Family.steps, steps.length);
  out.count(Family.entities, entities);
  out.count(Family.interactionWords, interactionWords);
  out.count(Family.others, others);
  out.count(Family.verbs, verbs);
  out.count(Family.turns, turns);
  out.count(Family.coreLength, entities + interactionWords + others);
  out.add(Family.makeUp, Math.min(interactionWords, 2), Math.min(others, 2), Math.min(entities, 2));
}

/** What lies on one side of the summit, as bits: 1 an interaction word, 2 another word, 4 another mention. */
function branch(path: Step[], start: number, end: number, side: number, out: FeatureList): number {
  let detour = 0;
  let kinds = 0;
  for (let i = start; i < end; i++) {
    const { token, role } = path[i];
    if (isPeerRole(role) && token.tag !== Tag.entity) out.add(Family.crossings);
    if (isTransparent(token) || (token.tag === Tag.entity && (isPeerRole(role) || isPeerRole(path[i + 1].role))))
      continue;
    detour |= token.tag === Tag.entity ? 4 : token.word.interaction ? 1 : 2;
    kinds = mix(kinds, token.word.kind);
  }
  out.add(Family.detour, side, detour);
  out.add(Family.branch, kinds);
  return detour;
}

/** A path climbs from one mention to a word that governs both, and descends to the other: how direct is each side? */
function branches(path: Step[], out: FeatureList): void {
  const summit = summitOf(path);
  let descent = summit + 1;
  while (descent < path.length && isPeerRole(path[descent].role)) descent++;
  const left = branch(path, 0, summit, 0, out);
  const right = branch(path, descent, path.length - 1, 1, out);
  const detour = left | right;
  out.add(Family.detours, Math.min(left, right), Math.max(left, right));
  if (summit < 0 || descent === path.length) {
    out.add(Family.oneBranch, summit < 0 ? 0 : 1, detour);
    return;
  }
  // Two branches that meet only in a list are parallel statements: "binding of A and cleavage of B".
  const parallel = descent > summit + 1 ? path[summit + 1].role : 0;
  const { token, role } = path[summit];
  const other = path[descent].role;
  const roles = parallel || mix(mix(0, Math.min(role, other)), Math.max(role, other));
  out.add(Family.parallel, parallel, role === other ? 1 : 0);
  out.add(Family.summit, parallel, token.word.kind);
  out.add(Family.summit, parallel, token.word.stem);
  out.add(Family.summit, parallel, shapeOf(token));
  out.add(Family.summitShape, roles, shapeOf(token), detour);
  out.add(Family.summitKind, roles, token.word.kind, detour > 1 ? 1 : 0);
  out.add(Family.summitDetour, parallel, token.word.kind, detour);
  out.add(Family.summitInteraction, parallel, token.word.interaction ? 1 : 0, detour);
  out.add(Family.summitRoles, roles);
}

/** What a mention hangs from, which is all that there is to know of two members of one list. */
function heads(graph: Graph, mention: Token, side: number, out: FeatureList): void {
  let height = 0;
  let step = graph.headOf(mention);
  for (let hops = 0; step && height < 2 && hops < 5; hops++, step = graph.headOf(step.token)) {
    const { role, token } = step;
    out.add(Family.headRole, 2 * side + height, role, token.word.kind);
    out.add(Family.headKind, side, token.word.kind);
    if (side > 1) out.add(Family.headStem, role, token.word.stem);
    if (!isTransparent(token)) height++;
  }
}

export function addPathFeatures({ graph, first, second, path }: Pair, stance: Stance, out: FeatureList): void {
  if (!path) {
    out.add(Family.tooLong);
    return;
  }
  const steps: Step[] = [];
  let peers = 0;
  for (const step of path) {
    if (isPeerRole(step.role)) peers |= 1 << (step.role - Role.tied);
    else steps.push(step);
  }
  for (let bit = 1; bit <= peers; bit *= 2) if (peers & bit) out.add(Family.peer, bit, steps.length === 0 ? 1 : 0);
  out.count(Family.length, path.length);
  if (stance.negated) out.add(Family.negated);
  if (stance.hedged) out.add(Family.hedged);
  if (steps.length === 0) {
    out.add(Family.onlyPeers, peers);
  } else {
    walk(steps, out);
    census(steps, out);
    branches(path, out);
  }
  heads(graph, first, steps.length === 0 ? 1 + peers : 0, out);
  heads(graph, second, steps.length === 0 ? 1 + peers : 1, out);
}
