import type { CitationRow } from "../citations/live-citations.js";
import { contributingFiles, outdatedTest } from "../files/file-rows.js";
import { type ConceptKind, DICTIONARY_TABLES } from "../schema.js";
import { type DictionaryInfo, dictionaryInfo, getSetting, setSetting } from "../settings.js";
import type { Writer } from "../writer.js";

/** How many names of each kind came and went. */
export type DictionaryChange = Record<"added" | "removed", Record<ConceptKind, number>>;

const STEP_ROWS = 30_000;

/**
 * Replaces the repository's dictionary with a template's, in one transaction. A term is the same number in every
 * dictionary, so stored sentences stay valid; terms that the new one lacks are kept until no file needs them.
 * Returns null if the template has the same tables: then only what is derived from them is replaced.
 */
export async function changeDictionary(writer: Writer, template: string): Promise<DictionaryChange | null> {
  const { db } = writer;
  db.prepare("ATTACH ? AS next").run(template);
  try {
    const old = dictionaryInfo(db);
    const json = db.prepare<[], string>("SELECT value FROM next.setting WHERE key = 'dictionary'").pluck().get();
    const next: DictionaryInfo = JSON.parse(json ?? "");
    const decisive = ["digest", "rules", "filtersPrint", "lastConcept", "lastName"] as const;
    if (decisive.every((field) => old[field] === next[field])) {
      await writer.transaction(() => inSteps(writer, copying(["matcher", "simplified_taxon"])));
      return null;
    }

    const added = await namesOnlyIn(writer, "next", next.lastName, "main", old.lastName);
    const removed = await namesOnlyIn(writer, "main", old.lastName, "next", next.lastName);
    await writer.transaction(async () => {
      await noteLeavingTerms(writer);
      await inSteps(writer, copying(DICTIONARY_TABLES));
      await keepLeavingTerms(writer);
      setSetting(db, "dictionary", next);
      if (old.cladesPrint !== next.cladesPrint) setSetting(db, "cladesPending", true);
    });
    writer.dictionaryChanged();
    return { added, removed };
  } finally {
    db.exec("DETACH next");
  }
}

async function inSteps(writer: Writer, statements: readonly string[]): Promise<void> {
  for (const sql of statements) {
    await writer.yieldToSignals();
    writer.db.exec(sql);
  }
}

/** A statement for each stretch of a table's rows past `after`, short enough for a signal to be heard between them. */
function byRows({ db }: Writer, table: string, after: number, sql: (rows: string) => string): string[] {
  const last = db.prepare<[], number>(`SELECT max(rowid) FROM ${table}`).pluck().get() ?? 0;
  const lows = Array.from({ length: Math.ceil((last - after) / STEP_ROWS) }, (_, i) => after + i * STEP_ROWS);
  return lows.map((low) => sql(`BETWEEN ${low + 1} AND ${low + STEP_ROWS}`));
}

const copying = (tables: readonly string[]): string[] =>
  tables.flatMap((table) => [`DELETE FROM main.${table}`, `INSERT INTO main.${table} SELECT * FROM next.${table}`]);

async function namesOnlyIn(
  writer: Writer,
  here: string,
  lastHere: number,
  there: string,
  lastThere: number,
): Promise<Record<ConceptKind, number>> {
  const select = writer.db.prepare<[number, number], [ConceptKind, string]>(`
    SELECT c.kind, a.name FROM ${here}.name a JOIN ${here}.concept c ON c.n = a.concept
    WHERE a.rowid BETWEEN ? AND ? AND a.term IS NOT NULL AND NOT EXISTS (
      SELECT 1 FROM ${there}.name b INDEXED BY name_by_key JOIN ${there}.concept d ON d.n = b.concept
      WHERE b.key = a.key AND b.name = a.name AND d.kind = c.kind AND b.term IS NOT NULL AND b.rowid <= ${lastThere})`);
  const names = { entity: new Set(), verb: new Set(), location: new Set(), taxon: new Set() };
  for (let low = 1; low <= lastHere; low += STEP_ROWS) {
    await writer.yieldToSignals();
    for (const [kind, name] of select.raw().all(low, Math.min(low + STEP_ROWS - 1, lastHere))) names[kind].add(name);
  }
  return { entity: names.entity.size, verb: names.verb.size, location: names.location.size, taxon: names.taxon.size };
}

function noteLeavingTerms(writer: Writer): Promise<void> {
  const note = (rows: string): string => `INSERT INTO leaving SELECT kind, id, c.name, type, a.name, key, term
    FROM main.name a CROSS JOIN main.concept c ON c.n = concept
    WHERE a.rowid ${rows} AND term IS NOT NULL AND NOT EXISTS (SELECT 1 FROM next.name b WHERE b.term = a.term)`;
  const create = "CREATE TEMP TABLE leaving (kind TEXT, id TEXT, concept_name, type, name, key, term)";
  return inSteps(writer, [create, ...byRows(writer, "main.name", 0, note)]);
}

function keepLeavingTerms(writer: Writer): Promise<void> {
  const same = "c.id = leaving.id COLLATE NOCASE AND c.id = leaving.id AND c.kind = leaving.kind";
  const keep = (rows: string): string => `
    INSERT INTO main.concept SELECT n, n, NULL, kind, id, concept_name, type FROM (
      SELECT (SELECT coalesce(max(n), 0) FROM main.concept) + row_number() OVER () AS n, kind, id, concept_name, type
      FROM leaving WHERE rowid ${rows} AND NOT EXISTS (SELECT 1 FROM main.concept c WHERE ${same}) GROUP BY kind, id);
    INSERT INTO main.name SELECT n, leaving.name, key, term FROM leaving CROSS JOIN main.concept c ON ${same}
      WHERE leaving.rowid ${rows}`;
  return inSteps(writer, [...byRows(writer, "leaving", 0, keep), "DROP TABLE temp.leaving"]);
}

/** Finishes what a change of dictionary left to do. It can be cut off and run again. */
export async function settleDictionary(writer: Writer): Promise<void> {
  const { db } = writer;
  if (getSetting(db, "cladesPending")) {
    const rows = db.prepare<[number, number], CitationRow>("SELECT * FROM citation WHERE pmid BETWEEN ? AND ?");
    await writer.eachRange("species", ({ low, high }, versions) => {
      for (const row of rows.all(low, high)) versions.live.setFilters(row, row);
    });
    setSetting(db, "cladesPending", undefined);
  }
  if (!contributingFiles(db).some(outdatedTest(db))) {
    const { lastConcept, lastName } = dictionaryInfo(db);
    await inSteps(
      writer,
      byRows(writer, "name", lastName, (rows) => `DELETE FROM name WHERE rowid ${rows}`),
    );
    await inSteps(
      writer,
      byRows(writer, "concept", lastConcept, (rows) => `DELETE FROM concept WHERE n ${rows}`),
    );
  }
}
