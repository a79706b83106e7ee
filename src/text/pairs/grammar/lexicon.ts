import { hashOf } from "../hash.js";
import { Tag } from "./tags.js";
import {
  FUNCTION_WORDS,
  HEDGES,
  INTERACTION_GROUPS,
  IRREGULAR_PAST,
  NEGATIONS,
  OTHER_GROUPS,
  PREFIXES,
  TRANSPARENT_GROUPS,
  type WordGroup,
} from "./vocabulary.js";

export interface Word {
  /** The base form; empty for a word that the lexicon lacks. */
  lemma: string;
  /** The likeliest part of speech out of context. */
  tag: number;
  /** The name of its group in the vocabulary, or "". */
  group: string;
  /** Three ever coarser codes for the model: the stem, the group, and whether it is an interaction word. */
  stem: number;
  kind: number;
  interaction: boolean;
  /** The noun or adjective that is spelt like this verb form: "release", "binding". */
  nominal: Word | undefined;
  endsInS: boolean;
  /** Belongs to one of the `TRANSPARENT_GROUPS`. */
  transparent: boolean;
  /** Those that attach to it from a distance. */
  prepositions: readonly string[];
  hedges: boolean;
  negates: boolean;
  /** One of the `PREFIXES`. */
  prefix: boolean;
}

const NONE: string[] = [];

/** A word that is known by its part of speech alone. */
export function plainWord(tag: number, endsInS = false): Word {
  return {
    lemma: "",
    tag,
    group: "",
    stem: tag,
    kind: tag,
    interaction: false,
    nominal: undefined,
    endsInS,
    transparent: false,
    prepositions: NONE,
    hedges: false,
    negates: false,
    prefix: false,
  };
}

const split = (words = ""): string[] => words.match(/\S+/g) ?? [];

function withS(word: string): string {
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return /(s|x|ch|sh|o)$/.test(word) ? `${word}es` : `${word}s`;
}

/** What -ed and -ing may be added to. A wrong guess ("inhibitted") does no harm, as no text has it. */
function roots(verb: string): string[] {
  if (verb.endsWith("e")) return [verb.slice(0, -1)];
  if (verb.endsWith("y")) return [verb, `${verb.slice(0, -1)}i`];
  if (verb.endsWith("ic")) return [`${verb}k`];
  return /[aeiou][lrp]$/.test(verb) ? [verb, verb + verb.at(-1)] : [verb];
}

/** American and British. */
const spellings = (word: string): string[] => (/[iy]z/.test(word) ? [word, word.replace(/(?<=[iy])z/, "s")] : [word]);

/** Returns a maker of the group's words. */
function groupWords(
  group: string,
  { prepositions }: WordGroup,
): (lemma: string, tag: number, endsInS?: boolean) => Word {
  const kind = hashOf(group, 1);
  const taken = split(prepositions);
  const interaction = group in INTERACTION_GROUPS;
  const transparent = TRANSPARENT_GROUPS.includes(group);
  return (lemma, tag, endsInS) => {
    const word = plainWord(tag, endsInS);
    word.lemma = lemma;
    word.group = group;
    word.kind = kind;
    word.stem = hashOf(lemma.slice(0, 5), kind);
    word.interaction = interaction;
    word.transparent = transparent;
    word.prepositions = taken;
    word.hedges = group === "suppose";
    word.negates = group === "fail";
    return word;
  };
}

function addContentWords(words: Map<number, Word>): void {
  const groups = Object.entries<WordGroup>({ ...INTERACTION_GROUPS, ...OTHER_GROUPS });
  for (const [name, group] of groups) {
    const make = groupWords(name, group);
    for (const lemma of split(group.adjectives)) words.set(hashOf(lemma), make(lemma, Tag.adjective));
    for (const lemma of split(group.nouns)) {
      for (const form of spellings(lemma)) {
        words.set(hashOf(form), make(lemma, Tag.noun));
        words.set(hashOf(withS(form)), make(lemma, Tag.noun, true));
      }
    }
  }
  const addVerb = (hash: number, word: Word): void => {
    const known = words.get(hash);
    word.nominal = known && known.tag < Tag.verb ? known : undefined;
    words.set(hash, word);
  };
  for (const [name, group] of groups) {
    const make = groupWords(name, group);
    for (const lemma of split(group.verbs)) {
      const irregular = split(IRREGULAR_PAST[lemma]);
      for (const form of irregular) addVerb(hashOf(form), make(lemma, Tag.past));
      for (const form of spellings(lemma)) {
        addVerb(hashOf(form), make(lemma, Tag.verb));
        addVerb(hashOf(withS(form)), make(lemma, Tag.verb, true));
        for (const root of roots(form)) {
          if (irregular.length === 0) addVerb(hashOf("ed", hashOf(root)), make(lemma, Tag.past));
          addVerb(hashOf("ing", hashOf(root)), make(lemma, Tag.gerund));
        }
      }
    }
  }
}

function addFunctionWords(words: Map<number, Word>): void {
  const [hedges, negations] = [split(HEDGES), split(NEGATIONS)];
  for (const [name, lemmas] of Object.entries(FUNCTION_WORDS)) {
    for (const lemma of split(lemmas)) {
      const word = plainWord(Tag[name as keyof typeof FUNCTION_WORDS]);
      word.lemma = lemma;
      if (word.tag !== Tag.be && word.tag !== Tag.have) word.stem = hashOf(lemma);
      if (word.tag === Tag.preposition) word.kind = word.stem;
      word.hedges = hedges.includes(lemma);
      word.negates = negations.includes(lemma);
      words.set(hashOf(lemma), word);
    }
  }
  for (const lemma of split(PREFIXES)) {
    const word = words.get(hashOf(lemma)) ?? plainWord(Tag.adjective);
    word.prefix = true;
    words.set(hashOf(lemma), word);
  }
}

const allWords = new Map<number, Word>();

/** The known words, by the `mix` of their lower-case letters. */
export function lexicon(): ReadonlyMap<number, Word> {
  if (allWords.size === 0) {
    addContentWords(allWords);
    addFunctionWords(allWords);
  }
  return allWords;
}
