// In PubMed's text format, only capitals and a colon show where a section of an abstract starts.
import { wordList } from "../../dictionary/word-lists.js";

const LABEL_WORDS = new Set(wordList("section-labels: words"));
const OTHER_WORDS = new Set(wordList("section-labels: other words"));

const CAPITALS = /(?<=^| )\p{Lu}[\p{Lu}\d ,&/'’()?-]{0,120}:(?: |$)/gu;
const SENTENCE_END = /(?:^|[.?!。:][)\]"'”’]* )$/;

const wordsOf = (text: string): string[] =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .match(/[\p{L}\d]+/gu) ?? [];

const isLabelWord = (word: string): boolean => LABEL_WORDS.has(word) || LABEL_WORDS.has(word.replace(/s$/, ""));

/** Where the label starts in capitals that follow no full stop, as in "measured by PCR RESULTS: ". */
function knownTail(capitals: string): number | undefined {
  for (const { index } of capitals.matchAll(/(?<=^| )\p{Lu}/gu)) {
    const words = wordsOf(capitals.slice(index));
    if (words.some(isLabelWord) && words.every((word) => isLabelWord(word) || OTHER_WORDS.has(word))) return index;
  }
  return undefined;
}

/** The sections of an abstract, without their labels. */
export function sectionsOf(abstract: string): string[] {
  if (!abstract.includes(":")) return abstract ? [abstract] : [];
  const candidates = [...abstract.matchAll(CAPITALS)].map(({ 0: capitals, index }) => {
    const words = wordsOf(capitals);
    const startsSentence = SENTENCE_END.test(abstract.slice(Math.max(0, index - 6), index));
    const offset = startsSentence ? 0 : knownTail(capitals);
    return { start: index + (offset ?? 0), end: index + capitals.length, words, isInPlace: offset !== undefined };
  });
  const inPlace = candidates.filter(({ isInPlace }) => isInPlace);
  // Among known labels, other words are one too. A symbol, as in "TP53: a review", is not.
  const isStructured =
    inPlace[0]?.start === 0 && (inPlace.some(({ words }) => words.some(isLabelWord)) || inPlace.length > 2);
  const labels = inPlace.filter(({ words }) =>
    words.some((word) => isLabelWord(word) || (isStructured && /^\p{L}{5,}$/u.test(word))),
  );
  const starts = [0, ...labels.map(({ end }) => end)];
  return starts.map((start, i) => abstract.slice(start, labels[i]?.start).replace(/ $/, "")).filter(Boolean);
}
