import type { Dictionary } from "./model.js";

export interface NameChanges {
  added: string[];
  removed: string[];
}

export type DictionaryDiff = Record<keyof Dictionary, NameChanges>;

/** The names that `b` has and `a` lacks, and the reverse, for each table. A name that only changed its id is neither. */
export function diffDictionaries(a: Dictionary, b: Dictionary): DictionaryDiff {
  const changes = (table: keyof Dictionary): NameChanges => {
    const [before, after] = [namesOf(a, table), namesOf(b, table)];
    return { added: lacking(after, before), removed: lacking(before, after) };
  };
  return {
    entities: changes("entities"),
    verbs: changes("verbs"),
    locations: changes("locations"),
    taxa: changes("taxa"),
    plurals: changes("plurals"),
    stop: changes("stop"),
  };
}

function namesOf(dictionary: Dictionary, table: keyof Dictionary): Set<string> {
  if (table === "stop") return new Set(dictionary.stop);
  if (table === "plurals") return new Set(dictionary.plurals.map(({ singular, plural }) => `${singular} -> ${plural}`));
  if (table === "verbs") return new Set(dictionary.verbs.flatMap(({ verb, forms }) => [verb, ...forms]));
  const names = new Set<string>();
  for (const { name, synonyms } of dictionary[table]) {
    names.add(name);
    for (const synonym of synonyms) names.add(synonym);
  }
  return names;
}

const lacking = (names: Set<string>, others: Set<string>): string[] => [...names].filter((n) => !others.has(n)).sort();
