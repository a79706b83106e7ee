import { evidenceIn, roundScore } from "../evidence.js";
import type { Reader } from "../reader.js";
import { evenSample } from "../sample.js";
import type { Scope } from "../scope.js";
import { isInAnySentence, MOST_INDEXED_TERMS } from "../selection.js";
import { readHits } from "../sentence.js";
import type { AnswerSize } from "./answer-size.js";
import { countShared } from "./counts.js";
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

/** Every link between two of the sides, in the order of the list. Each side's sentences are read once. */
export function linksAmong(reader: Reader, scope: Scope, sides: readonly Side[], settings: Settings): Link[] {
  const members = membersOf(reader, sides);
  const membersOfTerm = indexBy(members, ({ terms }) => terms);
  // The index narrows to the sentences that have a later member, where there are few terms to ask it for.
  let later: Set<number> | undefined = new Set();
  const links: Link[] = [];
  for (const member of members.toReversed()) {
    if (later?.size !== 0) {
      const shared = sharedSentences(scope.select(member.terms, later).terms(), member, membersOfTerm);
      for (const link of weighLinks(reader, scope, member, shared, settings)) links.push(link);
    }
    for (const term of member.terms) later?.add(term);
    if (later && later.size > MOST_INDEXED_TERMS / 4) later = undefined;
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

/** For each later member, the ids of the sentences that name both. A name that the two share is no link by itself. */
function sharedSentences(
  sentences: Iterable<[number, number[]]>,
  member: Member,
  membersOfTerm: ReadonlyMap<number, Member[]>,
): Map<Member, number[]> {
  const shared = new Map<Member, number[]>();
  for (const [id, terms] of sentences) {
    const own = new Set(terms.filter((term) => member.terms.has(term)));
    for (const term of terms) {
      if (own.size === Number(own.has(term))) continue;
      for (const other of membersOfTerm.get(term) ?? []) {
        if (other.turn <= member.turn) continue;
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
  member: Member,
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
      const isSure = member.side.sureTerms.has(evidence.a.term) && other.side.sureTerms.has(evidence.b.term);
      tally.add(reader, sentence, evidence, isSure);
    }
  }

  const kept = drafts.filter(({ tally }) => roundScore(tally.best.evidence.score) >= settings.minScore);
  if (kept.length === 0) return [];
  for (const { tally } of kept) settings.size.addLink(tally.best.sentence.hits.length);
  const among = scope.select(member.side.terms).count();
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
