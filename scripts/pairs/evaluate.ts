import { FeatureList } from "#dist/text/pairs/feature.js";
import { Model, type Weights } from "#dist/text/pairs/model.js";
import type { Example } from "./examples.js";

export interface Scored {
  example: Example;
  score: number;
}

export function predict(weights: Weights, examples: Example[]): Scored[] {
  const model = new Model(weights);
  const list = new FeatureList();
  return examples.map((example) => {
    list.hashes.set(example.features);
    list.length = example.features.length;
    return { example, score: example.stance ? model.score(list, example.stance) : 0 };
  });
}

/** Percentages for each corpus, at the threshold 0.5. Ties count against the ranking. */
export function measure(scored: Scored[]): Record<string, Record<string, number>> {
  const percent = (part: number, whole: number): number => Math.round((1000 * part) / Math.max(1, whole)) / 10;
  const corpora = [...new Set(scored.map(({ example }) => example.corpus))].sort();
  return Object.fromEntries(
    corpora.map((corpus) => {
      const ranked = scored
        .filter(({ example }) => example.corpus === corpus)
        .sort((a, b) => b.score - a.score || Number(a.example.interacts) - Number(b.example.interacts));
      const ranks = ranked.flatMap(({ example }, rank) => (example.interacts ? [rank] : []));
      const found = ranked.filter(({ score }) => score >= 0.5).length;
      const right = ranks.filter((rank) => rank < found).length;
      const precisions = ranks.reduce((sum, rank, i) => sum + (i + 1) / (rank + 1), 0);
      return [
        corpus,
        {
          precision: percent(right, found),
          recall: percent(right, ranks.length),
          f1: percent(2 * right, found + ranks.length),
          averagePrecision: percent(precisions, ranks.length),
        },
      ];
    }),
  );
}
