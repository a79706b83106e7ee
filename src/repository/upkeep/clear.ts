import { settleDictionary } from "../dictionary/change.js";
import { removeTextGenes } from "../dictionary/text-genes.js";
import { emptyHitIndex } from "../hit-index/writer.js";
import { SCAN_TABLES } from "../schema.js";
import { storedCounts } from "../settings.js";
import { type RepositoryOptions, writing } from "../writer.js";

/** Removes all citations, sentences and notes of files, and says how many there were. The dictionary stays. */
export function clear(options: RepositoryOptions): Promise<{ citations: number; sentences: number }> {
  return writing({ ...options, command: "clear" }, async (writer) => {
    const { db } = writer;
    const removed = storedCounts(db);
    await writer.transaction(async () => {
      for (const table of SCAN_TABLES) {
        await writer.yieldToSignals();
        db.exec(`DELETE FROM ${table}`);
      }
      db.exec("DELETE FROM setting WHERE key NOT IN ('dictionary', 'dictionaryPath', 'presets')");
      removeTextGenes(db);
      emptyHitIndex(db);
    });
    await settleDictionary(writer);
    // Gives the disk space back. With only the dictionary left, this is quick.
    db.exec("VACUUM");
    return removed;
  });
}
