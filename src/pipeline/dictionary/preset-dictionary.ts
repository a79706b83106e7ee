// `--preset` on a command that scans: builds the dictionary once, and remembers that it did.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { PathBinderError } from "../../errors.js";
import { listed } from "../../io/wording.js";
import type { ConnectionOptions } from "../../mirror/transports/session.js";
import { asList, type OneOrMany } from "../../options.js";
import { dictionaryDigest } from "../../repository/dictionary/stored.js";
import { dictionaryInfo, getSetting, setSetting } from "../../repository/settings.js";
import type { Connection } from "../../repository/sqlite.js";
import type { TaskOptions } from "../../task.js";
import { type PresetAddresses, presetNames } from "./presets.js";

export interface PresetOptions extends PresetAddresses {
  /** Build the dictionary of these organisms, and use it. It is added to `dictionary`, if that is given too. */
  preset?: OneOrMany<string>;
  /** Fetch today's names, even if the repository has these presets. Without `preset`, those that it has. */
  refreshNames?: boolean;
}

type Options = PresetOptions & ConnectionOptions & TaskOptions & { dictionary?: string };

export class PresetDictionary {
  private readonly options: Options;
  private names: string[];
  private base: string | undefined;
  private folder?: string;

  /** Refuses a preset that there is not, before anything is done. */
  constructor(options: Options) {
    this.options = options;
    this.names = presetNames(asList(options.preset));
    this.base = options.dictionary;
  }

  /** The dictionary that a repository should take, or undefined if it may keep its own. A new one has no `db` yet. */
  async choose(db?: Connection): Promise<string | undefined> {
    const { refreshNames, onNotice } = this.options;
    if (this.folder) return join(this.folder, "names");
    if (this.names.length === 0 && !refreshNames) return this.base;
    const stored = db && getSetting(db, "presets");
    const known = db && stored?.digest === dictionaryInfo(db).digest ? stored : undefined;
    if (this.names.length === 0) {
      const fix = "Add --preset NAME, such as --preset arabidopsis.";
      if (!known)
        throw new PathBinderError("usage", "There are no names to refresh: the repository has no preset.", fix);
      this.names = known.names;
      this.base ??= known.base?.path;
    }
    const isSame = known?.names.join() === this.names.join() && known.base?.digest === this.baseDigest();
    if (isSame && !refreshNames) return undefined;

    onNotice?.({ level: "info", message: `Fetching today's names for ${listed(this.names)}.` });
    const { rebuildDictionary } = await import("./rebuild-dictionary.js");
    this.folder = await mkdtemp(join(tmpdir(), "pathbinder-preset-"));
    const out = join(this.folder, "names");
    await rebuildDictionary({ ...this.options, out, preset: this.names, base: this.base, compress: true });
    return out;
  }

  /** Call it once the repository has taken what `choose` gave. */
  remember(db: Connection): void {
    if (!this.folder) return;
    const base =
      this.base === undefined ? undefined : { path: resolve(this.base), digest: dictionaryDigest(this.base) };
    setSetting(db, "presets", { names: this.names, digest: dictionaryInfo(db).digest, base });
    setSetting(db, "dictionaryPath", undefined);
  }

  async close(): Promise<void> {
    if (this.folder) await rm(this.folder, { recursive: true, force: true });
  }

  private baseDigest(): string | undefined {
    return this.base === undefined ? undefined : dictionaryDigest(this.base);
  }
}
