// Two learners over sparse yes-or-no features. Both are deterministic.

export interface Row {
  /** Feature numbers, each once. */
  features: Int32Array;
  label: number;
  weight: number;
}

const sigmoid = (logit: number): number => 1 / (1 + Math.exp(-logit));

/** A seeded generator of numbers from 0 up to 1. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 8) / 2 ** 24;
  };
}

export interface LinearOptions {
  epochs: number;
  rate: number;
  /** The share of a row's features that each step ignores, so that no single one is relied on. */
  dropout: number;
}

/** Logistic regression by AdaGrad, averaged over the epochs. The last weight is the bias. */
export function trainLinear(rows: Row[], featureCount: number, { epochs, rate, dropout }: LinearOptions): Float64Array {
  const random = seededRandom(1);
  const weights = new Float64Array(featureCount + 1);
  const average = new Float64Array(featureCount + 1);
  const squares = new Float64Array(featureCount + 1).fill(1);
  const kept = new Int32Array(featureCount + 1);
  for (let epoch = 0; epoch < epochs; epoch++) {
    for (let step = 0; step < rows.length; step++) {
      const { features, label, weight } = rows[Math.floor(random() * rows.length)];
      let count = 0;
      let logit = 0;
      for (let i = 0; i < features.length; i++) {
        if (random() < dropout) continue;
        kept[count++] = features[i];
        logit += weights[features[i]] / (1 - dropout);
      }
      kept[count++] = featureCount;
      const gradient = weight * (sigmoid(logit + weights[featureCount]) - label);
      for (let i = 0; i < count; i++) {
        squares[kept[i]] += gradient * gradient;
        weights[kept[i]] -= (rate * gradient) / Math.sqrt(squares[kept[i]]);
      }
    }
    for (let i = 0; i <= featureCount; i++) average[i] += weights[i] / epochs;
  }
  return average;
}

export interface TreeOptions {
  trees: number;
  depth: number;
  rate: number;
  /** The shares of the rows that a tree sees, and of the features that a split may choose from. */
  rowShare: number;
  featureShare: number;
  /** Shrinks leaves with little evidence. */
  smoothing: number;
  /** The least evidence, as summed curvature, on each side of a split. */
  leastEvidence: number;
}

export type Tree = number | { feature: number; absent: Tree; present: Tree };

/** Gradient-boosted trees for the logistic loss. */
export function trainTrees(rows: Row[], featureCount: number, options: TreeOptions): Tree[] {
  const random = seededRandom(2);
  const logits = new Float64Array(rows.length);
  const slopes = new Float64Array(rows.length);
  const curvatures = new Float64Array(rows.length);
  const has = Array.from({ length: featureCount }, () => new Uint8Array((rows.length >> 3) + 1));
  for (const [row, { features }] of rows.entries())
    for (const feature of features) has[feature][row >> 3] |= 1 << (row & 7);
  const holds = (row: number, feature: number): boolean => (has[feature][row >> 3] & (1 << (row & 7))) !== 0;
  const total = 2 * featureCount;

  /** For each feature, and last for all the members: the summed slope and curvature. */
  const sum = (members: number[]): Float64Array => {
    const sums = new Float64Array(total + 2);
    for (const row of members) {
      const { features } = rows[row];
      const slope = slopes[row];
      const curvature = curvatures[row];
      for (let i = 0; i < features.length; i++) {
        sums[2 * features[i]] += slope;
        sums[2 * features[i] + 1] += curvature;
      }
      sums[total] += slope;
      sums[total + 1] += curvature;
    }
    return sums;
  };

  const bestSplit = (sums: Float64Array): number => {
    const { smoothing, leastEvidence, featureShare } = options;
    const [slope, curvature] = [sums[total], sums[total + 1]];
    let best = -1;
    let bestGain = slope ** 2 / (curvature + smoothing);
    for (let feature = 0; feature < featureCount; feature++) {
      const inside = sums[2 * feature + 1];
      if (inside < leastEvidence || curvature - inside < leastEvidence || random() > featureShare) continue;
      const gain =
        sums[2 * feature] ** 2 / (inside + smoothing) +
        (slope - sums[2 * feature]) ** 2 / (curvature - inside + smoothing);
      if (gain > bestGain) [best, bestGain] = [feature, gain];
    }
    return best;
  };

  const grow = (members: number[], sums: Float64Array, depth: number): Tree => {
    const feature = depth < options.depth ? bestSplit(sums) : -1;
    if (feature < 0) return (-options.rate * sums[total]) / (sums[total + 1] + options.smoothing);
    const sides = [members.filter((row) => !holds(row, feature)), members.filter((row) => holds(row, feature))];
    const smaller = sides[0].length < sides[1].length ? 0 : 1;
    const smallerSums = sum(sides[smaller]);
    for (let i = 0; i < sums.length; i++) sums[i] -= smallerSums[i];
    const [absent, present] = sides.map((side, i) => grow(side, i === smaller ? smallerSums : sums, depth + 1));
    return { feature, absent, present };
  };

  return Array.from({ length: options.trees }, () => {
    const members: number[] = [];
    for (let row = 0; row < rows.length; row++) {
      const { label, weight } = rows[row];
      const probability = sigmoid(logits[row]);
      slopes[row] = weight * (probability - label);
      curvatures[row] = weight * probability * (1 - probability);
      if (random() < options.rowShare) members.push(row);
    }
    const tree = grow(members, sum(members), 0);
    for (let row = 0; row < rows.length; row++) {
      let node = tree;
      while (typeof node !== "number") node = holds(row, node.feature) ? node.present : node.absent;
      logits[row] += node;
    }
    return tree;
  });
}
