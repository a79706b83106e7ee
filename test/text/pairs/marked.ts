import { readSentence } from "../../../src/text/pairs/score.js";

/** Mentions are in braces. `types` has each one's type, in order. */
export function read(marked, types = []) {
  const entities = [];
  let text = "";
  for (const [i, part] of marked.split(/[{}]/).entries()) {
    if (i % 2 === 1)
      entities.push({ start: text.length, end: text.length + part.length, types: types.slice(i >> 1, (i >> 1) + 1) });
    text += part;
  }
  return readSentence(text, entities);
}
