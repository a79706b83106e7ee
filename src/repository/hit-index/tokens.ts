// What the index holds for a sentence: its terms as they are, and tokens that stand for what searches often ask.

import { NO_TERMS } from "../citations/stored-citation.js";
import type { Filter } from "../citations/tally.js";
import { getSetting, setSetting } from "../settings.js";
import type { Connection } from "../sqlite.js";

const PREFIX: Record<Filter, string> = { taxa: "t", locations: "l" };

export const filterToken = (filter: Filter, term: number): string => PREFIX[filter] + term;

export const cladeToken = (bit: number): string => `c${bit}`;

/** The tokens that every sentence of a citation has. The index's tokenizer passes over the punctuation. */
export function citationTokens({ clades, taxa, locations }: Record<Filter, string> & { clades: number }): string {
  let tokens = prefixed("taxa", taxa) + prefixed("locations", locations);
  for (let bit = 0; clades >> bit; bit++) if ((clades >> bit) & 1) tokens += ` ${cladeToken(bit)}`;
  return tokens;
}

function prefixed(filter: Filter, terms: string): string {
  return terms === NO_TERMS ? "" : PREFIX[filter] + terms.slice(1).replaceAll(",", ` ${PREFIX[filter]}`);
}

/**
 * A token for each group of verbs, since FTS5 pays for every term of an OR at each step. The groups are those of the
 * time when the index was empty, so a change of dictionary can make them less useful but never wrong.
 */
export class VerbGroups {
  private readonly groups: number[][];
  private readonly tokensOfTerm = new Map<number, string>();
  /** 1 for the low 16 bits of each verb's term. Most terms are no verbs, and a Map is slow for so large a number. */
  private readonly mayBeVerb = new Uint8Array(1 << 16);

  /** Takes the groups of the present dictionary. The index must be empty. */
  static renew(db: Connection): void {
    const select = db.prepare<[], string>(`SELECT json_group_array(DISTINCT term)
      FROM concept CROSS JOIN name ON concept = n WHERE kind = 'verb' AND term IS NOT NULL GROUP BY parent`);
    setSetting(db, "verbGroups", JSON.parse(`[${select.pluck().all()}]`));
  }

  constructor(db: Connection) {
    this.groups = getSetting(db, "verbGroups") ?? [];
    for (const [group, terms] of this.groups.entries()) {
      for (const term of terms) this.tokensOfTerm.set(term, `${this.tokensOfTerm.get(term) ?? ""} g${group}`);
      for (const term of terms) this.mayBeVerb[term & 0xffff] = 1;
    }
  }

  /** A sentence's JSON array of terms, followed by the tokens of its verbs' groups and by its `citationTokens`. */
  sentenceTokens(terms: string, ofCitation: string): string {
    let tokens = terms;
    // Several times quicker than JSON.parse, which takes each term for a fraction.
    for (let at = 1, term = 0; at < terms.length; at++) {
      const digit = terms.charCodeAt(at) - 0x30;
      if (digit >= 0 && digit <= 9) term = 10 * term + digit;
      else {
        if (this.mayBeVerb[term & 0xffff]) tokens += this.tokensOfTerm.get(term) ?? "";
        term = 0;
      }
    }
    return `${tokens} ${ofCitation}`;
  }

  /** The tokens of the groups that lie wholly among these terms, and the terms that are left. */
  cover(terms: ReadonlySet<number>): { tokens: string[]; rest: Set<number> } {
    const whole = [...this.groups.entries()].filter(([, group]) => group.every((term) => terms.has(term)));
    const rest = new Set(terms);
    for (const [, group] of whole) for (const term of group) rest.delete(term);
    return { tokens: whole.map(([group]) => `g${group}`), rest };
  }
}
