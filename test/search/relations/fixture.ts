import { repositoryOf } from "../../support/repository.js";

const TEXTS = [
  ["PKC inhibits ACC.", "ACC is inhibited by PKC in the liver."],
  ["Knockdown of PKC increased ACC expression."],
  ["Protein kinase C represses ACC."],
  ["PKC activates ACC."],
  ["PKC does not inhibit ACC."],
  ["PKC and ACC were measured."],
  ["Citrate activates PKC."],
  ["Citrate induces PKC in roots."],
  ["ACC inhibits hexokinase."],
  ["ACC represses hexokinase in leaves."],
  ["ERK1 binds PKC."],
  ["Glucose and citrate were measured."],
  ["Twinase activates ERK2."],
];

/** Citrate -> PKC -| ACC -| hexokinase, with a dispute over the middle step. Citation 20 is retracted. */
export const ARTICLES = [
  ...TEXTS.map(([title, ...abstract], i) => ({ pmid: i + 1, year: 2001 + i, title, abstract })),
  { pmid: 20, title: "PKC stimulates ACC.", abstract: "Glucose inhibits ERK1.", retracted: true },
];

export const pathwayRepository = () => repositoryOf(ARTICLES);

/** From lines such as "PKC -| ACC". */
export function pathwayOf(...lines) {
  return {
    edges: lines.map((line) => line.split(" ")).map(([source, relation, target]) => ({ source, relation, target })),
  };
}
