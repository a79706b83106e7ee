import { readLines } from "../io/text-file.js";
import type { TaskOptions } from "../task.js";
import { DateWatch } from "./date-watch.js";
import { type ListedName, parseNameList } from "./parse-name-list.js";

export { formatNameList, type ListedName } from "./parse-name-list.js";

/** Reads a file of `EntityID|name` lines or bare names, as people save it. */
export async function readNameList(path: string, task: TaskOptions = {}): Promise<ListedName[]> {
  const lines: string[] = [];
  await readLines(path, (text) => lines.push(text), task);
  const items = parseNameList(lines.join("\n"), path);
  const dates = new DateWatch(path);
  for (const { name, line } of items) if (name) dates.see(name, line);
  dates.warn(task);
  return items;
}
