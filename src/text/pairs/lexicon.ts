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

/** Parts of speech. The trained weights depend on these numbers. */
export const Tag = {
  entity: 0,
  noun: 1,
  adjective: 2,
  number: 3,
  determiner: 4,
  possessive: 5,
  pronoun: 6,
  verb: 7,
  past: 8,
  gerund: 9,
  be: 10,
  have: 11,
  modal: 12,
  not: 13,
  adverb: 14,
  preposition: 15,
  to: 16,
  and: 17,
  but: 18,
  relative: 19,
  that: 20,
  subordinator: 21,
  comma: 22,
  colon: 23,
  semicolon: 24,
  open: 25,
  close: 26,
  hyphen: 27,
  slash: 28,
  edge: 29,
} as const;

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
  transparent: boolean;
  hedges: boolean;
  negates: boolean;
  prefix: boolean;
}

/** Folds a character, or any small integer, into a hash of 30 bits. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x2c1b3c6d) + 0x632be5ab;
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

export function hashOf(text: string, hash = 0): number {
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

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

/** What -ed and -ing may be added to. A wrong doubling ("inhibitted") does no harm, as no text has it. */
function roots(verb: string): string[] {
  if (verb.endsWith("e")) return [verb.slice(0, -1)];
  if (/[^aeiou]y$/.test(verb)) return [verb, `${verb.slice(0, -1)}i`];
  if (verb.endsWith("ic")) return [`${verb}k`];
  return /[^aeiou][aeiou][lrp]$/.test(verb) ? [verb, verb + verb.at(-1)] : [verb];
}

/** American and British. */
function spellings(word: string): string[] {
  const british = word.replace(/([iy])z(e|ation)$/, "$1s$2");
  return british === word ? [word] : [word, british];
}

function groupWord(group: string, lemma: string, tag: number, endsInS: boolean): Word {
  const word = plainWord(tag, endsInS);
  word.lemma = lemma;
  word.group = group;
  word.kind = hashOf(group, 1);
  word.stem = hashOf(lemma.slice(0, 5), word.kind);
  word.interaction = group in INTERACTION_GROUPS;
  word.transparent = TRANSPARENT_GROUPS.includes(group);
  word.hedges = group === "suppose";
  word.negates = group === "fail";
  return word;
}

function build(): Map<number, Word> {
  const words = new Map<number, Word>();
  const groups: [string, WordGroup][] = Object.entries({ ...INTERACTION_GROUPS, ...OTHER_GROUPS });
  const add = (form: string, word: Word): void => {
    const hash = hashOf(form);
    const known = words.get(hash);
    words.set(hash, known && word.tag >= Tag.verb ? { ...word, nominal: known } : word);
  };
  for (const [group, { nouns, adjectives }] of groups) {
    for (const lemma of split(adjectives)) add(lemma, groupWord(group, lemma, Tag.adjective, false));
    for (const lemma of split(nouns)) {
      for (const form of spellings(lemma)) {
        add(form, groupWord(group, lemma, Tag.noun, false));
        add(withS(form), groupWord(group, lemma, Tag.noun, true));
      }
    }
  }
  for (const [group, { verbs }] of groups) {
    for (const lemma of split(verbs)) {
      const past = groupWord(group, lemma, Tag.past, false);
      for (const form of split(IRREGULAR_PAST[lemma])) add(form, past);
      for (const form of spellings(lemma)) {
        add(form, groupWord(group, lemma, Tag.verb, false));
        add(withS(form), groupWord(group, lemma, Tag.verb, true));
        for (const root of roots(form)) {
          if (!(lemma in IRREGULAR_PAST)) add(`${root}ed`, past);
          add(`${root}ing`, groupWord(group, lemma, Tag.gerund, false));
        }
      }
    }
  }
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
    words.set(hashOf(lemma), { ...(words.get(hashOf(lemma)) ?? plainWord(Tag.adjective)), prefix: true });
  }
  return words;
}

let words: Map<number, Word> | undefined;

/** The known words, by the `hashOf` their lower-case forms. */
export function lexicon(): ReadonlyMap<number, Word> {
  words ??= build();
  return words;
}
