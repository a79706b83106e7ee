import type { Concept } from "../../repository/dictionary/concepts.js";
import type { HitTest } from "../evidence.js";
import type { Meaning } from "../names/resolve.js";
import type { Reader } from "../reader.js";
import type { Scope } from "../scope.js";

/** One end of a link: some entities, and the terms that a query for them searches. */
export class Side {
  readonly terms: Set<number>;
  readonly isNamedBy: HitTest = (hit) => this.terms.has(hit.term);
  private readonly reader: Reader;
  private readonly concepts: readonly Concept[];
  private sure?: Set<number>;

  constructor(reader: Reader, scope: Scope, concepts: readonly Concept[]) {
    this.reader = reader;
    this.concepts = concepts;
    this.terms = scope.resolver.termsOf([{ concepts: [...concepts] }]);
  }

  /** For all that some names mean. */
  static of(reader: Reader, scope: Scope, meanings: readonly Meaning[]): Side {
    return new Side(
      reader,
      scope,
      meanings.flatMap(({ concepts }) => concepts),
    );
  }

  /** The terms that can mean nothing else. */
  get sureTerms(): Set<number> {
    if (!this.sure) {
      const own = new Set(this.concepts.map(({ n }) => n));
      const isSure = (term: number): boolean => this.reader.concepts.ofTerm(term).every(({ n }) => own.has(n));
      this.sure = new Set([...this.terms].filter(isSure));
    }
    return this.sure;
  }
}

/** For each number, such as a term, the items that have it. */
export function indexBy<T>(items: Iterable<T>, keysOf: (item: T) => Iterable<number>): Map<number, T[]> {
  const index = new Map<number, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const others = index.get(key);
      if (others) others.push(item);
      else index.set(key, [item]);
    }
  }
  return index;
}
