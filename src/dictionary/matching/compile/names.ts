import { BREAK, ENGLISH, SURE_CHEMICAL, SURE_OTHER, TAKES_S } from "../layout.js";
import { otherLettering } from "../tokens/greek.js";
import { type Compiler, NO_FORM } from "./compiler.js";

export interface Row {
  name: string;
  synonyms: string[];
  type?: string;
  doubtful?: string[];
}

/** The form of each name in table order, and by position the further forms that stand for it. */
export interface NameForms {
  own: number[];
  extra?: Map<number, number[]>;
}

/** A spelling that the compiler makes from the name at a position. */
interface Derived {
  text: string;
  isPlural: boolean;
  position: number;
  sure: number;
}

const NO_ENTRY = -1;

/** Compiles entities or locations. Each name is a term, which its plural and its other spellings share. */
export function compileNames(compiler: Compiler, kind: number, rows: Row[]): NameForms {
  const { sets, forms, spelling } = compiler;
  const entries: number[] = [];
  const derived: Derived[] = [];
  let sketch = 0;
  const add = (name: string, { type, doubtful }: Row): void => {
    const position = entries.length;
    if (!compiler.read(name)) {
      entries.push(NO_ENTRY);
      return;
    }
    const sure = doubtful?.includes(name) ? 0 : type === "chemical" ? SURE_CHEMICAL : SURE_OTHER;
    spelling.traits |= sure;
    sketch |= spelling.sketch;
    const entry = sets.add(kind, spelling);
    entries.push(entry);
    const form = forms.intern(kind, 0, spelling.form, spelling.singularLength);
    // Only a pair such as "protein S" and "proteins" shares a key and differs in form.
    if (sets.form[entry] === NO_FORM || forms.compare(form, sets.form[entry]) < 0) sets.form[entry] = form;
    for (const text of compiler.plurals.of(name)) derived.push({ text, isPlural: true, position, sure });
    const text = otherLettering(name, type !== "chemical");
    if (text) derived.push({ text, isPlural: false, position, sure });
  };
  for (const row of rows) {
    const start = entries.length;
    sketch = 0;
    add(row.name, row);
    for (const synonym of row.synonyms) add(synonym, row);
    for (let position = start; position < entries.length; position++) {
      if (entries[position] !== NO_ENTRY) sets.sketch[entries[position]] |= sketch;
    }
  }

  const derivedEntries = addDerived(compiler, kind, derived, entries);
  const own = entries.map((entry) => (entry === NO_ENTRY ? NO_FORM : sets.form[entry]));
  // Where two names give the same spelling, its term stands for both.
  const extra = new Map<number, number[]>();
  derived.forEach(({ position }, index) => {
    const form = derivedEntries[index] === NO_ENTRY ? own[position] : sets.form[derivedEntries[index]];
    if (form === own[position]) return;
    extra.set(position, [...(extra.get(position) ?? []), form]);
  });
  return { own, extra };
}

/** A plural takes its singular's form even where it is listed as a name too. Another lettering yields to a name. */
function addDerived(compiler: Compiler, kind: number, derived: Derived[], entries: number[]): number[] {
  const { sets, forms, spelling } = compiler;
  const listed = sets.count;
  const sources = derived.map(({ position }) => sets.form[entries[position]]);
  const taken = new Set<number>();
  return derived.map(({ text, isPlural, sure }, index) => {
    if (!compiler.read(text)) return NO_ENTRY;
    if (!isPlural) {
      const known = sets.find(kind, spelling);
      if (spelling.length < 4 || spelling.traits & ENGLISH || (known >= 0 && known < listed)) return NO_ENTRY;
      spelling.traits &= ~TAKES_S;
      // "a-amylase" is not "a amylase".
      if (/^a\W/.test(text)) spelling.breaks[1] &= ~BREAK;
      if (/a$/.test(text) && !/alpha$|beta$|gamma$|delta$/.test(text)) spelling.breaks[spelling.length - 1] &= ~BREAK;
    }
    spelling.traits |= sure;
    const entry = sets.add(kind, spelling);
    if (!taken.has(entry) || forms.compare(sources[index], sets.form[entry]) < 0) sets.form[entry] = sources[index];
    taken.add(entry);
    return entry;
  });
}

/** Visits each name with each form that stands for it, in table order. A name that is never matched has NO_FORM. */
export function forEachForm(
  rows: readonly Row[],
  { own, extra }: NameForms,
  visit: (index: number, name: string, form: number) => void,
): void {
  let position = 0;
  const visitName = (index: number, name: string): void => {
    visit(index, name, own[position]);
    const others = extra?.get(position);
    if (others) for (const form of others) visit(index, name, form);
    position++;
  };
  rows.forEach(({ name, synonyms }, index) => {
    visitName(index, name);
    for (const synonym of synonyms) visitName(index, synonym);
  });
}
