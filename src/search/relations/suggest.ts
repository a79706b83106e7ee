import { hasDirection, signOf } from "../../text/pairs/relations/types.js";
import { AnswerSize } from "../links/answer-size.js";
import { linksAmong } from "../links/links-among.js";
import type { Side } from "../links/side.js";
import type { Reader } from "../reader.js";
import type { Scope } from "../scope.js";
import type { CheckedEdge, Claim, Member } from "./pathway-types.js";
import type { RelationSummary } from "./tally.js";

/** Well supported: stated by this many citations, and by this many times as many as say otherwise. */
const LEAST_CITATIONS = 2;
const LEAST_ODDS = 3;
/** Enough of a pair's sentences to see what is mostly said. What is then suggested is read again like any edge. */
const GLANCE = 40;

/** At most one edge for each direction between two of the molecules, where the pathway has none. */
export function suggestEdges(
  reader: Reader,
  scope: Scope,
  members: ReadonlyMap<string, Member>,
  claims: readonly Claim[],
  check: (claim: Claim) => CheckedEdge,
): CheckedEdge[] {
  const nameOf = new Map<Side | undefined, string>([...members].reverse().map(([name, { side }]) => [side, name]));
  const keyOf = (...names: string[]): string => names.map((name) => nameOf.get(members.get(name)?.side)).join("\t");
  const drawn = new Set(claims.map(({ source, target }) => keyOf(source, target)));
  const sides = [...new Set([...members.values()].map(({ side }) => side))];
  const links = linksAmong(reader, scope, sides, { sample: GLANCE, minScore: 0, size: new AnswerSize() });
  const candidates = links.flatMap(({ ends, relations }): Claim[] => {
    const [first, second] = ends.map((end) => nameOf.get(sides[end]) as string);
    const isLinked = drawn.has(keyOf(first, second)) || drawn.has(keyOf(second, first));
    const stated = relations.filter((one) => one.citations >= LEAST_CITATIONS && !isEcho(one, relations));
    return (["first", "second"] as const).flatMap((from) => {
      const own = stated.filter((one) => one.from === from && (hasDirection(one.type) || !isLinked));
      const best = own[0]?.type === "regulates" ? (own.find(({ type }) => signOf(type) !== 0) ?? own[0]) : own[0];
      const [source, target] = from === "first" ? [first, second] : [second, first];
      return best && !drawn.has(keyOf(source, target)) ? [{ source, target, type: best.type }] : [];
    });
  });
  return candidates
    .map(check)
    .filter(({ citations, contradicting }) => citations >= Math.max(LEAST_CITATIONS, LEAST_ODDS * contradicting))
    .sort((a, b) => b.citations - a.citations);
}

/** A few sentences against many in the other direction are more often misread than a feedback loop. */
function isEcho({ type, from, weight }: RelationSummary, all: RelationSummary[]): boolean {
  return (
    hasDirection(type) &&
    all.some((other) => other.from !== from && hasDirection(other.type) && other.weight > LEAST_ODDS * weight)
  );
}
