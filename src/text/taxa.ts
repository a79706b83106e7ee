import { DOT, isLower, isUpper } from "../dictionary/matching/ascii.js";
import { SHORT_FORM, TAXON } from "../dictionary/matching/layout.js";
import { Matches } from "../dictionary/matching/matches.js";
import { DROPPED, override } from "./overlaps.js";
import type { Passage } from "./passage.js";
import type { Probe } from "./probe.js";
import { WordSet } from "./word-set.js";

/** How many of a citation's genera are tried for a short form. */
const MAX_GENERA = 32;

/** Reads "A. lyrata" with the genera that the citation names. */
export class ShortForms {
  private readonly probe: Probe;
  private readonly changes = new Matches();
  private readonly genera = new Int32Array(MAX_GENERA);

  constructor(probe: Probe) {
    this.probe = probe;
  }

  apply(passage: Passage): void {
    const { tokens, text, matcher } = passage;
    const { changes, genera, probe } = this;
    let generaCount = -1;
    changes.count = 0;
    for (let index = 0; index < tokens.markCount; index++) {
      const dot = tokens.marks[index];
      const short = dot - 1;
      const epithet = dot + 1;
      if (tokens.initial(dot) !== DOT || !isLower(tokens.initial(epithet)) || short < 0) continue;
      if (tokens.size(short) > 6 || !isUpper(tokens.initial(short)) || tokens.size(epithet) < 3) continue;
      if (passage.opens[dot] || passage.opens[epithet]) continue;
      if (generaCount < 0) generaCount = this.findGenera(passage);
      let record = DROPPED;

      let spelledOut = false;
      for (let genus = 0; genus < generaCount && record === DROPPED; genus++) {
        const token = genera[genus];
        if (!startsWith(passage, token, short)) continue;
        spelledOut ||= tokens.hash[token + 1] === tokens.hash[epithet];
        probe.add(text, tokens.start[token], tokens.end[token]).hyphen();
        record = probe.add(text, tokens.start[epithet], tokens.end[epithet]).find(TAXON);
      }
      // A species that the dictionary lacks is not the well-known one with the same short form.
      if (record !== DROPPED || spelledOut) changes.push(short, epithet, record);
    }
    override(matcher.found[TAXON], changes);
  }

  /** The first words of the Latin names, each once. */
  private findGenera(passage: Passage): number {
    const { tokens, matcher } = passage;
    const { count, first, record } = matcher.found[TAXON];
    let found = 0;
    for (let match = 0; match < count && found < MAX_GENERA; match++) {
      const token = first[match];
      if (record[match] === DROPPED || matcher.traits(record[match]) & SHORT_FORM || !passage.isCapitalised(token))
        continue;
      let seen = 0;
      while (seen < found && tokens.hash[this.genera[seen]] !== tokens.hash[token]) seen++;
      if (seen === found) this.genera[found++] = token;
    }
    return found;
  }
}

function startsWith({ tokens }: Passage, word: number, start: number): boolean {
  const { key, keyAt } = tokens;
  if (tokens.size(word) <= tokens.size(start)) return false;
  for (let at = 0; at < tokens.size(start); at++) if (key[keyAt[word] + at] !== key[keyAt[start] + at]) return false;
  return true;
}

const REAGENT_SOURCES = new WordSet("bovine calf horse goat sheep rabbit donkey horseradish yeast firefly");
const REAGENTS = new WordSet("serum anti polyclonal antiserum antisera peroxidase luciferase extract two");

export function dropTaxonHomographs(passage: Passage): void {
  const { count, last, record } = passage.matcher.found[TAXON];
  for (let match = 0; match < count; match++) {
    if (REAGENT_SOURCES.has(passage.tokens, last[match]) && passage.precedes(last[match], REAGENTS))
      record[match] = DROPPED;
  }
}
