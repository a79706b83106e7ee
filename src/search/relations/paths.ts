import { nameKey } from "../../dictionary/matching/tokens/key.js";
import { PathBinderError } from "../../errors.js";
import { requireWholeNumbers } from "../../options.js";
import type { Notice } from "../../task.js";
import { type Sign, signOf } from "../../text/pairs/relations/types.js";
import { makeIdsUnique } from "../links/network.js";
import { Side } from "../links/side.js";
import { byLikelihood, moleculeOf, type NamedMolecule } from "../names/molecule.js";
import type { Conditions, Names } from "../query.js";
import type { Reader } from "../reader.js";
import { Scope } from "../scope.js";
import { bestStep, type Chain, ChainSearch, type Station } from "./chain-search.js";
import { readPair } from "./pair.js";
import { type Opposition, oppositionOf, type RelationSummary, testimonyOn } from "./tally.js";

export interface PathOptions extends Conditions {
  /** From 1 to 3, which is the default. */
  maxSteps?: number;
  /** At most this many chains. By default 10. */
  limit?: number;
  /** Read about this many sentences of each end, and fewer of each step; 0 reads all. By default 2,500. */
  sample?: number;
}

/** The relation by which the node `source` acts on the node `target`. */
export interface PathStep extends Omit<RelationSummary, "from">, Opposition {
  source: string;
  target: string;
}

export interface Path {
  steps: PathStep[];
  /** The product of the steps' signs: 1, -1, or 0 if a step has none. */
  sign: Sign;
  /** What the ranking goes by. It grows with each step's support, and falls with the length and with hubs. */
  score: number;
}

export interface Paths {
  paths: Path[];
  /** The two ends, then the molecules between them. No two have one id. */
  nodes: NamedMolecule[];
  /** Whether some chains may be missing, as only a part of the sentences or partners was tried. */
  sampled: boolean;
  notices: Notice[];
}

export const MOST_STEPS = 3;
export const PATH_LIMIT = 10;
export const PATH_SAMPLE = 2500;
/** Of an end's sample, the share that is read for each step that is shown. */
const STEP_SHARE = 1 / 20;
/** A chain counts for this much after each better one through the same molecule. */
const REPEAT = 0.4;

export function findPaths(reader: Reader, from: Names, to: Names, options: PathOptions): Paths {
  const { maxSteps = MOST_STEPS, limit = PATH_LIMIT, sample = PATH_SAMPLE } = options;
  requireWholeNumbers({ limit, sample });
  if (!Number.isInteger(maxSteps) || maxSteps < 1 || maxSteps > MOST_STEPS) {
    throw new PathBinderError("usage", `maxSteps is ${maxSteps}.`, `Give a whole number from 1 to ${MOST_STEPS}.`);
  }
  const scope = new Scope(reader, options);
  const ends = [endOf(reader, scope, from), endOf(reader, scope, to)] as const;
  const search = new ChainSearch(reader, scope, ends, sample);
  const longer = maxSteps > 1 ? search.chains(maxSteps) : [];

  // Each step that may be shown is read by itself, so that it says what a summary of its two ends says.
  const read = stepReader(reader, scope, Math.ceil(sample * STEP_SHARE));
  const checked = [{ stations: [...ends] }, ...varied(longer, limit + Math.ceil(limit / 2))].flatMap(({ stations }) => {
    const steps = stations.slice(1).flatMap((target, i) => read(stations[i], target) ?? []);
    const score = [...steps.map(({ strength }) => strength), ...stations.map(({ worth }) => worth)].reduce(
      (a, b) => a * b,
    );
    return steps.length === stations.length - 1 ? [{ stations, steps, score }] : [];
  });
  const chosen = varied(checked, limit);

  const nodes = new Map(
    [...new Set([...ends, ...chosen.flatMap(({ stations }) => stations)])].map((one) => [one, one.molecule()]),
  );
  makeIdsUnique([...nodes.values()]);
  const idOf = (station: Station): string => (nodes.get(station) as NamedMolecule).id;
  const paths = chosen.map(({ stations, steps, score }) => ({
    steps: steps.map(({ step }, i) => ({ source: idOf(stations[i]), target: idOf(stations[i + 1]), ...step })),
    sign: (steps.reduce<number>((sign, { step }) => sign * signOf(step.type), 1) || 0) as Sign,
    score: Number(score.toPrecision(3)),
  }));
  const sampled = search.partial || paths.some(({ steps }) => steps.some((step) => step.sampled));
  return { paths, nodes: [...nodes.values()], sampled, notices: scope.resolver.notices };
}

function endOf(reader: Reader, scope: Scope, names: Names): Station {
  const meanings = scope.entities(names);
  const concepts = new Set(meanings.flatMap(({ asked, concepts }) => byLikelihood(reader, concepts, nameKey(asked))));
  const written = meanings.map(({ asked }) => asked).join(" or ");
  return {
    side: Side.of(reader, scope, meanings),
    molecule: () => moleculeOf(reader, [...concepts], written),
    worth: 1,
  };
}

interface ReadStep {
  step: Omit<PathStep, "source" | "target">;
  strength: number;
}

function stepReader(
  reader: Reader,
  scope: Scope,
  size: number,
): (source: Station, target: Station) => ReadStep | undefined {
  const known = new Map<Station, Map<Station, ReadStep | undefined>>();
  const read = ({ side: source }: Station, { side: target }: Station): ReadStep | undefined => {
    const { tally, sample } = readPair(reader, scope, source, target, size);
    const best = bestStep(tally, "first");
    if (!best) return undefined;
    const own = tally
      .summaries(reader, [source, target], { sampled: sample !== null })
      .filter(({ from }) => from === "first");
    const { from: _from, ...step } = own.find(({ type }) => type === best.type) as RelationSummary;
    const { against } = testimonyOn(tally, { type: best.type, from: "first" });
    return { step: { ...step, ...oppositionOf(reader, against, [source, target]) }, strength: best.strength };
  };
  return (source, target) => {
    const ofSource = known.get(source) ?? new Map();
    known.set(source, ofSource);
    if (!ofSource.has(target)) ofSource.set(target, read(source, target));
    return ofSource.get(target);
  };
}

/** The best chains, in an order in which no one molecule leads them all. */
function varied<T extends Chain>(chains: T[], limit: number): T[] {
  const left = new Map(chains.map((chain) => [chain, chain.score]));
  const chosen: T[] = [];
  while (chosen.length < limit && left.size > 0) {
    const [best, score] = [...left].reduce((a, b) => (b[1] > a[1] ? b : a));
    left.delete(best);
    chosen.push({ ...best, score });
    const middles = best.stations.slice(1, -1);
    for (const [chain, own] of left)
      if (middles.some((one) => chain.stations.includes(one))) left.set(chain, own * REPEAT);
  }
  return chosen;
}
