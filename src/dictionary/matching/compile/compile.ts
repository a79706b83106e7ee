import type { Dictionary, Verb } from "../../model.js";
import { type GeneSettings, SENSE_SHIFT } from "../genes.js";
import * as layout from "../layout.js";
import { Compiler, NO_FORM } from "./compiler.js";
import { fingerprintsOf } from "./fingerprints.js";
import { compileNames, forEachForm, type NameForms, type Row } from "./names.js";
import { OrganismTable } from "./organism-table.js";
import { Readings } from "./readings.js";
import { Senses } from "./senses.js";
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

/** With `textGenes`, a scan also takes the genes that only a text names. */
export function compileDictionary(dictionary: Dictionary, textGenes = false): CompiledDictionary {
  const { entities, verbs, locations, taxa } = dictionary;
  const compiler = new Compiler(dictionary);
  const { sets, forms } = compiler;
  const entityForms = compileNames(compiler, layout.ENTITY, entities);
  const readings = new Readings(forms, entities, entityForms);
  const organisms = new OrganismTable(entities, taxa, textGenes);
  const senses = new Senses(compiler, organisms, readings, entities, entityForms);
  const kindOf = (entry: number): number =>
    sets.form[entry] === NO_FORM ? layout.STOP : sets.traits[entry] & layout.KIND;
  for (let entry = 0; entry < sets.count; entry++) {
    if (kindOf(entry) === layout.ENTITY) sets.traits[entry] |= readings.traitsOf(sets.form[entry]);
  }
  const verbForms = compileVerbs(compiler, verbs);
  const locationForms = compileNames(compiler, layout.LOCATION, locations);
  const { nameForms, taxonForms } = compileTaxa(compiler, taxa);
  const terms = forms.terms();
  organisms.setTerms((index) => terms[taxonForms[index]]);
  const taxonOfForm = new Int32Array(forms.count);
  for (let index = 0; index < taxa.length; index++) taxonOfForm[taxonForms[index]] = index;

  const names = sets.pack(
    (entry, reading) => (sets.form[entry] === NO_FORM ? 0 : terms[readings.formOf(sets.form[entry], reading)]),
    (entry) => {
      const form = sets.form[entry];
      if (kindOf(entry) === layout.TAXON) return organisms.noteOf(taxonOfForm[form]);
      if (kindOf(entry) !== layout.ENTITY) return 0;
      return readings.noteOf(form) | (readings.mayBeGene(form) ? senses.senseOf(form) << SENSE_SHIFT : 0);
    },
  );
  const genes = senses.pack(terms);
  const settings = JSON.stringify({ organisms: organisms.list, textGenes } satisfies GeneSettings);

  const linking = organisms.list.length > 1 || textGenes ? `${settings} ${genes.sums}` : "";
  return {
    tables: { ...names, ...genes.tables, settings: new Uint8Array(Buffer.from(settings)) },
    forEachName: nameWalker(
      dictionary,
      terms,
      [entityForms, verbForms, locationForms, { own: nameForms }],
      readings,
      senses.narrower(),
    ),
    fingerprints: fingerprintsOf(names.records, linking),
  };
}

/** Apart from `compileDictionary`, so that it keeps none of the compiler's large tables alive. */
function nameWalker(
  { entities, verbs, locations, taxa }: Dictionary,
  terms: Float64Array,
  [entityForms, verbForms, locationForms, taxonForms]: NameForms[],
  readings: Readings,
  formsOfGene: (name: number) => number[],
): CompiledDictionary["forEachName"] {
  return (visit) => {
    let geneName = 0;
    forEachForm(entities, entityForms, (index, name, form) => {
      visit("entity", index, name, form === NO_FORM ? null : terms[form]);
      if (form === NO_FORM) return;
      const entity = entities[index];
      const narrower = entity.organism ? formsOfGene(geneName++) : readings.formsOf(entity, name, form);
      for (const other of narrower) visit("entity", index, name, terms[other]);
    });
    const visitTable = (kind: NameKind, rows: Row[], tableForms: NameForms): void =>
      forEachForm(rows, tableForms, (index, name, form) =>
        visit(kind, index, name, form === NO_FORM ? null : terms[form]),
      );
    visitTable("verb", verbs.map(asRow), verbForms);
    visitTable("location", locations, locationForms);
    visitTable("taxon", taxa, taxonForms);
  };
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
