import { setImmediate } from "node:timers/promises";
import type { TaskOptions } from "../../task.js";
import { explain, openForReading } from "../connection.js";
import { pmidRanges, rangeProgress } from "../ranges.js";
import { ORDINALS } from "../schema.js";
import type { Connection } from "../sqlite.js";
import { duplicateCounts } from "../status.js";
import { type RepositoryOptions, type Writer, writing } from "../writer.js";

export interface DedupOptions extends RepositoryOptions {
  /** Only report. */
  dryRun?: boolean;
  /** Lift all marks. */
  undo?: boolean;
}

export interface DedupReport {
  action: "marked" | "found" | "unmarked";
  /** Sentences that repeat an earlier one of their citation. */
  repeatedSentences: number;
  /** Citations with the title and abstract of a lower PMID, and preprints whose paper is there too. */
  duplicateCitations: number;
  /** The first few of those. */
  examples: { pmid: number; kept: number }[];
}

const TABLES = ["duplicate_citation", "duplicate_sentence"];

/** Marks copies, so that queries leave them out. Nothing is deleted. */
export async function dedup(options: DedupOptions): Promise<DedupReport> {
  if (!options.dryRun) {
    return writing({ ...options, command: "dedup" }, options.undo ? unmarkDuplicates : markDuplicates);
  }
  const db = openForReading(options.db);
  try {
    if (!options.undo) await findDuplicates(db, options);
    return report(db, options.undo ? "main" : "temp", "found");
  } catch (error) {
    throw explain(error, options.db);
  } finally {
    db.close();
  }
}

export async function markDuplicates(writer: Writer): Promise<DedupReport> {
  const { db } = writer;
  try {
    await findDuplicates(db, writer.task);
    await writer.transaction(() => {
      for (const table of TABLES) {
        db.exec(`DELETE FROM main.${table}; INSERT INTO main.${table} SELECT * FROM temp.${table}`);
      }
    });
    return report(db, "main", "marked");
  } finally {
    for (const table of [...TABLES, "paper"]) db.exec(`DROP TABLE IF EXISTS temp.${table}`);
  }
}

function unmarkDuplicates(writer: Writer): Promise<DedupReport> {
  return writer.transaction(() => {
    const lifted = report(writer.db, "main", "unmarked");
    for (const table of TABLES) writer.db.exec(`DELETE FROM ${table}`);
    return lifted;
  });
}

/** A paper that replaced a preprint may be a copy itself. */
const KEEP_THE_ORIGINAL = `UPDATE temp.duplicate_citation AS copy SET kept = next.kept
  FROM temp.duplicate_citation next WHERE copy.preprint AND next.pmid = copy.kept`;

/** Marks each preprint as a copy of the last paper in its line of replacements. A line that runs in a circle has none. */
async function findPreprints(db: Connection, task: TaskOptions): Promise<void> {
  const mark = db.prepare(`WITH RECURSIVE line (preprint, paper) AS (
      SELECT pmid, pmid FROM citation WHERE pmid BETWEEN :low AND :high AND replaced_by IS NOT NULL
      UNION SELECT preprint, next.pmid
        FROM line CROSS JOIN citation c ON c.pmid = paper CROSS JOIN citation next ON next.pmid = c.replaced_by)
    INSERT INTO temp.duplicate_citation SELECT preprint, paper, 1 FROM line CROSS JOIN citation c ON c.pmid = paper
      WHERE paper <> preprint AND NOT EXISTS (SELECT 1 FROM citation WHERE pmid = c.replaced_by)`);
  for (const range of pmidRanges(db)) {
    await setImmediate();
    task.signal?.throwIfAborted();
    mark.run(range);
  }
}

/** Fills temporary tables like the marks'. They lie on disk, so memory stays bounded. */
async function findDuplicates(db: Connection, task: TaskOptions): Promise<void> {
  // A dry run on an older format has a stand-in of this name.
  db.exec("DROP VIEW IF EXISTS temp.duplicate_citation");
  db.exec(`CREATE TEMP TABLE paper (digest INTEGER PRIMARY KEY, pmid INTEGER);
    CREATE TEMP TABLE duplicate_citation (pmid INTEGER PRIMARY KEY, kept INTEGER, preprint INTEGER);
    CREATE TEMP TABLE duplicate_sentence (id INTEGER PRIMARY KEY);
    PRAGMA temp.cache_size = -262144`);
  const steps = [
    `INSERT OR IGNORE INTO paper
      SELECT digest, pmid FROM citation WHERE pmid BETWEEN :low AND :high AND digest IS NOT NULL
        AND pmid NOT IN (SELECT pmid FROM temp.duplicate_citation) ORDER BY pmid`,
    // Comparing the titles as well rules out a chance match of digests.
    `INSERT OR IGNORE INTO temp.duplicate_citation SELECT c.pmid, paper.pmid, NULL
      FROM citation c CROSS JOIN paper USING (digest) CROSS JOIN citation kept ON kept.pmid = paper.pmid
      WHERE c.pmid BETWEEN :low AND :high AND paper.pmid < c.pmid AND kept.title = c.title`,
    `INSERT INTO temp.duplicate_sentence SELECT id FROM (
        SELECT id, row_number() OVER (PARTITION BY id / ${ORDINALS}, text ORDER BY id) AS occurrence
        FROM sentence WHERE id >= :low * ${ORDINALS} AND id < (:high + 1) * ${ORDINALS})
      WHERE occurrence > 1`,
  ].map((sql) => db.prepare(sql));
  db.exec("BEGIN");
  try {
    // These come first: a preprint has the lower PMID, and must not be kept in its paper's place.
    await findPreprints(db, task);
    for (const range of pmidRanges(db)) {
      await setImmediate();
      task.signal?.throwIfAborted();
      for (const step of steps) step.run(range);
      task.onProgress?.({ stage: "dedup", ...rangeProgress(db, range) });
    }
    db.exec(KEEP_THE_ORIGINAL);
  } finally {
    if (db.inTransaction) db.exec("COMMIT");
  }
}

function report(db: Connection, schema: string, action: DedupReport["action"]): DedupReport {
  const first = db.prepare<[], DedupReport["examples"][number]>(
    `SELECT pmid, kept FROM ${schema}.duplicate_citation LIMIT 10`,
  );
  return { action, ...duplicateCounts(db, schema), examples: first.all() };
}
