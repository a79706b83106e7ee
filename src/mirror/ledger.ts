import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Mirror, MirrorFile } from "./mirror.js";
import { writeWhole } from "./part-file.js";

interface Line {
  stamp: string;
  /** Absent if the file was taken without verifying. */
  md5?: string;
  /** The size and date of the local copy and its .md5. */
  local: string;
}

/**
 * What `download` last saw, so that the next run need not hash every file nor ask for every checksum.
 * It is only a cache: without it the result is the same.
 */
export class Ledger {
  readonly #mirror: Mirror;
  readonly #path: string;
  readonly #lines: Map<string, Line>;
  #changed = false;

  constructor(mirror: Mirror) {
    this.#mirror = mirror;
    this.#path = join(mirror.dir, ".downloads.json");
    try {
      this.#lines = new Map(JSON.parse(readFileSync(this.#path, "utf8")));
    } catch {
      this.#lines = new Map();
    }
  }

  /** Undefined if the local copy has been touched since. */
  recall(file: MirrorFile): Line | undefined {
    const line = this.#lines.get(keyOf(file));
    return line?.local === this.#localState(file) ? line : undefined;
  }

  note(file: MirrorFile, md5: string | undefined): void {
    const line = { stamp: file.stamp, md5, local: this.#localState(file) };
    this.#changed ||= JSON.stringify(line) !== JSON.stringify(this.#lines.get(keyOf(file)));
    this.#lines.set(keyOf(file), line);
  }

  /** A read-only folder or a full disk costs the next run time, and nothing else. */
  async save(): Promise<void> {
    if (this.#changed) await writeWhole(this.#path, JSON.stringify([...this.#lines])).catch(() => {});
  }

  #localState(file: MirrorFile): string {
    const path = this.#mirror.localPath(file);
    const stats = [path, `${path}.md5`].map((each) => statSync(each, { throwIfNoEntry: false }));
    return stats.map((each) => `${each?.size}@${each?.mtimeMs}`).join(" ");
  }
}

function keyOf({ folder, name }: MirrorFile): string {
  return `${folder}/${name}`;
}
