import { VersionWriter } from "../citations/versions.js";
import { allFiles } from "../files/file-rows.js";
import { FORMAT_VERSION } from "../schema.js";
import type { Connection } from "../sqlite.js";
import { createViews, hasCurrentViews } from "../views.js";
import { formatOf, neededChanges } from "./changes.js";

/** Brings the tables and views up to date in one transaction, so a crash leaves the older format whole. */
export function migrate(db: Connection): void {
  const changes = neededChanges(db, "main");
  if (changes.length === 0 && formatOf(db) === FORMAT_VERSION && hasCurrentViews(db)) return;
  db.transaction(() => {
    for (const { sql } of changes) db.exec(sql);
    createViews(db);
    if (formatOf(db) < 2) reapplyDeletions(db);
    db.pragma(`user_version = ${FORMAT_VERSION}`);
  }).immediate();
}

/** Format 1 let a saved search undo NLM's deletions. Retractions were not kept, and come back with the next scan. */
function reapplyDeletions(db: Connection): void {
  if (allFiles(db, "release IS NULL").length === 0) return;
  const undone = db.prepare<[], number>(
    "SELECT DISTINCT pmid FROM superseded CROSS JOIN citation USING (pmid) WHERE deleted",
  );
  const versions = new VersionWriter(db);
  for (const pmid of undone.pluck().all()) versions.revise(pmid, () => true);
  versions.live.flush();
}
