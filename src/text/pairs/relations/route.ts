// Reads the grammatical path from a supposed agent to its target as a chain of events, and multiplies their signs.
import { isPeerRole, Role, type Step } from "../grammar/graph.js";
import { lexicon } from "../grammar/lexicon.js";
import { isVerbal, Tag } from "../grammar/tags.js";
import { type Token, tokenAt } from "../grammar/tokens.js";
import { hashOf } from "../hash.js";
import { Kind, type Scene, State } from "./scene.js";
import { Sense, signOfSense } from "./senses.js";

/** What a neighbour on the path is to a word. The trained weights depend on these numbers. */
export const Part = {
  head: 1,
  agent: 2,
  theme: 3,
  setting: 4,
  means: 5,
  goal: 6,
  origin: 7,
  peer: 8,
  other: 9,
} as const;

/** A word on the path. */
export interface Stop {
  token: Token;
  sense: number;
  /** The parts that the agent's side and the target's side play for it. */
  before: number;
  after: number;
}

export interface Route {
  stops: Stop[];
  /** The place of the word by which the agent acts on the target; -1 if there is none. */
  pivot: number;
  /** The experiment took the agent away, so the sentence tells the opposite of what it does. */
  turned: boolean;
  /** What the sentence says happened to the target: 1, -1, or 0 if no word has a sign. */
  sign: number;
  /**
   * The path states nothing of the two: it compares them ("unlike A", "independently of A"), or ends at a stimulus
   * ("blocked the B-induced release").
   */
  isVoid: boolean;
  /** "By repression and promotion, respectively": the path can't tell which sign is meant. */
  isPairedOff: boolean;
}

const PREPOSITIONS: [number, string][] = [
  [Part.theme, "of on against toward towards for"],
  [Part.agent, "by"],
  [Part.setting, "in after upon following under with during"],
  [Part.means, "via through"],
  [Part.goal, "to into"],
  [Part.origin, "from"],
];
const partsOfRoles = new Map<number, number>();

function partOfPreposition(role: number): number {
  if (partsOfRoles.size === 0) {
    for (const [part, words] of PREPOSITIONS) {
      for (const word of words.split(" ")) partsOfRoles.set(lexicon().get(hashOf(word))?.stem ?? 0, part);
    }
  }
  return partsOfRoles.get(role) ?? Part.other;
}

function hasRole(scene: Scene, token: Token, wanted: number): boolean {
  for (let step = scene.graph.linksOf(token); step; step = step.next) if (!step.up && step.role === wanted) return true;
  return false;
}

/** The part that `dependent` plays for `head`. */
function partOf(scene: Scene, head: Token, dependent: Token, role: number): number {
  const sense = scene.senses[head.index];
  const { group } = head.word;
  const needs = sense === Sense.need;
  if (role === Role.subject) {
    const changes =
      group === "change" || group === "express" || (head.tag === Tag.adjective && signOfSense(sense) !== 0);
    return needs || (changes && !hasRole(scene, head, Role.object)) ? Part.theme : Part.agent;
  }
  if (role === Role.object) return needs ? Part.agent : Part.theme;
  if (role === Role.passiveSubject) return needs ? Part.agent : Part.theme;
  if (role === Role.predicate || role === Role.possessor) return Part.agent;
  if (role === Role.modifier) return dependent.tag === Tag.adjective ? Part.other : Part.theme;
  if (role === Role.compound) return head.word.tag === Tag.gerund || sense === Sense.loss ? Part.theme : Part.agent;
  if (role === Role.infinitive) return Part.goal;
  const part = partOfPreposition(role);
  if (needs && head.word.tag !== Tag.past && (part === Part.goal || role === ON)) return Part.agent;
  if (part === Part.agent && isVerbal(head.tag) && hasRole(scene, head, Role.object)) return Part.means;
  if (part === Part.goal && sense === Sense.mediate) return Part.theme;
  // "an increase in B", "results in".
  const isOfChange = head.tag === Tag.noun && (group === "change" || sense === Sense.loss);
  return role === IN && (isOfChange || head.word.lemma === "result") ? Part.theme : part;
}

const [ON, IN, UNLIKE] = ["on", "in", "unlike"].map((word) => hashOf(word));

/** `step` leaves `token`. A word before a noun acts on it: "A-induced B", "the A inhibitor B". */
function partAlong(scene: Scene, token: Token, other: Token, role: number, isHead: boolean): number {
  const sense = scene.senses[token.index];
  const isAgentNoun = sense === Sense.raiser || sense === Sense.lowerer || token.word.group === "agent";
  if (isPeerRole(role)) return isAgentNoun && role !== Role.listed ? Part.agent : Part.peer;
  if (!isHead) return partOf(scene, token, other, role);
  if (role !== Role.modifier) return Part.head;
  if (isAgentNoun) return Part.agent;
  if (token.tag !== Tag.adjective || sense === Sense.loss || sense === Sense.gain) return Part.head;
  return token.word.tag === Tag.gerund ? Part.agent : Part.theme;
}

const acts = ({ before, after }: Stop): boolean =>
  (before === Part.agent || before === Part.setting) && after !== Part.agent && after !== Part.setting;

export function routeOf(scene: Scene, source: Token, target: Token, path: Step[]): Route {
  const stops = path.slice(0, -1).map(({ from, token, role, up }, i): Stop => {
    const next = path[i + 1];
    return {
      token,
      sense: scene.senses[token.index],
      before: partAlong(scene, token, from, role, !up),
      after: partAlong(scene, token, next.token, next.role, next.up),
    };
  });
  const pivot = stops.findIndex(acts);
  const state = scene.stateOf(source);
  // "B was higher in abi5": a gene as a place is its mutant.
  let turned = (state === State.lost && !isAside(scene, source, path)) || isGenotype(scene, source, path, stops);
  let sign = 0;
  const multiply = (factor: number): void => {
    if (factor !== 0) sign = (sign || 1) * factor;
  };
  for (const [i, stop] of stops.entries()) {
    const own = signOfSense(stop.sense);
    if (i < pivot) {
      turned ||= (own < 0 && stop.before === Part.theme) || (own === 0 && scene.gradeOf(stop.token, true) < 0);
    } else if (stop.after === Part.theme || (stop.before === Part.theme && pivot < 0)) {
      multiply(stop.sense === Sense.need || stop.sense === Sense.needed ? 1 : own);
      // "the strongly reduced B levels" has one grade, however many of its words are on the path.
      if (path[i + 1].role !== Role.modifier || own !== 0 || path[i + 1].up)
        multiply(gradeOffPath(scene, stop.token, own, path[i + 1].role));
    }
  }
  multiply(scene.gradeOf(target, true));
  if (pivot >= 0 && scene.gradeOf(source, true) < 0 && !stops.some(({ token }) => token.index === source.index - 1))
    turned = true;
  const last = stops.at(-1);
  const isStimulus =
    path.at(-1)?.role === Role.compound && last?.after === Part.agent && last.sense === Sense.up && pivot >= 0;
  const isVoid = isStimulus || path.some(({ role, token }) => role === UNLIKE || COMPARING.has(token.word.lemma));
  const isPairedOff =
    scene.hasRespectively && stops.some(({ token, sense }) => signOfSense(sense) !== 0 && hasOpposite(scene, token));
  return { stops, pivot, turned: turned && state !== State.gained, sign, isVoid, isPairedOff };
}

/** "negative regulator" has a sign, while "reduced inhibition" only weakens one. Both multiply. */
function gradeOffPath(scene: Scene, token: Token, own: number, role: number): number {
  const grade = scene.gradeOf(token, OWNED.has(token.word.lemma) && role !== ON);
  // "negatively inhibits" is still inhibition.
  return own < 0 && isVerbal(token.tag) ? 0 : grade;
}

const COMPARING = new Set(["similar", "comparable", "resemble", "independent"]);

/** Whether a word of the opposite sign is listed with it. */
function hasOpposite(scene: Scene, token: Token): boolean {
  const sign = signOfSense(scene.senses[token.index]);
  return [-2, 2].some((offset) => signOfSense(scene.senseAt(token.index + offset)) === -sign);
}

const OWNED = new Set(["function", "activity", "effect", "action", "role", "signaling"]);

/** In "loss of A, a repressor of B, ...", what is said of A and B is not about the loss. */
function isAside(scene: Scene, source: Token, path: Step[]): boolean {
  let step = scene.graph.headOf(source);
  for (let hops = 0; step && hops < 3; hops++, step = scene.graph.headOf(step.token)) {
    const loss = step.token;
    if (scene.senses[loss.index] === Sense.loss && loss.index < source.index)
      return path.every(({ token }) => token !== loss);
  }
  return false;
}

function isGenotype(scene: Scene, source: Token, path: Step[], stops: Stop[]): boolean {
  if (scene.kinds[source.index] === Kind.chemical) return false;
  // "abi5 showed less B", and "abi5 trichomes showed less B".
  const verb = path.findIndex(({ token }) => token.tag !== Tag.entity && token.word.lemma !== "");
  if (verb >= 0 && verb < 3 && path[verb].role === Role.subject && path[verb].up) {
    const isNamed = path.slice(0, verb).every(({ role }) => role === Role.modifier || isPeerRole(role));
    return isNamed && SHOWING.has(path[verb].token.word.lemma) && stops[verb].after === Part.theme;
  }
  const out = path.findIndex(({ token }) => token.tag !== Tag.entity);
  if (out < 0) return false;
  const isBare = tokenAt(scene.tokens, path[out].from.index - 1).tag !== Tag.noun;
  return isBare && path[out].role === IN && path[out].up && stops[out].before === Part.setting;
}

const SHOWING = new Set(["show", "exhibit", "display"]);
