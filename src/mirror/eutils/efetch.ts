import { createHash } from "node:crypto";
import { PathBinderError } from "../../errors.js";
import { readRecords } from "../../medline/read.js";
import type { MedlineRecord } from "../../medline/record.js";
import { TransferError } from "../transfer/transfer-error.js";
import { shown } from "../transports/address.js";
import type { Eutils } from "./client.js";

export interface EfetchReply {
  /** As it came. A scan can read it. */
  xml: Buffer;
  /** For each PMID that came, a hash of what a scan takes from its record. */
  digests: Map<number, string>;
}

/** The server answered, but not with whole records. One of the PMIDs may be the cause. */
export class BadReply extends TransferError {
  constructor(url: URL, what: string) {
    super("interrupted", url, `${shown(url)} ${what}.`);
  }
}

/** The records of these PMIDs. PubMed leaves out those that it doesn't have. */
export function fetchRecords(eutils: Eutils, pmids: readonly number[]): Promise<EfetchReply> {
  const url = eutils.urls.efetch;
  return eutils.ask("efetch", { retmode: "xml", id: pmids.join() }, async (xml) => {
    const at = xml.indexOf("<ERROR>");
    if (at >= 0) {
      const [, complaint] = xml.toString("utf8", at, at + 300).split(/[<>]+(?:ERROR>)?/);
      throw new BadReply(url, `reports "${eutils.withoutKey(complaint.replace(/\s+/g, " ").trim())}"`);
    }
    const digests = new Map<number, string>();
    const onRecord = (record: MedlineRecord): void => void digests.set(record.pmid, digestOf(record));
    async function* whole(): AsyncGenerator<Buffer> {
      yield xml;
    }
    try {
      await readRecords(whole(), { label: "The reply" }, { onRecord });
    } catch (error) {
      throw error instanceof PathBinderError
        ? new BadReply(url, "sent a reply that is cut short or not MEDLINE")
        : error;
    }
    return { xml, digests };
  });
}

function digestOf(record: MedlineRecord): string {
  const hash = createHash("md5");
  for (const value of Object.values(record)) hash.update(Buffer.isBuffer(value) ? value : `|${JSON.stringify(value)}|`);
  return hash.digest("base64url");
}
