import { LOCATION } from "../dictionary/matching/layout.js";
import { DROPPED } from "./overlaps.js";
import type { Passage } from "./passage.js";
import { WordSet } from "./word-set.js";

/** Names of locations, with the words before and after them that show something else to be meant. */
const OTHER_SENSES = [
  {
    names: "nucleus nuclei nuclear",
    before: `caudate subthalamic paraventricular supraoptic suprachiasmatic arcuate raphe geniculate thalamic
      hypothalamic vestibular cochlear trigeminal dentate red olivary lentiform ventromedial dorsomedial preoptic
      reticular motor cerebellar amygdaloid septal solitary parabrachial tegmental pontine hypoglossal facial
      oculomotor cuneate gracile bed basal brainstem medial lateral dorsal ventral central basolateral interpeduncular
      habenular pedunculopontine spinal vagal sensory ventrolateral mediodorsal lenticular lens atomic aromatic steroid
      condensation heavy`,
    after: `magnetic medicine family families power energy weapon weapons war warfare reactor reactors accident
      accidents disaster plant plants industry physics fuel waste test tests testing explosion fission quadrupole
      overhauser spin spins resonance imaging cardiology scan scans scintigraphy workers facility facilities emulsion
      reaction reactions cataract cataracts sclerosis factor factors accumbens tractus solitarius ambiguus basalis
      pulposus raphe reticularis caudalis gracilis paragigantocellularis reuniens`,
  },
  { names: "vesicle vesicles", before: "seminal otic optic germinal lens", after: "" },
  { names: "dendrite dendrites", before: "lithium li zinc zn metal", after: "free" },
].map(({ names, before, after }) => ({
  names: new WordSet(names),
  before: new WordSet(before),
  after: new WordSet(after),
}));

/** Drops "nuclear magnetic resonance", "caudate nucleus" and the like. */
export function dropLocationHomographs(passage: Passage): void {
  const { count, first, last, record } = passage.matcher.found[LOCATION];
  for (let match = 0; match < count; match++) {
    const token = first[match];
    if (token < last[match]) continue;
    for (const { names, before, after } of OTHER_SENSES) {
      if (!names.has(passage.tokens, token)) continue;
      if (passage.follows(token, before) || passage.precedes(token, after)) record[match] = DROPPED;
    }
  }
}
