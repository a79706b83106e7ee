import { LATIN, NEEDS_CUE, SHORT_FORM, TAXON } from "../dictionary/matching/layout.js";
import { Matches } from "../dictionary/matching/matches.js";
import { CLOSE, DOT, isLower, isUpper, OPEN } from "../dictionary/matching/tokens/ascii.js";
import { IntSet } from "../io/int-set.js";
import { Hybrids, isSign } from "./organisms/hybrids.js";
import { dropBorrowedNames, hasCue } from "./organisms/nested-names.js";
import { compact, DROPPED, overlay } from "./overlaps.js";
import type { Passage } from "./passage.js";
import type { Probe } from "./probe.js";
import { wordSet } from "./word-set.js";

/** How many of a citation's genera are tried for a short form. */
const MAX_GENERA = 32;

/** Reads "A. lyrata" with the genera that the citation names, and then the hybrids. */
export class ShortForms {
  private readonly probe: Probe;
  private readonly hybrids: Hybrids;
  private readonly changes = new Matches();
  private readonly signs: number[] = [];
  private readonly genera = new Int32Array(MAX_GENERA);

  constructor(probe: Probe) {
    this.probe = probe;
    this.hybrids = new Hybrids(probe);
  }

  apply(passage: Passage): void {
    const { tokens, text, matcher } = passage;
    const { changes, genera, probe, signs } = this;
    let generaCount = -1;
    changes.count = 0;
    signs.length = 0;
    for (let index = 0; index < tokens.markCount; index++) {
      const dot = tokens.marks[index];
      const short = dot - 1;
      const epithet = dot + 1;
      if (tokens.initial(dot) !== DOT || passage.opens[epithet] || passage.opens[dot]) continue;
      if (tokens.size(short) > 6 || !isUpper(tokens.initial(short))) continue;
      if (isSign(passage, epithet)) signs.push(epithet);
      if (!isLower(tokens.initial(epithet)) || tokens.size(epithet) < 3) continue;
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
    overlay(matcher.found[TAXON], changes);
    this.hybrids.add(passage, signs);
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

const REAGENT_SOURCES = wordSet("organisms: sources of reagents");
const REAGENTS = wordSet("organisms: reagents");
const TOBACCO = wordSet("organisms: plants that are smoked");
const HABITS = wordSet("organisms: habits");

/** Drops the names that stand for no organism here: "Glycine" alone, "bovine serum albumin", "tobacco use". */
export function dropTaxonHomographs(passage: Passage): void {
  const { tokens, matcher } = passage;
  const { count, first, last, record } = matcher.found[TAXON];
  for (let match = 0; match < count; match++) {
    const token = last[match];
    if (first[match] < token) continue;
    const dropped =
      matcher.traits(record[match]) & NEEDS_CUE
        ? !hasCue(passage, token)
        : (REAGENT_SOURCES.has(tokens, token) && passage.precedes(token, REAGENTS)) ||
          (TOBACCO.has(tokens, token) && passage.precedes(token, HABITS));
    if (dropped) record[match] = DROPPED;
  }
  dropBorrowedNames(passage);
}

/**
 * In "tobacco (Nicotiana benthamiana)" and "the nematode Meloidogyne incognita", the Latin name says which organism
 * is meant, so the common name is dropped throughout the citation. The matches must not overlap.
 */
export function dropExplainedNames(passage: Passage): void {
  const { matcher } = passage;
  const taxa = matcher.found[TAXON];
  const { count, first, last, record } = taxa;
  let explained: IntSet | undefined;
  for (let match = 1; match < count; match++) {
    const between = first[match] - last[match - 1] - 1;
    if (between > 1 || first[match] === last[match] || passage.opens[first[match]]) continue;
    if (!(matcher.traits(record[match]) & LATIN) || matcher.traits(record[match - 1]) & LATIN) continue;
    if (between === 1 && !passage.isMark(first[match] - 1, OPEN)) continue;
    // "mouse Leishmania major infection" and "human Escherichia coli isolates" name two organisms.
    const closed = passage.isMark(last[match] + 1, CLOSE) || passage.isMark(last[match] + 3, CLOSE);
    if (
      HOSTS.has(passage.tokens, last[match - 1]) ||
      (between === 1 ? !closed : !passage.follows(first[match - 1], THE))
    )
      continue;
    if (!explained) explained = new IntSet();
    explained.add(record[match - 1]);
  }
  if (!explained) return;
  for (let match = 0; match < count; match++) if (explained.has(record[match])) record[match] = DROPPED;
  compact(taxa);
}

const HOSTS = wordSet("organisms: hosts");
const THE = wordSet("grammar: the");
