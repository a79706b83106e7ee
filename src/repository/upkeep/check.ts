import { setImmediate } from "node:timers/promises";
import { codeOf, messageOf } from "../../errors.js";
import { counted } from "../../io/wording.js";
import type { TaskOptions } from "../../task.js";
import { NO_TERMS } from "../citations/stored-citation.js";
import { FILTERS } from "../citations/tally.js";
import { explain, openForReading, RESTORE } from "../connection.js";
import { citationTokens, VerbGroups } from "../hit-index/tokens.js";
import { emptyHitIndex, HitIndexWriter } from "../hit-index/writer.js";
import { type PmidRange, pmidRanges, rangeProgress } from "../ranges.js";
import { ORDINALS } from "../schema.js";
import { setSetting, storedCounts } from "../settings.js";
import type { Connection } from "../sqlite.js";
import { type RepositoryOptions, type Writer, writing } from "../writer.js";

export interface CheckOptions extends RepositoryOptions {
  /** First make the index and the counts again from the stored sentences and citations. */
  repair?: boolean;
}

export interface CheckReport {
  ok: boolean;
  faults: { fault: string; fix: string }[];
}

const REPAIR = 'Run "pathbinder check --repair".';

/** Checks SQLite's own integrity, the index against the sentences, and the counts. Without `repair` it only reads. */
export async function check(options: CheckOptions): Promise<CheckReport> {
  if (options.repair) await writing({ ...options, command: "check --repair" }, repair);
  const db = openForReading(options.db);
  const faults: CheckReport["faults"] = [];
  try {
    db.exec("BEGIN");
    for (const { integrity_check: fault } of db.pragma("integrity_check(10)") as { integrity_check: string }[]) {
      if (fault !== "ok")
        faults.push({ fault: `SQLite reports: ${fault}`, fix: /hit_index/.test(fault) ? REPAIR : RESTORE });
    }
    if (faults.length === 0)
      faults.push(...(await contentFaults(db, options)).map((fault) => ({ fault, fix: REPAIR })));
  } catch (error) {
    if (!codeOf(error)?.startsWith("SQLITE_CORRUPT")) throw explain(error, options.db);
    const fix = codeOf(error) === "SQLITE_CORRUPT_VTAB" ? REPAIR : RESTORE;
    faults.push({ fault: `SQLite reports: ${messageOf(error)}`, fix });
  } finally {
    db.close();
  }
  return { ok: faults.length === 0, faults };
}

/** Each sentence of a range with its terms and its citation's tokens, which are null if it has no citation. */
function indexedRows(db: Connection): (range: PmidRange) => [id: number, terms: string, ofCitation: string | null][] {
  type Row = [id: number, terms: string, clades: number | null, taxa: string, locations: string];
  const select = db.prepare<PmidRange, Row>(`
    SELECT id, terms, clades, taxa, locations FROM sentence LEFT JOIN citation ON pmid = id / ${ORDINALS}
    WHERE id >= :low * ${ORDINALS} AND id < (:high + 1) * ${ORDINALS}`);
  return (range) =>
    select
      .raw()
      .all(range)
      .map(([id, terms, clades, taxa, locations]) => [
        id,
        terms,
        clades === null ? null : citationTokens({ clades, taxa, locations }),
      ]);
}

const tallyOf = (filter: string): string =>
  `SELECT '${filter}', ${filter}, count(*) FROM citation WHERE ${filter} <> '${NO_TERMS}' GROUP BY ${filter}`;

const countOf = (db: Connection, rows: string): number =>
  db.prepare<[], number>(`SELECT count(*) FROM ${rows}`).pluck().get() ?? 0;

async function contentFaults(db: Connection, task: TaskOptions): Promise<string[]> {
  const faults: string[] = [];
  // Sums over all (token, sentence) pairs compare the two sides in constant memory.
  let balance = 0;
  let orphans = 0;
  const groups = new VerbGroups(db);
  const rowsOf = indexedRows(db);
  for (const range of pmidRanges(db)) {
    await setImmediate();
    task.signal?.throwIfAborted();
    for (const [id, terms, ofCitation] of rowsOf(range)) {
      if (ofCitation === null) orphans++;
      for (const token of new Set(groups.sentenceTokens(terms, ofCitation ?? "").match(/\w+/g))) {
        balance = (balance + pairHash(token, id)) | 0;
      }
    }
    task.onProgress?.({ stage: "check", ...rangeProgress(db, range) });
  }
  db.exec("CREATE VIRTUAL TABLE temp.hits USING fts5vocab (main, hit_index, instance)");
  for (const [token, id] of db.prepare<[], [string, number]>("SELECT term, doc FROM temp.hits").raw().iterate()) {
    balance = (balance - pairHash(token, id)) | 0;
  }
  if (balance !== 0) faults.push("The index does not agree with the stored sentences.");
  if (orphans > 0) faults.push(`The repository has ${counted(orphans, "sentence")} with no citation.`);

  const counts = storedCounts(db);
  if (counts.citations !== countOf(db, "citation") || counts.sentences !== countOf(db, "sentence")) {
    faults.push("The counts of citations and sentences do not agree with the rows.");
  }
  for (const filter of FILTERS) {
    const [kept, actual] = [`SELECT * FROM filter_tally WHERE filter = '${filter}'`, tallyOf(filter)];
    if (countOf(db, `(${kept} EXCEPT ${actual})`) + countOf(db, `(${actual} EXCEPT ${kept})`) > 0) {
      faults.push(`The filter's counts of ${filter} do not agree with the citations.`);
    }
  }
  return faults;
}

function pairHash(token: string, id: number): number {
  let hash = Math.imul(id | 0, 0x9e3779b1) ^ Math.imul((id / 2 ** 32) | 0, 0x85ebca6b);
  for (let i = 0; i < token.length; i++) hash = Math.imul(hash ^ token.charCodeAt(i), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
}

function repair(writer: Writer): Promise<object> {
  const { db } = writer;
  return writer.transaction(async () => {
    db.exec(`DELETE FROM sentence WHERE id / ${ORDINALS} NOT IN (SELECT pmid FROM citation); DELETE FROM filter_tally`);
    for (const filter of FILTERS) db.exec(`INSERT INTO filter_tally ${tallyOf(filter)}`);
    setSetting(db, "counts", { citations: countOf(db, "citation"), sentences: countOf(db, "sentence") });
    emptyHitIndex(db);
    const index = new HitIndexWriter(db);
    const rowsOf = indexedRows(db);
    for (const range of pmidRanges(db)) {
      await writer.yieldToSignals();
      for (const [id, terms, ofCitation] of rowsOf(range)) index.add(id, terms, ofCitation ?? "");
      writer.task.onProgress?.({ stage: "repair", ...rangeProgress(db, range) });
    }
    index.flush();
    return {};
  });
}
