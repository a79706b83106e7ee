import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Mirror, MirrorFile } from "./mirror.js";
import { writeWhole } from "./transfer/part-file.js";

interface Seen {
  stamp: string;
  /** Absent if the file was taken without verifying. */
  md5?: string;
  /** The size and date of the local copy and its .md5. */
  local: string;
}

/**
 * What `download` last saw, so that the next run need not hash every file nor ask for every checksum.
 * Without it the result is the same.
 */
export class DownloadCache {
  private readonly mirror: Mirror;
  private readonly path: string;
  private readonly files: Map<string, Seen>;
  private changed = false;

  constructor(mirror: Mirror) {
    this.mirror = mirror;
    this.path = join(mirror.dir, ".downloads.json");
    try {
      this.files = new Map(JSON.parse(readFileSync(this.path, "utf8")));
    } catch {
      this.files = new Map();
    }
  }

  /** Undefined if the local copy has been touched since. */
  recall(file: MirrorFile): Seen | undefined {
    const seen = this.files.get(keyOf(file));
    return seen?.local === this.localState(file) ? seen : undefined;
  }

  note(file: MirrorFile, md5: string | undefined): void {
    const seen = { stamp: file.stamp, md5, local: this.localState(file) };
    this.changed ||= JSON.stringify(seen) !== JSON.stringify(this.files.get(keyOf(file)));
    this.files.set(keyOf(file), seen);
  }

  /** A read-only folder or a full disk costs the next run time, and nothing else. */
  async save(): Promise<void> {
    if (this.changed) await writeWhole(this.path, JSON.stringify([...this.files])).catch(() => {});
  }

  private localState(file: MirrorFile): string {
    const path = this.mirror.localPath(file);
    const stats = [path, `${path}.md5`].map((each) => statSync(each, { throwIfNoEntry: false }));
    return stats.map((each) => `${each?.size}@${each?.mtimeMs}`).join(" ");
  }
}

function keyOf({ folder, name }: MirrorFile): string {
  return `${folder}/${name}`;
}
