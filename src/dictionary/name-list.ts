import { readLines } from "../io/text-file.js";
import type { TaskOptions } from "../task.js";
import { DateWatch } from "./date-watch.js";
import { type ListedName, parseNameList } from "./parse-name-list.js";

export { formatNameList, type ListedName } from "./parse-name-list.js";

/** Reads a file of `EntityID|name` lines or bare names, as people save it. */
export function readNameList(path: string, task: TaskOptions = {}): Promise<ListedName[]> {
  return readList(path, true, task);
}

/** Reads a list without a header, such as `stop.list`, whose first line may well be "gene" or "name". */
export async function readWordList(path: string, task: TaskOptions): Promise<string[]> {
  return (await readList(path, false, task)).flatMap(({ name }) => name ?? []);
}

async function readList(path: string, mayHaveHeader: boolean, task: TaskOptions): Promise<ListedName[]> {
  const lines: string[] = [];
  await readLines(path, (text) => lines.push(text), task);
  const items = parseNameList(lines.join("\n"), path, mayHaveHeader);
  const dates = new DateWatch(path);
  for (const { name, line } of items) if (name) dates.see(name, line);
  dates.warn(task);
  return items;
}
