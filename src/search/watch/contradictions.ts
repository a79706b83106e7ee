import type { Side } from "../links/side.js";
import type { Reader } from "../reader.js";
import { tallyOf } from "../relations/pair.js";
import { type RelationTally, type RelationTest, shown, testimonyOn } from "../relations/tally.js";
import { SUMMARY_SAMPLE } from "../sample.js";
import type { Contradiction } from "./types.js";

export interface WatchedPair {
  sides: [Side, Side];
  names: [string, string];
  /** Tells it from the watch's other pairs. */
  key: string;
  /** The ids of its sentences in papers that are not new. */
  earlier(): number[];
}

/** What the new papers of `fresh` are the first to contradict. Each is added to `told`, and left out if it is there. */
export function contradictionsOf(
  reader: Reader,
  { sides, names, key, earlier }: WatchedPair,
  fresh: RelationTally,
  told: Set<string>,
  only?: RelationTest,
): Contradiction[] {
  if (fresh.all.length === 0) return [];
  const { tally } = tallyOf(reader, earlier(), sides, SUMMARY_SAMPLE);
  return tally.all.flatMap(({ type, from, stating }) => {
    const relation = { type, from };
    const finding = `contradicted ${from} ${type} ${key}`;
    const { against } = testimonyOn(fresh, relation);
    if (!stating.best || !against.example || told.has(finding) || only?.(relation) === false) return [];
    if (testimonyOn(tally, relation).against.example) return [];
    told.add(finding);
    const [source, target] = from === "first" ? names : names.toReversed();
    return {
      ...{ source, type, target, citations: stating.citations.size, pmids: stating.pmids },
      best: shown(reader, stating.best, sides),
      ...{ contradicting: against.pmids.length, contradictingPmids: against.pmids },
      against: shown(reader, against.example, sides),
    };
  });
}
