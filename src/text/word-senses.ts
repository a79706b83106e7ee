import type { Matches } from "../dictionary/matching/matches.js";
import { listsIn } from "../dictionary/word-lists.js";
import { DROPPED } from "./overlaps.js";
import type { Passage } from "./passage.js";
import { WordSet, wordSet } from "./word-set.js";

const AUXILIARIES = wordSet("grammar: was");

/** The words around a name that show it to mean something else. */
interface Sense {
  forms: string[];
  before: WordSet;
  after: WordSet;
  subjects: WordSet;
}

function senseOf(file: string, forms: string): Sense {
  return {
    forms: forms.toLowerCase().split(" "),
    before: wordsIfAny(file, `${forms}, before`),
    after: wordsIfAny(file, `${forms}, after`),
    subjects: wordsIfAny(file, `${forms}, subject`),
  };
}

const wordsIfAny = (file: string, list: string): WordSet =>
  listsIn(file).includes(list) ? wordSet(`${file}: ${list}`) : wordSet();

/** Names of one word, with the words before and after them that show something else to be meant. */
export class WordSenses {
  private readonly all: WordSet;
  /** Those of each word of `all`. */
  private readonly senses: Sense[][] = [];

  /** Takes the lists of one file, which are named like "control controls, after". */
  constructor(file: string) {
    const names: string[] = [];
    for (const list of listsIn(file)) if (!names.includes(list.split(",")[0])) names.push(list.split(",")[0]);
    const words: string[] = [];
    for (const name of names) {
      const sense = senseOf(file, name);
      for (const form of sense.forms) {
        if (!words.includes(form)) {
          words.push(form);
          this.senses.push([]);
        }
        this.senses[words.indexOf(form)].push(sense);
      }
    }
    this.all = new WordSet(words);
  }

  dropFrom({ count, first, last, record }: Matches, passage: Passage): void {
    for (let match = 0; match < count; match++) {
      const token = first[match];
      const word = token < last[match] ? -1 : this.all.indexOf(passage.tokens, token);
      if (word < 0) continue;
      for (const { before, after, subjects } of this.senses[word]) {
        const passive = passage.follows(token, AUXILIARIES) && passage.follows(token - 1, subjects);
        if (passive || passage.follows(token, before) || passage.precedes(token, after)) record[match] = DROPPED;
      }
    }
  }
}
