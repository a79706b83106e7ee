import type { Connection } from "../sqlite.js";
import { allFiles, type FileRow } from "./file-rows.js";

export interface NlmNumber {
  release: number;
  number: number;
}

/** Between two NLM files there is room for this many others. */
const RANK_STEP = 2 ** 20;

export const nlmRank = ({ release, number }: NlmNumber): number => (release * 1_000_000 + number) * RANK_STEP;

export const isNlmRank = (rank: number): boolean => rank % RANK_STEP === 0;

/**
 * Tells files apart and ranks them. An NLM file is known by its release and number. Any other is known by its
 * content, and when new ranks just above all that is known.
 */
export class Ranks {
  private readonly rows: Map<number, FileRow>;
  private readonly rankOfMd5 = new Map<string | null, number>();
  private top = 0;

  constructor(db: Connection) {
    this.rows = new Map(allFiles(db).map((file) => [file.rank, file]));
    for (const { rank, release, md5 } of this.rows.values()) {
      if (release === null) this.rankOfMd5.set(md5, rank);
      this.top = Math.max(this.top, rank);
    }
  }

  /** The file as it was when this object was made. */
  row(rank: number): FileRow | undefined {
    return this.rows.get(rank);
  }

  /** The MD5 of a file that has not been touched since it was seen. */
  knownMd5(path: string, size: number, modified: number): string | undefined {
    for (const row of this.rows.values()) {
      if (row.path === path && row.size === size && row.modified === modified) return row.md5 ?? undefined;
    }
    return undefined;
  }

  ofNlm(file: NlmNumber): number {
    return this.take(nlmRank(file));
  }

  /** `wanted` is the rank that it had in a shard. */
  ofContent(md5: string, wanted?: number): number {
    const isFree = wanted !== undefined && ![...this.rankOfMd5.values()].includes(wanted);
    const rank = this.rankOfMd5.get(md5) ?? (isFree ? wanted : this.top + 1);
    this.rankOfMd5.set(md5, rank);
    return this.take(rank);
  }

  private take(rank: number): number {
    this.top = Math.max(this.top, rank);
    return rank;
  }
}
