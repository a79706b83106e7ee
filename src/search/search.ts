import { requireOneOf, requireWholeNumbers } from "../options.js";
import type { Notice } from "../task.js";
import { evidenceIn, inSet, roundScore, toResult } from "./evidence.js";
import type { ResolvedName } from "./names/resolve.js";
import { withKnownNames } from "./option-names.js";
import type { PageOptions, Query, Sample } from "./query.js";
import type { Reader } from "./reader.js";
import { evenSample } from "./sample.js";
import { type ResolvedConditions, Scope } from "./scope.js";
import type { Selection } from "./selection.js";
import { readHits, type Sentence } from "./sentence.js";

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
}

export function search(reader: Reader, query: Query): Search {
  const scope = new Scope(reader, query);
  const { resolver } = scope;
  const first = scope.entities(query.first);
  const second = query.second === undefined ? undefined : scope.entities(query.second);
  const firstTerms = resolver.termsOf(first);
  const secondTerms = second && resolver.termsOf(second);
  const select = (): Selection => scope.select(firstTerms, secondTerms);
  const isFirst = inSet(firstTerms);
  const isSecond = secondTerms && inSet(secondTerms);

  function* take(ids: () => Iterable<number>, { offset = 0, limit = Infinity }: PageOptions): Generator<Sentence> {
    if (limit === 0) return;
    let place = 0;
    for (const id of ids()) {
      if (place++ < offset) continue;
      const stored = readHits(reader, id);
      // An order by score was made a moment earlier, and a revision may have landed since.
      if (stored.hits.some(isFirst) && stored.hits.some(isSecond ?? isFirst)) {
        yield toResult(reader, stored, isFirst, isSecond);
      }
      if (place >= offset + limit) return;
    }
  }

  function byScore(size: number | undefined): { ids: number[]; sample: Sample | null } {
    const { ids, sample } = evenSample(select().all(), size);
    const scores = Float64Array.from(ids, (id) => {
      reader.checkpoint();
      // With one side, the evidence is that of its best pair with any other entity.
      const evidence = evidenceIn(readHits(reader, id)).between(isFirst, isSecond ?? ((hit) => !isFirst(hit)));
      return roundScore(evidence?.score ?? 0);
    });
    const order = Uint32Array.from(ids.keys()).sort((a, b) => scores[b] - scores[a] || a - b);
    return { ids: Array.from(order, (i) => ids[i]), sample };
  }

  return {
    resolved: { first: resolver.describe(first), second: resolver.describe(second ?? []), ...scope.describe() },
    notices: resolver.notices,
    count: () => reader.read(() => select().count(), query),
    years: () => reader.read(() => select().years(), query),
    sentences(page = {}) {
      const { sort = "pmid", limit, offset, sample } = withKnownNames(page);
      requireWholeNumbers({ limit, offset, sample });
      requireOneOf("sort", sort, ["pmid", "score"]);
      const limits = { signal: page.signal ?? query.signal, timeout: page.timeout ?? query.timeout };
      const sorted = sort === "score" ? reader.read(() => byScore(sample), limits) : undefined;
      const ids = (): Iterable<number> => sorted?.ids ?? select().ids();
      return { sample: sorted?.sample ?? null, [Symbol.iterator]: () => reader.stream(() => take(ids, page), limits) };
    },
  };
}
