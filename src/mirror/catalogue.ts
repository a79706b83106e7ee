import { PathBinderError } from "../errors.js";
import { listed } from "../io/wording.js";
import type { FileFailure, Notice } from "../task.js";
import { compareNlmNames, looksLikeData, type NlmName, parseNlmName } from "./names.js";
import { isMissing, TransferError } from "./transfer/transfer-error.js";
import { inside, shown } from "./transports/address.js";
import type { Session } from "./transports/session.js";
import type { Entry } from "./transports/transport.js";

export const FOLDERS = ["baseline", "updatefiles"] as const;
export const FILE_TYPES = ["gz", "zip", "all"] as const;

export interface MirrorFile {
  name: string;
  /** "" in a source that has its files at the top. */
  folder: (typeof FOLDERS)[number] | "";
  /** May be rounded. */
  size?: number;
  /** The listing's date and size of the file and its .md5; "" if it gives no date, and so can't show a change. */
  stamp: string;
}

export interface FileChoice {
  /** Default: both. */
  folder?: (typeof FOLDERS)[number];
  /** Default: one form of each file, .gz before .zip before .xml. */
  type?: (typeof FILE_TYPES)[number];
}

export interface Observers {
  onNotice?: (notice: Notice) => void;
  onFailure?: (failure: FileFailure) => void;
}

/** In order of preference. */
const FORMS = ["gz", "zip", "xml"];
const NEWEST_RECHECKED = 20;

/** The data files of a source, by release and number. */
export async function catalogue(
  session: Session,
  source: URL,
  { folder: only, type }: FileChoice,
  observers: Observers,
): Promise<MirrorFile[]> {
  const files: MirrorFile[] = [];
  const unlisted: { folder: string; error: TransferError }[] = [];
  const read = async (folder: MirrorFile["folder"]): Promise<MirrorFile[]> => {
    const url = inside(source, folder, "");
    return dataFiles(await session.list(url), folder, url, observers);
  };
  for (const folder of only ? [only] : FOLDERS) {
    try {
      files.push(...(await read(folder)));
    } catch (error) {
      if (isMissing(error) && !only) continue;
      if (!(error instanceof TransferError) || (error.fault === "unreachable" && files.length === 0)) throw error;
      unlisted.push({ folder, error });
    }
  }
  if (unlisted.length > 0 && (files.length === 0 || !observers.onFailure)) throw unlisted[0].error;
  for (const { folder, error } of unlisted) observers.onFailure?.({ file: `${folder}/`, error: error.message });
  if (files.length === 0 && !only) files.push(...(await read("")));
  // An empty updatefiles/ is what a new baseline begins with.
  if (files.length === 0 && only !== "updatefiles") {
    throw new PathBinderError(
      source.protocol === "file:" ? "input" : "network",
      `The listing of ${shown(inside(source, only ?? ""))} is empty: it has no file named like pubmed26n0001.xml.gz.`,
      "Check that --source is the folder that holds baseline/ and updatefiles/, or run the command again later.",
    );
  }
  const chosen = chooseForms(files, type);
  if (chosen.length > 0 || files.length === 0) return chosen;
  throw new PathBinderError("input", `${shown(source)} has no .${type} files.`, "Leave out --type.");
}

function dataFiles(entries: Entry[], folder: MirrorFile["folder"], url: URL, observers: Observers): MirrorFile[] {
  const { onNotice, onFailure } = observers;
  const warn = (message: string): void => onNotice?.({ level: "warning", message });
  const byName = new Map(entries.map((entry) => [entry.name, entry]));
  const files: MirrorFile[] = [];
  const foreign: string[] = [];
  for (const { name, size, date } of byName.values()) {
    if (parseNlmName(name)) {
      const md5 = byName.get(`${name}.md5`);
      files.push({ name, folder, size, stamp: date ? [date, size, md5?.date, md5?.size].join("|") : "" });
    } else if (looksLikeData(name) && !name.startsWith("._")) {
      if (!/[\\/]/.test(name)) foreign.push(name);
      else {
        const error = `${shown(url)} lists ${name}, which leads out of the folder and was left out. Tell the mirror's keeper.`;
        if (onFailure) onFailure({ file: name, error });
        else warn(error);
      }
    }
  }
  if (foreign.length > 0) {
    warn(
      `Left out of ${shown(url)}, as not named like NLM's files: ${listed(foreign)}. The scan command takes any name.`,
    );
  }
  return files;
}

/** The files of a type, or one form of each, in order. */
export function chooseForms(files: MirrorFile[], type: FileChoice["type"]): MirrorFile[] {
  const ranked = files
    .map((file) => ({
      file,
      form: file.name.toLowerCase().replace(/.*\./, ""),
      ...(parseNlmName(file.name) as NlmName),
    }))
    .filter(({ form }) => !type || type === "all" || form === type)
    .sort(
      (a, b) => compareNlmNames(a, b) || a.stem.localeCompare(b.stem) || FORMS.indexOf(a.form) - FORMS.indexOf(b.form),
    );
  return ranked.filter(({ stem }, i) => type === "all" || stem !== ranked[i - 1]?.stem).map(({ file }) => file);
}

/**
 * The files whose checksum must be asked for even if their stamp is unchanged: those without a stamp, and the newest,
 * since a listing's dates are to the minute and miss a file that is corrected straight after it appears.
 */
export function filesToRecheck(files: readonly MirrorFile[]): Set<MirrorFile> {
  return new Set(files.filter(({ stamp }, i) => stamp === "" || i >= files.length - NEWEST_RECHECKED));
}
