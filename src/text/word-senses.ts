import type { Matches } from "../dictionary/matching/matches.js";
import { wordLists } from "../dictionary/word-lists.js";
import { DROPPED } from "./overlaps.js";
import type { Passage } from "./passage.js";
import { WordSet, wordSet } from "./word-set.js";

const AUXILIARIES = wordSet("grammar: was");

/** Names of one word, with the words before and after them that show something else to be meant. */
export class WordSenses {
  private readonly all: WordSet;
  /** Those of each word of `all`. */
  private readonly senses: { before: WordSet; after: WordSet; subjects: WordSet }[][];

  /** Takes the lists of one file, which are named like "control controls, after". */
  constructor(file: string) {
    const lists = wordLists();
    const own = [...lists.keys()].filter((list) => list.startsWith(`${file}: `));
    const names = [...new Set(own.map((list) => list.slice(file.length + 2).split(",")[0]))];
    const wordsAt = (forms: string, place: string): WordSet =>
      new WordSet(lists.get(`${file}: ${forms}, ${place}`) ?? []);
    this.all = new WordSet(names.flatMap((forms) => forms.split(" ")));
    const senses = names.map((forms) => ({
      forms: forms.toLowerCase().split(" "),
      before: wordsAt(forms, "before"),
      after: wordsAt(forms, "after"),
      subjects: wordsAt(forms, "subject"),
    }));
    this.senses = this.all.list().map((word) => senses.filter(({ forms }) => forms.includes(word)));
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
