import { type Stats, statSync } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { PathBinderError } from "../errors.js";
import { isSameFile } from "../io/same-file.js";
import { requireOneOf } from "../options.js";
import type { FileFailure, TaskOptions } from "../task.js";
import { catalogue, FILE_TYPES, type FileChoice, FOLDERS, type MirrorFile } from "./catalogue.js";
import { formatMd5, md5OfFile, mismatch, parseMd5 } from "./checksum.js";
import { flawOf } from "./transfer/content.js";
import { writeWhole } from "./transfer/part-file.js";
import { damagedError, type TransferOptions, transfer } from "./transfer/transfer.js";
import { TransferError } from "./transfer/transfer-error.js";
import { inside, parseAddress, shown } from "./transports/address.js";
import { type ConnectionOptions, Session } from "./transports/session.js";
import type { Head } from "./transports/transport.js";

export type { MirrorFile };

export const NLM_SOURCE = "https://ftp.ncbi.nlm.nih.gov/pubmed/";

export interface MirrorOptions extends FileChoice, ConnectionOptions {
  /** The URL or path of the folder that holds baseline/ and updatefiles/. Default: $PATHBINDER_SOURCE, or NLM's. */
  source?: string;
  /** Where the local copies go. Default: $PATHBINDER_DIR, or "medline". */
  dir?: string;
  /** False takes files without looking at their .md5. */
  verify?: boolean;
}

export interface FetchOptions extends Pick<TransferOptions, "onBytes"> {
  /** Transfers the file even if the local copy is right. */
  again?: boolean;
}

export interface FetchedFile {
  path: string;
  md5: string;
  downloaded: boolean;
}

export function localFolder(dir: string | undefined): string {
  return resolve(dir || process.env.PATHBINDER_DIR || "medline");
}

export async function openMirror(options: MirrorOptions & TaskOptions = {}): Promise<Mirror> {
  requireOneOf("folder", options.folder, FOLDERS);
  requireOneOf("type", options.type, FILE_TYPES);
  if (options.source === "") throw new PathBinderError("usage", "The source is empty.", "Give a URL or a path.");
  const source = parseAddress(options.source ?? (process.env.PATHBINDER_SOURCE || NLM_SOURCE));
  return new Mirror(source, await Session.open(source, options), options);
}

/**
 * A source of NLM's files and the local copy of it. Calls may overlap.
 * A PathBinderError from `checksum` or `fetch` concerns that file; any other error, such as a full disk, the whole run.
 */
export class Mirror {
  /** Without credentials. */
  readonly source: string;
  readonly dir: string;
  private readonly url: URL;
  private readonly session: Session;
  private readonly options: MirrorOptions & TaskOptions;
  /** By local path. */
  private readonly published = new Map<string, string>();

  constructor(url: URL, session: Session, options: MirrorOptions & TaskOptions) {
    this.source = shown(url);
    this.dir = localFolder(options.dir);
    this.url = url;
    this.session = session;
    this.options = options;
  }

  /**
   * The data files, by release and number. `onFailure` hears of names that lead out of their folder, and of a folder
   * that can't be listed while the other can. Without it, the first is a warning and the second an error.
   */
  list(onFailure?: (failure: FileFailure) => void): Promise<MirrorFile[]> {
    return catalogue(this.session, this.url, this.options, { onNotice: this.options.onNotice, onFailure });
  }

  /** The published MD5. Undefined if there is none yet, or if the mirror was opened not to verify. */
  async checksum(file: MirrorFile): Promise<string | undefined> {
    this.session.signal.throwIfAborted();
    if (this.options.verify === false) return undefined;
    return this.published.get(this.localPath(file)) ?? this.askChecksum(file);
  }

  localPath({ folder, name }: MirrorFile): string {
    return join(this.dir, folder, name);
  }

  /** Makes the local copy right, with a transfer only if it isn't. */
  async fetch(file: MirrorFile, { again = false, onBytes }: FetchOptions = {}): Promise<FetchedFile> {
    const url = this.urlOf(file);
    const path = this.localPath(file);
    const published = await this.checksum(file);
    if (published === undefined && this.options.verify !== false) {
      const fix = "Run the command again once it is published, or take the file unchecked with --no-verify.";
      throw new TransferError("missing", url, `${shown(url)} has no .md5 checksum beside it.`, fix);
    }
    if (this.isOriginal(file)) return { path, md5: await this.checkInPlace(url, path, published), downloaded: false };
    const kept = again ? undefined : await this.md5IfCurrent(url, path, published);
    const checksum = published ? { md5: published, refresh: () => this.askChecksum(file) } : undefined;
    const md5 = kept ?? (await transfer(this.session, url, path, { checksum, onBytes }));
    await this.recordChecksum(file, md5);
    return { path, md5, downloaded: kept === undefined };
  }

  /** Removes the local copy and its .md5, unless they are the source's own. */
  async discard(file: MirrorFile): Promise<void> {
    if (this.isOriginal(file)) return;
    if (!this.isOriginal(checksumFileOf(file))) await rm(this.localPath(checksumFileOf(file)), { force: true });
    // Last, as it is what tells the next run that a removal was cut short.
    await rm(this.localPath(file), { force: true });
  }

  /** Whether the local path is the source's own file, by whatever links. */
  isOriginal(file: MirrorFile): boolean {
    if (this.url.protocol !== "file:") return false;
    try {
      return isSameFile(this.urlOf(file), this.localPath(file));
    } catch {
      // There may be no copy yet, and a broken link is named when it can't be read.
      return false;
    }
  }

  /** Ends the connections, and any call that is still under way, which rejects with `reason`. */
  close(reason?: unknown): void {
    this.session.close(reason);
  }

  private urlOf({ folder, name }: MirrorFile): URL {
    return inside(this.url, folder, name);
  }

  private async askChecksum(file: MirrorFile): Promise<string | undefined> {
    const md5 = await this.session.checksum(this.urlOf(checksumFileOf(file)));
    if (md5) this.published.set(this.localPath(file), md5);
    return md5;
  }

  private async checkInPlace(url: URL, path: string, published: string | undefined): Promise<string> {
    const { signal } = this.session;
    const md5 = await md5OfFile(path, signal);
    if (md5 === published) return md5;
    const flaw = published ? mismatch(md5, published) : await flawOf(path, path, signal);
    if (flaw) throw damagedError(url, flaw);
    return md5;
  }

  private async md5IfCurrent(url: URL, path: string, published: string | undefined): Promise<string | undefined> {
    const local = statSync(path, { throwIfNoEntry: false });
    if (!local || (!published && !(await this.looksCurrent(url, path, local)))) return undefined;
    const md5 = await md5OfFile(path, this.session.signal);
    return !published || md5 === published ? md5 : undefined;
  }

  /** Without a checksum, size and date are all there is to go by. */
  private async looksCurrent(url: URL, path: string, local: Stats): Promise<boolean> {
    const { lookups, transport, signal } = this.session;
    let remote: Head = { start: 0 };
    await lookups.run(url, () =>
      transport.read(url, 0, {
        open: (head) => {
          remote = head;
          return false;
        },
        write: () => {},
      }),
    );
    if ((remote.modified ?? 0) > local.mtimeMs) return false;
    return remote.size === undefined ? !(await flawOf(path, path, signal)) : remote.size === local.size;
  }

  /** Only a checksum that was published is kept beside a file. */
  private async recordChecksum(file: MirrorFile, md5: string): Promise<void> {
    const path = this.localPath(checksumFileOf(file));
    const recorded = await readFile(path).catch(() => undefined);
    if ((recorded && parseMd5(recorded, file.name) === md5) || this.isOriginal(checksumFileOf(file))) return;
    if (this.options.verify === false) await rm(path, { force: true });
    else await writeWhole(path, formatMd5(md5, file.name));
  }
}

function checksumFileOf(file: MirrorFile): MirrorFile {
  return { ...file, name: `${file.name}.md5` };
}
