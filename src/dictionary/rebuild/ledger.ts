import type { Source } from "../sources.js";

export interface Dropped {
  reason: string;
  count: number;
  examples: string[];
}

export interface DroppedName {
  name: string;
  id: string;
  source: string;
  reason: string;
}

/** The reasons that several importers give. The report counts names by these very words. */
export const Reason = {
  broader: "a broader term",
  description: "a description, not a name",
  nameless: "an id without a name",
  placeholder: "a placeholder",
};

const EXAMPLES = 10;

/** The account of a rebuild: what each source gave, and what was dropped and why. */
export class Ledger {
  readonly sources: Source[] = [];
  readonly droppedNames: DroppedName[] = [];
  private readonly reasons = new Map<string, Dropped>();

  /** The source being read. */
  get source(): Source {
    return this.sources[this.sources.length - 1];
  }

  begin(source: Omit<Source, "read" | "names">): void {
    this.sources.push({ ...source, read: 0, names: 0 });
  }

  /** A name that was kept, or that its term already had. */
  took(isNew: boolean): void {
    this.source.read++;
    if (isNew) this.source.names++;
  }

  /** A name that someone might miss: it is listed in `dropped.tsv`. */
  drop(name: string, id: string, reason: string): void {
    this.droppedNames.push({ name, id, source: this.source.name, reason });
    this.skip(name, reason);
  }

  /** A name that was kept at first, until all sources showed that it means something else. */
  withdraw(name: string, id: string, reason: string): void {
    this.droppedNames.push({ name, id, source: "", reason });
    this.count(name, reason);
  }

  /** One of the many entries that are no names at all: it is only counted. */
  skip(name: string, reason: string): void {
    this.source.read++;
    this.count(name, reason);
  }

  private count(name: string, reason: string): void {
    const dropped = this.reasons.get(reason) ?? { reason, count: 0, examples: [] };
    this.reasons.set(reason, dropped);
    dropped.count++;
    if (dropped.examples.length < EXAMPLES && !dropped.examples.includes(name)) dropped.examples.push(name);
  }

  get dropped(): Dropped[] {
    return [...this.reasons.values()].sort((a, b) => b.count - a.count);
  }
}
