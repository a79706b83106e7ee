import { PathBinderError } from "../errors.js";
import { requireOneOf, requireWholeNumbers } from "../options.js";
import type { Notice } from "../task.js";
import { type Evidence, evidenceIn, roundScore, toResult } from "./evidence.js";
import { Side } from "./links/side.js";
import type { ResolvedName } from "./names/resolve.js";
import { withKnownNames } from "./option-names.js";
import type { Limits, PageOptions, Query, Sample } from "./query.js";
import type { Reader } from "./reader.js";
import { statementTest } from "./relations/choice.js";
import { readPair } from "./relations/pair.js";
import { clarityOf, type RelationSummary } from "./relations/tally.js";
import { evenSample, SUMMARY_SAMPLE } from "./sample.js";
import { type ResolvedConditions, Scope } from "./scope.js";
import type { Selection } from "./selection.js";
import { readHits, type Sentence, type SentenceHits } from "./sentence.js";

export interface Results extends Iterable<Sentence> {
  /** Set when only a sample of the sentences was sorted by score. */
  sample: Sample | null;
}

/** A query whose names are resolved. Each method reads the repository as it is when it is called. */
export interface Search {
  /** What each name was taken to mean, with the synonyms that are searched. */
  resolved: ResolvedConditions & Record<"first" | "second", ResolvedName[]>;
  /** What the user should know: an ambiguous name, a dictionary change under way, cleared filters. */
  notices: Notice[];
  count(): number;
  /** The number of sentences in each year, ascending. */
  years(): { year: number | null; sentences: number }[];
  /** Read as they are taken, so any number fits in memory. */
  sentences(page?: PageOptions): Results;
  /** What the sentences of two entities say in all, the best supported first. Retracted papers are left out. */
  relations(options?: RelationOptions): Relations;
}

export interface RelationOptions extends Limits {
  /** Read at most about this many sentences, spread evenly; 0 reads all. By default 1,000. */
  sample?: number;
}

export interface Relations extends Array<RelationSummary> {
  /** Set when only a sample of the sentences was read. */
  readonly sample: Sample | null;
}

export function search(reader: Reader, query: Query): Search {
  const scope = new Scope(reader, query);
  const { resolver } = scope;
  const first = scope.entities(query.first);
  const second = query.second === undefined ? undefined : scope.entities(query.second);
  const [firstSide, secondSide] = [Side.of(reader, scope, first), second && Side.of(reader, scope, second)];
  const select = (): Selection => scope.select(firstSide.terms, secondSide?.terms);
  const isFirst = firstSide.isNamedBy;
  const isSecond = secondSide?.isNamedBy;
  const isAsked = statementTest(query);
  if (isAsked && !second) throw needsTwo("A search by relation");
  const limitsOf = (own: Limits): Limits => ({
    signal: own.signal ?? query.signal,
    timeout: own.timeout ?? query.timeout,
  });

  /** In a search by relation: the evidence with only the statements that are asked for, if it has any. */
  function askedIn(stored: SentenceHits): Evidence | undefined {
    reader.checkpoint();
    const evidence = isSecond && evidenceIn(stored).between(isFirst, isSecond);
    const statements = isAsked ? evidence?.statements.filter(isAsked) : undefined;
    return evidence && statements?.length ? { ...evidence, statements } : undefined;
  }

  /** The index knows no relations, so a search for one reads each sentence. */
  const passes = isAsked && ((id: number): boolean => askedIn(readHits(reader, id)) !== undefined);

  function* inOrder(): Generator<number> {
    for (const id of select().ids()) if (passes?.(id) ?? true) yield id;
  }

  function* take(ids: () => Iterable<number>, { offset = 0, limit = Infinity }: PageOptions): Generator<Sentence> {
    if (limit === 0) return;
    let place = 0;
    for (const id of ids()) {
      if (place++ < offset) continue;
      const stored = readHits(reader, id);
      // An order by score was made a moment earlier, and a revision may have landed since.
      if (stored.hits.some(isFirst) && stored.hits.some(isSecond ?? isFirst)) {
        yield toResult(reader, stored, isFirst, isSecond, isAsked && askedIn(stored));
      }
      if (place >= offset + limit) return;
    }
  }

  function byScore(size: number | undefined): { ids: number[]; sample: Sample | null } {
    const { ids, sample } = evenSample(select().all(), size);
    const scores = Float64Array.from(ids, (id) => {
      reader.checkpoint();
      const stored = readHits(reader, id);
      if (isAsked) {
        const statement = askedIn(stored)?.statements[0];
        return statement ? clarityOf(statement, stored) : -1;
      }
      // With one side, the evidence is that of its best pair with any other entity.
      const evidence = evidenceIn(stored, { relations: false }).between(isFirst, isSecond ?? ((hit) => !isFirst(hit)));
      return roundScore(evidence?.score ?? 0);
    });
    const order = Uint32Array.from(ids.keys())
      .filter((i) => scores[i] >= 0)
      .sort((a, b) => scores[b] - scores[a] || a - b);
    return { ids: Array.from(order, (i) => ids[i]), sample };
  }

  return {
    resolved: { first: resolver.describe(first), second: resolver.describe(second ?? []), ...scope.describe() },
    notices: resolver.notices,
    count: () => reader.read(() => (passes ? select().all().filter(passes).length : select().count()), query),
    years: () => reader.read(() => select().years(passes), query),
    sentences(page = {}) {
      const { sort = "pmid", limit, offset, sample } = withKnownNames(page);
      requireWholeNumbers({ limit, offset, sample });
      requireOneOf("sort", sort, ["pmid", "score"]);
      const limits = limitsOf(page);
      const sorted = sort === "score" ? reader.read(() => byScore(sample), limits) : undefined;
      const ids = (): Iterable<number> => sorted?.ids ?? inOrder();
      return { sample: sorted?.sample ?? null, [Symbol.iterator]: () => reader.stream(() => take(ids, page), limits) };
    },
    relations(options = {}) {
      const { sample: size = SUMMARY_SAMPLE } = withKnownNames(options);
      requireWholeNumbers({ sample: size });
      if (!secondSide) throw needsTwo("A summary");
      return reader.read(() => {
        const { tally, sample } = readPair(reader, scope, firstSide, secondSide, size);
        const all = tally.summaries(reader, [firstSide, secondSide], { sampled: sample !== null });
        const asked = all.filter((relation) => isAsked?.({ ...relation, negated: query.denied ?? false }) ?? true);
        return Object.defineProperty(asked, "sample", { value: sample }) as Relations;
      }, limitsOf(options));
    },
  };
}

function needsTwo(what: string): PathBinderError {
  const fix = 'Name a second one, or ask for the first one\'s "partners", which have their relations.';
  return new PathBinderError("usage", `${what} needs two entities.`, fix);
}
