import type { Span } from "#dist/text/annotation.js";
import type { FeatureList } from "#dist/text/pairs/feature.js";
import { ParsedSentence } from "#dist/text/pairs/parsed-sentence.js";
import { LABELS, NO_RELATION, type Signs } from "#dist/text/pairs/relations/network.js";
import { RELATION_TYPES, type RelationType } from "#dist/text/pairs/relations/types.js";
import { describeRelation } from "#dist/text/pairs/score.js";
import { type Part, readGold } from "../gold.js";
import { type LabelledText, sentencesOf } from "../pairs/examples.js";
import { writtenSentences } from "../pairs/written.js";

export interface RelationText {
  id: string;
  text: string;
  entities: (Span & { type: string })[];
  /** With indexes into `entities`. */
  relations: [type: RelationType, from: number, to: number][];
  /** The pairs of which the corpus does not say what they state. */
  unscored: number[][];
  /** The types that the corpus labels, and between which entities: "any", or such as "chemical protein". */
  scored: Partial<Record<RelationType, string>>;
}

/** One pair of mentions. Sets of labels are bit masks. */
export interface Example {
  corpus: string;
  text: RelationText;
  ends: [number, number];
  negated: boolean;
  /** The labels that the corpus gives it, and those that it would have given if they held. */
  stated: number;
  scored: number;
  /** How many pairs its sentence has. */
  siblings: number;
  features: Int32Array;
  /** Empty if the reader is never asked about the pair. */
  arrows: (Signs & { features: Int32Array })[];
}

export const EVERY_TYPE = Object.fromEntries(RELATION_TYPES.map((type) => [type, "any"]));
export const NONE = 1 << NO_RELATION;
export const EVERY_LABEL = (1 << LABELS) - 1;

export function maskOf(type: RelationType, forwards: boolean): number {
  const bit = 1 << RELATION_TYPES.indexOf(type);
  const backwards = bit << RELATION_TYPES.length;
  return type === "binds" ? bit | backwards : forwards ? bit : backwards;
}

function scoredBetween({ entities, scored }: RelationText, a: number, b: number): number {
  let mask = 0;
  for (const type of RELATION_TYPES) {
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      if (["any", `${entities[from].type} ${entities[to].type}`].includes(scored[type] ?? ""))
        mask |= maskOf(type, from === a);
    }
  }
  return mask;
}

const distinct = ({ hashes, length }: FeatureList): Int32Array => new Int32Array(new Set(hashes.subarray(0, length)));

/** `disguise` gives the types that the model is told in place of an entity's own. */
export function examplesOf(corpus: string, text: RelationText, disguise?: string[]): Example[] {
  const unscored = new Set(text.unscored.map((pair) => pair.join()));
  return sentencesOf(text.text).flatMap(({ start, end }) => {
    const inside = [...text.entities.entries()].filter(([, entity]) => entity.start >= start && entity.start < end);
    if (inside.length < 2) return [];
    const spans = inside.map(([, entity]) => ({
      start: entity.start - start,
      end: entity.end - start,
      types: disguise ?? [entity.type],
    }));
    const parsed = new ParsedSentence(text.text.slice(start, end), spans);
    const siblings = (inside.length * (inside.length - 1)) / 2;
    return inside.flatMap(([a], i) =>
      inside.flatMap(([b], j): Example[] => {
        const scored = j > i && !unscored.has(`${a},${b}`) ? scoredBetween(text, a, b) : 0;
        if (scored === 0) return [];
        const stated = text.relations
          .filter(([, from, to]) => (from === a && to === b) || (from === b && to === a))
          .reduce((mask, [type, from]) => mask | maskOf(type, from === a), 0);
        const input = describeRelation(parsed, i, j);
        const features = input ? distinct(input.features) : new Int32Array();
        const arrows = (input?.arrows ?? []).map((arrow) => ({ ...arrow, features: distinct(arrow.features) }));
        return [
          { corpus, text, ends: [a, b], negated: input?.negated ?? false, stated, scored, siblings, features, arrows },
        ];
      }),
    );
  });
}

/** The corpora of interactions have no types, but show much prose in which two molecules do nothing to each other. */
export function unrelatedTexts(): RelationText[] {
  const corpora = [...readGold("interactions-", "development")].filter(([name]) => !name.endsWith("aimed"));
  const texts: LabelledText[] = [
    ...corpora.flatMap(([, lines]) => lines.map((line) => JSON.parse(line))),
    ...writtenSentences(),
  ];
  return texts.map(({ id, text, entities, interactions }) => ({
    ...{ id, text, relations: [], scored: EVERY_TYPE },
    entities: entities.map((entity) => ({ ...entity, type: id.startsWith("written") ? "chemical" : "protein" })),
    unscored: interactions.map((pair) => pair.toSorted((a, b) => a - b)),
  }));
}

export function goldTexts(part: Part): [corpus: string, texts: RelationText[]][] {
  return [...readGold("relations-", part)].map(([name, lines]) => [
    name.slice("relations-".length),
    lines.map((line) => JSON.parse(line)),
  ]);
}
