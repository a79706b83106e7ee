import { createHash } from "node:crypto";
import type { Taxon } from "../model.js";
import { type Compiler, NO_FORM } from "./compiler.js";
import { grown } from "./interner.js";
import { ANY_CASE, AS_UPPER, ENGLISH, GENUS, SHORT_FORM, TAKES_S, TAXON } from "./layout.js";

/** Of the taxa that share a name, the text means the one with the strongest claim, and then the best known. */
const OWN_NAME = 3;
const SYNONYM = 2;
const DERIVED = 1;

const BINOMIAL = /^([A-Z])[a-z]+ ([a-z]{3,})$/;

/** Compiles the taxa, and returns the form of each name in table order. */
export function compileTaxa(compiler: Compiler, taxa: Taxon[]): number[] {
  const { sets, forms, spelling } = compiler;
  const taxonForms = formsOf(compiler, taxa);
  const children = new Map<string | null, number>();
  for (const { parent } of taxa) children.set(parent, (children.get(parent) ?? 0) + 1);
  const firstEntry = sets.count;
  let claims = new Int32Array(256);

  const add = (name: string, form: number, claim: number, traits: number, latin: boolean): boolean => {
    if (!compiler.read(name)) return false;
    if (latin && spelling.words === 1) {
      // "Cancer", "Data" and "This" are genera.
      if (spelling.length <= 3 || (spelling.traits & ENGLISH && traits & GENUS && claim % 2 ** 20 < 20)) return true;
      if (spelling.length < 7) spelling.traits = (spelling.traits & ~(ANY_CASE | TAKES_S)) | AS_UPPER;
    } else if (spelling.caseBlind && spelling.length === 3) spelling.traits |= TAKES_S;
    const entry = sets.add(TAXON, spelling);
    claims = grown(claims, entry - firstEntry + 1);
    const lead = claim - claims[entry - firstEntry];
    if (lead > 0 || (lead === 0 && forms.compare(form, sets.form[entry]) < 0)) {
      claims[entry - firstEntry] = claim;
      sets.form[entry] = form;
      sets.traits[entry] = (sets.traits[entry] & ~(GENUS | SHORT_FORM)) | traits;
    }
    return true;
  };

  const nameForms: number[] = [];
  taxa.forEach(({ id, name, rank, synonyms }, index) => {
    const form = taxonForms[index];
    const fame = Math.min(2 ** 20 - 1, synonyms.length + (children.get(id) ?? 0));
    const standing = (rank === "species" ? 2 ** 20 : 0) + fame;
    const addName = (text: string, source: number): void => {
      const latin = /^[A-Z][a-z]/.test(text);
      const traits = latin && rank === "genus" ? GENUS : 0;
      nameForms.push(add(text, form, source * 2 ** 21 + standing, traits, latin) ? form : NO_FORM);
      if (nameForms.at(-1) === NO_FORM) return;
      if (!latin || text.endsWith("virus")) {
        for (const plural of compiler.plurals.of(text)) add(plural, form, DERIVED * 2 ** 21 + standing, 0, false);
      }
      const parts = rank === "species" && fame > 0 && source === OWN_NAME ? BINOMIAL.exec(text) : null;
      if (parts) add(`${parts[1]}. ${parts[2]}`, form, DERIVED * 2 ** 21 + standing, SHORT_FORM, true);
    };
    addName(name, OWN_NAME);
    for (const synonym of synonyms) addName(synonym, SYNONYM);
  });
  return nameForms;
}

/** A taxon's form is its scientific name. Homonyms add their rank and synonyms. */
function formsOf({ forms }: Compiler, taxa: Taxon[]): number[] {
  const scratch = Buffer.alloc(1024);
  const plain = taxa.map(({ name }) => {
    const form = forms.intern(TAXON, 0, scratch, scratch.write(name));
    forms.marks[form] = Math.min(2, forms.marks[form] + 1);
    return form;
  });
  return taxa.map(({ name, rank, synonyms }, index) => {
    if (forms.marks[plain[index]] === 1) return plain[index];
    const digest = createHash("sha256")
      .update([name, rank, ...synonyms.toSorted()].join("\n"))
      .digest();
    return forms.intern(TAXON, 1, digest, digest.length);
  });
}
