import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync, renameSync, statSync } from "node:fs";
import { chmod, copyFile, mkdir, open, rm } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { codeOf, messageOf, PathBinderError } from "../../errors.js";
import { hashOfFile } from "../../io/file-bytes.js";
import { isRunning } from "../../io/process.js";
import { listed } from "../../io/wording.js";
import type { TaskOptions } from "../../task.js";
import { tableOf } from "../files.js";
import type { Source } from "../sources.js";

export const DROPPED_FILE = "dropped.tsv";
const SOURCES_FILE = "sources.json";
const CLUTTER = /^(\.DS_Store|Thumbs\.db|desktop\.ini)$/i;
const BACKUP = /\.bak\d*$/;
const WHY_NOT_MADE: Record<string, string> = {
  EEXIST: "a file is in the way",
  ENOTDIR: "a file is in the way",
  EACCES: "its parent folder is not writable",
  EPERM: "its parent folder is not writable",
};

const isDroppedFile = (name: string): boolean => name === DROPPED_FILE || name === `${DROPPED_FILE}.gz`;

/** The folder that a rebuild replaces: whole or not at all, and never with the loss of a file that a person wrote. */
export class OutFolder {
  readonly path: string;
  /** Beside the folder, so that a rename moves files between them. */
  private readonly work: string;

  private constructor(path: string) {
    this.path = path;
    this.work = join(dirname(path), `.${basename(path)}.rebuild-${process.pid}-${randomUUID().slice(0, 8)}`);
  }

  /** Checks the folder before any work is done, and clears up after a rebuild that was killed. */
  static async open(out: string): Promise<OutFolder> {
    const folder = new OutFolder(existsSync(out) ? realpathSync(out) : resolve(out));
    await folder.recover();
    folder.checkedFiles();
    await mkdir(folder.work, { recursive: true }).catch((error) => {
      const cause = `${out} can't be made: ${WHY_NOT_MADE[codeOf(error) ?? ""] ?? messageOf(error)}.`;
      throw new PathBinderError("input", cause, "Choose another folder.", { cause: error });
    });
    return folder;
  }

  /** A place for a download, which goes when the rebuild ends. */
  scratchFile(name: string): string {
    return join(this.work, name);
  }

  async replace(
    files: ReadonlyMap<string, Iterable<string>>,
    about: { sources: readonly Source[]; textGenes: boolean },
    task: TaskOptions,
  ): Promise<void> {
    const [fresh, old] = [join(this.work, "new"), join(this.work, "old")];
    await mkdir(fresh);
    const sha256: Record<string, string> = {};
    for (const [name, pieces] of files) {
      task.onProgress?.({
        stage: "write",
        done: Object.keys(sha256).length,
        total: files.size,
        unit: "files",
        item: name,
      });
      await write(join(fresh, name), pieces, task.signal);
      sha256[name] = await sha256Of(join(fresh, name));
    }
    await write(join(fresh, SOURCES_FILE), [`${JSON.stringify({ ...about, sha256 }, null, 2)}\n`], task.signal);
    await this.carryOver(fresh, task);
    task.signal?.throwIfAborted();
    if (existsSync(this.path)) {
      await chmod(fresh, statSync(this.path).mode);
      renameSync(this.path, old);
    }
    try {
      renameSync(fresh, this.path);
    } catch (error) {
      if (existsSync(old)) renameSync(old, this.path);
      throw error;
    }
  }

  close(): Promise<void> {
    return rm(this.work, { recursive: true, force: true });
  }

  /** The names of its files. Throws if any is no part of a dictionary. */
  private checkedFiles(): string[] {
    if (!existsSync(this.path)) return [];
    const fix = "A rebuild replaces its folder whole: name a new or empty one, or an earlier dictionary.";
    if (!statSync(this.path).isDirectory())
      throw new PathBinderError("input", `${this.path} is a file, not a folder.`, fix);
    const names = readdirSync(this.path).filter((name) => !CLUTTER.test(name));
    const isOurs = (name: string): boolean => isDroppedFile(name) || !!tableOf(name);
    const foreign = names.filter(
      (name) => !isOurs(name.replace(BACKUP, "")) || !statSync(join(this.path, name)).isFile(),
    );
    if (foreign.length === 0) return names.sort();
    throw new PathBinderError("input", `${this.path} holds other files (${listed(foreign, 5)}).`, fix);
  }

  /** A table that the last rebuild did not write like this was written by hand: it stays, or is set aside. */
  private async carryOver(fresh: string, { onNotice }: TaskOptions): Promise<void> {
    const written = this.lastWritten();
    const replaced = new Set(readdirSync(fresh).map(tableOf));
    const names = this.checkedFiles();
    for (const name of names) {
      const path = join(this.path, name);
      if (name === SOURCES_FILE || isDroppedFile(name)) continue;
      const table = tableOf(name);
      if (table && written[name] === (await sha256Of(path))) continue;
      let target = name;
      if (table && replaced.has(table)) {
        for (let n = 1; names.includes(target); n++) target = `${name}.bak${n === 1 ? "" : n}`;
        onNotice?.({ level: "warning", message: `${path} was written or edited by hand. It is kept as ${target}.` });
      } else if (table) onNotice?.({ level: "info", message: `${path} was written or edited by hand, and stays.` });
      await copyFile(path, join(fresh, target));
    }
  }

  private lastWritten(): Record<string, string> {
    try {
      return JSON.parse(readFileSync(join(this.path, SOURCES_FILE), "utf8")).sha256 ?? {};
    } catch {
      return {};
    }
  }

  private async recover(): Promise<void> {
    const [parent, prefix] = [dirname(this.path), `.${basename(this.path)}.rebuild-`];
    if (!existsSync(parent) || !statSync(parent).isDirectory()) return;
    for (const name of readdirSync(parent)) {
      const pid = name.startsWith(prefix) ? Number.parseInt(name.slice(prefix.length), 10) : 0;
      if (!(pid > 0) || isRunning(pid)) continue;
      const old = join(parent, name, "old");
      if (!existsSync(this.path) && existsSync(old)) renameSync(old, this.path);
      await rm(join(parent, name), { recursive: true, force: true });
    }
  }
}

async function write(path: string, pieces: Iterable<string>, signal?: AbortSignal): Promise<void> {
  const file = await open(path, "wx");
  const save = async (chunks: AsyncIterable<string | Buffer>): Promise<void> => {
    for await (const chunk of chunks) {
      signal?.throwIfAborted();
      await file.writeFile(chunk);
    }
  };
  try {
    if (path.endsWith(".gz")) await pipeline(Readable.from(pieces), createGzip({ level: 9 }), save);
    else await pipeline(Readable.from(pieces), save);
    await file.sync();
  } finally {
    await file.close();
  }
}

const sha256Of = (path: string): Promise<string> => hashOfFile("sha256", path);
