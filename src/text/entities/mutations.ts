import { ENTITY, GENE_PRODUCT } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { anyOf, isDigit, isLower, isUpper } from "../../dictionary/matching/tokens/ascii.js";
import { AFTER_HYPHEN } from "../../dictionary/matching/tokens/columns.js";
import type { Tokens } from "../../dictionary/matching/tokens/tokens.js";
import { overlay } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";
import { WordSet, wordSet } from "../word-set.js";

/** X is a stop. */
const RESIDUE_LETTERS = anyOf("ACDEFGHIKLMNPQRSTVWYX");
/** As in "RAD51D" and "BCL2L". */
const OF_FAMILIES = anyOf("ACDL");
const RESIDUES = wordSet("genes: amino acids");
const AFTER_PLACE = wordSet("genes: amino acids", "genes: after the place of a mutation");
const DELTA = new WordSet(["delta"]);

/** Finds a gene whose mutation is joined to its name: "JAK2V617F", "BRAFVal600Glu", "CFTRΔF508". */
export class Mutations {
  private readonly probe: Probe;
  private readonly added = new Matches();

  constructor(probe: Probe) {
    this.probe = probe;
  }

  add(passage: Passage): void {
    const { tokens, matcher } = passage;
    const { key, keyAt, symbols, symbolCount } = tokens;
    this.added.count = 0;
    for (let index = 0; index < symbolCount; index++) {
      const token = symbols[index];
      const end = keyAt[token + 1];
      if (end - keyAt[token] < 6 || !(isDigit(key[end - 2]) || isDigit(key[end - 3]) || isDigit(key[end - 4])))
        continue;
      const mutation = startOfMutation(tokens, token);
      if (mutation <= keyAt[token] || matcher.find(tokens, token, token, ENTITY) >= 0) continue;
      // "K-RasG12D" and "TDP-43A315T" start a token earlier.
      const earliest = tokens.gap(token) === AFTER_HYPHEN && !passage.opens[token] ? token - 1 : token;
      for (let first = earliest; first <= token && mutation - keyAt[first] >= 3; first++) {
        const record = this.probe.add(key, keyAt[first], mutation).find(ENTITY);
        if (record < 0 || !(matcher.traits(record) & GENE_PRODUCT)) continue;
        if (!isConvincing(passage, first, token, mutation, record)) continue;
        this.added.push(first, token, record);
        const nameEnd = Math.min(tokens.end[token], tokens.start[token] + mutation - keyAt[token]);
        passage.ownNames.note(first, record, [{ start: tokens.start[first], end: nameEnd }]);
        break;
      }
    }
    overlay(matcher.found[ENTITY], this.added);
  }
}

/** Other names end as mutations do, "SWAP70A" and "CaMV35S" among them, and a short stem is a gene's by chance. */
function isConvincing(passage: Passage, first: number, last: number, mutation: number, record: number): boolean {
  const { tokens, matcher } = passage;
  const { key, keyAt } = tokens;
  const stemEnd = key[mutation - 1];
  if (!isUpper(stemEnd)) return true;
  if (!matcher.keepsCase(tokens, first, record)) return false;
  const end = keyAt[last + 1];
  if (mutation - keyAt[first] > 3 || end - mutation > 4) return true;
  return isUpper(key[mutation - 2]) && !OF_FAMILIES[key[end - 1]];
}

/** Where in the key the mutation starts that the token ends in, or -1. */
export function startOfMutation(tokens: Tokens, token: number): number {
  const { key, keyAt } = tokens;
  const end = keyAt[token + 1];
  let place = end;
  if (isDigit(key[end - 2])) place -= RESIDUE_LETTERS[key[end - 1]];
  else if (isLower(key[end - 1]) && (isDigit(key[end - 3]) || isDigit(key[end - 4])))
    place -= AFTER_PLACE.endingAt(tokens.key, end);
  let digits = place;
  while (digits > keyAt[token] && isDigit(key[digits - 1])) digits--;
  if (place - digits < 2 || place - digits > 4) return -1;
  if (digits === 0) return -1;
  const inFull =
    digits >= 3 && isUpper(key[digits - 3]) && isLower(key[digits - 1]) ? RESIDUES.endingAt(tokens.key, digits) : 0;
  const residue = digits - (inFull || RESIDUE_LETTERS[key[digits - 1]]);
  const delta = DELTA.endingAt(tokens.key, residue);
  return delta > 0 || (residue < digits && place < end) ? residue - delta : -1;
}
