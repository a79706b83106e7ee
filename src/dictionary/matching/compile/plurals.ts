import type { Dictionary } from "../../model.js";

/** The plurals that the matcher can't find by dropping an "s". */
export class Plurals {
  private readonly irregular = new Map<string, string[]>();

  constructor(table: Dictionary["plurals"]) {
    for (const { singular, plural } of table) {
      const word = singular.toLowerCase();
      this.irregular.set(word, [...(this.irregular.get(word) ?? []), plural]);
    }
  }

  /** The table is asked for the whole name, then for its last word. */
  of(name: string): readonly string[] {
    const lower = name.toLowerCase();
    const whole = this.irregular.get(lower);
    if (whole) return whole;
    const lastWord = Math.max(lower.lastIndexOf(" "), lower.lastIndexOf("-")) + 1;
    const listed = lastWord > 0 ? this.irregular.get(lower.slice(lastWord)) : undefined;
    if (listed) return listed.map((plural) => name.slice(0, lastWord) + plural);
    const ending = name.slice(-5);
    if (/[a-z][b-df-hj-np-tv-z]y$/.test(ending)) return [`${name.slice(0, -1)}ies`];
    return /[a-z]{2}(?:x|ch|sh|ss|to)$|virus$/.test(ending) ? [`${name}es`] : NONE;
  }
}

const NONE: readonly string[] = [];
