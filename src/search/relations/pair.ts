import { type Evidence, evidenceIn } from "../evidence.js";
import type { Side } from "../links/side.js";
import type { Sample } from "../query.js";
import type { Reader } from "../reader.js";
import { evenSample } from "../sample.js";
import type { Scope } from "../scope.js";
import { readHits, type SentenceHits } from "../sentence.js";
import { isRetracted, RelationTally, sureBetween } from "./tally.js";

export interface PairReading {
  tally: RelationTally;
  sample: Sample | null;
  /** How many sentences name both. */
  sentences: number;
  /** The one with the best score, unless all are retracted. */
  best?: { sentence: SentenceHits; evidence: Evidence };
}

/** Reads the sentences that name both sides, or about `size` of them. */
export function readPair(reader: Reader, scope: Scope, first: Side, second: Side, size: number): PairReading {
  return tallyOf(reader, scope.select(first.terms, second.terms).all(), [first, second], size);
}

/** The same for sentences that are chosen already. */
export function tallyOf(
  reader: Reader,
  all: number[],
  [first, second]: readonly [Side, Side],
  size: number,
): PairReading {
  const { ids, sample } = evenSample(all, size);
  const reading: PairReading = { tally: new RelationTally(), sample, sentences: all.length };
  const isSure = sureBetween(first, second);
  for (const id of ids) {
    reader.checkpoint();
    const sentence = readHits(reader, id);
    const evidence = evidenceIn(sentence).between(first.isNamedBy, second.isNamedBy);
    if (!evidence) continue;
    reading.tally.add(reader, sentence, evidence, isSure);
    if (evidence.score > (reading.best?.evidence.score ?? -1) && !isRetracted(reader, id)) {
      reading.best = { sentence, evidence };
    }
  }
  return reading;
}
