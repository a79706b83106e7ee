import { looksLikeDate } from "../date-watch.js";
import { nameKey } from "../matching/tokens/key.js";
import { wordList } from "../word-lists.js";
import { Reason } from "./ledger.js";
import { readShippedList } from "./shipped-list.js";

const LISTS = {
  everyday: "english.list.gz",
  rarer: "weeding/rarer-words.list.gz",
  molecules: "weeding/molecule-words.list",
  general: "weeding/general.list",
  abbreviations: "weeding/abbreviations.list",
  organisms: "weeding/organism-words.list",
  diseases: "weeding/disease-words.list",
  processes: "weeding/process-words.list",
  notPlaces: "weeding/not-places.list",
  notOrganisms: "weeding/not-organisms.list",
};
type WordLists = Record<keyof typeof LISTS, Set<string>>;

const COMMON_WORD = "a common English word";
const TOO_GENERAL = "too general";
const OTHER_MEANING = "an abbreviation that mostly means something else";
const STOPPED = "on the stop list";
const PLACEHOLDER =
  /^(?:(?:conserved|putative|probable) )?(?:hypothetical|uncharacteri[sz]ed|unknown|unnamed)(?: (?:protein|gene|transcript|LOC\d|function).*)?$|^(?:predicted|expressed|novel) (?:protein|gene|transcript)$|^protein of unknown function/i;
/** Two characters, or what "and 1" and "at 10" would match. */
const SHORT_CODE = /^(?:[\p{L}\d]-?[\p{L}\d]|(?:an?|and|a[st]|be|by|for|i[nst]|no|o[fnr]|to|up)[- ]?\d+|and-?\w)$/iu;
/** Three capitals name a virus reliably only when they end in V; the supplements add the well-known others. */
const RARE_ACRONYM = /^[A-Z\d]{2}[A-UW-Z\d]$/;
const MAX_LENGTH = 200;
const PROTEIN_WORDS = new Set(wordList("genes: last words of a name"));

/** Judges names. The methods that are called after a kind of name say why it must go, or return undefined. */
export class Weeder {
  private readonly lists: WordLists;
  private readonly stop = new Map<string, string[]>();
  private readonly keep: Set<string>;

  private constructor(lists: WordLists, stop: readonly string[], keep: readonly string[]) {
    this.lists = lists;
    for (const name of stop) this.stop.set(nameKey(name), [...(this.stop.get(nameKey(name)) ?? []), name]);
    this.keep = new Set(keep.map(nameKey));
  }

  static async create(stop: readonly string[], keep: readonly string[]): Promise<Weeder> {
    const lists = {} as WordLists;
    for (const [list, file] of Object.entries(LISTS)) {
      const words = new Set<string>();
      await readShippedList(file, (line) => {
        for (const word of line) words.add(word);
      });
      lists[list as keyof WordLists] = words;
    }
    return new Weeder(lists, stop, keep);
  }

  /** For a name that only the stop list may remove. */
  anyName(name: string): string | undefined {
    return this.isStopped(name) ? STOPPED : undefined;
  }

  /** Whether a term's main name shows that it is no molecule, so that its synonyms and translations can go too. */
  isNoMolecule(mainName: string): boolean {
    return [COMMON_WORD, TOO_GENERAL].includes(this.entityName(mainName) ?? "");
  }

  /** For any name of an entity. A word in capitals (CAT, TRAIL) stays, since it is matched only in capitals. */
  entityName(name: string): string | undefined {
    if (this.isStopped(name)) return STOPPED;
    if (this.isSpared(name)) return undefined;
    if (name.length === 1) return "a single character";
    if (name.length > MAX_LENGTH) return `over ${MAX_LENGTH} characters`;
    if (!/\p{L}/u.test(name)) return "no letter in it";
    if (looksLikeDate(name)) return "looks like a date";
    const { everyday, molecules, general } = this.lists;
    const lower = name.toLowerCase();
    const singular = name.endsWith("s") ? lower.slice(0, -1) : lower;
    if ([lower, singular].some((form) => general.has(form) || general.has(form.replaceAll("-", " "))))
      return everyday.has(lower) ? COMMON_WORD : TOO_GENERAL;
    if (/[A-Za-z][a-z]{2}-$|[- ]dependent$/.test(name) && !name.includes("ase")) return "only a part of a name";
    if (PLACEHOLDER.test(name)) return Reason.placeholder;
    // Hyphens and spaces don't count in matching, so "L-one" would be found in "lone".
    const word = lower.replace(/[- ]/g, "");
    if (!this.isEnglish(word) || molecules.has(lower) || molecules.has(singular)) return undefined;
    const keepsItsCase = /.\p{Lu}/u.test(name) && (everyday.has(word) || word.length <= 4);
    return keepsItsCase ? undefined : COMMON_WORD;
  }

  /** Public sources list every abbreviation that anyone once used. These need a text's support to count. */
  isDoubtful(name: string): boolean {
    return (SHORT_CODE.test(name) || this.lists.abbreviations.has(name)) && !this.isSpared(name);
  }

  /** Whether the user or the list of molecules speaks for this name. */
  isSpared(name: string): boolean {
    return this.isKept(name) || this.lists.molecules.has(name);
  }

  /** Some databases write GLUCOSE, but a word in capitals would be matched only in capitals. */
  inOrdinaryCase(name: string): string {
    const isShouted = /^[A-Z]{4,}$/.test(name) && this.lists.molecules.has(name.toLowerCase());
    return isShouted ? name.toLowerCase() : name;
  }

  /** Whether this is an everyday word that names no molecule. */
  isEveryday(word: string): boolean {
    const lower = word.toLowerCase();
    return this.lists.everyday.has(lower) && !this.lists.molecules.has(lower);
  }

  /** Whether `entityName` drops it only for being an English word, and it is no word of grammar. */
  isWord(name: string): boolean {
    return name.length > 2 && this.entityName(name) === COMMON_WORD && !this.lists.general.has(name.toLowerCase());
  }

  /** Whether the letters mostly stand for a disease, a tissue, a method or the like. */
  isOtherAbbreviation(name: string): boolean {
    return (
      [name, name.toUpperCase()].some((form) => this.lists.abbreviations.has(form)) ||
      this.lists.abbreviations.has(name[0].toUpperCase() + name.slice(1))
    );
  }

  /** As "retinitis pigmentosa 2" and "Wilson disease" do. */
  namesDisease(name: string): boolean {
    const last = /(?<![a-z])([a-z]+)(?:,? (?:type )?(?:\d+[A-Z]?|[IVX]+))?$/.exec(name)?.[1];
    return last !== undefined && name.includes(" ") && this.lists.diseases.has(last);
  }

  /** Whether a long name reads as ordinary prose, with nothing of a protein in it: "signal transduction". */
  isPlainPhrase(name: string): boolean {
    if (!/^[A-Za-z]{2,}(?:[ -][A-Za-z]{2,})+$|^[A-Za-z][a-z]{5,}$/.test(name)) return false;
    const words = name.toLowerCase().split(/[ -]/);
    if (this.lists.processes.has(words[words.length - 1])) return true;
    const isProse = (word: string): boolean =>
      this.isEnglish(word) && !PROTEIN_WORDS.has(word) && !word.endsWith("ase") && !this.lists.molecules.has(word);
    return words.length > 1 && words.every(isProse);
  }

  /** For the places that an ontology adds to the location tree, such as "knob" and "tip". */
  locationName(name: string): string | undefined {
    if (this.isKept(name)) return undefined;
    if (/^[A-Z][A-Za-z\d]{1,3}$/.test(name)) return OTHER_MEANING;
    return this.isEnglish(name.toLowerCase()) || this.lists.notPlaces.has(name) ? COMMON_WORD : undefined;
  }

  /** Many a genus is named Cancer, Data or Paris. */
  scientificName(name: string): string | undefined {
    if (this.isStopped(name)) return STOPPED;
    const { rarer, organisms, notOrganisms } = this.lists;
    const lower = name.toLowerCase();
    if (this.isKept(name) || organisms.has(lower)) return undefined;
    return name.length < 3 || this.isEnglish(lower) || rarer.has(name) || notOrganisms.has(lower)
      ? COMMON_WORD
      : undefined;
  }

  /** Common names are English words by nature, so only those known to mislead go. */
  taxonSynonym(name: string): string | undefined {
    if (this.isStopped(name)) return STOPPED;
    if (this.isKept(name)) return undefined;
    if (name.replace("-", "").length < 3 || this.lists.abbreviations.has(name) || RARE_ACRONYM.test(name))
      return OTHER_MEANING;
    return this.lists.notOrganisms.has(name.toLowerCase()) ? COMMON_WORD : undefined;
  }

  private isStopped(name: string): boolean {
    const stopped = this.stop.size > 0 ? this.stop.get(nameKey(name)) : undefined;
    // As in matching, the word "cat" on the list doesn't stop the symbol CAT.
    return stopped?.some((word) => !this.lists.everyday.has(word) || !/.\p{Lu}/u.test(name)) ?? false;
  }

  private isEnglish(word: string): boolean {
    return this.lists.everyday.has(word) || this.lists.rarer.has(word);
  }

  /** Whether the user asked to spare it. */
  isKept(name: string): boolean {
    return this.keep.size > 0 && this.keep.has(nameKey(name));
  }
}
