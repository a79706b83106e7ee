import { TAXON } from "../../dictionary/matching/layout.js";
import { Matches } from "../../dictionary/matching/matches.js";
import { DOT, isLower, isUpper } from "../../dictionary/matching/tokens/ascii.js";
import { bytesOf, textOf } from "../../io/utf8.js";
import { DROPPED, overlay } from "../overlaps.js";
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

const isEpithet = ({ tokens, opens }: Passage, token: number): boolean =>
  token > 0 && !opens[token] && isLower(tokens.initial(token)) && tokens.size(token) > 2;

const wordAt = ({ tokens, text }: Passage, token: number): string =>
  textOf(text, tokens.start[token], tokens.end[token]);

/** Reads "Malus × domestica", "F. × ananassa" and "Populus tremula × P. alba", however the dictionary writes them. */
export class Hybrids {
  private readonly probe: Probe;
  private readonly added = new Matches();

  constructor(probe: Probe) {
    this.probe = probe;
  }

  /** `signs` has those that follow a genus's initial, and gets the others. */
  add(passage: Passage, signs: number[]): void {
    const taxa = passage.matcher.found[TAXON];
    for (let match = 0; match < taxa.count; match++) {
      if (isSign(passage, taxa.last[match] + 1)) signs.push(taxa.last[match] + 1);
    }
    if (signs.length === 0) return;
    this.added.count = 0;
    signs.sort((a, b) => a - b);
    for (let index = 0; index < signs.length; index++)
      if (index === 0 || signs[index] !== signs[index - 1]) this.read(passage, signs[index]);
    overlay(taxa, this.added);
  }

  private read(passage: Passage, sign: number): void {
    const hasParents = isEpithet(passage, sign - 1);
    const genusEnd = hasParents ? sign - 2 : sign - 1;
    const first = passage.isMark(genusEnd, DOT) ? genusEnd - 1 : genusEnd;
    const last = isEpithet(passage, sign + 1) ? sign + 1 : passage.isMark(sign + 2, DOT) ? sign + 3 : sign + 2;
    if (first < 0 || !isEpithet(passage, last)) return;
    const genera: string[] = first < genusEnd ? generaFor(passage, wordAt(passage, first)) : [wordAt(passage, first)];
    const [one, other] = [wordAt(passage, sign - 1), wordAt(passage, last)];
    for (const genus of genera) {
      if (!hasParents) {
        if (last === sign + 1 && this.addName(first, last, [`${genus} x ${other}`, `${genus} ${other}`])) return;
        continue;
      }
      const second = last === sign + 2 ? wordAt(passage, sign + 1) : genus;
      if (last === sign + 3 && !genus.startsWith(wordAt(passage, sign + 1))) continue;
      const formulas: string[] = [`${genus} ${one} x ${second} ${other}`, `${second} ${other} x ${genus} ${one}`];
      // A cross is about its parents too, so its own name takes only the sign.
      const isNamed = this.addName(sign, sign, formulas.concat([`${genus} ${one} x ${other}`]));
      if (this.addName(sign + 1, last, [`${second} ${other}`]) || isNamed) return;
    }
  }

  private addName(first: number, last: number, names: string[]): boolean {
    for (const name of names) {
      const bytes = bytesOf(name);
      const record = this.probe.add(bytes, 0, bytes.length).find(TAXON);
      if (record < 0) continue;
      const { added } = this;
      // `overlay` needs them in order.
      if (added.count === 0 || added.last[added.count - 1] < first) added.push(first, last, record);
      return true;
    }
    return false;
  }
}

/** The first words of the citation's taxa that start with these letters. */
function generaFor(passage: Passage, letters: string): string[] {
  if (!isUpper(letters.charCodeAt(0))) return [];
  const { count, first, record } = passage.matcher.found[TAXON];
  const genera: string[] = [];
  for (let match = 0; match < Math.min(count, MOST_TRIED); match++) {
    if (record[match] === DROPPED || passage.tokens.size(first[match]) <= letters.length) continue;
    const genus = wordAt(passage, first[match]);
    if (genus.startsWith(letters) && !genera.includes(genus)) genera.push(genus);
  }
  return genera;
}
