import type { CitationRow } from "../citations/live-citations.js";
import { allFiles, contributingFiles, outdatedTest, saveFile } from "../files/file-rows.js";
import { type ConceptKind, DICTIONARY_TABLES } from "../schema.js";
import { type DictionaryInfo, dictionaryInfo, getSetting, setSetting } from "../settings.js";
import type { Writer } from "../writer.js";
import { keepLeavingTerms, noteLeavingTerms } from "./former-names.js";
import { byRows, inSteps, STEP_ROWS } from "./steps.js";
import { keepingTextGenes } from "./text-genes.js";

/** How many names of each kind came and went. */
export type DictionaryChange = Record<"added" | "removed", Record<ConceptKind, number>>;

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
    const decisive = ["digest", "rules", "filtersFingerprint", "lastConcept", "lastName"] as const;
    if (decisive.every((field) => old[field] === next[field])) {
      await writer.transaction(() => inSteps(writer, copying(["matcher", "simplified_taxon"])));
      return null;
    }

    const added = await namesOnlyIn(writer, "next", next.lastName, "main", old.lastName);
    const removed = await namesOnlyIn(writer, "main", old.lastName, "next", next.lastName);
    await writer.transaction(async () => {
      await noteLeavingTerms(writer, "main", "next");
      excuseMissingFiles(writer, old.digest === next.digest);
      await keepingTextGenes(db, async () => {
        await inSteps(writer, copying(DICTIONARY_TABLES));
        await keepLeavingTerms(writer);
      });
      setSetting(db, "dictionary", next);
      if (old.cladesFingerprint !== next.cladesFingerprint) setSetting(db, "cladesPending", true);
    });
    writer.dictionaryChanged();
    return { added, removed };
  } finally {
    db.exec("DETACH next");
  }
}

/** An upgrade of PathBinder must not make a nightly job fail over a file that was deleted long ago. */
function excuseMissingFiles({ db }: Writer, isUpgrade: boolean): void {
  const isOutdated = outdatedTest(db);
  for (const file of allFiles(db, "scanned IS NOT NULL")) {
    if (file.gone || (isUpgrade && !isOutdated(file))) saveFile(db, { ...file, gone: "allowed" });
  }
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
      WHERE b.key = a.key AND b.name = a.name AND d.kind = c.kind AND b.term IS NOT NULL AND b.rowid BETWEEN 1 AND ${lastThere})`);
  const names = { entity: new Set(), verb: new Set(), location: new Set(), taxon: new Set() };
  for (let low = 1; low <= lastHere; low += STEP_ROWS) {
    await writer.yieldToSignals();
    for (const [kind, name] of select.raw().all(low, Math.min(low + STEP_ROWS - 1, lastHere))) names[kind].add(name);
  }
  return { entity: names.entity.size, verb: names.verb.size, location: names.location.size, taxon: names.taxon.size };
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
