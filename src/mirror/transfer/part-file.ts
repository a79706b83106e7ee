import { createHash, randomBytes } from "node:crypto";
import { closeSync, createReadStream, fsync, openSync, renameSync, rmSync, writeSync } from "node:fs";
import { mkdir, open, readdir, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { promisify } from "node:util";
import { codeOf } from "../../errors.js";
import { isRunning } from "../../io/process.js";

/** NAME.VERSION-PID-RANDOM.part */
const PART_NAME = /^(.+)\.([\da-f]{12})-(\d+)-[\da-f]{8}\.part$/;
const NO_VERSION = "0".repeat(12);
/** A part that hasn't grown for so long has no writer, whoever has its process id now. */
const IDLE_MS = 3600_000;
const EXPIRED_MS = 30 * 24 * 3600_000;

/** The names of the parts that this process is writing. */
const inUse = new Set<string>();

/**
 * A file on its way to its final name. Each has one writer, and an abandoned one is resumed by copying it,
 * so the bytes that were hashed are the bytes on disk whatever other processes do in the folder.
 */
export class PartFile {
  private readonly destination: string;
  private file?: { path: string; fd: number };
  private version = NO_VERSION;
  private hash = createHash("md5");
  private length = 0;

  constructor(destination: string) {
    this.destination = destination;
  }

  get size(): number {
    return this.length;
  }

  /** Where a transfer can go on. */
  get resumeAt(): number {
    return this.version === NO_VERSION ? 0 : this.length;
  }

  get md5(): string {
    return this.hash.copy().digest("hex");
  }

  get path(): string {
    return this.opened.path;
  }

  private get opened(): { path: string; fd: number } {
    if (!this.file) throw new Error("The part file is not open.");
    return this.file;
  }

  /** Makes the folder, and takes over what an earlier run left of this file. */
  async recover(): Promise<void> {
    const folder = dirname(this.destination);
    await mkdir(folder, { recursive: true });
    for (const name of await readdir(folder)) {
      const [, owner, version, pid] = PART_NAME.exec(name) ?? [];
      if (!owner || inUse.has(name)) continue;
      const path = join(folder, name);
      try {
        const { size, mtimeMs } = await stat(path);
        const idle = Date.now() - mtimeMs;
        const ours = owner === basename(this.destination);
        if (ours ? idle < IDLE_MS && isOtherProcess(Number(pid)) : idle < EXPIRED_MS) continue;
        if (ours && size > this.length) {
          this.create(version);
          for await (const chunk of createReadStream(path)) this.write(chunk);
        }
        await rm(path, { force: true });
      } catch (error) {
        // Another run took it first, or it is another user's.
        if (!["ENOENT", "EACCES", "EPERM"].includes(codeOf(error) ?? "")) throw error;
      }
    }
  }

  /** `version` is whatever tells this content of the remote file from another. Without one, nothing is resumed. */
  restart(version?: string): void {
    this.create(tagOf(version));
  }

  holds(version: string | undefined): boolean {
    return this.version === tagOf(version);
  }

  write(chunk: Buffer): void {
    try {
      for (let done = 0; done < chunk.length; ) done += writeSync(this.opened.fd, chunk, done);
    } catch (error) {
      // Node names no file when a write fails, and the user must know which disk is full.
      if (error instanceof Error) error.message += ` '${this.destination}'`;
      throw error;
    }
    this.hash.update(chunk);
    this.length += chunk.length;
  }

  async commit(): Promise<void> {
    const { path, fd } = this.opened;
    await promisify(fsync)(fd);
    this.release();
    renameSync(path, this.destination);
    await syncFolder(dirname(path));
  }

  /** Leaves the bytes for a later run, if that could use them. */
  close(): void {
    if (this.resumeAt === 0) this.remove();
    else this.release();
  }

  remove(): void {
    const path = this.file?.path;
    this.release();
    if (path) rmSync(path, { force: true });
    this.hash = createHash("md5");
    this.length = 0;
  }

  private create(version: string): void {
    this.remove();
    const path = `${this.destination}.${version}-${process.pid}-${randomBytes(4).toString("hex")}.part`;
    this.file = { path, fd: openSync(path, "wx") };
    this.version = version;
    inUse.add(basename(path));
  }

  private release(): void {
    if (!this.file) return;
    const { path, fd } = this.file;
    this.file = undefined;
    inUse.delete(basename(path));
    closeSync(fd);
  }
}

/** Writes a small file whole or not at all. */
export async function writeWhole(path: string, text: string): Promise<void> {
  const part = new PartFile(path);
  try {
    // Clears away the part of a run that was killed here.
    await part.recover();
    part.restart();
    part.write(Buffer.from(text));
    await part.commit();
  } finally {
    part.remove();
  }
}

function tagOf(version: string | undefined): string {
  return version === undefined ? NO_VERSION : createHash("md5").update(version).digest("hex").slice(0, 12);
}

const isOtherProcess = (pid: number): boolean => pid !== process.pid && isRunning(pid);

/** Makes a rename last. Windows and some network file systems can't sync a folder. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}
