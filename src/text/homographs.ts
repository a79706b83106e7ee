import { isLower, isUpper, SMALL_S } from "../dictionary/matching/ascii.js";
import { ENGLISH, ENTITY, LOCATION, WORD_FIRST } from "../dictionary/matching/layout.js";
import { AFTER_HYPHEN } from "../dictionary/matching/tokens.js";
import { DROPPED } from "./overlaps.js";
import type { Passage } from "./passage.js";
import { isQuantity } from "./qualifiers.js";
import { WordSet } from "./word-set.js";

const LEAD = new WordSet("lead leads");
const BEFORE_VERB = new WordSet("may might can could will would should must shall cannot not often also thus");
const AFTER_LEAD = new WordSet("to us the a an time author compound compounds ii iii v1 ecg electrocardiogram");
const FUNCTION_WORDS = new WordSet("no in as at he be am his was is it on or an so to by if of we up us do");

export function dropEntityHomographs(passage: Passage): void {
  const { matcher, tokens } = passage;
  const { count, first, last, record } = matcher.found[ENTITY];
  for (let match = 0; match < count; match++) {
    const from = first[match];
    const to = last[match];
    if (from < to) {
      if (passage.isSpaced(to) && isQuantity(passage, to)) record[match] = DROPPED;
      const spacedWord = passage.isSpaced(from + 1) && passage.countBytes(from, from, isLower) > 0;
      if (spacedWord && matcher.traits(record[match]) & WORD_FIRST) record[match] = DROPPED;
      continue;
    }
    if (!(matcher.traits(record[match]) & ENGLISH)) continue;
    if (LEAD.has(tokens, from)) {
      const plural = tokens.key[tokens.keyAt[to + 1] - 1] === SMALL_S;
      if (plural || passage.precedes(to, AFTER_LEAD) || passage.follows(from, BEFORE_VERB)) record[match] = DROPPED;
    } else if (passage.isCapitalised(from) && FUNCTION_WORDS.has(tokens, from)) {
      const next = tokens.initial(to + 1);
      if (
        tokens.gap(to + 1) !== AFTER_HYPHEN &&
        (passage.opens[from] || isUpper(next)) &&
        (isLower(next) || isUpper(next))
      )
        record[match] = DROPPED;
    }
  }
}

const NUCLEUS = new WordSet("nucleus nuclei nuclear");
const NOT_OF_THE_CELL = new WordSet(`
  magnetic medicine family families power energy weapon weapons war reactor reactors accident accidents disaster plant
  plants industry physics fuel waste test tests testing explosion fission quadrupole overhauser spin spins resonance
  imaging cardiology scan scans scintigraphy workers facility facilities emulsion track reaction reactions cataract
  cataracts sclerosis factor factors accumbens tractus solitarius ambiguus basalis pulposus raphe reticularis caudalis`);
const BRAIN_NUCLEI = new WordSet(`
  caudate subthalamic paraventricular supraoptic suprachiasmatic arcuate raphe geniculate thalamic hypothalamic
  vestibular cochlear trigeminal dentate red olivary lentiform ventromedial dorsomedial preoptic reticular motor
  cerebellar amygdaloid septal solitary parabrachial tegmental pontine hypoglossal facial oculomotor cuneate gracile
  bed basal brainstem brain medial lateral dorsal ventral central basolateral interpeduncular habenular atomic
  pedunculopontine spinal vagal sensory ventrolateral mediodorsal lenticular lens aromatic steroid condensation`);

export function dropLocationHomographs(passage: Passage): void {
  const { count, first, last, record } = passage.matcher.found[LOCATION];
  for (let match = 0; match < count; match++) {
    if (first[match] < last[match] || !NUCLEUS.has(passage.tokens, first[match])) continue;
    if (passage.precedes(last[match], NOT_OF_THE_CELL) || passage.follows(first[match], BRAIN_NUCLEI)) {
      record[match] = DROPPED;
    }
  }
}
