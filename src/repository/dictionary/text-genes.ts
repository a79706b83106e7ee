// A gene that only a text names has rows in `concept` and `name` like any other, for as long as a sentence has it.
// Their numbers are negative and follow from the name, so they are the same in every repository.
import { withoutPrefix } from "../../dictionary/gene-conventions.js";
import { nameKey } from "../../dictionary/matching/tokens/key.js";
import { FIRST_TEXT_TERM, hashOfText } from "../../text/genes/text-genes.js";
import { BulkInsert } from "../bulk-insert.js";
import type { Connection } from "../sqlite.js";
import { type Concept, Concepts } from "./concepts.js";

type Stored = [term: number, name: string, taxon: number];

const TEXT_PREFIX = "text:";

const numberOf = (name: string): number => -1 - hashOfText(name);

export function textConcept(name: string, organism: string | null): Concept {
  const n = numberOf(name);
  const type = /^(?:[A-Z][a-z]{1,2})?(?:miR|MIR)\d/.test(name) ? "rna" : "protein";
  return { n, last: n, parent: null, kind: "entity", id: TEXT_PREFIX + name, name, type, organism };
}

/** Keeps those rows in step with the stored sentences. */
export class TextGeneRows {
  private readonly db: Connection;
  private readonly concepts: Concepts;
  /** The `textGenes` of sentences. Many are the same. */
  private readonly added = new Set<string>();
  private readonly released = new Set<string>();

  constructor(db: Connection, concepts = new Concepts(db)) {
    this.db = db;
    this.concepts = concepts;
  }

  /** Takes the `textGenes` of a sentence that is stored. */
  add(stored: string): void {
    this.added.add(stored);
  }

  /** Takes those of a sentence that goes. */
  release(stored: string): void {
    this.released.add(stored);
  }

  /** Call it once the index is up to date. */
  flush(): void {
    const { db, added, released } = this;
    if (added.size + released.size === 0) return;
    const changed = [...addGenes(db, genesIn(added)), ...removeUnused(db, genesIn(released))];
    added.clear();
    released.clear();
    renewConcepts(db, this.concepts, new Set(changed));
  }
}

/** Each once, in order of term. */
function genesIn(lists: Iterable<string>): Stored[] {
  const genes = [...lists].flatMap((list) => JSON.parse(list) as Stored[]).sort((a, b) => a[0] - b[0]);
  return genes.filter(([term], i) => i === 0 || term !== genes[i - 1][0]);
}

/** Returns the names of those that are new. */
function addGenes(db: Connection, genes: readonly Stored[]): string[] {
  const addTerm = db.prepare("INSERT OR IGNORE INTO text_gene VALUES (?, nullif(?, 0))");
  const fresh = genes.filter(([term, , taxon]) => addTerm.run(term, taxon).changes > 0);
  const rows: [rowid: number, concept: number, name: string, key: string, term: number][] = [];
  for (const [term, name] of fresh) {
    const n = numberOf(name);
    rows.push([-term, n, name, nameKey(name), term]);
    // A search for NAC5 means that of every organism.
    const bare = withoutPrefix(name);
    if (bare !== name) rows.push([-term - FIRST_TEXT_TERM, n, bare, nameKey(bare), term]);
  }
  const addNames = new BulkInsert(db, "name (rowid, concept, name, key, term)", 5);
  // The keys lie among all of the dictionary's, so in their order each page of that index is written once.
  for (const row of rows.sort((a, b) => (a[3] < b[3] ? -1 : 1))) addNames.add(...row);
  addNames.flush();
  return fresh.map(([, name]) => name);
}

/** Returns the names of those that no sentence has any more. */
function removeUnused(db: Connection, genes: readonly Stored[]): string[] {
  const isUsed = db.prepare("SELECT 1 FROM hit_index WHERE hit_index MATCH ? LIMIT 1");
  const removeTerm = db.prepare("DELETE FROM text_gene WHERE term = ?");
  const removeName = db.prepare("DELETE FROM name WHERE rowid < 0 AND term = ?");
  const unused = genes.filter(([term]) => !isUsed.get(String(term)));
  for (const [term] of unused) {
    removeTerm.run(term);
    removeName.run(term);
  }
  return unused.map(([, name]) => name);
}

/** A name that stands for the genes of one organism alone has that organism. */
function renewConcepts(db: Connection, concepts: Concepts, names: Iterable<string>): void {
  const taxaOf = db
    .prepare<[number], number | null>("SELECT taxon FROM name JOIN text_gene USING (term) WHERE concept = ?")
    .pluck();
  // With OR FAIL, SQLite copies no pages by which to undo the statement alone.
  const update = db.prepare("UPDATE OR FAIL concept SET organism = ? WHERE n = ?");
  const insert = new BulkInsert(db, "concept", 8);
  const remove = db.prepare("DELETE FROM concept WHERE n = ?");
  for (const { n, last, parent, kind, id, name, type } of [...names].sort().map((each) => textConcept(each, null))) {
    const organisms = new Set(taxaOf.all(n).map((taxon) => concepts.organismOfTaxon(taxon)));
    const organism = organisms.size === 1 ? [...organisms][0] : null;
    if (organisms.size === 0) remove.run(n);
    else if (update.run(organism, n).changes === 0) insert.add(n, last, parent, kind, id, name, type, organism);
  }
  insert.flush();
}

/** Runs work that replaces the tables `concept` and `name`, and puts the rows back after it. */
export async function keepingTextGenes(db: Connection, work: () => Promise<void>): Promise<void> {
  db.exec("CREATE TEMP TABLE kept AS SELECT rowid AS number, * FROM main.name WHERE rowid < 0");
  await work();
  db.exec("INSERT INTO main.name (rowid, concept, name, key, term) SELECT * FROM kept");
  const names = db.prepare<[], string>("SELECT DISTINCT name FROM kept WHERE number = -term").pluck().all();
  renewConcepts(db, new Concepts(db), names);
  db.exec("DROP TABLE temp.kept");
}

export function removeTextGenes(db: Connection): void {
  db.exec("DELETE FROM name WHERE rowid < 0; DELETE FROM concept WHERE n < 0");
}
