import { TAXON } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { DOT, isLower, isUpper } from "../../dictionary/matching/tokens/ascii.js";
import { DROPPED, override } from "../overlaps.js";
import type { Passage } from "../passage.js";
import type { Probe } from "../probe.js";

/** How many of a citation's taxa are tried for a genus's initial. */
const MOST_TRIED = 64;

/** "x" or "×". */
export function isSign({ tokens, text, opens }: Passage, token: number): boolean {
  if (opens[token]) return false;
  const at = tokens.start[token];
  return text[at] === 0xc3 ? text[at + 1] === 0x97 : (text[at] | 0x20) === 0x78 && tokens.size(token) === 1;
}

/** Reads "Malus × domestica", "F. × ananassa" and "Populus tremula × P. alba", however the dictionary writes them. */
export class Hybrids {
  private readonly probe: Probe;
  private readonly added = new Matches();

  constructor(probe: Probe) {
    this.probe = probe;
  }

  /** `afterInitials` has the signs that follow a genus's initial. */
  add(passage: Passage, afterInitials: readonly number[]): void {
    const taxa = passage.matcher.found[TAXON];
    const signs = [...afterInitials];
    for (let match = 0; match < taxa.count; match++) {
      if (isSign(passage, taxa.last[match] + 1)) signs.push(taxa.last[match] + 1);
    }
    if (signs.length === 0) return;
    this.added.count = 0;
    for (const sign of new Set(signs.sort((a, b) => a - b))) this.read(passage, sign);
    override(taxa, this.added);
  }

  private read(passage: Passage, sign: number): void {
    const { tokens } = passage;
    const isEpithet = (token: number): boolean =>
      token > 0 && !passage.opens[token] && isLower(tokens.initial(token)) && tokens.size(token) > 2;
    const hasParents = isEpithet(sign - 1);
    const genusEnd = hasParents ? sign - 2 : sign - 1;
    const first = passage.isMark(genusEnd, DOT) ? genusEnd - 1 : genusEnd;
    const last = isEpithet(sign + 1) ? sign + 1 : passage.isMark(sign + 2, DOT) ? sign + 3 : sign + 2;
    if (first < 0 || !isEpithet(last)) return;
    const word = (token: number): string =>
      Buffer.from(passage.text.subarray(tokens.start[token], tokens.end[token])).toString();
    const genera = first < genusEnd ? generaFor(passage, word, word(first)) : [word(first)];
    const [one, other] = [word(sign - 1), word(last)];
    for (const genus of genera) {
      if (!hasParents) {
        if (last === sign + 1 && this.addName(first, last, [`${genus} x ${other}`, `${genus} ${other}`])) return;
        continue;
      }
      const second = last === sign + 2 ? word(sign + 1) : genus;
      if (last === sign + 3 && !genus.startsWith(word(sign + 1))) continue;
      const formulas = [`${genus} ${one} x ${second} ${other}`, `${second} ${other} x ${genus} ${one}`];
      // A cross is about its parents too, so its own name takes only the sign.
      const isNamed = this.addName(sign, sign, [...formulas, `${genus} ${one} x ${other}`]);
      if (this.addName(sign + 1, last, [`${second} ${other}`]) || isNamed) return;
    }
  }

  private addName(first: number, last: number, names: string[]): boolean {
    for (const name of names) {
      const bytes = Buffer.from(name);
      const record = this.probe.add(bytes, 0, bytes.length).find(TAXON);
      if (record < 0) continue;
      const { added } = this;
      // `override` needs them in order.
      if (added.count === 0 || added.last[added.count - 1] < first) added.push(first, last, record);
      return true;
    }
    return false;
  }
}

/** The first words of the citation's taxa that start with these letters. */
function generaFor(passage: Passage, word: (token: number) => string, letters: string): string[] {
  if (!isUpper(letters.charCodeAt(0))) return [];
  const { count, first, record } = passage.matcher.found[TAXON];
  const genera = new Set<string>();
  for (let match = 0; match < Math.min(count, MOST_TRIED); match++) {
    if (record[match] !== DROPPED && passage.tokens.size(first[match]) > letters.length) genera.add(word(first[match]));
  }
  return [...genera].filter((genus) => genus.startsWith(letters));
}
