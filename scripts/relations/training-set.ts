import { type Example, examplesOf, goldTexts, unrelatedTexts } from "./examples.js";
import { writtenTexts } from "./written.js";

/** Users' entities may have no type, so one made-up text in this many is learned without. */
const BLIND_EVERY = 8;
/** In ChemProt the types give the direction away. Shown again under these, its texts teach to read it from the words. */
const DISGUISES = [["protein"], ["protein"], ["chemical"], []];

export function trainingSet(): Example[] {
  const gold = goldTexts("development");
  const typed = gold.flatMap(([corpus, texts]) => (corpus === "chemprot" ? texts : []));
  return [
    ...gold.flatMap(([corpus, texts]) => texts.flatMap((text) => examplesOf(corpus, text))),
    ...typed.flatMap((text, i) => examplesOf("disguised", text, DISGUISES[i % DISGUISES.length])),
    ...unrelatedTexts().flatMap((text) => examplesOf("unrelated", text)),
    ...writtenTexts().flatMap((text, i) => examplesOf("written", text, i % BLIND_EVERY === 0 ? [] : undefined)),
  ];
}
