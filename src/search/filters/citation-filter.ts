import { PathBinderError } from "../../errors.js";
import { counted } from "../../io/wording.js";
import { requireWholeNumbers } from "../../options.js";
import type { Filter } from "../../repository/citations/tally.js";
import { type Concept, contains } from "../../repository/dictionary/concepts.js";
import { filesWithoutFilters } from "../../repository/files/file-rows.js";
import { Clades } from "../../repository/hit-index/clades.js";
import { filterToken } from "../../repository/hit-index/tokens.js";
import { getSetting } from "../../repository/settings.js";
import type { Meaning, Resolver } from "../names/resolve.js";
import type { Filters } from "../query.js";
import type { Reader } from "../reader.js";

/** Tests a citation's JSON array of terms. */
export type TermsTest = (terms: string) => boolean;

/** Index tokens, one of which every passing sentence has. If `exact`, that alone passes it. */
interface Tokens {
  tokens: string[];
  exact: boolean;
}

const MOST_REMEMBERED = 100_000;
/** A longer OR costs the index more than it costs to read the citations. */
const MOST_TOKENS = 250;

function anyTerm(passes: (term: number) => boolean): TermsTest {
  // Most citations share a few sets of terms.
  const verdicts = new Map<string, boolean>();
  return (terms) => {
    let verdict = verdicts.get(terms);
    if (verdict === undefined) {
      verdict = (JSON.parse(terms) as number[]).some(passes);
      if (verdicts.size < MOST_REMEMBERED) verdicts.set(terms, verdict);
    }
    return verdict;
  };
}

/** A query's filters, resolved: SQL conditions on the citation `c`, and tests of its taxa and locations. */
export class CitationFilter {
  readonly taxa: Meaning[];
  readonly inLocations: Meaning[];
  readonly conditions: string[] = [];
  readonly taxaTest?: TermsTest;
  readonly locationsTest?: TermsTest;
  readonly indexed: Partial<Record<Filter, Tokens>> = {};
  readonly withDuplicates: boolean;

  constructor(reader: Reader, resolver: Resolver, filters: Filters) {
    const { fromYear, toYear } = filters;
    requireWholeNumbers({ fromYear, toYear });
    if (fromYear !== undefined && toYear !== undefined && fromYear > toYear) {
      throw new PathBinderError("usage", `The years run backwards, from ${fromYear} to ${toYear}.`, "Swap them.");
    }
    if (fromYear !== undefined) this.conditions.push(`c.year >= ${fromYear}`);
    if (toYear !== undefined) this.conditions.push(`c.year <= ${toYear}`);
    if (filters.excludeRetracted) this.conditions.push("NOT c.retracted");
    this.withDuplicates = filters.duplicates ?? false;

    this.taxa = resolver.resolve("taxon", filters.taxa);
    const roots = this.taxa.flatMap((meaning) => meaning.concepts);
    if (roots.length > 0) {
      const isBelow = (taxon: Concept): boolean => roots.some((root) => contains(root, taxon));
      this.taxaTest = anyTerm((term) => reader.concepts.ofTerm(term).some(isBelow));
      const clades = cladesAround(reader, roots);
      const few = !clades?.exact && roots.reduce((sum, { n, last }) => sum + last - n + 1, 0) <= MOST_TOKENS;
      this.indexed.taxa = (few && tokensOf("taxa", resolver.termsOf(this.taxa))) || clades;
    }
    this.inLocations = resolver.resolve("location", filters.inLocations);
    if (this.inLocations.length > 0) {
      const terms = resolver.termsOf(this.inLocations);
      this.locationsTest = anyTerm((term) => terms.has(term));
      this.indexed.locations = tokensOf("locations", terms);
    }
    if (this.taxaTest || this.locationsTest) noteClearedFilters(reader, resolver);
  }

  /** Whether any citation can fail it. */
  get isActive(): boolean {
    return this.conditions.length > 0 || this.taxaTest !== undefined || this.locationsTest !== undefined;
  }
}

function tokensOf(filter: Filter, terms: Set<number>): Tokens | undefined {
  if (terms.size > MOST_TOKENS) return undefined;
  return { tokens: [...terms].map((term) => filterToken(filter, term)), exact: true };
}

function cladesAround(reader: Reader, roots: Concept[]): Tokens | undefined {
  if (getSetting(reader.db, "cladesPending")) return undefined;
  const clades = reader.remember("clades", () => new Clades(reader.concepts));
  const around = roots.flatMap((root) => clades.around(root) ?? []);
  if (around.length < roots.length) return undefined;
  return { tokens: [...new Set(around.map(({ token }) => token))], exact: around.every(({ exact }) => exact) };
}

export function noteClearedFilters(reader: Reader, resolver: Resolver): void {
  const files = reader.remember("files without filters", () => filesWithoutFilters(reader.db));
  if (files === 0) return;
  const cause = `The species and location filters of ${counted(files, "file")} were cleared, so none of their citations pass.`;
  resolver.notices.push({ level: "warning", message: `${cause} Run "pathbinder filter rebuild" to fill them.` });
}
