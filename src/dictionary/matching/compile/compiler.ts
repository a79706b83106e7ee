import type { Dictionary } from "../../model.js";
import { ENGLISH, STOP } from "../layout.js";
import { ExactSets } from "./exact-sets.js";
import { Interner } from "./interner.js";
import { Plurals } from "./plurals.js";
import { Spelling } from "./spelling.js";
import { Forms } from "./terms.js";

/** The form of a name that is never matched. */
export const NO_FORM = -1;

/** What the four tables are compiled into, and with. */
export class Compiler {
  readonly sets: ExactSets;
  readonly forms: Forms;
  readonly spelling = new Spelling();
  readonly plurals: Plurals;
  private readonly stopped = new Interner();

  constructor({ entities, taxa, plurals, stop }: Dictionary) {
    const namesIn = (rows: { synonyms: string[] }[]): number =>
      rows.reduce((sum, row) => sum + 1 + row.synonyms.length, 0);
    const entityNames = namesIn(entities);
    // Plurals, short forms and readings come on top.
    this.sets = new ExactSets(Math.ceil(1.25 * (entityNames + namesIn(taxa))) + 4096);
    this.forms = new Forms(Math.ceil(1.1 * entityNames) + taxa.length + 4096);
    this.plurals = new Plurals(plurals);
    const { spelling } = this;
    for (const name of stop) {
      if (!spelling.read(name)) continue;
      this.stopped.intern(spelling.key, spelling.length);
      // A text can also reach a stopped spelling from another name, as its plural or in another case.
      this.sets.add(STOP, spelling);
    }
  }

  /** Reads a name into `spelling`. False if it is never matched. A stopped "was" leaves the symbol "WAS" alone. */
  read(name: string): boolean {
    const { spelling, stopped } = this;
    if (!spelling.read(name)) return false;
    if (stopped.find(spelling.key, spelling.length) >= 0) return false;
    return spelling.caseBlind || (spelling.traits & ENGLISH) > 0 || stopped.find(spelling.lower, spelling.length) < 0;
  }
}
