import type { Statement } from "better-sqlite3";
import { FIRST_TEXT_TERM } from "../../text/genes/text-genes.js";
import type { ConceptKind } from "../schema.js";
import type { Connection } from "../sqlite.js";

/** An entity, a verb or verb group, a location or a taxon. */
export interface Concept {
  n: number;
  /** The concepts from `n` to `last` are this one and all below it. */
  last: number;
  parent: number | null;
  kind: ConceptKind;
  id: string;
  name: string;
  /** An entity's type, a taxon's rank, or "verb", "group" or "location". */
  type: string;
  /** The id of an entity's taxon. */
  organism: string | null;
}

export interface OfOrganism {
  /** A taxon's id. It is null for what belongs to any organism, and for a name whose meanings belong to several. */
  organism: string | null;
  /** That taxon's Latin name. */
  organismName?: string;
}

export const contains = (outer: Concept, inner: Concept): boolean => outer.n <= inner.n && inner.n <= outer.last;

const MOST_REMEMBERED = 200_000;

/** Reads the dictionary's rows. It remembers terms, so make a new one when the dictionary changes. */
export class Concepts {
  private readonly selectOfTerm: Statement<[number], Concept>;
  private readonly selectNumbers: Statement<[number], number>;
  private readonly selectWithId: Statement<{ id: string; kind: string }, Concept>;
  private readonly selectAt: Statement<[number], Concept>;
  private readonly selectTaxon: Statement<[number], number | null>;
  private readonly organisms = new Map<number, string | null>();
  private readonly names = new Map<string, string>();
  private readonly ancestors = new Map<number, Concept>();
  private readonly remembered = new Map<number, Concept[]>();

  constructor(db: Connection) {
    this.selectOfTerm = db.prepare(
      "SELECT * FROM concept WHERE n IN (SELECT concept FROM name WHERE term = ?) ORDER BY id",
    );
    this.selectNumbers = db.prepare<[number], number>("SELECT concept FROM name WHERE term = ?").pluck();
    this.selectWithId = db.prepare(`SELECT * FROM concept WHERE id = :id COLLATE NOCASE AND kind = :kind
      UNION SELECT * FROM concept WHERE n IN (SELECT concept FROM alias WHERE id = :id) AND kind = :kind`);
    this.selectAt = db.prepare("SELECT * FROM concept WHERE n = ?");
    this.selectTaxon = db.prepare<[number], number | null>("SELECT taxon FROM text_gene WHERE term = ?").pluck();
  }

  /** All that a term stands for, in order of id. */
  ofTerm(term: number): Concept[] {
    let concepts = this.remembered.get(term);
    if (!concepts) {
      if (this.remembered.size >= MOST_REMEMBERED) this.remembered.clear();
      concepts = this.selectOfTerm.all(term);
      // The BAK1 of a tomato paper and that of a poplar paper have one id, but each has its own term.
      if (term >= FIRST_TEXT_TERM && concepts.length > 0)
        concepts[0].organism = this.organismOfTaxon(this.selectTaxon.get(term));
      this.remembered.set(term, concepts);
    }
    return concepts;
  }

  /** Only the `n` of each, which takes half the pages. */
  numbersOf(term: number): number[] {
    return this.selectNumbers.all(term);
  }

  /** The one with exactly this id, or else those that have it in another letter case or as an alias. */
  withId(kind: ConceptKind, id: string): Concept[] {
    const found = this.selectWithId.all({ id, kind });
    const exact = found.filter((concept) => concept.id === id);
    return exact.length > 0 ? exact : found;
  }

  at(n: number): Concept {
    return this.selectAt.get(n) as Concept;
  }

  /** A strain's species. Any other taxon is its own answer. */
  speciesOf(taxon: Concept): Concept {
    return this.lineage(taxon).find(({ type }) => type === "species") ?? taxon;
  }

  /** The organism that all these belong to. */
  organismOf(meanings: readonly Concept[]): OfOrganism {
    const organism = meanings[0]?.organism ?? null;
    if (organism === null || meanings.some((concept) => concept.organism !== organism)) return { organism: null };
    const organismName = this.names.get(organism) ?? this.withId("taxon", organism)[0]?.name ?? organism;
    this.names.set(organism, organismName);
    return { organism, organismName };
  }

  /** The id of the species that a taxon's term stands for. */
  organismOfTaxon(term: number | null | undefined): string | null {
    if (!term) return null;
    if (!this.organisms.has(term)) {
      const [taxon] = this.ofTerm(term);
      this.organisms.set(term, taxon ? this.speciesOf(taxon).id : null);
    }
    return this.organisms.get(term) ?? null;
  }

  /** The concept, then its parent, and so on to the root. */
  lineage(concept: Concept): Concept[] {
    const lineage = [concept];
    for (let { parent } = concept; parent !== null; parent = lineage[lineage.length - 1].parent) {
      lineage.push(this.ancestors.get(parent) ?? (this.ancestors.set(parent, this.at(parent)).get(parent) as Concept));
    }
    return lineage;
  }
}
