import { readdirSync, realpathSync, statSync } from "node:fs";
import { basename, extname, join, resolve } from "node:path";
import { messageOf, PathBinderError } from "../../errors.js";
import { unreadable } from "../../io/file-bytes.js";
import { isMedlineFileName } from "../../medline/formats.js";
import { md5OfFile } from "../../mirror/checksum.js";
import { compareNlmNames, parseNlmName } from "../../mirror/names.js";
import type { LocalFile } from "../../repository/files/commit-file.js";
import type { Ranks } from "../../repository/files/ranks.js";
import type { FileFailure, TaskOptions } from "../../task.js";

export interface FoundFiles {
  paths: string[];
  failed: FileFailure[];
}

/** The files that are named, and the MEDLINE files in and below the folders that are named. */
export function findFiles(names: readonly string[]): FoundFiles {
  const paths = new Set<string>();
  const failed: FileFailure[] = [];
  const entered = new Set<string>();
  const visit = (path: string, named: boolean): void => {
    try {
      const stats = statSync(path);
      if (stats.isDirectory()) {
        const real = realpathSync(path);
        if (entered.has(real)) return;
        entered.add(real);
        const inside = readdirSync(path).filter((name) => !name.startsWith(".") && name !== "__MACOSX");
        for (const name of inside.sort()) visit(join(path, name), false);
      } else if (named && !stats.isFile()) {
        throw new PathBinderError(
          "input",
          `${path} is not a regular file.`,
          "Save its content as a file, and scan that.",
        );
      } else if (named ? !path.toLowerCase().endsWith(".md5") : isMedlineFileName(path)) paths.add(resolve(path));
    } catch (error) {
      failed.push({ file: path, error: messageOf(unreadable(path, error)) });
    }
  };
  for (const name of names) visit(name, true);
  return { paths: [...paths], failed };
}

export function requireFiles(names: readonly string[], { paths, failed }: FoundFiles): void {
  if (paths.length > 0) return;
  if (failed.length > 0) throw new PathBinderError("input", failed.map(({ error }) => error).join("\n"), "");
  const fix =
    'Name .xml or .nbib files, packed or not, or a saved search. "pathbinder fetch" and "pathbinder download" get some.';
  throw new PathBinderError("input", `There is no MEDLINE file in ${names.join(", ")}.`, fix);
}

export interface RankedFile extends LocalFile {
  size: number;
  modified: number;
  /** Known only where it is needed: to tell the file from others, or from what was scanned. */
  md5?: string;
}

/** Ranks the files, NLM's first and then the others in the order given, and returns them by rank, each once. */
export async function rankFiles(
  found: FoundFiles,
  ranks: Ranks,
  task: TaskOptions & { identityOnly?: boolean },
): Promise<RankedFile[]> {
  const named = found.paths.map((path) => ({ path, nlm: parseNlmName(basename(path)) }));
  // Of two forms of one NLM file, the packed one is what the mirror has.
  const form = (path: string): number => Number(!/\.gz$/i.test(path));
  const byPlace = (a: string, b: string): number => form(a) - form(b) || (a < b ? -1 : 1);
  named.sort((a, b) =>
    a.nlm && b.nlm ? compareNlmNames(a.nlm, b.nlm) || byPlace(a.path, b.path) : Number(!a.nlm) - Number(!b.nlm),
  );
  const files = new Map<number, RankedFile>();
  for (const { path, nlm } of named) {
    try {
      const { size, mtimeMs: modified } = statSync(path);
      const needsNoMd5 = nlm && (task.identityOnly || !ranks.row(ranks.ofNlm(nlm))?.md5);
      const md5 = needsNoMd5
        ? undefined
        : (ranks.knownMd5(path, size, modified) ?? (await md5OfFile(path, task.signal)));
      const rank = nlm ? ranks.ofNlm(nlm) : ranks.ofContent(md5 ?? "");
      const twin = files.get(rank);
      if (!twin)
        files.set(rank, { rank, name: basename(path), release: nlm?.release ?? null, path, size, modified, md5 });
      else if (nlm && !task.identityOnly && (await areRivals(twin.path, path, task.signal))) {
        const error = `${path} has the name of ${twin.path} but other content, and was not scanned. Remove the older one.`;
        found.failed.push({ file: path, error });
      } else
        task.onNotice?.({ level: "info", message: `${path} is the same file as ${twin.path}, and is passed over.` });
    } catch (error) {
      task.signal?.throwIfAborted();
      found.failed.push({ file: path, error: messageOf(unreadable(path, error)) });
    }
  }
  return [...files.values()].sort((a, b) => a.rank - b.rank);
}

/** Two copies of an NLM file in the same form must have the same bytes. */
async function areRivals(a: string, b: string, signal?: AbortSignal): Promise<boolean> {
  if (extname(a).toLowerCase() !== extname(b).toLowerCase()) return false;
  return (await md5OfFile(a, signal)) !== (await md5OfFile(b, signal));
}
