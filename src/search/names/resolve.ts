import { nameKey } from "../../dictionary/matching/tokens/key.js";
import { PathBinderError } from "../../errors.js";
import { listed } from "../../io/wording.js";
import { asList } from "../../options.js";
import type { Concept } from "../../repository/dictionary/concepts.js";
import type { ConceptKind } from "../../repository/schema.js";
import type { Notice } from "../../task.js";
import { labelOf } from "../formats/label.js";
import type { NameRef, Names } from "../query.js";
import type { Reader } from "../reader.js";
import { conceptsWithId, type Entry, entryOf, namesWithKey, nearNames } from "./lookup.js";
import { ownNameFirst } from "./molecule.js";

/** What one name of a query was taken to mean. All the names of its entries are searched. */
export interface ResolvedName {
  asked: string;
  entries: Entry[];
}

export interface Meaning {
  asked: string;
  /** The one whose own name was asked for comes first. */
  concepts: Concept[];
}

const BROWSE: Record<ConceptKind, string> = {
  entity: '"pathbinder entities TEXT" searches the names, and "pathbinder dictionary rebuild" adds your own.',
  verb: '"pathbinder verbs" lists them all.',
  location: '"pathbinder locations" lists them all.',
  taxon: '"pathbinder taxa TEXT" searches the names.',
};

/** Keeps the parts of its message, so that the viewer can offer the near names as links. */
export class UnknownNameError extends PathBinderError {
  readonly kind: ConceptKind;
  readonly asked: string;
  readonly near: string[];

  constructor(kind: ConceptKind, asked: string, near: string[]) {
    const guess = near.length > 0 ? `Did you mean ${near.map((name) => `"${name}"`).join(", ")}? ` : "";
    super("unknown-name", `The dictionary has no ${kind} "${asked}".`, guess + BROWSE[kind]);
    this.kind = kind;
    this.asked = asked;
    this.near = near;
  }
}

/** Turns what users ask for into concepts and terms, and collects what they should be told about it. */
export class Resolver {
  readonly notices: Notice[] = [];
  private readonly reader: Reader;

  constructor(reader: Reader) {
    this.reader = reader;
  }

  resolve(kind: ConceptKind, names: Names | undefined): Meaning[] {
    const meanings: Meaning[] = [];
    const unknown: string[] = [];
    for (const given of asList(names)) {
      this.reader.checkpoint();
      // JavaScript may well give a taxon's number as a number.
      const ref = typeof given === "object" ? given : String(given);
      const asked = (typeof ref === "string" ? ref : ref.name || ref.id || "").trim();
      const concepts = this.conceptsOf(kind, ref);
      if (concepts.length > 0) meanings.push({ asked, concepts });
      else if (typeof ref === "string") throw this.unknown(kind, asked);
      else unknown.push(asked);
    }
    if (unknown.length > 0 && meanings.length === 0) throw this.unknown(kind, unknown[0]);
    if (unknown.length > 0) {
      this.notices.push({ level: "warning", message: `Not in the dictionary, so not searched: ${listed(unknown)}.` });
    }
    for (const meaning of meanings) this.noteAmbiguity(kind, meaning);
    return meanings;
  }

  /** Like `resolve` for one name, but an unknown one is left to the caller. */
  find(kind: ConceptKind, ref: NameRef): Meaning | undefined {
    this.reader.checkpoint();
    return this.conceptsOf(kind, ref).length > 0 ? this.resolve(kind, ref)[0] : undefined;
  }

  /** The terms of these concepts and of all below them. */
  termsOf(meanings: readonly Pick<Meaning, "concepts">[]): Set<number> {
    const select = this.reader.statement<[number, number], number>(
      "SELECT term FROM name WHERE concept BETWEEN ? AND ? AND term IS NOT NULL",
    );
    return new Set(meanings.flatMap(({ concepts }) => concepts.flatMap(({ n, last }) => select.pluck().all(n, last))));
  }

  describe(meanings: readonly Meaning[]): ResolvedName[] {
    return meanings.map(({ asked, concepts }) => ({
      asked,
      entries: concepts.map((concept) => entryOf(this.reader, concept)),
    }));
  }

  private conceptsOf(kind: ConceptKind, ref: NameRef): Concept[] {
    const { id, name } = typeof ref === "string" ? { id: undefined, name: ref } : ref;
    const byId = id ? conceptsWithId(this.reader, kind, id.trim()) : [];
    if (byId.length > 0 || !name) return byId;
    const text = name.trim();
    const concepts = [...conceptsWithId(this.reader, kind, text), ...this.named(kind, text)];
    return [...new Map(concepts.map((concept) => [concept.n, concept])).values()];
  }

  private named(kind: ConceptKind, text: string): Concept[] {
    const key = nameKey(text);
    const singulars = [key.replace(/s$/, ""), key.replace(/es$/, ""), key.replace(/ies$/, "y")];
    for (const candidate of key.length > 4 ? [key, ...singulars] : [key]) {
      let rows = namesWithKey(this.reader, kind, candidate);
      // Where case tells names apart (cAMP, CAMP), one typed just so means only itself.
      const typed = rows.filter((row) => row.matched === text && row.term !== null);
      if (kind === "entity" && typed.length > 0) {
        // But BAX, Bax and bax are one name, as each organism's field writes it.
        const isGene = ({ organism, n }: Concept): boolean => organism !== null || n < 0;
        const inAnyCase = key.length > 2 && typed.some(isGene);
        const terms = new Set(typed.map(({ term }) => term));
        rows = rows.filter((row) => terms.has(row.term) || (inAnyCase && isGene(row)));
      }
      if (rows.length > 0) return ownNameFirst(rows, candidate);
    }
    return [];
  }

  private noteAmbiguity(kind: ConceptKind, { asked, concepts }: Meaning): void {
    if (concepts.length < 2 || kind === "verb") return;
    const all = listed(
      concepts.map(
        (concept) => `${concept.name} (${labelOf({ ...concept, ...this.reader.concepts.organismOf([concept]) })})`,
      ),
      6,
    );
    const meanings = concepts.length === 2 ? "both its meanings" : `all its ${concepts.length} meanings`;
    const message = `"${asked}" is ambiguous, and ${meanings} are searched: ${all}. An id picks one.`;
    this.notices.push({ level: "info", message, ambiguous: kind });
  }

  private unknown(kind: ConceptKind, asked: string): PathBinderError {
    return new UnknownNameError(kind, asked, nearNames(this.reader, kind, asked));
  }
}
