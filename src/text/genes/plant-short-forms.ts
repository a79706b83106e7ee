import { ENTITY } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { wordList } from "../../dictionary/word-lists.js";
import { bytesOf } from "../../io/utf8.js";
import { overlay } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { WordSet } from "../word-set.js";
import { keyText } from "./spelling.js";

const PAIRS = wordList("molecules: short forms in plants");

/** Reads "GA" and "SA" as plant biologists do, who often leave them undefined. */
export class PlantShortForms {
  private readonly records = new Map<string, number>();
  private readonly shortForms: WordSet;
  private readonly changes = new Matches();

  constructor(probe: Probe) {
    const shortForms: string[] = [];
    for (const pair of PAIRS) {
      const [short, long] = [pair.split("=")[0], pair.split("=")[1]];
      const record = probe.add(bytesOf(long), 0, long.length).find(ENTITY);
      if (record >= 0) this.records.set(short, record);
      shortForms.push(short);
    }
    this.shortForms = new WordSet(shortForms);
  }

  apply(passage: Passage): void {
    const { tokens, matcher } = passage;
    const { changes } = this;
    changes.count = 0;
    for (let index = 0; index < tokens.symbolCount; index++) {
      const token = tokens.symbols[index];
      if (!this.shortForms.has(tokens, token)) continue;
      const short = keyText(tokens, token, token);
      if (this.records.has(short)) changes.push(token, token, this.records.get(short) as number);
    }
    overlay(matcher.found[ENTITY], changes);
  }
}
