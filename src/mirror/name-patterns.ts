import { PathBinderError } from "../errors.js";
import { chooseForms, type FileChoice, type MirrorFile } from "./catalogue.js";
import { parseNlmName } from "./names.js";

export interface NamePattern {
  /** As the user gave it. */
  text: string;
  regExp: RegExp;
}

/** `*`, `?` and `[0-4]` are wildcards. Case doesn't count, and either slash ends a folder's name. */
export function parsePattern(text: string): NamePattern {
  const source = text.replace(/\[[\w-]+\]|\*+|[^\w/]/g, (token) => {
    if (token[0] === "*") return ".*";
    if (token === "\\") return "/";
    return token === "?" ? "." : token.length > 1 ? token : `\\${token}`;
  });
  try {
    return { text, regExp: new RegExp(`^${source}$`, "i") };
  } catch {
    throw new PathBinderError("usage", `The pattern ${text} has a range that runs backwards.`, "Write it like [0-4].");
  }
}

/** The files that the patterns name, in the order of `files`, and the patterns that name none. */
export function pickByName(
  files: readonly MirrorFile[],
  patterns: readonly NamePattern[],
  type: FileChoice["type"],
): { picked: MirrorFile[]; unmatched: string[] } {
  const wanted = new Set<MirrorFile>();
  const unmatched: string[] = [];
  for (const { text, regExp } of patterns) {
    const named = files.filter((file) => matches(regExp, file));
    if (named.length === 0) unmatched.push(text);
    for (const file of chooseForms(named, type)) wanted.add(file);
  }
  return { picked: files.filter((file) => wanted.has(file)), unmatched };
}

/** A file may be named with or without its folder and its extension. */
function matches(regExp: RegExp, { name, folder }: MirrorFile): boolean {
  return [name, parseNlmName(name)?.stem].some((form) => regExp.test(`${form}`) || regExp.test(`${folder}/${form}`));
}
