// A gene that only a text names has rows in `concept` and `name` like any other, for as long as a sentence has it.
// Their numbers are negative and follow from the name, so they are the same in every repository.
import { nameKey } from "../../dictionary/matching/tokens/key.js";
import { FIRST_TEXT_TERM, hashOfText, type TextGene } from "../../text/genes/text-genes.js";
import type { Connection } from "../sqlite.js";
import { type Concept, Concepts } from "./concepts.js";

type Stored = [term: number, name: string, taxon: number];

const TEXT_PREFIX = "text:";
const PREFIX = /^[A-Z][a-z]{1,2}(?=[A-Z]{2}|bZIP|bHLH|miR|[A-Z][a-z]+\d)/;

export const storedTextGenes = (genes: readonly TextGene[]): string =>
  JSON.stringify(genes.map(({ term, name, taxon }): Stored => [term, name, taxon]));

export function textConcept(name: string, organism: string | null): Concept {
  const n = -1 - hashOfText(name);
  const type = /^(?:[A-Z][a-z]{1,2})?(?:miR|MIR)\d/.test(name) ? "rna" : "protein";
  return { n, last: n, parent: null, kind: "entity", id: TEXT_PREFIX + name, name, type, organism };
}

/** Keeps those rows in step with the stored sentences. */
export class TextGeneRows {
  private readonly db: Connection;
  private readonly added = new Map<number, Stored>();
  private readonly released = new Map<number, Stored>();

  constructor(db: Connection) {
    this.db = db;
  }

  /** Takes the `textGenes` of a sentence that is stored. */
  add(stored: string): void {
    for (const gene of JSON.parse(stored) as Stored[]) this.added.set(gene[0], gene);
  }

  /** Takes those of a sentence that goes. */
  release(stored: string): void {
    for (const gene of JSON.parse(stored) as Stored[]) this.released.set(gene[0], gene);
  }

  /** Call it once the index is up to date. */
  flush(): void {
    const { db, added, released } = this;
    if (added.size + released.size === 0) return;
    const changed = new Set<string>();
    const addTerm = db.prepare("INSERT OR IGNORE INTO text_gene VALUES (?, nullif(?, 0))");
    const addName = db.prepare("INSERT INTO name (rowid, concept, name, key, term) VALUES (?, ?, ?, ?, ?)");
    for (const [term, name, taxon] of [...added.values()].sort((a, b) => a[0] - b[0])) {
      if (addTerm.run(term, taxon).changes === 0) continue;
      const { n } = textConcept(name, null);
      addName.run(-term, n, name, nameKey(name), term);
      // A search for NAC5 means that of every organism.
      const bare = name.replace(PREFIX, "");
      if (bare !== name) addName.run(-term - FIRST_TEXT_TERM, n, bare, nameKey(bare), term);
      changed.add(name);
    }
    const isUsed = db.prepare("SELECT 1 FROM hit_index WHERE hit_index MATCH ? LIMIT 1");
    const removeTerm = db.prepare("DELETE FROM text_gene WHERE term = ?");
    const removeName = db.prepare("DELETE FROM name WHERE rowid < 0 AND term = ?");
    for (const [term, name] of released.values()) {
      if (isUsed.get(String(term))) continue;
      removeTerm.run(term);
      removeName.run(term);
      changed.add(name);
    }
    added.clear();
    released.clear();
    renewConcepts(db, changed);
  }
}

/** A name that stands for the genes of one organism alone has that organism. */
function renewConcepts(db: Connection, names: Iterable<string>): void {
  const concepts = new Concepts(db);
  const taxaOf = db
    .prepare<[number], number | null>("SELECT taxon FROM name JOIN text_gene USING (term) WHERE concept = ?")
    .pluck();
  const save = db.prepare("REPLACE INTO concept VALUES (:n, :last, :parent, :kind, :id, :name, :type, :organism)");
  const remove = db.prepare("DELETE FROM concept WHERE n = ?");
  for (const name of names) {
    const concept = textConcept(name, null);
    const organisms = new Set(taxaOf.all(concept.n).map((taxon) => concepts.organismOfTaxon(taxon)));
    if (organisms.size === 0) remove.run(concept.n);
    else save.run({ ...concept, organism: organisms.size === 1 ? [...organisms][0] : null });
  }
}

/** Runs work that replaces the tables `concept` and `name`, and puts the rows back after it. */
export async function keepingTextGenes(db: Connection, work: () => Promise<void>): Promise<void> {
  db.exec("CREATE TEMP TABLE kept AS SELECT rowid AS number, * FROM main.name WHERE rowid < 0");
  await work();
  db.exec("INSERT INTO main.name (rowid, concept, name, key, term) SELECT * FROM kept");
  renewConcepts(db, db.prepare<[], string>(`SELECT DISTINCT name FROM kept WHERE number = -term`).pluck().all());
  db.exec("DROP TABLE temp.kept");
}

export function removeTextGenes(db: Connection): void {
  db.exec("DELETE FROM name WHERE rowid < 0; DELETE FROM concept WHERE n < 0");
}
