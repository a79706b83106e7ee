import { readLines } from "../../io/text-file.js";
import type { TaskOptions } from "../../task.js";
import { type Pathway, parsePathway } from "./parse-pathway.js";

/** Reads SIF, or a table of source, relation and target, in any encoding and also compressed. */
export async function readPathway(path: string, task: TaskOptions = {}): Promise<Pathway> {
  const lines: string[] = [];
  await readLines(path, (line) => lines.push(line), task);
  return parsePathway(lines, path);
}
