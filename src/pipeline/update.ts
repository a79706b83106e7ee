import { listed } from "../io/wording.js";
import { type MirrorFile, openMirror } from "../mirror/mirror.js";
import { numberingGaps } from "../mirror/names.js";
import { type DedupReport, markDuplicates } from "../repository/upkeep/dedup.js";
import type { FileFailure } from "../task.js";
import { replaceOlderReleases } from "./baseline.js";
import { type FetchingOptions, takeFromMirror } from "./mirror-jobs.js";
import { runScan, type ScanReport } from "./run-scan.js";

export interface UpdateOptions extends FetchingOptions {
  /** Mark duplicates afterwards. */
  dedup?: boolean;
  /** Take the mirror's newest baseline to be whole, even with gaps or far fewer files than the last. */
  acceptBaseline?: boolean;
}

export interface UpdateReport extends ScanReport {
  downloaded: string[];
  /** Citations that only older releases had. */
  dropped: number;
  dedup?: DedupReport;
}

/** Downloads what is new, verifies it and scans it. Takes a new yearly baseline when there is one. */
export async function update(options: UpdateOptions): Promise<UpdateReport> {
  const mirror = await openMirror(options);
  const unlisted: FileFailure[] = [];
  let listing: MirrorFile[] | undefined;
  const list = async (): Promise<MirrorFile[]> => {
    listing ??= await mirror.list((failure) => unlisted.push(failure));
    return listing;
  };
  try {
    return await runScan<Omit<UpdateReport, keyof ScanReport>>(options, {
      command: "update",
      prepare: list,
      async scanNew(writer, scanner) {
        const files = await list();
        const gaps = numberingGaps(files.map(({ name }) => name));
        if (gaps.length > 0) {
          options.onNotice?.({
            level: "warning",
            message: `The numbering has a gap: the source lacks ${listed(gaps)}.`,
          });
        }
        const wholeListing = !unlisted.some(({ file }) => file.endsWith("/"));
        const taken = await takeFromMirror(writer, scanner, mirror, files, { ...options, wholeListing });
        for (const failure of unlisted) scanner.fail({ ...failure, passing: true });
        const dropped =
          wholeListing && !options.shard ? await replaceOlderReleases(writer, files, options.acceptBaseline) : 0;
        return { ...taken, dropped };
      },
      async finish(writer, report) {
        if (options.dedup) report.dedup = await markDuplicates(writer);
      },
    });
  } finally {
    mirror.close();
  }
}
