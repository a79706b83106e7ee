import { ENTITY } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { wordList } from "../../dictionary/word-lists.js";
import { override } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { WordSet } from "../word-set.js";
import { keyText } from "./spelling.js";

const PAIRS = wordList("molecules: short forms in plants").map((pair) => pair.split("="));
const SHORT_FORMS = new WordSet(PAIRS.map(([short]) => short));

/** Reads "GA" and "SA" as plant biologists do, who often leave them undefined. */
export class PlantShortForms {
  private readonly records = new Map<string, number>();
  private readonly changes = new Matches();

  constructor(probe: Probe) {
    for (const [short, long] of PAIRS) {
      const record = probe.add(Buffer.from(long), 0, long.length).find(ENTITY);
      if (record >= 0) this.records.set(short, record);
    }
  }

  apply(passage: Passage): void {
    const { tokens, matcher } = passage;
    const { changes } = this;
    changes.count = 0;
    for (let index = 0; index < tokens.symbolCount; index++) {
      const token = tokens.symbols[index];
      const record = SHORT_FORMS.has(tokens, token) ? this.records.get(keyText(passage, token, token)) : undefined;
      if (record !== undefined) changes.push(token, token, record);
    }
    override(matcher.found[ENTITY], changes);
  }
}
