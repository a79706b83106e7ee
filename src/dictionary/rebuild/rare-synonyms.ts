// Most short synonyms of chemicals and genes are rare, and a text means something else by those letters.
import type { Weeder } from "./weeding.js";

const DISEASE_LOCI =
  "ALS|BBS|CMD|CMH|CMT|CORD|CTRCT|DEE|DFN[ABX]|DYT|EIEE|HPE|IDDM|JBTS|LCA|LGMD|LQT|MODY|MRX|RP|SCA|SPG";
const DISEASE_LOCUS = new RegExp(`^(?:${DISEASE_LOCI})\\d+[A-Z]?$`);
const SHORT_SYMBOL = /^(?:[A-Za-z]{3,4}|[A-Za-z]-?\d+)$/;
/** An abbreviation, or a word without a chemical's ending: mostly a trade name or a translation. */
const NO_CHEMICAL_WORD = /^(?:[A-Z]{3}|[A-Za-z][a-z]{3,7}(?<!ine?|ol|one|ate|i[dt]e|ose|[ae]ne|um|[^s]s))$/;

export const isDiseaseLocus = (name: string): boolean => DISEASE_LOCUS.test(name);

export function isRareGeneSynonym(name: string, weeder: Weeder): boolean {
  return SHORT_SYMBOL.test(name) || weeder.isEveryday(name);
}

export function isRareChemicalSynonym(name: string, weeder: Weeder): boolean {
  return NO_CHEMICAL_WORD.test(name) || name.split(/[ -]/).every((word) => weeder.isEveryday(word));
}
