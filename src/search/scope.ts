import { PathBinderError } from "../errors.js";
import { counted, listed } from "../io/wording.js";
import { missingShards, staleFiles } from "../repository/files/file-rows.js";
import type { Notice } from "../task.js";
import { CitationFilter } from "./filters/citation-filter.js";
import { type Meaning, type ResolvedName, Resolver } from "./names/resolve.js";
import type { Conditions, Names } from "./query.js";
import type { Reader } from "./reader.js";
import { Selection } from "./selection.js";

export type ResolvedConditions = Record<"verbs" | "locations" | "inLocations" | "taxa", ResolvedName[]>;

/** A search's conditions, resolved. It selects the sentences of any entities under them. */
export class Scope {
  readonly resolver: Resolver;
  private readonly reader: Reader;
  private readonly filter: CitationFilter;
  private readonly verbs: Meaning[];
  private readonly locations: Meaning[];
  private readonly others: Set<number>[];

  constructor(reader: Reader, conditions: Conditions) {
    this.reader = reader;
    this.resolver = new Resolver(reader);
    this.verbs = this.resolver.resolve("verb", conditions.verbs);
    this.locations = this.resolver.resolve("location", conditions.locations);
    this.others = [this.verbs, this.locations]
      .filter((meanings) => meanings.length > 0)
      .map((meanings) => this.resolver.termsOf(meanings));
    this.filter = new CitationFilter(reader, this.resolver, conditions);
    this.resolver.notices.push(...reader.remember("notices", () => stateNotices(reader)));
  }

  entities(names: Names): Meaning[] {
    const meanings = this.resolver.resolve("entity", names);
    if (meanings.length > 0) return meanings;
    throw new PathBinderError("usage", "The search names no entity.", "Give a name, an id, or a list that has one.");
  }

  select(first: Set<number>, second?: Set<number>): Selection {
    return new Selection(this.reader, { first, second, others: this.others }, this.filter);
  }

  describe(): ResolvedConditions {
    const { resolver } = this;
    return {
      verbs: resolver.describe(this.verbs),
      locations: resolver.describe(this.locations),
      inLocations: resolver.describe(this.filter.inLocations),
      taxa: resolver.describe(this.filter.taxa),
    };
  }
}

/** Why any answer may be incomplete just now. */
function stateNotices({ db }: Reader): Notice[] {
  const stale = staleFiles(db).length;
  const shards = missingShards(db);
  const messages = [
    stale > 0 &&
      `A dictionary change is under way, with ${counted(stale, "stale file")} left to scan again. Until then, new names may have too few results.`,
    shards.length > 0 && `The results are incomplete until these shards are merged in: ${listed(shards)}.`,
  ];
  return messages.flatMap((message) => (message ? { level: "warning", message } : []));
}
