import { BulkInsert } from "../bulk-insert.js";
import { hasRows } from "../connection.js";
import { Concepts } from "../dictionary/concepts.js";
import { TextGeneRows } from "../dictionary/text-genes.js";
import { Clades } from "../hit-index/clades.js";
import { citationTokens } from "../hit-index/tokens.js";
import { HitIndexWriter } from "../hit-index/writer.js";
import { ORDINALS } from "../schema.js";
import type { Connection } from "../sqlite.js";
import type { RecordVersion, StoredCitation, StoredSentence } from "./stored-citation.js";
import { type Filter, Tally } from "./tally.js";

export interface CitationRow extends Omit<StoredCitation, "sentences"> {
  pmid: number;
  version: number;
  file: number;
  clades: number;
}

const OF_PMID = `id BETWEEN :pmid * ${ORDINALS} AND :pmid * ${ORDINALS} + ${ORDINALS - 1}`;

// These two build their objects themselves: better-sqlite3 looks up each column's name again for every row.

export function sentenceReader(db: Connection): (pmid: number) => StoredSentence[] {
  const select = db.prepare<[number, number], [number, string, string, string, string | null]>(
    `SELECT id % ${ORDINALS}, terms, spans, text, text_genes FROM sentence WHERE id >= ? AND id < ?`,
  );
  select.raw();
  return (pmid) =>
    select.all(pmid * ORDINALS, (pmid + 1) * ORDINALS).map(([ordinal, terms, spans, text, textGenes]) => ({
      ordinal,
      terms,
      spans,
      text,
      textGenes: textGenes ?? undefined,
    }));
}

export function citationReader(db: Connection): (pmid: number) => CitationRow | undefined {
  type Maybe = number | null;
  type Row = [number, number, Maybe, number, number, string, string, Maybe, string, string, Maybe, Maybe];
  const select = db.prepare<[number], Row>(
    `SELECT version, file, year, retracted, clades, taxa, locations, digest, journal, title, concern, replaced_by
      FROM citation WHERE pmid = ?`,
  );
  select.raw();
  return (pmid) => {
    const row = select.get(pmid);
    if (!row) return undefined;
    const [version, file, year, retracted, clades, taxa, locations, digest, journal, title, concern, replacedBy] = row;
    return {
      pmid,
      version,
      file,
      year,
      retracted,
      clades,
      taxa,
      locations,
      digest,
      journal,
      title,
      concern,
      replacedBy,
    };
  };
}

/**
 * The citations that queries see: keeps their rows, sentences, index entries, counts and duplicate marks in step.
 * Call `flush` before a commit, and make a new one after a rollback.
 */
export class LiveCitations {
  private readonly sentencesOf: (pmid: number) => StoredSentence[];
  private readonly citationOf: (pmid: number) => CitationRow | undefined;
  private readonly newCitations: BulkInsert;
  private readonly newSentences: BulkInsert;
  private readonly db: Connection;
  private readonly sql;
  private readonly clades: Clades;
  private readonly index: HitIndexWriter;
  private readonly textGenes: TextGeneRows;
  private readonly tally = new Tally();
  private readonly hasMarks: boolean;
  private readonly hasPubmedTaxa: boolean;
  /** No row that waits to be inserted has a higher PMID. */
  private highestAdded = -1;

  constructor(db: Connection, clades = new Clades(new Concepts(db))) {
    this.db = db;
    this.clades = clades;
    this.index = new HitIndexWriter(db);
    this.textGenes = new TextGeneRows(db, clades.concepts);
    this.hasMarks = hasRows(db, "duplicate_citation") || hasRows(db, "duplicate_sentence");
    this.hasPubmedTaxa = hasRows(db, "pubmed_taxon");
    this.sentencesOf = sentenceReader(db);
    this.citationOf = citationReader(db);
    this.newCitations = new BulkInsert(db, "citation", 13);
    this.newSentences = new BulkInsert(db, "sentence", 5);
    this.sql = {
      remove: db.prepare("DELETE FROM citation WHERE pmid = ?"),
      updateSentence: db.prepare("UPDATE sentence SET terms = ?, spans = ?, text = ?, text_genes = ? WHERE id = ?"),
      removeSentence: db.prepare("DELETE FROM sentence WHERE id = ?"),
      setFilters: db.prepare("UPDATE citation SET taxa = ?, locations = ?, clades = ? WHERE pmid = ?"),
      pubmedTaxa: db.prepare<[number], number>("SELECT term FROM pubmed_taxon WHERE pmid = ?").pluck(),
      unmark: db.prepare("DELETE FROM duplicate_citation WHERE pmid = :pmid OR kept = :pmid"),
      unmarkSentences: db.prepare(`DELETE FROM duplicate_sentence WHERE ${OF_PMID}`),
    };
  }

  get(pmid: number): CitationRow | undefined {
    if (pmid <= this.highestAdded) this.flushRows();
    return this.citationOf(pmid);
  }

  /**
   * Makes `next` the live version of a PMID in place of `row`; either may be absent. Returns what `row` held.
   * Most revisions leave the text as it was, so only the sentences that differ are written.
   */
  replace(pmid: number, row: CitationRow | undefined, next: RecordVersion | undefined): StoredCitation | undefined {
    const old = row && contentOf(row, this.sentencesOf(pmid));
    const content = next?.content;
    if (row && old) {
      this.sql.remove.run(pmid);
      this.count(row, old.sentences.length, -1);
    }
    let tokens = "";
    if (next && content) {
      this.highestAdded = Math.max(this.highestAdded, pmid);
      const { year, retracted, locations, digest, journal, title } = content;
      const taxa = this.withPubmedTaxa(pmid, content.taxa);
      const clades = this.clades.maskOf(taxa);
      if (content.sentences.length > 0) tokens = citationTokens({ clades, taxa, locations });
      this.newCitations.add(
        pmid,
        next.version,
        next.file,
        year,
        retracted,
        clades,
        taxa,
        locations,
        digest,
        journal,
        title,
        content.concern ?? null,
        content.replacedBy ?? null,
      );
      this.count({ taxa, locations }, content.sentences.length, 1);
    }

    this.replaceSentences(pmid, old?.sentences ?? [], row ? citationTokens(row) : "", content?.sentences ?? [], tokens);
    if (row && this.hasMarks && !isSamePaper(row, content)) {
      this.sql.unmark.run({ pmid });
      this.sql.unmarkSentences.run({ pmid });
    }
    return old;
  }

  /** Both lists are in order of ordinal. Each comes with its citation's tokens. */
  private replaceSentences(
    pmid: number,
    old: StoredSentence[],
    oldTokens: string,
    next: StoredSentence[],
    tokens: string,
  ): void {
    for (let i = 0, j = 0; i < old.length || j < next.length; ) {
      const ordinal = Math.min(
        i < old.length ? old[i].ordinal : ORDINALS,
        j < next.length ? next[j].ordinal : ORDINALS,
      );
      const was = i < old.length && old[i].ordinal === ordinal ? old[i++] : undefined;
      const is = j < next.length && next[j].ordinal === ordinal ? next[j++] : undefined;
      const id = pmid * ORDINALS + ordinal;
      if (!is) this.sql.removeSentence.run(id);
      else if (!was) this.newSentences.add(id, is.terms, is.spans, is.text, is.textGenes ?? null);
      else if (was.text !== is.text || was.terms !== is.terms || was.spans !== is.spans) {
        this.sql.updateSentence.run(is.terms, is.spans, is.text, is.textGenes ?? null, id);
      }
      if (was?.terms === is?.terms && oldTokens === tokens) continue;
      if (was?.textGenes) this.textGenes.release(was.textGenes);
      if (is?.textGenes) this.textGenes.add(is.textGenes);
      if (was) this.index.remove(id, was.terms, oldTokens);
      if (is) this.index.add(id, is.terms, tokens);
    }
  }

  /** Gives a citation these filters, and brings its clades up to date. Its sentences stay as they are. */
  setFilters(row: CitationRow, { taxa: named, locations }: Record<Filter, string>): void {
    const taxa = this.withPubmedTaxa(row.pmid, named);
    const clades = this.clades.maskOf(taxa);
    if (taxa === row.taxa && locations === row.locations && clades === row.clades) return;
    this.sql.setFilters.run(taxa, locations, clades, row.pmid);
    this.tally.countFilters(row, -1);
    this.tally.countFilters({ taxa, locations }, 1);
    const sentences = this.sentencesOf(row.pmid);
    this.replaceSentences(
      row.pmid,
      sentences,
      citationTokens(row),
      sentences,
      citationTokens({ clades, taxa, locations }),
    );
  }

  flush(): void {
    this.flushRows();
    this.index.flush();
    this.textGenes.flush();
    this.tally.flush(this.db);
  }

  private flushRows(): void {
    this.newCitations.flush();
    this.newSentences.flush();
    this.highestAdded = -1;
  }

  private count(filters: Record<Filter, string>, sentences: number, change: 1 | -1): void {
    this.tally.citations += change;
    this.tally.sentences += change * sentences;
    this.tally.countFilters(filters, change);
  }

  private withPubmedTaxa(pmid: number, taxa: string): string {
    if (!this.hasPubmedTaxa) return taxa;
    const terms = new Set<number>([...JSON.parse(taxa), ...this.sql.pubmedTaxa.all(pmid)]);
    return JSON.stringify([...terms].sort((a, b) => a - b));
  }
}

/** Whether what `dedup` went by still holds. */
function isSamePaper(row: CitationRow, next: StoredCitation | undefined): boolean {
  return row.digest !== null && row.digest === next?.digest && row.replacedBy === (next.replacedBy ?? null);
}

export function contentOf(row: CitationRow, sentences: StoredSentence[]): StoredCitation {
  const { year, retracted, concern, replacedBy, taxa, locations, digest, journal, title } = row;
  return { year, retracted, concern, replacedBy, taxa, locations, digest, journal, title, sentences };
}
