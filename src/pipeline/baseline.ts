import { basename, dirname } from "node:path";
import { counted, listed } from "../io/wording.js";
import type { MirrorFile } from "../mirror/mirror.js";
import { numberingGaps, parseNlmName } from "../mirror/names.js";
import { allFiles, type FileRow } from "../repository/files/file-rows.js";
import { nlmRank } from "../repository/files/ranks.js";
import { retireBefore } from "../repository/files/withdraw.js";
import type { Writer } from "../repository/writer.js";

/**
 * Once all of the mirror's newest baseline is in, drops what only older releases had. Returns how many citations that
 * was. With `accept`, the listing is taken to be the whole baseline, however it looks.
 */
export async function replaceOlderReleases(writer: Writer, listing: MirrorFile[], accept = false): Promise<number> {
  const named = listing.flatMap(({ name, folder }) => {
    const nlm = parseNlmName(name);
    return nlm ? { ...nlm, name, folder } : [];
  });
  const release = Math.max(...named.filter(({ folder }) => folder !== "updatefiles").map((file) => file.release));
  const rows = allFiles(writer.db);
  const older = rows.filter((row) => row.release !== null && row.release < release && row.state !== "retired");
  if (older.length === 0) return 0;

  const ofRelease = named.filter((file) => file.release === release);
  const baseline = ofRelease.filter(({ folder }) => folder !== "updatefiles");
  const firstUpdate = ofRelease.find(({ folder }) => folder === "updatefiles");
  const committed = new Set(rows.filter((row) => row.state === "processed" && row.scanned).map((row) => row.rank));
  const waiting = baseline.filter((file) => !committed.has(nlmRank(file))).map(({ name }) => name);
  const incomplete = accept ? undefined : whyIncomplete(baseline, firstUpdate?.name, older);
  if (incomplete || waiting.length > 0) {
    const why = incomplete
      ? `seems to be still being published: ${incomplete}. If it is whole as it is, add --accept-baseline`
      : `is not all in: it still lacks ${listed(waiting)}`;
    const message = `Nothing of older releases is dropped, as the ${release} baseline ${why}.`;
    writer.task.onNotice?.({ level: "warning", message });
    return 0;
  }
  const dropped = await retireBefore(writer, release);
  const message = `The ${release} baseline is in. Dropped ${counted(dropped, "citation")} that only older releases had. The files that "files list" calls retired can be deleted.`;
  writer.task.onNotice?.({ level: "info", message });
  return dropped;
}

function whyIncomplete(
  baseline: { name: string; number: number }[],
  firstUpdate: string | undefined,
  older: FileRow[],
): string | undefined {
  if (baseline[0].number > 1) return `it starts at ${baseline[0].name}`;
  const gaps = numberingGaps([...baseline.map(({ name }) => name), firstUpdate ?? ""]);
  if (gaps.length > 0) return `it lacks ${listed(gaps)}`;
  const lastRelease = older[older.length - 1].release;
  const last = older.filter(
    (row) => row.release === lastRelease && basename(dirname(row.path ?? "")) !== "updatefiles",
  );
  const count = new Set(baseline.map(({ number }) => number)).size;
  // A baseline is expected to grow. A smaller one is believed once its updates number on from its last file.
  if (count >= (firstUpdate ? last.length / 2 : last.length - 1)) return undefined;
  return `it has ${counted(count, "file")} and the last one had ${last.length}`;
}
