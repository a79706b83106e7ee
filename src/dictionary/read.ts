import type { TaskOptions } from "../task.js";
import { dictionaryFiles } from "./files.js";
import type { Dictionary } from "./model.js";
import { resolveOrganisms, Taxonomy } from "./organisms.js";

export { type DictionaryFile, dictionaryFiles } from "./files.js";
export { readSources, type Source } from "./sources.js";

/** Reads and checks a dictionary folder, or the shipped one. */
export async function readDictionary(dir?: string, options: TaskOptions = {}): Promise<Dictionary> {
  const files = dictionaryFiles(dir);
  const { TABLE_READERS } = await import("./read-tables.js");
  const dictionary: Dictionary = { entities: [], verbs: [], locations: [], taxa: [], plurals: [], stop: [] };
  for (const { table, path } of files) {
    if (table !== "sources") Object.assign(dictionary, { [table]: await TABLE_READERS[table](path, options) });
  }
  resolveOrganisms(dictionary.entities, new Taxonomy(dictionary.taxa), options);
  return dictionary;
}
