import { UNIT, type Weights } from "#dist/text/pairs/model.js";
import type { Example } from "./examples.js";
import { type Row, type Tree, trainLinear, trainTrees } from "./learners.js";

const CREDIT =
  "Learned from IEPA (Ding et al. 2002), AIMed (Bunescu et al. 2005), BioInfer (Pyysalo et al. 2007) and model-written sentences.";

// All chosen by cross-validation on the development part.
const LINEAR = { epochs: 12, rate: 0.05, dropout: 0.5 };
const TREES = { trees: 300, depth: 6, rate: 0.045, rowShare: 0.5, featureShare: 0.15, smoothing: 10, leastEvidence: 1 };
const TREE_SHARE = 0.6;
const CORPUS_WEIGHTS: Record<string, number> = { iepa: 2, aimed: 1.4, bioinfer: 1, written: 1 };
/** F1 peaks where the odds are well below even; this moves that point to a score of 0.5. */
const POSITIVE_WEIGHT = 2.5;
/** In how many texts a feature must occur. */
const LEAST_TEXTS = { linear: 2, trees: 6 };
/** Smaller linear weights are not worth their place in the file. */
const LEAST_WEIGHT = 0.01;

/** A sentence with a long list has hundreds of pairs, and little more to teach than a short one. */
const weightOf = ({ corpus, interacts, siblings }: Example): number =>
  CORPUS_WEIGHTS[corpus] * (interacts ? POSITIVE_WEIGHT : 1) * Math.min(1, Math.sqrt(3 / siblings));

function tabulate(examples: Example[], leastTexts: number): { hashes: number[]; rows: Row[] } {
  const texts = new Map<number, Set<unknown>>();
  for (const { features, text } of examples) {
    for (const hash of features) texts.set(hash, (texts.get(hash) ?? new Set()).add(text));
  }
  const hashes = [...texts].filter(([, seen]) => seen.size >= leastTexts).map(([hash]) => hash);
  const numbers = new Map(hashes.map((hash, number) => [hash, number]));
  const rows = examples.map((example) => ({
    features: new Int32Array(example.features.map((hash) => numbers.get(hash) ?? -1).filter((number) => number >= 0)),
    label: Number(example.interacts),
    weight: weightOf(example),
  }));
  return { hashes, rows };
}

export function fit(all: Example[]): Weights {
  const examples = all.filter(({ stance }) => stance);
  const weights: Weights = { credit: CREDIT, bias: 0, features: [], linear: [], roots: [], nodes: [] };
  const numbers = new Map<number, number>();
  const numberOf = (hash: number): number => {
    const known = numbers.get(hash);
    if (known !== undefined) return known;
    numbers.set(hash, numbers.size);
    weights.linear.push(0);
    return weights.features.push(hash) - 1;
  };

  const common = tabulate(examples, LEAST_TEXTS.trees);
  const { nodes } = weights;
  const write = (tree: Tree): void => {
    if (typeof tree === "number") {
      nodes.push(-1, Math.round((TREE_SHARE * tree) / UNIT));
      return;
    }
    const jump = nodes.push(numberOf(common.hashes[tree.feature]), 0) - 1;
    write(tree.absent);
    nodes[jump] = nodes.length;
    write(tree.present);
  };
  for (const tree of trainTrees(common.rows, common.hashes.length, TREES)) {
    weights.roots.push(nodes.length);
    write(tree);
  }

  const { hashes, rows } = tabulate(examples, LEAST_TEXTS.linear);
  const linear = trainLinear(rows, hashes.length, LINEAR).map((weight) => (1 - TREE_SHARE) * weight);
  for (const [i, hash] of hashes.entries()) {
    if (Math.abs(linear[i]) >= LEAST_WEIGHT) weights.linear[numberOf(hash)] = Math.round(linear[i] / UNIT);
  }
  weights.bias = Math.round(linear[hashes.length] / UNIT);
  return weights;
}
