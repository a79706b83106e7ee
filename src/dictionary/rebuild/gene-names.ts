// How a gene's names go into the draft, whichever table they come from.
import { GREEK_NAMES } from "../matching/tokens/greek.js";
import { nameKey } from "../matching/tokens/key.js";
import type { Entity } from "../model.js";
import { union } from "../union.js";
import type { Draft } from "./draft.js";
import { descriptionVariants } from "./gene-variants.js";
import { Reason } from "./ledger.js";
import { isDiseaseLocus, isRareGeneSynonym } from "./rare-synonyms.js";

export interface GeneNames {
  /** The gene is shown by the first of these that can be matched. */
  official: string[];
  /** Other symbols. With `rare`, the short ones are taken to be seldom used. */
  synonyms: string[];
  rare: boolean;
  /** Other long names. */
  designations: string[];
  /** Names that are shown only if there is no other. */
  loci: string[];
}

const MAX_LENGTH = 80;
/** A size, a type or a chromosome's band, left over from a longer name. */
const NO_NAME =
  /^(?:(?:like|gene|protein|domain|one|finger|lysine)[ -]?\d+|homodimer|[\d.]+[ -]?k(?:Da?)?(?: protein| subunit)?|(?:type|group|class|and|form|subunit|clone)[ -]?\w{1,3}|(?:alpha|beta|gamma|delta)[ -]?(?:\d\w?|chain|subunit)|[XY\d]{1,2}[pq]\d\d)$/i;
/** Databases' own labels for clones, transcripts and splice forms, which no abstract has. */
const CATALOGUE_NUMBER =
  /^(?:(?:wu|zgc|si|im|sb|id|anon-\w+|BcDNA|EG|BG):.+|Dmel\\.+|\S+-P[A-Z]|CT\d{4,5}|[A-C][A-Z]\d{6}|f[a-l]\d\d[a-h]\d\d|RIKEN cDNA .+)$/;
const NO_GENE = "a disease, a tissue, a process or a method";

export function addGeneNames(draft: Draft, entity: Entity, names: GeneNames): void {
  const { official, synonyms, designations, loci } = names;
  const { weeder, ledger } = draft;
  draft.official.set(entity, union(draft.official.get(entity), official));
  const isVouched = (name: string): boolean => weeder.isSpared(name) || !!draft.vouched?.has(nameKey(name));
  const addLong = (name: string): void => {
    if (name.length > MAX_LENGTH) ledger.skip(name, Reason.description);
    else if (weeder.namesDisease(name) && !isVouched(name)) ledger.drop(name, entity.id, NO_GENE);
    else if (weeder.isPlainPhrase(name) && !isVouched(name)) draft.addDoubtfulName(entity, name);
    else draft.addPublicName(entity, name);
  };

  for (const name of new Set(official)) {
    // The fly's Notch and hedgehog.
    if (weeder.isWord(name) || GREEK_NAMES.includes(name.toLowerCase())) draft.addDoubtfulName(entity, name);
    else addLong(name);
  }
  for (const name of new Set([...synonyms, ...designations].filter((other) => !official.includes(other)))) {
    const isRare = names.rare && isRareGeneSynonym(name, weeder);
    if ((weeder.isOtherAbbreviation(name) || (names.rare && isDiseaseLocus(name))) && !isVouched(name)) {
      ledger.drop(name, entity.id, NO_GENE);
    } else if (CATALOGUE_NUMBER.test(name)) ledger.skip(name, "the number of a clone or a transcript");
    else if (NO_NAME.test(name)) ledger.drop(name, entity.id, Reason.description);
    else if (isRare && isBorrowed(draft, name, [...official, ...synonyms])) {
      ledger.drop(name, entity.id, "a rare synonym that the supplements assign");
    } else if (!isRare && /[ ]|[a-z]{6}/.test(name)) addLong(name);
    else draft.addPublicName(entity, name, isRare);
  }
  const hasName = entity.name !== "" && !entity.name.includes(" ");
  for (const locus of loci) draft.addPublicName(entity, locus);
  if (!hasName && loci.length > 0 && entity.name.length > MAX_LENGTH / 2) draft.rename(entity, loci[0]);

  const long = [...official, ...designations].filter((name) => name.includes(" ") && !weeder.namesDisease(name));
  for (const variant of new Set(long.flatMap(descriptionVariants))) {
    if (variant.length <= MAX_LENGTH && !weeder.isPlainPhrase(variant) && !NO_NAME.test(variant))
      draft.addGuess(entity, variant);
  }
}

/** PRRT2 has the synonym "PKC", after a disease. But "JNK" does fit the gene that is also called "JNK1". */
function isBorrowed({ vouched, weeder }: Draft, synonym: string, names: readonly string[]): boolean {
  const key = nameKey(synonym);
  if (!vouched?.has(key) || weeder.isSpared(synonym)) return false;
  return !names.map(nameKey).some((other) => other !== key && other.startsWith(key));
}
