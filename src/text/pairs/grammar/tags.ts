/**
 * Parts of speech. The trained weights depend on these numbers, and the rules on their order. Tags share features with
 * other small codes, which therefore lie above them: a symbol's is 40, `shapeOf` has 45 and 46, and roles start at 50.
 */
export const Tag = {
  entity: 0,
  noun: 1,
  adjective: 2,
  number: 3,
  determiner: 4,
  possessive: 5,
  pronoun: 6,
  verb: 7,
  past: 8,
  gerund: 9,
  be: 10,
  have: 11,
  modal: 12,
  not: 13,
  adverb: 14,
  preposition: 15,
  to: 16,
  and: 17,
  but: 18,
  relative: 19,
  that: 20,
  subordinator: 21,
  comma: 22,
  colon: 23,
  semicolon: 24,
  open: 25,
  close: 26,
  hyphen: 27,
  slash: 28,
  edge: 29,
} as const;

export const isNoun = (tag: number): boolean => tag <= Tag.noun;
/** Can be part of a noun phrase. */
export const isNominal = (tag: number): boolean => tag <= Tag.possessive;
export const isAuxiliary = (tag: number): boolean => tag >= Tag.be && tag <= Tag.modal;
export const isVerbal = (tag: number): boolean => tag >= Tag.verb && tag <= Tag.modal;
export const isAdverbial = (tag: number): boolean => tag === Tag.adverb || tag === Tag.not;
export const isConjunction = (tag: number): boolean => tag === Tag.and || tag === Tag.but;
