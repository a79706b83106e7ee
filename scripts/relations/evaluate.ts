import { FeatureList } from "#dist/text/pairs/feature.js";
import { Arrow } from "#dist/text/pairs/relations/features.js";
import { RelationModel, type RelationWeights } from "#dist/text/pairs/relations/model.js";
import { type Example, maskOf } from "./examples.js";

export interface Prediction {
  example: Example;
  /** The mask of the label that was read, or 0. */
  read: number;
}

export function predict(weights: RelationWeights, examples: Example[]): Prediction[] {
  const model = new RelationModel(weights);
  const pair = new FeatureList();
  const arrows = [new Arrow(), new Arrow()];
  const fill = (list: FeatureList, hashes: Int32Array): void => {
    list.hashes.set(hashes);
    list.length = hashes.length;
  };
  return examples.map((example) => {
    fill(pair, example.features);
    for (const [way, { features, ...signs }] of example.arrows.entries()) {
      fill(Object.assign(arrows[way], signs).features, features);
    }
    const relation =
      example.arrows.length === 0 || (example.negated && example.corpus !== "written")
        ? null
        : model.read({ features: pair, arrows, negated: example.negated });
    return { example, read: relation ? maskOf(relation.type, relation.forwards) & example.scored : 0 };
  });
}

/** Percentages for each corpus, by pairs. `wrong` is the share of what was read that the corpus labels otherwise. */
export function measure(predictions: Prediction[]): Record<string, Record<string, number>> {
  const percent = (part: number, whole: number): number => Math.round((1000 * part) / Math.max(1, whole)) / 10;
  const corpora = [...new Set(predictions.map(({ example }) => example.corpus))].sort();
  return Object.fromEntries(
    corpora.map((corpus) => {
      const own = predictions.filter(({ example }) => example.corpus === corpus);
      const stated = own.filter(({ example }) => example.stated).length;
      const found = own.filter(({ read }) => read);
      const right = found.filter(({ example, read }) => example.stated & read).length;
      const wrong = found.filter(({ example }) => example.stated).length - right;
      const [precision, recall] = [percent(right, found.length), percent(right, stated)];
      return [
        corpus,
        { precision, recall, f1: percent(2 * right, found.length + stated), wrong: percent(wrong, found.length) },
      ];
    }),
  );
}
