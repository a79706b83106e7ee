import { readFileSync } from "node:fs";
import { messageOf, PathBinderError } from "../errors.js";
import { decodeText } from "../io/decode-text.js";
import type { DictionaryFile } from "./files.js";

/** One source of a rebuilt dictionary, as its `sources.json` lists it. */
export interface Source {
  name: string;
  format: string;
  release?: string;
  licence?: string;
  /** How many names it offered. */
  read: number;
  /** How many of those are in the dictionary and came from no earlier source. */
  names: number;
  /** For a dictionary that was added to, its own sources. */
  madeFrom?: Pick<Source, "name" | "release" | "licence">[];
}

/** Reads the file that `dictionaryFiles` gives for the table `sources`. */
export const readSources = (path: string): Source[] => readAbout(path).sources;

/** Whether the dictionary with these files also takes genes that only a text names. */
export function takesTextGenes(files: readonly DictionaryFile[]): boolean {
  return files.some(({ table, path }) => table === "sources" && readAbout(path).textGenes === true);
}

function readAbout(path: string): { sources: Source[]; textGenes?: unknown } {
  try {
    const about = JSON.parse(decodeText(readFileSync(path)));
    const { sources } = about;
    if (Array.isArray(sources) && sources.every((source) => typeof source?.name === "string")) return about;
    throw new Error("it has no list of sources");
  } catch (error) {
    const cause = `${path} can't be read (${messageOf(error)}).`;
    throw new PathBinderError("input", cause, "Rebuild the dictionary, or remove that file.", { cause: error });
  }
}
