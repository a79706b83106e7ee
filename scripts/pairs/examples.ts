import type { Span } from "#dist/text/annotation.js";
import { Sentences } from "#dist/text/annotation.js";
import { FeatureList } from "#dist/text/pairs/feature.js";
import { ParsedSentence } from "#dist/text/pairs/parsed-sentence.js";
import type { Stance } from "#dist/text/pairs/stance.js";
import { splitSentences } from "#dist/text/sentences/split.js";
import { type Part, readGold } from "../gold.js";

export interface LabelledText {
  id: string;
  text: string;
  entities: Span[];
  /** Pairs of indexes into `entities`. */
  interactions: number[][];
}

/** One pair of mentions. */
export interface Example {
  corpus: string;
  text: LabelledText;
  interacts: boolean;
  /** How many pairs its text has. */
  siblings: number;
  features: number[];
  /** Undefined if the scorer is never asked: the mentions overlap, or lie in different sentences. */
  stance: Stance | undefined;
}

/** A few labelled texts hold two sentences, which `annotate` would score apart. */
export function sentencesOf(text: string): Span[] {
  const bytes = Buffer.from(text);
  const found = new Sentences();
  splitSentences(bytes, found);
  const index = (offset: number): number => bytes.toString("utf8", 0, offset).length;
  return Array.from({ length: found.sentenceCount }, (_, i) => ({
    start: index(found.sentenceStart[i]),
    end: index(found.sentenceEnd[i]),
  }));
}

export function examplesOf(corpus: string, text: LabelledText): Example[] {
  const list = new FeatureList();
  const sentences = sentencesOf(text.text).map(({ start, end }) => {
    const inside = text.entities.filter((entity) => entity.start >= start && entity.start < end);
    const spans = inside.map((entity) => ({ start: entity.start - start, end: entity.end - start }));
    return { inside, parsed: new ParsedSentence(text.text.slice(start, end), spans) };
  });
  const siblings = (text.entities.length * (text.entities.length - 1)) / 2;
  return text.entities.flatMap((second, b) =>
    text.entities.slice(0, b).map((first, a): Example => {
      const sentence = sentences.find(({ inside }) => inside.includes(first) && inside.includes(second));
      const stance = sentence?.parsed.describe(sentence.inside.indexOf(first), sentence.inside.indexOf(second), list);
      const features = stance ? [...new Set(list.hashes.subarray(0, list.length))] : [];
      const interacts = text.interactions.some((pair) => pair.includes(a) && pair.includes(b));
      return { corpus, text, interacts, siblings, features, stance };
    }),
  );
}

export function goldExamples(part: Part): Example[] {
  return [...readGold("interactions-", part)].flatMap(([name, lines]) =>
    lines.flatMap((line) => examplesOf(name.slice("interactions-".length), JSON.parse(line))),
  );
}
