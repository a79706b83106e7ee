import { counted, listed } from "../../io/wording.js";
import { type FileRow, filesToScanAgain, saveFile } from "../../repository/files/file-rows.js";
import type { Writer } from "../../repository/writer.js";
import type { FileScanner } from "../file-scanner.js";
import { type LocateOptions, locateFiles } from "./locate-files.js";

/** Scans the stale and the unmarked files again. */
export async function rescan(
  writer: Writer,
  scanner: FileScanner,
  options: Omit<LocateOptions, "fetch">,
): Promise<void> {
  const { db } = writer;
  const gone = new Map<number, FileRow>();
  // Withdrawing a record can make the file of the one before it stale, so once may not be enough.
  for (;;) {
    const due = filesToScanAgain(db).filter(({ rank }) => !scanner.givenUp.has(rank) && !gone.has(rank));
    if (due.length === 0) break;
    const missing = await locateFiles(db, due, { ...options, fetch: true }, (work) => scanner.run(work));
    for (const file of missing) gone.set(file.rank, file);
  }
  const news = [...gone.values()].filter((file) => file.gone !== "reported");
  if (news.length === 0) return;
  const names = listed([...new Set(news.map(({ path, name }) => path ?? name))], 3);
  const cause = `${counted(news.length, "file")} can't be scanned again, being gone or saved anew: ${names}.`;
  const effect = "The sentences stay searchable as they were, but newer names are not found in them.";
  const fix =
    'A scan reads such a file once it is back, or in --dir. "pathbinder files remove" takes its citations out.';
  writer.task.onNotice?.({ level: "warning", message: `${cause} ${effect} ${fix}` });
  db.transaction(() => {
    for (const { rank, name, state } of news) saveFile(db, { rank, name, state, gone: "reported" });
  })();
}
