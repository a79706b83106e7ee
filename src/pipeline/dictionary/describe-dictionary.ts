import { type DictionaryDiff, diffDictionaries } from "../../dictionary/diff.js";
import { describeMatcher, type MatcherDescription } from "../../dictionary/matching/describe.js";
import { readDictionary } from "../../dictionary/read.js";
import type { Source } from "../../dictionary/sources.js";
import { reading } from "../../repository/connection.js";
import { loadMatcher } from "../../repository/dictionary/stored.js";
import { type DictionarySizes, dictionaryInfo } from "../../repository/settings.js";
import type { TaskOptions } from "../../task.js";
import { compiledChoice, type DictionaryChoice } from "../annotate.js";

export interface DictionaryDescription extends DictionarySizes, MatcherDescription {
  sources: Source[];
}

/** A dictionary's sources and sizes, and its Bloom filter's shape, fill and measured false-positive rate. */
export async function describeDictionary(options: DictionaryChoice = {}): Promise<DictionaryDescription> {
  return reading(await compiledChoice(options), (db) => {
    const { sources, sizes } = dictionaryInfo(db);
    return { sources, ...sizes, ...describeMatcher(loadMatcher(db)) };
  });
}

/** The names that the dictionary folder `after` adds to `before` and removes from it, for each table. */
export async function compareDictionaries(
  before: string,
  after: string,
  task: TaskOptions = {},
): Promise<DictionaryDiff> {
  return diffDictionaries(await readDictionary(before, task), await readDictionary(after, task));
}
