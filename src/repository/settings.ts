import type { Source } from "../dictionary/sources.js";
import type { Notice } from "../task.js";
import type { Connection } from "./sqlite.js";

export interface DictionarySizes {
  entities: number;
  entityNames: number;
  verbs: number;
  verbForms: number;
  locations: number;
  locationNames: number;
  taxa: number;
  taxonNames: number;
}

export interface DictionaryInfo {
  /** Of the tables' bytes. */
  digest: string;
  /** The `rulesFingerprint` of the PathBinder that compiled it. */
  rules: string;
  /** Of all that decides what a scan finds in sentences, and what it records for the filters. */
  termsFingerprint: string;
  filtersFingerprint: string;
  /** Of which taxa lie in which of the indexed clades. */
  cladesFingerprint: string;
  sizes: DictionarySizes;
  sources: Source[];
  /** The last rows that are the dictionary's own. Later ones are kept from earlier dictionaries, for stale files. */
  lastConcept: number;
  lastName: number;
  /** What was odd in the tables. */
  notices: Notice[];
}

interface Settings {
  dictionary: DictionaryInfo;
  /** Where the dictionary was last given from. */
  dictionaryPath: string;
  /** The digest of the newer shipped dictionary that the user was last told of. */
  offeredDictionary: string;
  /** The presets that the dictionary with this digest was built from, and the folder that they were added to. */
  presets: { names: string[]; digest: string; base?: { path: string; digest: string } };
  /** Set once the user has been told of a preset that would help. */
  hintedPreset: string;
  counts: { citations: number; sentences: number };
  /** The terms of each group of verbs that has a token in the index. */
  verbGroups: number[][];
  /** Set while the index's clade tokens may disagree with the taxonomy. */
  cladesPending: true;
  /** Set while citations are being dropped that only releases before this one had. */
  retiring: number;
}

export function getSetting<K extends keyof Settings>(db: Connection, key: K): Settings[K] | undefined {
  const json = db.prepare<[string], string>("SELECT value FROM setting WHERE key = ?").pluck().get(key);
  return json === undefined ? undefined : JSON.parse(json);
}

export function setSetting<K extends keyof Settings>(db: Connection, key: K, value: Settings[K] | undefined): void {
  if (value === undefined) db.prepare("DELETE FROM main.setting WHERE key = ?").run(key);
  else db.prepare("REPLACE INTO main.setting VALUES (?, ?)").run(key, JSON.stringify(value));
}

export function dictionaryInfo(db: Connection): DictionaryInfo {
  return getSetting(db, "dictionary") as DictionaryInfo;
}

export function storedCounts(db: Connection): Settings["counts"] {
  return getSetting(db, "counts") ?? { citations: 0, sentences: 0 };
}
