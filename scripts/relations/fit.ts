import { FeatureIndex } from "#dist/text/pairs/feature.js";
import type { RelationWeights } from "#dist/text/pairs/relations/model.js";
import { OUTPUTS, WIDTH } from "#dist/text/pairs/relations/network.js";
import { RELATION_TYPES } from "#dist/text/pairs/relations/types.js";
import { seededRandom } from "../pairs/learners.js";
import type { Example } from "./examples.js";
import { Learner, MEMBER_WIDTH, MEMBERS } from "./learner.js";

const CREDIT =
  "Learned from ChemProt (Krallinger et al. 2017), BioNLP 2013 Pathway Curation (NaCTeM and KISTI, CC BY-SA 3.0), GENIA events (DBCLS, CC BY 3.0), IEPA (Ding et al. 2002), BioInfer (Pyysalo et al. 2007) and model-written sentences.";

// All chosen by cross-validation on the development part.
const EPOCHS = 6;
/** In how many texts a feature must occur. */
const LEAST_TEXTS = 4;
const CORPUS_WEIGHTS: Record<string, number> = { chemprot: 1, events: 2.5, written: 1, disguised: 0.5, unrelated: 0.7 };
const POSITIVE_WEIGHT = 2;

const TYPES = RELATION_TYPES.length;

function commonFeatures(examples: Example[]): number[] {
  const counts = new Map<number, number>();
  let seen = new Set<number>();
  for (const [i, { text, features, arrows }] of examples.entries()) {
    for (const list of [features, ...arrows.map((arrow) => arrow.features)]) for (const hash of list) seen.add(hash);
    if (examples[i + 1]?.text === text) continue;
    for (const hash of seen) counts.set(hash, (counts.get(hash) ?? 0) + 1);
    seen = new Set();
  }
  return [...counts].filter(([, count]) => count >= LEAST_TEXTS).map(([hash]) => hash);
}

/** A sentence with a long list has hundreds of pairs, and little more to teach than a short one. */
const weightOf = ({ corpus, stated, siblings }: Example): number =>
  CORPUS_WEIGHTS[corpus] * (stated ? POSITIVE_WEIGHT : 1) * Math.min(1, Math.sqrt(15 / siblings));

function teaches({ arrows, negated, stated, corpus }: Example): boolean {
  if (arrows.length === 0) return false;
  const all = (1 << TYPES) - 1;
  if (stated) return (stated & ((arrows[0].possible & all) | ((arrows[1].possible & all) << TYPES))) !== 0;
  // The corpora give a denied relation no label, while the model is to read it and leave the denial to the stance.
  return !negated || corpus === "written";
}

export function fit(all: Example[]): RelationWeights {
  const examples = all.filter(teaches);
  const features = commonFeatures(examples);
  const index = new FeatureIndex(features);
  const numbered = (hashes: Int32Array): Int32Array => hashes.map((hash) => index.numberOf(hash)).filter((n) => n >= 0);
  const rows = examples.map((example) => ({
    example,
    lists: [example, ...example.arrows].map((owner) => numbered(owner.features)),
    weight: weightOf(example),
  }));

  const [meanRows, meanTop] = [features.length, OUTPUTS].map((count) => new Float32Array(count * WIDTH));
  const averaged = Math.ceil(EPOCHS / 2);
  for (let member = 0; member < MEMBERS; member++) {
    const random = seededRandom(3 + member);
    const learner = new Learner(features.length, random);
    const gather = (own: Float32Array, all: Float32Array, share: number): void => {
      for (let i = 0; i < own.length; i++)
        all[Math.floor(i / MEMBER_WIDTH) * WIDTH + member * MEMBER_WIDTH + (i % MEMBER_WIDTH)] += share * own[i];
    };
    for (let epoch = 0; epoch < EPOCHS; epoch++) {
      for (let i = rows.length - 1; i >= 0; i--) {
        const other = Math.floor(random() * (i + 1));
        [rows[i], rows[other]] = [rows[other], rows[i]];
        learner.step(rows[i]);
      }
      if (epoch < EPOCHS - averaged) continue;
      gather(learner.rows, meanRows, 1 / averaged);
      gather(learner.top, meanTop, 1 / averaged / MEMBERS);
    }
  }
  return packed(features, meanRows, meanTop);
}

/** Rows with no weight this large are not worth their place in the file. */
const LEAST_WEIGHT = 0.035;

function packed(features: number[], rows: Float32Array, top: Float32Array): RelationWeights {
  const rowOf = (feature: number): Float32Array => rows.subarray(feature * WIDTH, (feature + 1) * WIDTH);
  const largest = (values: Float32Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const kept = [...features.keys()].filter((feature) => largest(rowOf(feature)) >= LEAST_WEIGHT);
  const unit = Number((largest(rows) / 126).toPrecision(3));
  const bytes = new Int8Array(kept.length * WIDTH);
  for (const [i, feature] of kept.entries())
    bytes.set(
      rowOf(feature).map((weight) => Math.round(weight / unit)),
      i * WIDTH,
    );
  return {
    credit: CREDIT,
    features: kept.map((feature) => features[feature]),
    rows: Buffer.from(bytes.buffer).toString("base64"),
    unit,
    top: Array.from(top, (weight) => Number(weight.toFixed(4))),
  };
}
