import { Clades, cladeTokens } from "./clades.js";
import { Concepts } from "./concepts.js";
import { type Connection, hasRows } from "./connection.js";
import { HitIndexWriter } from "./hit-index.js";
import { ORDINALS } from "./schema.js";
import type { Claim, StoredCitation, StoredSentence } from "./stored-citation.js";
import { type Filter, Tally } from "./tally.js";

export interface CitationRow extends Omit<StoredCitation, "sentences"> {
  pmid: number;
  version: number;
  file: number;
  clades: number;
}

const OF_PMID = `id BETWEEN :pmid * ${ORDINALS} AND :pmid * ${ORDINALS} + ${ORDINALS - 1}`;

export function sentenceReader(db: Connection): (pmid: number) => StoredSentence[] {
  const select = db.prepare<{ pmid: number }, StoredSentence>(
    `SELECT id % ${ORDINALS} AS ordinal, terms, spans, text FROM sentence WHERE ${OF_PMID}`,
  );
  return (pmid) => select.all({ pmid });
}

/**
 * The citations that queries see: keeps their rows, sentences, index entries, counts and duplicate marks in step.
 * Call `flush` before a commit, and make a new one after a rollback.
 */
export class LiveCitations {
  readonly sentencesOf: (pmid: number) => StoredSentence[];
  readonly #db: Connection;
  readonly #sql;
  readonly #clades: Clades;
  readonly #index: HitIndexWriter;
  readonly #tally = new Tally();
  readonly #hasMarks: boolean;
  readonly #hasPubmedTaxa: boolean;

  constructor(db: Connection, clades = new Clades(new Concepts(db))) {
    this.#db = db;
    this.#clades = clades;
    this.#index = new HitIndexWriter(db);
    this.#hasMarks = hasRows(db, "duplicate_citation") || hasRows(db, "duplicate_sentence");
    this.#hasPubmedTaxa = hasRows(db, "pubmed_taxon");
    this.sentencesOf = sentenceReader(db);
    this.#sql = {
      get: db.prepare<[number], CitationRow>("SELECT * FROM citation WHERE pmid = ?"),
      insert: db.prepare("INSERT INTO citation VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"),
      insertSentence: db.prepare("INSERT INTO sentence VALUES (?, ?, ?, ?)"),
      remove: db.prepare("DELETE FROM citation WHERE pmid = ?"),
      removeSentences: db.prepare(`DELETE FROM sentence WHERE ${OF_PMID}`),
      setFilters: db.prepare("UPDATE citation SET taxa = ?, locations = ?, clades = ? WHERE pmid = ?"),
      pubmedTaxa: db.prepare<[number], number>("SELECT term FROM pubmed_taxon WHERE pmid = ?").pluck(),
      unmark: db.prepare("DELETE FROM duplicate_citation WHERE pmid = :pmid OR kept = :pmid"),
      unmarkSentences: db.prepare(`DELETE FROM duplicate_sentence WHERE ${OF_PMID}`),
    };
  }

  get(pmid: number): CitationRow | undefined {
    return this.#sql.get.get(pmid);
  }

  add({ pmid, version, file }: Claim, content: StoredCitation): void {
    const { year, retracted, locations, digest, journal, title, sentences } = content;
    const taxa = this.#withPubmedTaxa(pmid, content.taxa);
    const clades = this.#clades.maskOf(taxa);
    this.#sql.insert.run(pmid, version, file, year, retracted, clades, taxa, locations, digest, journal, title);
    const tokens = cladeTokens(clades);
    for (const { ordinal, terms, spans, text } of sentences) {
      const id = pmid * ORDINALS + ordinal;
      this.#sql.insertSentence.run(id, terms, spans, text);
      this.#index.add(id, terms + tokens);
    }
    this.#count({ taxa, locations }, sentences.length, 1);
  }

  /** Takes a citation out, and returns what it held. Its duplicate marks stay if `successor` is the same paper. */
  remove(row: CitationRow, successor?: StoredCitation): StoredCitation {
    const { pmid, clades } = row;
    const sentences = this.sentencesOf(pmid);
    const tokens = cladeTokens(clades);
    for (const { ordinal, terms } of sentences) this.#index.remove(pmid * ORDINALS + ordinal, terms + tokens);
    if (sentences.length > 0) this.#sql.removeSentences.run({ pmid });
    this.#sql.remove.run(pmid);
    this.#count(row, sentences.length, -1);
    if (this.#hasMarks && (row.digest === null || row.digest !== successor?.digest)) {
      this.#sql.unmark.run({ pmid });
      this.#sql.unmarkSentences.run({ pmid });
    }
    return contentOf(row, sentences);
  }

  /** Gives a citation these filters, and brings its clades up to date. Its sentences stay as they are. */
  setFilters(row: CitationRow, { taxa: named, locations }: Record<Filter, string>): void {
    const taxa = this.#withPubmedTaxa(row.pmid, named);
    const clades = this.#clades.maskOf(taxa);
    if (taxa === row.taxa && locations === row.locations && clades === row.clades) return;
    this.#sql.setFilters.run(taxa, locations, clades, row.pmid);
    this.#tally.countFilters(row, -1);
    this.#tally.countFilters({ taxa, locations }, 1);
    if (clades === row.clades) return;
    for (const { ordinal, terms } of this.sentencesOf(row.pmid)) {
      this.#index.remove(row.pmid * ORDINALS + ordinal, terms + cladeTokens(row.clades));
      this.#index.add(row.pmid * ORDINALS + ordinal, terms + cladeTokens(clades));
    }
  }

  flush(): void {
    this.#index.flush();
    this.#tally.flush(this.#db);
  }

  #count(filters: Record<Filter, string>, sentences: number, change: 1 | -1): void {
    this.#tally.citations += change;
    this.#tally.sentences += change * sentences;
    this.#tally.countFilters(filters, change);
  }

  #withPubmedTaxa(pmid: number, taxa: string): string {
    if (!this.#hasPubmedTaxa) return taxa;
    const terms = new Set<number>([...JSON.parse(taxa), ...this.#sql.pubmedTaxa.all(pmid)]);
    return JSON.stringify([...terms].sort((a, b) => a - b));
  }
}

export function contentOf(row: CitationRow, sentences: StoredSentence[]): StoredCitation {
  const { year, retracted, taxa, locations, digest, journal, title } = row;
  return { year, retracted, taxa, locations, digest, journal, title, sentences };
}
