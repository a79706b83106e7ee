// Features of an arrow from one mention to another. Both directions of a pair are described alike, and share weights.
import { FeatureList, shapeOf } from "../feature.js";
import { isPeerRole, type Step } from "../grammar/graph.js";
import { isVerbal, Tag } from "../grammar/tags.js";
import { SYMBOL, type Token, tokenAt } from "../grammar/tokens.js";
import { mix } from "../hash.js";
import type { Signs } from "./network.js";
import { Part, type Route, routeOf } from "./route.js";
import { Kind, type Scene, State } from "./scene.js";
import { Sense, signOfSense } from "./senses.js";
import { RELATION_TYPES, type RelationType } from "./types.js";

export class Arrow implements Signs {
  readonly features = new FeatureList();
  turn = 1;
  sign = 0;
  isDirect = false;
  possible = 0;
  isFamiliar = false;
}

/** The trained weights depend on these numbers, which must differ from those of the pair's own features. */
const Family = {
  ...{ ends: 200, states: 201, noPath: 202, stop: 203, stopWord: 204, stopKinds: 205, outline: 206, pivot: 207 },
  ...{ side: 208, step: 209, path: 210, near: 211, nearPair: 212, between: 213, betweenPair: 214, skeleton: 215 },
  ...{
    head: 216,
    dependent: 217,
    cue: 218,
    others: 219,
    signed: 220,
    topic: 221,
    pathPair: 222,
    distance: 223,
    strangers: 224,
    score: 225,
  },
} as const;

/** No more words than this are read in any direction. */
const REACH = 30;

/** A word's own code. What looks like a name that the dictionary missed stays blank, as mentions do. */
function wordOf(scene: Scene, token: Token): number {
  const { word, form, tag, index } = token;
  if (tag === Tag.entity) return 60 + scene.kinds[index];
  const isBlank = (word === SYMBOL || tag === Tag.number) && scene.senseAt(index) === Sense.none;
  return word.lemma !== "" || isBlank || form === 0 ? word.stem : form;
}

/** A word's class, in which raising and lowering are one: the sign is read apart. */
function classOf(scene: Scene, token: Token): number {
  const sense = scene.senseAt(token.index);
  if (sense === Sense.none) return token.tag === Tag.entity ? wordOf(scene, token) : token.word.kind;
  if (sense === Sense.down) return 100 + Sense.up;
  if (sense === Sense.lowerer) return 100 + Sense.raiser;
  return 100 + (sense === Sense.less ? Sense.more : sense);
}

function addRoute(scene: Scene, { stops, pivot }: Route, kinds: number, out: FeatureList): void {
  const outlines = [1, 2, 3];
  const sides = [1, 2];
  let backwards = 0;
  let strangers = 0;
  for (const [i, { token, sense, before, after }] of stops.entries()) {
    const parts = 16 * before + after;
    const code = classOf(scene, token);
    out.add(Family.stop, parts, code);
    out.add(Family.stop, parts, 100 + sense, 1);
    out.add(Family.stopWord, parts, wordOf(scene, token));
    out.add(Family.stopKinds, parts, code, kinds);
    if (after === Part.agent || after === Part.setting) backwards++;
    const isPeer = token.tag === Tag.entity && (before === Part.peer || after === Part.peer);
    const isPlain =
      sense === Sense.none && token.tag === Tag.noun && (token.word.transparent || token.word.lemma === "");
    if (!isPeer && !token.word.transparent && !token.word.interaction && sense === Sense.none) strangers++;
    if (isPeer || isPlain) continue;
    outlines[0] = mix(mix(outlines[0], parts), code);
    outlines[1] = mix(mix(outlines[1], parts), token.tag === Tag.entity ? 0 : sense === Sense.none ? 1 : 2);
    outlines[2] = mix(outlines[2], code);
    if (i === pivot || pivot < 0) continue;
    const side = i < pivot ? 0 : 1;
    sides[side] = mix(sides[side], code);
    out.add(Family.side, side, code);
    out.add(Family.side, side, code, classOf(scene, stops[pivot].token));
  }
  for (const outline of outlines) out.add(Family.outline, outline);
  out.add(Family.outline, outlines[0], kinds);
  out.count(Family.strangers, strangers);
  out.add(Family.pivot, pivot < 0 ? 0 : 16 * stops[pivot].before + stops[pivot].after, Math.min(backwards, 2));
  if (pivot < 0) return;
  const code = classOf(scene, stops[pivot].token);
  out.add(Family.pivot, code, Math.min(backwards, 2), 1);
  for (const side of sides) {
    out.add(Family.side, 2, side);
    out.add(Family.side, 3, side, code);
  }
}

function addPath(scene: Scene, path: Step[], out: FeatureList): void {
  let roles = 1;
  let last = 0;
  let lastWord = 0;
  for (const [i, { role, up, token }] of path.entries()) {
    if (isPeerRole(role)) {
      out.add(Family.step, role, i === 0 ? 0 : i === path.length - 1 ? 1 : 2, 2);
      continue;
    }
    const directed = up ? role : -role;
    const isEnd = i === path.length - 1;
    const [code, word] = isEnd ? [1, 1] : [classOf(scene, token), wordOf(scene, token)];
    roles = mix(roles, directed);
    out.add(Family.pathPair, last, directed, code);
    out.add(Family.step, lastWord, directed);
    out.add(Family.step, directed, word, 1);
    last = code;
    lastWord = word;
  }
  out.add(Family.path, roles);
}

/** What a mention hangs from, what hangs from it, and the words beside it. */
function addEnd(scene: Scene, mention: Token, side: number, out: FeatureList): void {
  const { tokens, graph } = scene;
  const at = (offset: number): Token => tokenAt(tokens, mention.index + offset);
  for (let offset = -3; offset <= 3; offset++) {
    if (offset === 0) continue;
    out.add(Family.near, side, Math.abs(offset) === 1 ? offset : 2 * Math.sign(offset), wordOf(scene, at(offset)));
    if (Math.abs(offset) < 3) out.add(Family.near, side + 4, offset, classOf(scene, at(offset)));
  }
  out.add(Family.nearPair, side, classOf(scene, at(-2)), classOf(scene, at(-1)));
  out.add(Family.nearPair, side + 4, classOf(scene, at(1)) + at(1).tie, classOf(scene, at(2)));
  let chain = side;
  let step = graph.headOf(mention);
  for (let hops = 0; step && hops < 3; hops++, step = graph.headOf(step.token)) {
    chain = mix(mix(chain, step.role), classOf(scene, step.token));
    out.add(Family.head, chain);
    out.add(Family.head, side, step.role, wordOf(scene, step.token));
  }
  let links = 0;
  for (let link = graph.linksOf(mention); link && links++ < 6; link = link.next) {
    if (!link.up) out.add(Family.dependent, side, link.role, classOf(scene, link.token));
  }
  for (const way of [-1, 1]) {
    const cue = cueNear(scene, mention, way);
    if (!cue) continue;
    const distance = Math.min(3, Math.abs(cue.index - mention.index) >> 1);
    out.add(Family.cue, 2 * side + way, scene.senses[cue.index] || cue.word.kind, cue.tag);
    out.add(Family.cue, 2 * side + way + 16, classOf(scene, cue), distance);
  }
}

const isCue = (scene: Scene, token: Token): boolean => {
  const sense = scene.senseAt(token.index);
  return token.word.interaction || (sense !== Sense.none && sense !== Sense.host);
};

function cueNear(scene: Scene, { index }: Token, way: number): Token | undefined {
  for (let distance = 1; distance <= REACH; distance++) {
    const token = tokenAt(scene.tokens, index + way * distance);
    if (token.tag === Tag.edge) break;
    if (isCue(scene, token)) return token;
  }
  return undefined;
}

function addBetween(scene: Scene, source: Token, target: Token, order: number, out: FeatureList): void {
  const [start, end] = order === 0 ? [source.index, target.index] : [target.index, source.index];
  let skeleton = order;
  let [length, last, beforeLast, likeSource, likeTarget] = [0, 0, 0, 0, 0];
  for (let at = start + 1; at < end; at++) {
    if (at === start + REACH / 2) at = Math.max(at, end - REACH / 2);
    const token = scene.tokens[at];
    const { tag } = token;
    if (tag === Tag.entity) {
      if (scene.kinds[at] === scene.kinds[source.index]) likeSource++;
      if (scene.kinds[at] === scene.kinds[target.index]) likeTarget++;
      continue;
    }
    const cue = isCue(scene, token);
    if (cue || isVerbal(tag)) out.add(Family.between, order, wordOf(scene, token));
    if (!cue && (tag <= Tag.pronoun || tag === Tag.adverb || tag === Tag.and || tag >= Tag.comma)) continue;
    const code = cue ? mix(classOf(scene, token), isVerbal(tag) ? tag : 0) : shapeOf(token);
    out.add(Family.betweenPair, order, last, code);
    if (end - start < 14) out.add(Family.betweenPair, mix(order + 2, beforeLast), last, code);
    skeleton = mix(skeleton, code);
    if (++length <= 3) out.add(Family.skeleton, skeleton, 1);
    beforeLast = last;
    last = code;
  }
  out.add(Family.betweenPair, order, last, 1);
  out.add(Family.betweenPair, mix(order + 2, beforeLast), last, 1);
  if (length < 7) out.add(Family.skeleton, skeleton);
  out.add(Family.others, order, Math.min(likeSource, 2), Math.min(likeTarget, 2));
  out.add(Family.distance, order, 32 - Math.clz32(end - start));
}

const bitsOf = (...types: RelationType[]): number =>
  types.reduce((bits, type) => bits | (1 << RELATION_TYPES.indexOf(type)), 0);

/** By the kind of the agent, and of the target. An enzyme modifies a protein, but uses a chemical. */
const IMPOSSIBLE = [
  { [Kind.gene]: bitsOf("becomes"), [Kind.chemical]: bitsOf("uses", "produces") },
  { [Kind.gene]: bitsOf("uses", "produces", "becomes"), [Kind.chemical]: bitsOf("modifies") },
] as Record<number, number | undefined>[];

const possibleTypes = (agent: number, target: number): number =>
  ~((IMPOSSIBLE[0][agent] ?? 0) | (IMPOSSIBLE[1][target] ?? 0));

/** How surely the pair scorer sees any interaction is a feature of both arrows. */
export function addScoreFeatures(score: number, out: FeatureList): void {
  for (const level of [5, 10, 20, 35, 50, 65, 80, 90]) out.add(Family.score, level, Number(100 * score >= level));
}

export function addArrowFeatures(scene: Scene, source: Token, target: Token, arrow: Arrow): void {
  const out = arrow.features;
  const order = source.index < target.index ? 0 : 1;
  const kinds = 3 * scene.kinds[source.index] + scene.kinds[target.index];
  // One search of the graph serves both directions.
  const path = order === 0 ? scene.graph.path(source, target) : reversed(scene.graph.path(target, source));
  const route = path && routeOf(scene, source, target, path);
  const turned = route ? route.turned : scene.stateOf(source) === State.lost;
  arrow.turn = scene.stateOf(source) === State.altered || route?.isPairedOff ? 0 : turned ? -1 : 1;
  arrow.sign = arrow.turn * (route?.sign ?? 0);
  arrow.isDirect = route !== undefined && route.pivot >= 0;
  arrow.possible = route?.isVoid ? 0 : possibleTypes(scene.kinds[source.index], scene.kinds[target.index]);
  arrow.isFamiliar = kinds === 3 * Kind.chemical + Kind.gene;
  out.length = 0;
  out.add(Family.ends, kinds);
  out.add(Family.ends, kinds, order, 1);
  out.add(Family.states, scene.stateOf(source), scene.stateOf(target), Number(turned));
  out.add(Family.signed, Math.abs(arrow.sign), Number(arrow.isDirect), Number(turned));
  if (path && route) {
    addRoute(scene, route, kinds, out);
    addPath(scene, path, out);
  } else out.add(Family.noPath, order);
  addEnd(scene, source, 0, out);
  addEnd(scene, target, 2, out);
  addBetween(scene, source, target, order, out);
  const last = Math.min(scene.tokens.length, target.index + REACH);
  for (let at = Math.max(0, target.index - REACH); at < last; at++) {
    const sense = scene.senses[at];
    if (signOfSense(sense) !== 0 || sense >= Sense.make) out.add(Family.topic, kinds, sense);
  }
}

function reversed(path: Step[] | undefined): Step[] | undefined {
  return path
    ?.map(({ from, token, role, up }) => ({ from: token, token: from, role, up: !up, next: undefined }))
    .reverse();
}
