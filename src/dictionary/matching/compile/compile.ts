import type { Dictionary, Verb } from "../../model.js";
import * as layout from "../layout.js";
import { Compiler, NO_FORM } from "./compiler.js";
import { fingerprintsOf } from "./fingerprints.js";
import { compileNames, IS_CHEMICAL, IS_OTHER, type NameForms, type Row } from "./names.js";
import { compileTaxa } from "./taxon-names.js";

export { describeMatcher, type MatcherDescription } from "../describe.js";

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

export function compileDictionary(dictionary: Dictionary): CompiledDictionary {
  const { entities, verbs, locations, taxa } = dictionary;
  const compiler = new Compiler(dictionary);
  const { sets, forms } = compiler;
  const entityForms = compileNames(compiler, layout.ENTITY, entities);
  const readings = new Map<number, number[]>();
  for (let entry = 0; entry < sets.count; entry++) {
    const form = sets.form[entry];
    if (form === NO_FORM) continue;
    const marks = forms.marks[form];
    if (marks & IS_CHEMICAL) sets.traits[entry] |= layout.CHEMICAL;
    if (marks & IS_OTHER) sets.traits[entry] |= layout.GENE_PRODUCT;
    if (marks & IS_CHEMICAL && marks & IS_OTHER) {
      sets.traits[entry] |= layout.READINGS;
      readings.set(form, [form, forms.variant(form, layout.AS_CHEMICAL), forms.variant(form, layout.AS_OTHER)]);
    }
  }
  const verbForms = compileVerbs(compiler, verbs);
  const locationForms = compileNames(compiler, layout.LOCATION, locations);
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

const asRow = ({ verb, forms }: Verb): Row => ({ name: verb, synonyms: forms });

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
