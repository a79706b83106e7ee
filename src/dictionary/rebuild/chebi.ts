import type { Entity } from "../model.js";
import { CHARGE, groupForms } from "./chebi-forms.js";
import type { Draft } from "./draft.js";
import { Reason } from "./ledger.js";
import { kindOf, type OboTerm, type Ontology } from "./obo.js";
import { isRareChemicalSynonym } from "./rare-synonyms.js";

const ROLE = "CHEBI:50906";
const PARTICLE = "CHEBI:36342";
const GROUP = "CHEBI:24433";
const PROTEINS = ["CHEBI:36080", "CHEBI:16541", "CHEBI:15841"];
const RNA = "CHEBI:33697";
/** Peptide antibiotics and cyclic peptides are drugs, though ChEBI files some under polypeptides. */
const PEPTIDE_DRUGS = ["CHEBI:25903", "CHEBI:23449"];

const FORMULA = "a formula or structure";
const STRUCTURE = /^(FORMULA|SMILES|InChI|InChIKey)$/i;
/** An element with its atomic number ("12Mg"). */
const ATOMIC_NUMBER = /^\d+[A-Z][a-z]?$/;
/** "Ile-Ile" has the synonym "II". */
const PEPTIDE = /^[A-Z][a-z]{2}(?:-[A-Z][a-z]{2})+$/;
const SALT =
  / (?:(?:mono|di|tri|hemi|sesqui)?(?:hydrochloride|hydrobromide|hydrate|sodium|potassium)|HCl|mesylate|besylate|tosylate|maleate|(?:bi)?tartrate|anhydrous)(?: salt)?$/;
const MAX_LENGTH = 70;

export function importChebi(draft: Draft, ontology: Ontology, terms: readonly OboTerm[]): void {
  const isNoSubstance = kindOf(ontology, ROLE, PARTICLE, GROUP);
  const isProtein = kindOf(ontology, ...PROTEINS);
  const isPeptideDrug = kindOf(ontology, ...PEPTIDE_DRUGS);
  const isRna = kindOf(ontology, RNA);
  const substances = terms.filter((term) => {
    if (!isNoSubstance(term) && !/ (group|residue|entity)$/.test(term.name)) return true;
    draft.ledger.drop(term.name, term.id, "a role, group or particle, not a substance");
    return false;
  });
  const named = substances.filter(({ id, name, otherForms }) => {
    // "fulminate" is a verb, but also the ion of an acid.
    if (!draft.weeder.isNoMolecule(asWritten(name)) || (otherForms.length > 0 && name.endsWith("ate"))) return true;
    // Offered only so that the weeding accounts for it. An entity that gets no name is left out.
    draft.addName(draft.entity(id, "chemical"), asWritten(name));
    return false;
  });
  for (const forms of groupForms(ontology, named)) {
    const [main] = forms;
    const type = isRna(main)
      ? "rna"
      : isProtein(main) && (!isPeptideDrug(main) || main.name.startsWith("insulin"))
        ? "protein"
        : "chemical";
    const aliases = forms.slice(1).map(({ id }) => id);
    const entity = draft.entity(main.id, type, [...aliases, ...forms.flatMap((term) => term.aliases)]);
    addNames(draft, entity, forms);
  }
}

function addNames(draft: Draft, entity: Entity, forms: readonly OboTerm[]): void {
  const seen = new Set<string>();
  const offer = (text: string, isMain: boolean): void => {
    const name = asWritten(text);
    const key = name.length > 5 ? name.toLowerCase() : name;
    if (seen.has(key)) return;
    seen.add(key);
    if (isSystematic(name)) draft.ledger.skip(name, "a systematic name that authors don't write");
    else if (isMain) draft.addName(entity, name);
    else draft.addPublicName(entity, name, isRareChemicalSynonym(name, draft.weeder));
  };
  const isCode = (text: string): boolean =>
    /^\p{Ll}+( atom)?$/u.test(forms[0].name)
      ? ATOMIC_NUMBER.test(text)
      : PEPTIDE.test(forms[0].name) && /^[A-Z-]+$/.test(text);
  for (const term of forms) offer(term.name, true);
  for (const { text, type, scope } of forms.flatMap((term) => term.synonyms)) {
    if (STRUCTURE.test(type) || text.startsWith("InChI")) draft.ledger.skip(text.slice(0, 40), FORMULA);
    else if (isCode(text)) draft.ledger.skip(text, FORMULA);
    else if (scope === "BROAD") draft.ledger.drop(text, entity.id, Reason.broader);
    else if (text) offer(text, false);
  }
  for (const name of [entity.name, ...entity.synonyms]) {
    for (const variant of variantsOf(name, name === entity.name)) draft.addGuess(entity, variant);
  }
}

/** ChEBI's "lead atom", "Ca(2+)", "H(2)O(2)", "a ceramide" and "CALCIUM ION", as they stand in a text. */
function asWritten(name: string): string {
  const plain = name.replace(/^(\p{Ll}+) atom$/u, "$1").replace(/^an? (?=\S{4})|, (?:rel|rac)-$| \(human\)$/, "");
  if (/^(?:[A-Z][a-z]?|\(\d+\))+(?:\(\d*[+-]\))?$/.test(plain)) {
    const formula = plain.replace(/(?<=.)\((\d*[+-]?)\)/g, "$1");
    if (formula !== plain) return formula;
  }
  return /[A-Z]{7}|[A-Z]{4} [A-Z]{3}/.test(plain) && !/[a-z]/.test(plain) ? plain.toLowerCase() : plain;
}

function isSystematic(name: string): boolean {
  if (name.length > MAX_LENGTH || /[{|=#]|->|^\[.*\]$|^\([^()]*\)[nm]?$|\(\.\)/.test(name)) return true;
  return name.length > 45 && /\[|\(\d+[a-z]?[RSEZ],/.test(name);
}

/** Shorter and other spellings, which count where no entity has them already. */
function variantsOf(name: string, isMain: boolean): string[] {
  const variants = [
    name.replace(/(?<=\p{Ll}{3})ic acid$/u, "ate"),
    name.replace(/sulf/g, "sulph"),
    name.replace(/^estr/, "oestr"),
    name.replace(/ (\d)'-((?:mono|di|tri)phosphate)$/, (whole, place, rest) => (place === "5" ? ` ${rest}` : whole)),
    name.replace(/-CoA$/, " coenzyme A"),
  ];
  if (isMain) {
    const bare = name.replace(CHARGE, "").replace(/ \((?:anhydrous|anh\.)\)$/, "");
    const salt = bare.replace(SALT, "");
    if (bare.length > 4)
      variants.push(bare, bare.replace(/^(?:\((?:[+-]|\d?[RSEZ])\)|[DL]|all-trans|sn)-(?=.{5})/, ""));
    if (/^\p{Ll}{6,}$/u.test(salt) && !salt.endsWith("yl")) variants.push(salt);
  }
  return variants.filter((variant) => variant !== name);
}
