import type { Matches } from "../dictionary/matching/matches.js";
import { DROPPED } from "./overlaps.js";
import type { Passage } from "./passage.js";
import { WordSet } from "./word-set.js";

const AUXILIARIES = new WordSet("was were");

/** Names of one word, with the words before and after them that show something else to be meant. */
export class WordSenses {
  private readonly all: WordSet;
  private readonly senses: { names: WordSet; before: WordSet; after: WordSet; subjects: WordSet }[];

  /** `subjects` come before "was" or "were", as in "patients were recruited". */
  constructor(senses: { names: string; before?: string; after?: string; subjects?: string }[]) {
    this.all = new WordSet(senses.map(({ names }) => names).join(" "));
    this.senses = senses.map(({ names, before = "", after = "", subjects = "" }) => ({
      names: new WordSet(names),
      before: new WordSet(before),
      after: new WordSet(after),
      subjects: new WordSet(subjects),
    }));
  }

  dropFrom({ count, first, last, record }: Matches, passage: Passage): void {
    for (let match = 0; match < count; match++) {
      const token = first[match];
      if (token < last[match] || !this.all.has(passage.tokens, token)) continue;
      for (const { names, before, after, subjects } of this.senses) {
        if (!names.has(passage.tokens, token)) continue;
        const passive = passage.follows(token, AUXILIARIES) && passage.follows(token - 1, subjects);
        if (passive || passage.follows(token, before) || passage.precedes(token, after)) record[match] = DROPPED;
      }
    }
  }
}
