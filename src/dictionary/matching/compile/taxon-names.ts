import { createHash } from "node:crypto";
import { grown } from "../../../io/grown.js";
import type { Taxon } from "../../model.js";
import { wordList } from "../../word-lists.js";
import { ANY_CASE, AS_CAPITALISED, ENGLISH, LATIN, NEEDS_CUE, SHORT_FORM, TAKES_S, TAXON } from "../layout.js";
import { isLower, isUpper } from "../tokens/ascii.js";
import { type Compiler, NO_FORM } from "./compiler.js";
import type { Spelling } from "./spelling.js";

/**
 * Of the taxa that share a name, the text means the one with the strongest source, then a species, then the best
 * known.
 */
const OWN_NAME = 3 << 21;
const SYNONYM = 2 << 21;
const DERIVED = 1 << 21;
const SPECIES = 1 << 20;
/** A taxon's fame is the number of its synonyms and children. */
const WELL_KNOWN = 20;

const BINOMIAL = /^[A-Z][a-z]+ [a-z]{3,}$/;

const HOMOGRAPHS = new Set(wordList("organisms: genera that mostly mean something else"));

/** Compiles the taxa, and returns the form of each name in table order, and that of each taxon. */
export function compileTaxa(compiler: Compiler, taxa: Taxon[]): { nameForms: number[]; taxonForms: number[] } {
  const { sets, forms, spelling, plurals } = compiler;
  const taxonForms = formsOf(compiler, taxa);
  const children = new Map<string | null, number>();
  for (const { parent } of taxa) children.set(parent, (children.get(parent) ?? 0) + 1);
  const firstEntry = sets.count;
  let claims = new Int32Array(2 * taxa.length);

  const add = (name: string, form: number, claim: number, traits: number): boolean => {
    if (!compiler.read(name)) return false;
    const ownTraits = traits | restrict(spelling, name, claim & (SPECIES - 1), traits);
    const entry = sets.add(TAXON, spelling);
    if (entry - firstEntry === claims.length) claims = grown(claims, entry - firstEntry + 1);
    const lead = claim - claims[entry - firstEntry];
    if (lead > 0 || (lead === 0 && forms.compare(form, sets.form[entry]) < 0)) {
      claims[entry - firstEntry] = claim;
      sets.form[entry] = form;
      sets.traits[entry] = (sets.traits[entry] & ~(LATIN | SHORT_FORM | NEEDS_CUE)) | ownTraits;
    }
    return true;
  };

  const nameForms: number[] = [];
  for (let index = 0; index < taxa.length; index++) {
    const { id, name, rank, synonyms } = taxa[index];
    const form = taxonForms[index];
    const fame = Math.min(SPECIES - 1, synonyms.length + (children.get(id) ?? 0));
    const standing = (rank === "species" ? SPECIES : 0) + fame;
    for (let position = -1; position < synonyms.length; position++) {
      const text = position < 0 ? name : synonyms[position];
      // A user's table may write a common name with a capital, and MeSH does: "Mice".
      const latin = isUpper(text.charCodeAt(0)) && (position < 0 || rank === "genus" || BINOMIAL.test(text));
      const matched = add(text, form, (position < 0 ? OWN_NAME : SYNONYM) + standing, latin ? LATIN : 0);
      nameForms.push(matched ? form : NO_FORM);
      if (!matched || (latin && !text.endsWith("virus"))) continue;
      for (const plural of plurals.of(text)) add(plural, form, DERIVED + standing, 0);
    }
    if (
      rank === "species" &&
      fame > 0 &&
      BINOMIAL.test(name) &&
      nameForms[nameForms.length - 1 - synonyms.length] !== NO_FORM
    ) {
      add(`${name.charAt(0)}.${name.slice(name.indexOf(" "))}`, form, DERIVED + standing, LATIN | SHORT_FORM);
    }
  }
  return { nameForms, taxonForms };
}

/** Narrows the cases of a name of one word. Returns NEEDS_CUE if it more often means something else, or 0. */
function restrict(spelling: Spelling, name: string, fame: number, traits: number): number {
  if (spelling.words > 1) return 0;
  const only = (cases: number): void => {
    spelling.traits = (spelling.traits & ~ANY_CASE) | cases;
  };
  if (isLower(name.charCodeAt(0)) && spelling.caseBlind) {
    // "FISH" and "CAT" are methods.
    if (spelling.length <= 6) only(AS_CAPITALISED);
    if (spelling.length === 3) spelling.traits |= TAKES_S;
    return 0;
  }
  if (!isLower(name.charCodeAt(1))) {
    // An acronym. Those of viruses are the well-known ones.
    if (spelling.length <= 5) only(0);
    return spelling.length <= 2 || (spelling.length === 3 && !name.endsWith("V")) ? NEEDS_CUE : 0;
  }
  if (!(traits & LATIN)) {
    if (spelling.length <= 6) only(0);
    return 0;
  }
  const homograph =
    (spelling.traits & ENGLISH && fame < WELL_KNOWN) || (spelling.length <= 11 && HOMOGRAPHS.has(name.toLowerCase()));
  // "drosophila" and "salmonellas" are in use, but "lantana" may be an epithet and "PROSPERO" a register.
  if (homograph || spelling.length < 7 || (fame < WELL_KNOWN && spelling.length < 10)) {
    only(0);
    spelling.traits &= ~TAKES_S;
  }
  return homograph || spelling.length <= 2 ? NEEDS_CUE : 0;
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
