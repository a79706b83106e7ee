// Looks for chains from both ends: what the start acts on, what acts on the goal, and the links between those.
import { hasDirection, type RelationType } from "../../text/pairs/relations/types.js";
import { evidenceIn } from "../evidence.js";
import { gatherRows, moleculeOfRow } from "../links/partners.js";
import { indexBy, Side } from "../links/side.js";
import { termShares } from "../links/term-shares.js";
import { meaningKey, type NamedMolecule } from "../names/molecule.js";
import type { Reader } from "../reader.js";
import { evenSample } from "../sample.js";
import type { Scope } from "../scope.js";
import { type Relation, readHits } from "../sentence.js";
import { RelationTally, sureBetween } from "./tally.js";
import { opposes } from "./verdict.js";

/** A molecule of a chain. */
export interface Station {
  side: Side;
  molecule(): NamedMolecule;
  /** From 0 to 1: how much it tells that a chain leads through it. */
  worth: number;
}

export interface Chain {
  stations: Station[];
  score: number;
}

/** How many of the best partners of each end are tried as a link to the other, and as a link to its partners. */
const TRIED = { direct: 60, onward: 30 };
/** Of an end's sample, the share that is read for each link that is tried. */
const LINK_SHARE = 1 / 25;
/** A molecule in more than this share of all sentences is a hub. */
const HUB_SHARE = 0.001;
/** A step with a sign says most, and one with no direction least. */
const WORTH: Partial<Record<RelationType, number>> = {
  increases: 1,
  decreases: 1,
  produces: 0.8,
  becomes: 0.8,
  binds: 0.3,
  uses: 0.3,
};
const UNSIGNED_WORTH = 0.5;
/** A chain is no better than its weakest step, so one guess or one doubtful reading makes none. */
const LEAST_WEIGHT = 0.75;

/** The best relation by which `from` acts, with a strength from 0 to 1 that falls where papers disagree. */
export function bestStep(
  tally: RelationTally,
  from: Relation["from"],
): { type: RelationType; strength: number } | undefined {
  const steps = tally.all.flatMap(({ type, from: own, stating, denying }) => {
    const { weight } = stating;
    if (weight < LEAST_WEIGHT || (own !== from && hasDirection(type))) return [];
    const opposed = tally.weightOf((other) => other.from === from && opposes(type, other.type));
    const backwards = hasDirection(type)
      ? tally.weightOf((other) => other.from !== from && hasDirection(other.type))
      : 0;
    const doubt = 1.5 + denying.weight + 2 * opposed + backwards / 2;
    return [{ type, strength: ((WORTH[type] ?? UNSIGNED_WORTH) * weight) / (weight + doubt) }];
  });
  return steps.sort((a, b) => b.strength - a.strength)[0];
}

const overlap = (one: Station, other: Station): boolean =>
  [...one.side.terms].some((term) => other.side.terms.has(term));

/** The partners of an end, each with the strength of its step. */
type Front = Map<Station, number>;

export class ChainSearch {
  /** Whether only a sample of some sentences was read, or only the best partners were tried. */
  partial = false;
  private readonly stations = new Map<string, Station>();

  constructor(
    private readonly reader: Reader,
    private readonly scope: Scope,
    private readonly ends: readonly [Station, Station],
    private readonly sample: number,
  ) {}

  /** Chains with one molecule between the ends, and if `maxSteps` allows, with two. */
  chains(maxSteps: number): Chain[] {
    const [start, goal] = this.ends;
    const [after, before] = [this.frontOf(start, "first"), this.frontOf(goal, "second")];
    // A sample of a common molecule misses most of its partners, so those of the other end are looked up.
    const [toGoal, fromStart] = [this.best(after, TRIED.direct), this.best(before, TRIED.direct)];
    for (const [middle, strength] of this.links(goal, toGoal, "second", this.sample / 2)) before.set(middle, strength);
    for (const [middle, strength] of this.links(start, fromStart, "first", this.sample / 2))
      after.set(middle, strength);

    const chains: Chain[] = [];
    const add = (middles: Station[], between: number): void => {
      const strength = (after.get(middles[0]) ?? 0) * between * (before.get(middles.at(-1) as Station) ?? 0);
      const score = middles.reduce((product, { worth }) => product * worth, strength);
      if (score > 0) chains.push({ stations: [start, ...middles, goal], score });
    };
    for (const middle of after.keys()) add([middle], 1);
    if (maxSteps < 3) return chains;
    const lasts = this.best(before, TRIED.onward);
    for (const first of this.best(after, TRIED.onward)) {
      const others = lasts.filter((last) => !overlap(first, last));
      for (const [last, strength] of this.links(first, others, "first", this.sample * LINK_SHARE))
        add([first, last], strength);
    }
    return chains;
  }

  private best(front: Front, most: number): Station[] {
    this.partial ||= front.size > most;
    return [...front]
      .sort(([a, one], [b, other]) => other * b.worth - one * a.worth)
      .slice(0, most)
      .map(([station]) => station);
  }

  private idsOf(terms: Set<number>, others: Set<number> | undefined, size: number): number[] {
    const { ids, sample } = evenSample(this.scope.select(terms, others).all(), Math.ceil(size));
    this.partial ||= sample !== null;
    return ids;
  }

  private frontOf({ side }: Station, from: Relation["from"]): Front {
    const { reader, scope } = this;
    const shares = termShares(reader);
    const except = new Set(this.ends.flatMap((end) => [...end.side.terms]));
    const front: Front = new Map();
    for (const row of gatherRows(reader, this.idsOf(side.terms, undefined, this.sample), side, { except })) {
      const step = bestStep(row.tally.relations, from);
      if (!step) continue;
      const key = meaningKey(row.concepts);
      if (!this.stations.has(key)) {
        const own = new Side(reader, scope, row.concepts);
        const share = [...own.terms].reduce((sum, term) => sum + (shares.get(term) ?? 0), 0);
        // Water and ATP take part in everything, while a much-studied protein is often the right answer.
        const isChemical = row.concepts.some(({ type }) => type === "chemical");
        const worth = Math.max(1, share / HUB_SHARE) ** (isChemical ? -1 : -0.4);
        this.stations.set(key, { side: own, molecule: () => moleculeOfRow(reader, row, {}), worth });
      }
      front.set(this.stations.get(key) as Station, step.strength);
    }
    return front;
  }

  /** The steps between one station and each of some others, from one search of the index. */
  private links({ side }: Station, others: Station[], from: Relation["from"], size: number): Front {
    const tallies = others.map((station) => ({ station, tally: new RelationTally() }));
    const talliesOf = indexBy(tallies, ({ station }) =>
      [...station.side.terms].filter((term) => !side.terms.has(term)),
    );
    for (const id of talliesOf.size > 0 ? this.idsOf(side.terms, new Set(talliesOf.keys()), size) : []) {
      this.reader.checkpoint();
      const sentence = readHits(this.reader, id);
      const found = evidenceIn(sentence).withEach(side.isNamedBy, ({ term }) => talliesOf.get(term));
      for (const [{ station, tally }, evidence] of found) {
        tally.add(this.reader, sentence, evidence, sureBetween(side, station.side));
      }
    }
    return new Map(
      tallies.flatMap(({ station, tally }) => {
        const step = bestStep(tally, from);
        return step ? [[station, step.strength]] : [];
      }),
    );
  }
}
