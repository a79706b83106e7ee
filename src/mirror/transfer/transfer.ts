import { mismatch } from "../checksum.js";
import { fileNameOf, shown } from "../transports/address.js";
import type { Session } from "../transports/session.js";
import type { Head } from "../transports/transport.js";
import { flawOf } from "./content.js";
import { PartFile } from "./part-file.js";
import { TransferError } from "./transfer-error.js";

export interface TransferOptions {
  /** The published checksum, and the way to ask for it anew: the file may have changed since. */
  checksum?: { md5: string; refresh: () => Promise<string | undefined> };
  onBytes?: (done: number, total: number | undefined) => void;
}

/** Of a file whose server gives no size. */
const ASSUMED_SIZE = 100_000_000;

/** Brings a file to `destination`, which changes only once the new bytes are known to be right. Gives their MD5. */
export async function transfer(
  session: Session,
  url: URL,
  destination: string,
  options: TransferOptions,
): Promise<string> {
  const part = new PartFile(destination);
  try {
    await part.recover();
    const job = new Transfer(session, url, part, options);
    await session.transfers.run(url, () => job.attempt());
    await part.commit();
    return part.md5;
  } finally {
    part.close();
  }
}

export function damagedError(url: URL, flaw: string): TransferError {
  const fix =
    url.protocol === "file:" ? "Replace it with a good copy." : "It was not kept; run the command again later.";
  return new TransferError("damaged", url, `${shown(url)} ${flaw}.`, fix);
}

class Transfer {
  private readonly session: Session;
  private readonly url: URL;
  private readonly part: PartFile;
  private readonly options: TransferOptions;
  private md5?: string;
  private head?: Head;
  private furthest: number;

  constructor(session: Session, url: URL, part: PartFile, options: TransferOptions) {
    this.session = session;
    this.url = url;
    this.part = part;
    this.options = options;
    this.md5 = options.checksum?.md5;
    this.furthest = part.size;
  }

  async attempt(): Promise<void> {
    const resumed = await this.receive().catch((error) => {
      // A hundredth of the file earns new retries, so a long file survives many cuts and a trickle still ends.
      const gain = this.part.resumeAt - this.furthest;
      if (error instanceof TransferError) error.advanced = gain >= Math.max((this.head?.size ?? ASSUMED_SIZE) / 100, 1);
      this.furthest = Math.max(this.furthest, this.part.size);
      throw error;
    });
    const flaw = await this.flaw();
    if (!flaw) return;
    this.part.remove();
    // The fault may lie in the bytes from before, so it is not held against the server.
    if (resumed) return this.attempt();
    throw damagedError(this.url, flaw);
  }

  /** Fills the part file, and says whether it kept earlier bytes. */
  private async receive(): Promise<boolean> {
    const part = this.part;
    const asked = part.resumeAt;
    let fits = true;
    await this.session.transport.read(this.url, asked, {
      open: (head) => {
        this.head = head;
        const known = this.md5 ?? head.etag ?? head.modified;
        const version = known === undefined ? undefined : `${known} ${head.size}`;
        if (head.start === 0) part.restart(version);
        else fits = head.start === asked && part.holds(version);
        return fits;
      },
      write: (chunk) => {
        part.write(chunk);
        this.options.onBytes?.(part.size, this.head?.size);
      },
    });
    if (!fits) {
      part.remove();
      if (asked > 0) return this.receive();
      throw damagedError(this.url, "came without its beginning");
    }
    const size = this.head?.size ?? 0;
    if (part.size >= size) return this.head?.start !== 0;
    const reason = `The transfer of ${shown(this.url)} ended after ${part.size} of ${size} bytes.`;
    throw new TransferError("interrupted", this.url, reason);
  }

  private async flaw(): Promise<string | undefined> {
    const { md5, path, size } = this.part;
    if (this.md5 !== undefined && md5 !== this.md5) this.md5 = (await this.options.checksum?.refresh()) ?? this.md5;
    if (md5 === this.md5) return undefined;
    const flaw = await flawOf(path, fileNameOf(this.url), this.session.signal);
    if (this.md5 !== undefined) return `${flaw ? `${flaw}, and ` : ""}${mismatch(md5, this.md5)}`;
    return flaw ?? (size > (this.head?.size ?? size) ? "is longer than the server said" : undefined);
  }
}
