import type { Dictionary, Verb } from "../model.js";
import { Compiler, NO_FORM } from "./compiler.js";
import { fingerprintsOf } from "./exact-sets.js";
import * as layout from "./layout.js";
import { compileTaxa } from "./taxon-names.js";

export { describeMatcher, type MatcherDescription } from "./describe.js";
export { MATCHER_VERSION } from "./layout.js";

export type NameKind = "entity" | "verb" | "location" | "taxon";

/** `index` is the row in its table. `term` is null for a name that is never matched. */
export type NameVisitor = (kind: NameKind, index: number, name: string, term: number | null) => void;

export interface CompiledDictionary {
  /** The whole matcher. Each table must lie at an offset that is a multiple of 4, and at best of 64. */
  tables: layout.MatcherTables;
  /** Visits the names in table order, each row's own name first, once for each term that stands for the row. */
  forEachName(visit: NameVisitor): void;
  /** Hashes of all that decides which terms, and which taxa, are found in a text. */
  fingerprints: { terms: string; taxa: string };
}

/** Marks on an entity's form: the types of the entities that have it. */
const IS_CHEMICAL = 1;
const IS_OTHER = 2;
const IS_GENE_PRODUCT = 4;

const marksOf = (type: string): number =>
  type === "chemical" ? IS_CHEMICAL : type === "protein" || type === "rna" ? IS_OTHER | IS_GENE_PRODUCT : IS_OTHER;

export function compileDictionary(dictionary: Dictionary): CompiledDictionary {
  const { entities, verbs, locations, taxa } = dictionary;
  const compiler = new Compiler(dictionary);
  const { sets, forms } = compiler;
  const entityForms = compileNames(compiler, layout.ENTITY, entities, (index) => marksOf(entities[index].type));
  const readings = new Map<number, number[]>();
  for (let entry = 0; entry < sets.count; entry++) {
    const form = sets.form[entry];
    if (form === NO_FORM) continue;
    const marks = forms.marks[form];
    if (marks & IS_CHEMICAL) sets.traits[entry] |= layout.CHEMICAL;
    if (marks & IS_GENE_PRODUCT) sets.traits[entry] |= layout.GENE_PRODUCT;
    if (marks & IS_CHEMICAL && marks & IS_OTHER) {
      sets.traits[entry] |= layout.READINGS;
      readings.set(form, [form, forms.variant(form, layout.AS_CHEMICAL), forms.variant(form, layout.AS_OTHER)]);
    }
  }
  const verbForms = compileVerbs(compiler, verbs);
  const locationForms = compileNames(compiler, layout.LOCATION, locations, () => 0);
  const taxonForms = compileTaxa(compiler, taxa);
  const terms = forms.terms();
  const tables = sets.pack((entry, reading) => {
    const form = sets.form[entry];
    return form === NO_FORM ? 0 : terms[reading === layout.UNDECIDED ? form : (readings.get(form)?.[reading] ?? form)];
  });

  const forEachName = (visit: NameVisitor): void => {
    const visitTable = (kind: NameKind, rows: Row[], { own, extra }: NameForms): void => {
      let position = 0;
      const visitForm = (index: number, name: string, form: number): void => {
        visit(kind, index, name, form === NO_FORM ? null : terms[form]);
        const decided = kind === "entity" ? readings.get(form) : undefined;
        if (!decided) return;
        visit(kind, index, name, terms[decided[entities[index].type === "chemical" ? 1 : 2]]);
      };
      const visitName = (index: number, name: string): void => {
        visitForm(index, name, own[position]);
        for (const form of extra?.get(position) ?? []) visitForm(index, name, form);
        position++;
      };
      rows.forEach(({ name, synonyms }, index) => {
        visitName(index, name);
        for (const synonym of synonyms) visitName(index, synonym);
      });
    };
    visitTable("entity", entities, entityForms);
    visitTable("verb", verbs.map(asRow), verbForms);
    visitTable("location", locations, locationForms);
    visitTable("taxon", taxa, { own: taxonForms });
  };
  return { tables, forEachName, fingerprints: fingerprintsOf(tables.records) };
}

interface Row {
  name: string;
  synonyms: string[];
}

/** The form of each name in table order, and by position the further forms that stand for it. */
interface NameForms {
  own: number[];
  extra?: Map<number, number[]>;
}

const asRow = ({ verb, forms }: Verb): Row => ({ name: verb, synonyms: forms });

/** Entities and locations: each name is a term. */
function compileNames(compiler: Compiler, kind: number, rows: Row[], marksOfRow: (index: number) => number): NameForms {
  const { sets, forms, spelling } = compiler;
  const entries: number[] = [];
  const plurals: { plural: string; position: number; marks: number }[] = [];
  const add = (name: string, marks: number): void => {
    if (!compiler.read(name)) {
      entries.push(-1);
      return;
    }
    const entry = sets.add(kind, spelling);
    const form = forms.intern(kind, 0, spelling.key, spelling.singularLength);
    // Only "protein S" and "proteins" share a key and differ in form.
    if (sets.form[entry] === NO_FORM || forms.compare(form, sets.form[entry]) < 0) sets.form[entry] = form;
    forms.marks[form] |= marks;
    for (const plural of compiler.plurals.of(name)) plurals.push({ plural, position: entries.length, marks });
    entries.push(entry);
  };
  rows.forEach(({ name, synonyms }, index) => {
    add(name, marksOfRow(index));
    for (const synonym of synonyms) add(synonym, marksOfRow(index));
  });

  // An irregular plural takes its singular's form, even where it is listed as a name too.
  const singulars = plurals.map(({ position }) => sets.form[entries[position]]);
  const taken = new Set<number>();
  const pluralEntries = plurals.map(({ plural }, index) => {
    if (!compiler.read(plural)) return -1;
    const entry = sets.add(kind, spelling);
    if (!taken.has(entry) || forms.compare(singulars[index], sets.form[entry]) < 0) sets.form[entry] = singulars[index];
    taken.add(entry);
    return entry;
  });
  const own = entries.map((entry) => (entry < 0 ? NO_FORM : sets.form[entry]));
  const extra = new Map<number, number[]>();
  plurals.forEach(({ position, marks }, index) => {
    const form = pluralEntries[index] < 0 ? own[position] : sets.form[pluralEntries[index]];
    forms.marks[form] |= marks;
    if (form !== own[position]) extra.set(position, [...(extra.get(position) ?? []), form]);
  });
  let position = 0;
  rows.forEach(({ synonyms }, index) => {
    for (const end = position + 1 + synonyms.length; position < end; position++) {
      if (own[position] !== NO_FORM) forms.marks[own[position]] |= marksOfRow(index);
    }
  });
  return { own, extra };
}

/** All forms of a verb are one term. A form that two verbs share is a term of its own, and stands for both. */
function compileVerbs(compiler: Compiler, verbs: Verb[]): NameForms {
  const { sets, forms, spelling } = compiler;
  const entries = verbs.flatMap(({ verb, forms: inflections }) => {
    const lemma = spelling.read(verb) ? forms.intern(layout.VERB, 0, spelling.lower, spelling.length) : NO_FORM;
    return [verb, ...inflections].map((name) => {
      if (lemma === NO_FORM || !compiler.read(name.toLowerCase())) return -1;
      spelling.traits = layout.ANY_CASE;
      const entry = sets.add(layout.VERB, spelling);
      const shared = sets.form[entry] !== NO_FORM && sets.form[entry] !== lemma;
      sets.form[entry] = shared ? forms.intern(layout.VERB, 1, spelling.lower, spelling.length) : lemma;
      return entry;
    });
  });
  return { own: entries.map((entry) => (entry < 0 ? NO_FORM : sets.form[entry])) };
}
