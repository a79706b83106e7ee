import { resolve } from "node:path";
import { rulesFingerprint } from "../../dictionary/matching/compile/fingerprints.js";
import { counted } from "../../io/wording.js";
import { reading } from "../../repository/connection.js";
import { compiledDictionary, compiledFrom } from "../../repository/dictionary/cache.js";
import { changeDictionary, type DictionaryChange } from "../../repository/dictionary/change.js";
import { dictionaryDigest, restoreTables } from "../../repository/dictionary/stored.js";
import { staleFiles } from "../../repository/files/file-rows.js";
import { dictionaryInfo, getSetting, setSetting } from "../../repository/settings.js";
import type { Writer } from "../../repository/writer.js";
import type { Notice } from "../../task.js";

/** The digests of the dictionaries that releases have shipped. */
export const RELEASED_DICTIONARIES = ["5b12ef5c0607fceca672563f38f4367556e03d5a75fbcba7d4c996657a2bac21"];

/** Changes to the dictionary in `dir` if it differs, and compiles the repository's own again after an upgrade. */
export async function useDictionary(writer: Writer, dir: string | undefined): Promise<DictionaryChange | null> {
  const { db, task } = writer;
  const { digest, rules } = dictionaryInfo(db);
  let change: DictionaryChange | null = null;
  if (dir !== undefined && dictionaryDigest(dir) !== digest) {
    change = await switchTo(writer, await compiledDictionary(dir, task));
  } else if (rules !== rulesFingerprint()) {
    await switchTo(writer, await compiledFrom((tables) => restoreTables(db, tables), task));
  }
  if (dir !== undefined) setSetting(db, "dictionaryPath", resolve(dir));
  else noteEdits(writer, digest);
  offerShipped(writer);
  return change;
}

/** What an upgrade of PathBinder has left to do. Until a scan has begun, no file counts as stale, so nothing else shows it. */
export function upgradeNotices(path: string): Notice[] {
  const { digest, rules } = reading(path, dictionaryInfo);
  if (rules === rulesFingerprint()) return [];
  const isOlder = RELEASED_DICTIONARIES.includes(digest) && digest !== dictionaryDigest(undefined);
  const fix = isOlder
    ? '"pathbinder scan --dictionary shipped" reads the files again with today\'s rules and names.'
    : '"pathbinder scan" reads the files again with today\'s rules.';
  return [{ level: "info", message: `Another release of PathBinder scanned this repository. ${fix}` }];
}

/** Taking a dictionary reads every file again and changes answers, so that is left to the user. */
function offerShipped({ db, task }: Writer): void {
  const { digest } = dictionaryInfo(db);
  if (!RELEASED_DICTIONARIES.includes(digest)) return;
  const shipped = dictionaryDigest(undefined);
  if (shipped === digest || shipped === getSetting(db, "offeredDictionary")) return;
  const cause = "This repository has the dictionary of an earlier release, and PathBinder now ships a better one.";
  const fix = 'To take it, run "pathbinder scan --dictionary shipped". Every id of the old one will still work.';
  task.onNotice?.({ level: "warning", message: `${cause} ${fix}` });
  setSetting(db, "offeredDictionary", shipped);
}

/** People edit their table and scan again, and expect the edit to count. */
function noteEdits({ db, task }: Writer, digest: string): void {
  const path = getSetting(db, "dictionaryPath");
  try {
    if (path === undefined || dictionaryDigest(path) === digest) return;
  } catch {
    // The repository has its own copy, so the original may well be gone.
    return;
  }
  const message = `${path} now differs from the repository's copy. To take it, name it with --dictionary.`;
  task.onNotice?.({ level: "info", message });
}

const MANY_NAMES = 1000;

const NAMES = { entity: "entity name", verb: "verb form", location: "location name", taxon: "taxon name" } as const;

export async function switchTo(writer: Writer, template: string): Promise<DictionaryChange | null> {
  const before = dictionaryInfo(writer.db);
  const change = await changeDictionary(writer, template);
  if (!change) return null;
  const parts = (["added", "removed"] as const).flatMap((how) =>
    Object.entries(NAMES).flatMap(([kind, word]) => {
      const count = change[how][kind as keyof typeof NAMES];
      return count > 0 ? `${counted(count, word)} ${how}` : [];
    }),
  );
  const stale = staleFiles(writer.db).length;
  const consequence =
    stale > 0 ? `This leaves ${counted(stale, "stale file")} to read again.` : "No file needs a scan.";
  const what =
    before.digest === dictionaryInfo(writer.db).digest
      ? "PathBinder's rules for finding names have changed"
      : `The dictionary has changed: ${parts.join(", ") || "no name added or removed"}`;
  const message = `${what}. ${consequence}`;
  // A table that was cut short must not go unseen under --quiet.
  const isLoss = change.removed.entity > Math.max(MANY_NAMES, before.sizes.entityNames / 2);
  const advice = 'To add names to the shipped ones instead, use "pathbinder dictionary rebuild --with-shipped".';
  writer.task.onNotice?.(isLoss ? { level: "warning", message: `${message} ${advice}` } : { level: "info", message });
  return change;
}
