import { type Draft, doubt } from "./draft.js";

const DISEASE_LOCI =
  "ALS|BBS|CMD|CMH|CMT|CORD|CTRCT|DEE|DFN[ABX]|DYT|EIEE|HPE|IDDM|JBTS|LCA|LGMD|LQT|MODY|MRX|RP|SCA|SPG";
const SHORT_SYMBOL = new RegExp(`^(?:[A-Za-z]{3,4}|[A-Za-z]-?\\d+|(?:${DISEASE_LOCI})\\d+[A-Z]?)$`);
/** An abbreviation, or a word without a chemical's ending: mostly a trade name or a translation. */
const NO_CHEMICAL_WORD = /^(?:[A-Z]{3}|[A-Za-z][a-z]{3,7}(?<!ine?|ol|one|ate|i[dt]e|ose|[ae]ne|um|[^s]s))$/;

/**
 * Most short synonyms of chemicals and human genes are rare, and what a text means by those letters is something else.
 * They are all marked as doubtful, which is safe only before the supplements vouch for the well-known ones.
 */
export function doubtRareSynonyms({ entities, humanGenes, weeder }: Draft): void {
  const isPlainEnglish = (name: string): boolean => name.split(/[ -]/).every((word) => weeder.isEveryday(word));
  for (const entity of entities.values()) {
    const pattern = humanGenes.has(entity)
      ? SHORT_SYMBOL
      : entity.id.startsWith("CHEBI:")
        ? NO_CHEMICAL_WORD
        : undefined;
    for (const name of pattern ? entity.synonyms : []) {
      const isWords = (pattern === NO_CHEMICAL_WORD || !name.includes(" ")) && isPlainEnglish(name);
      if ((isWords || pattern?.test(name)) && !weeder.isSpared(name)) doubt(entity, name);
    }
  }
}
