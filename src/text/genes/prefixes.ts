import { initialsOf } from "../../dictionary/matching/genes.js";
import { isDigit, isLower, isUpper } from "../../dictionary/matching/tokens/ascii.js";
import { PLANTS } from "../../dictionary/organisms.js";
import { wordList } from "../../dictionary/word-lists.js";
import { IntMap } from "../../io/int-set.js";
import { bytesOf, textOf } from "../../io/utf8.js";
import type { Passage } from "../passage.js";
import { hasWord } from "../sentences/bytes.js";
import type { Evidence, Species } from "./evidence.js";
import { someOf } from "./evidence.js";
import { isNoSymbol } from "./symbol-forms.js";

export interface Prefix {
  length: number;
  species: Species;
  /** Whether the citation names that species; and whether it is at least about such organisms, or about none. */
  isNamed: boolean;
  fits: boolean;
}

const SMALL_STARTS = wordList("genes: small beginnings of a symbol");

/** Reads the prefix of "OsNAC5" and "hTERT". */
export class Prefixes {
  private readonly evidence: Evidence;
  /** By the prefix's bytes. */
  private readonly listed = new IntMap();

  constructor(evidence: Evidence) {
    this.evidence = evidence;
    for (let organism = 0; organism < evidence.organisms.length; organism++) {
      for (const prefix of evidence.organisms[organism].prefixes)
        this.listed.set(codeOf(bytesOf(prefix), 0, prefix.length), organism);
    }
  }

  of(passage: Passage, token: number): Prefix | undefined {
    const { key, keyAt } = passage.tokens;
    const start = keyAt[token];
    if (isUpper(key[start]) && !isLower(key[start + 1])) return undefined;
    const length = prefixLength(key, start, keyAt[token + 1]);
    if (length === 0) return undefined;
    const { evidence } = this;
    const organism = this.listed.get(codeOf(key, start, length), -1);
    const isNamed = organism >= 0 && evidence.names(organism);
    if (isLower(key[start])) {
      return organism < 0 ? undefined : { length, species: evidence.speciesOf(organism), isNamed, fits: isNamed };
    }
    if (length < 2) return undefined;
    // "Cs" is the cucumber's, but in a citation about tea it is Camellia sinensis.
    const named = isNamed ? evidence.speciesOf(organism) : this.namedWith(key, start, length);
    if (organism < 0 && !named && evidence.groups[PLANTS] === 0) return undefined;
    if (isNoSymbol(textOf(key, start + length, Math.min(start + 16, keyAt[token + 1])), isNamed)) return undefined;
    if (named) return { length, species: named, isNamed: true, fits: true };
    if (organism < 0) {
      return { length, species: someOf(PLANTS), isNamed: false, fits: false };
    }
    const species = evidence.speciesOf(organism);
    return { length, species, isNamed: false, fits: evidence.isOpen || evidence.groups[species.group] > 0 };
  }

  private namedWith(key: Uint8Array, start: number, length: number): Species | undefined {
    const { named } = this.evidence;
    // The epithet starts with the second letter of "Pbr", and with the third of "Aqc".
    const [near, far] = [initialsOf(key[start], key[start + 1]), initialsOf(key[start], key[start + length - 1])];
    // A common name such as "cotton" or "poplar" gives only the genus. Then the symbol must be unmistakable.
    const genus = length === 2 && isUpper(key[start + 3]) && key[start + 4] > 0x2f ? initialsOf(key[start], 0) : -1;
    for (const species of named) if (species.initials === near || species.initials === far) return species;
    for (const species of named) if (species.group === PLANTS && species.initials === genus) return species;
    return undefined;
  }
}

/** The number of letters before the symbol proper, which starts with a capital or as "bZIP" does. 0 if there is none. */
function prefixLength(key: Uint8Array, start: number, end: number): number {
  for (let at = start + 1; at <= start + 3 && at < end - 1; at++) {
    if (isUpper(key[at])) return at - start;
    if (isDigit(key[at])) return 0;
    if (at === start + 1) continue;
    for (const word of SMALL_STARTS) if (at + word.length <= end && hasWord(key, at, word)) return at - start;
  }
  return 0;
}

function codeOf(bytes: Uint8Array, start: number, length: number): number {
  let code = 0;
  for (let at = start; at < start + length; at++) code = (code << 7) | bytes[at];
  return code;
}

/** A quick test: a capital comes soon after a small letter. */
export function mayHavePrefix({ tokens: { key, keyAt } }: Passage, token: number): boolean {
  const at = keyAt[token];
  const size = keyAt[token + 1] - at;
  if (size < 4) return false;
  if (isUpper(key[at + 1])) return isLower(key[at]);
  return isUpper(key[at + 2]) || isUpper(key[at + 3]) || (size > 4 && isUpper(key[at + 4]) && isUpper(key[at]));
}
