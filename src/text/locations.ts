import { WordSenses } from "./word-senses.js";

/** Locations where they are no part of a cell: "nuclear magnetic resonance", "caudate nucleus". */
export const NOT_LOCATIONS = new WordSenses([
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
  { names: "vesicle vesicles", before: "seminal otic optic germinal lens" },
  { names: "dendrite dendrites", before: "lithium li zinc zn metal", after: "free" },
]);
