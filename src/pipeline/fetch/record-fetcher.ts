import type { Eutils } from "../../mirror/eutils/client.js";
import { BadReply, type EfetchReply, fetchRecords } from "../../mirror/eutils/efetch.js";
import { TransferError } from "../../mirror/transfer/transfer-error.js";
import type { FetchedRecords } from "../../repository/topics/fetched-records.js";
import type { Writer } from "../../repository/writer.js";
import { inBatches } from "./due-records.js";
import { keepReply } from "./fetched-files.js";

const RECORDS_IN_A_REQUEST = 400;

/** Gets records in batches, keeps each reply that has news, and tells what became of every PMID. */
export class RecordFetcher {
  added = 0;
  revised = 0;
  /** PubMed answered without these, twice. */
  readonly missing: number[] = [];
  /** Those of them that were not known to be missing before. */
  readonly newlyMissing: number[] = [];
  /** No good answer came for these, for the reason in `error`. */
  readonly unanswered: number[] = [];
  error?: TransferError;
  private done = 0;
  private total = 0;
  private refused = false;

  /** `asOf` is when the run began: what changes after that is looked for again by the next one. */
  constructor(
    private readonly writer: Writer,
    private readonly eutils: Eutils,
    private readonly records: FetchedRecords,
    private readonly folder: string,
    private readonly asOf: string,
  ) {}

  async fetch(pmids: readonly number[]): Promise<void> {
    this.total = pmids.length;
    if (pmids.length > 0) this.advance(0);
    const leftOut = await this.askForAll(pmids);
    const isKnown = (pmid: number): boolean => this.records.get(pmid)?.missing === true;
    const known = leftOut.filter(isKnown);
    // A server in trouble also drops records that it has.
    const fresh = await this.askForAll(leftOut.filter((pmid) => !isKnown(pmid)));
    for (const pmid of fresh) this.newlyMissing.push(pmid);
    for (const pmid of [...known, ...fresh].sort((a, b) => a - b)) this.missing.push(pmid);
    this.writer.db.transaction(() => this.records.noteMissing(fresh, this.asOf))();
    if (this.missing.length > 0) this.advance(this.missing.length);
  }

  /** Gives the PMIDs that the answers left out. */
  private async askForAll(pmids: readonly number[], size = RECORDS_IN_A_REQUEST): Promise<number[]> {
    const leftOut: number[] = [];
    for (const batch of inBatches(pmids, size)) leftOut.push(...(await this.askFor(batch)));
    return leftOut;
  }

  private async askFor(pmids: number[]): Promise<number[]> {
    try {
      if (!this.refused) return await this.take(pmids, await fetchRecords(this.eutils, pmids));
    } catch (error) {
      if (!(error instanceof TransferError)) throw error;
      // One record that PubMed can't deliver must not hold back the others.
      if (error instanceof BadReply && pmids.length > 1) return this.askForAll(pmids, Math.ceil(pmids.length / 2));
      this.error ??= error;
      this.refused = error.fault === "refused" || error.fault === "missing";
    }
    this.unanswered.push(...pmids);
    this.advance(pmids.length);
    return [];
  }

  private async take(pmids: number[], reply: EfetchReply): Promise<number[]> {
    const { writer, records, asOf } = this;
    const came = pmids.filter((pmid) => reply.digests.has(pmid));
    const digestOf = (pmid: number): string | undefined => records.get(pmid)?.digest ?? undefined;
    const changed = came.filter((pmid) => digestOf(pmid) !== reply.digests.get(pmid));
    const revised = changed.filter(digestOf).length;
    if (changed.length > 0) await keepReply(writer, records, this.folder, reply, asOf);
    else writer.db.transaction(() => records.noteUnchanged(came, asOf))();
    this.added += changed.length - revised;
    this.revised += revised;
    this.advance(came.length);
    return pmids.filter((pmid) => !reply.digests.has(pmid));
  }

  private advance(records: number): void {
    this.done += records;
    this.writer.task.onProgress?.({ stage: "fetch", done: this.done, total: this.total, unit: "citations" });
  }
}
