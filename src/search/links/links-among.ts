import { evidenceIn, roundScore } from "../evidence.js";
import type { Reader } from "../reader.js";
import { sureBetween } from "../relations/tally.js";
import { evenSample } from "../sample.js";
import type { Scope } from "../scope.js";
import { isInAnySentence } from "../selection.js";
import { readHits } from "../sentence.js";
import type { AnswerSize } from "./answer-size.js";
import { countShared, isIndexQuicker } from "./counts.js";
import { indexBy, type Side } from "./side.js";
import { type Support, SupportTally } from "./support.js";

export interface Link extends Support {
  /** The places of its two ends in the list, the earlier first. */
  ends: [number, number];
  sampled: boolean;
}

interface Settings {
  /** Of each link's sentences, about this many are scored. */
  sample: number;
  minScore: number;
  size: AnswerSize;
}

interface Member {
  side: Side;
  place: number;
  /** Its place in the order of the work. */
  turn: number;
  /** Those of its terms that can show a link. */
  terms: Set<number>;
}

/** A name that more of the listed entities share than this shows a link for none of them in particular. */
const MOST_SHARING = 8;

/** Every link between two of the sides, in the order of the list. */
export function linksAmong(reader: Reader, scope: Scope, sides: readonly Side[], settings: Settings): Link[] {
  const members = membersOf(reader, sides);
  const membersOfTerm = indexBy(members, ({ terms }) => terms);
  const links: Link[] = [];
  for (const member of members.slice(0, -1)) {
    const among = scope.select(member.side.terms).count();
    const shared = isIndexQuicker(members.length - 1 - member.turn, among)
      ? sharedByIndex(scope, member, members.slice(member.turn + 1))
      : sharedByReading(scope, member, membersOfTerm);
    for (const link of weighLinks(reader, scope, { ...member, among }, shared, settings)) links.push(link);
  }
  return links.sort((a, b) => a.ends[0] - b.ends[0] || b.weight - a.weight || a.ends[1] - b.ends[1]);
}

/** In an order that does not depend on the list's, so that no result does. */
function membersOf(reader: Reader, sides: readonly Side[]): Member[] {
  const sharing = indexBy(sides, ({ terms }) => terms);
  const isTelling = (term: number): boolean =>
    (sharing.get(term)?.length ?? 0) <= MOST_SHARING && isInAnySentence(reader, term);
  return sides
    .map((side, place) => {
      reader.checkpoint();
      const terms = [...side.terms].filter(isTelling).sort((a, b) => a - b);
      return { side, place, terms: new Set(terms), key: terms.join() };
    })
    .filter(({ terms }) => terms.size > 0)
    .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
    .map((member, turn) => ({ ...member, turn }));
}

/** For each later member, the ids of the sentences that name both. Names that the two share are no link by themselves. */
function sharedByIndex(scope: Scope, member: Member, later: Member[]): Map<Member, number[]> {
  const idsWith = (other: Member): number[] => {
    const ownOf = (one: Member, two: Member): Set<number> =>
      new Set([...one.terms].filter((term) => !two.terms.has(term)));
    const own = ownOf(member, other);
    const ids = scope.select(own, other.terms).all();
    if (own.size === member.terms.size) return ids;
    return [...new Set([...ids, ...scope.select(member.terms, ownOf(other, member)).all()])].sort((a, b) => a - b);
  };
  return new Map(later.map((other) => [other, idsWith(other)] as const).filter(([, ids]) => ids.length > 0));
}

/** The same, for any number of members. */
function sharedByReading(
  scope: Scope,
  member: Member,
  membersOfTerm: ReadonlyMap<number, Member[]>,
): Map<Member, number[]> {
  const shared = new Map<Member, number[]>();
  for (const [id, terms] of scope.select(member.terms).terms()) {
    const own = [...new Set(terms.filter((term) => member.terms.has(term)))];
    for (const term of terms) {
      for (const other of membersOfTerm.get(term) ?? []) {
        if (other.turn <= member.turn) continue;
        if (member.terms.has(term) && own.every((mine) => other.terms.has(mine))) continue;
        const ids = shared.get(other) ?? [];
        if (ids.at(-1) !== id) ids.push(id);
        shared.set(other, ids);
      }
    }
  }
  return shared;
}

function weighLinks(
  reader: Reader,
  scope: Scope,
  member: Member & { among: number },
  shared: Map<Member, number[]>,
  settings: Settings,
): Link[] {
  const drafts = [...shared].map(([other, all]) => ({
    other,
    tally: new SupportTally(),
    ...evenSample(all, settings.sample),
  }));
  const draftsOfSentence = indexBy(drafts, ({ ids }) => ids);
  for (const id of Float64Array.from(draftsOfSentence.keys()).sort()) {
    reader.checkpoint();
    const sentence = readHits(reader, id);
    const draftsOfTerm = indexBy(draftsOfSentence.get(id) ?? [], ({ other }) => other.terms);
    const found = evidenceIn(sentence).withEach(
      ({ term }) => member.terms.has(term),
      ({ term }) => draftsOfTerm.get(term),
    );
    for (const [{ other, tally }, evidence] of found) {
      tally.add(reader, sentence, evidence, sureBetween(member.side, other.side));
    }
  }

  const kept = drafts.filter(({ tally }) => roundScore(tally.best.evidence.score) >= settings.minScore);
  if (kept.length === 0) return [];
  for (const { tally } of kept) settings.size.addLink(tally.mentions);
  const { among } = member;
  const counts = countShared(
    scope,
    member.side,
    kept.map(({ other }) => other.side),
    among,
  );
  return kept.map(({ other, tally, sample }, i) => {
    for (const term of other.terms) tally.terms.add(term);
    const turned = other.place < member.place;
    const [first, second] = turned ? [other, member] : [member, other];
    const weighed = tally.weigh(reader, among, sample ? sample.total / sample.size : 1);
    const sampled = sample !== null;
    const support = tally.support(reader, [first.side, second.side], counts[i], { sampled, turned, ...weighed });
    return { ends: [first.place, second.place], sampled, ...support };
  });
}
