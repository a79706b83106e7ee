import { WordSenses } from "./word-senses.js";

/** Verbs where they are plain nouns or adjectives, or speak of people: "control group", "a common form of". */
export const NOT_VERBS = new WordSenses([
  {
    names: "control controls",
    before:
      "healthy normal negative positive untreated matched vehicle placebo case sham type quality versus vs than as",
    after: `group groups subject subjects rats mice animals patients cells samples values levels plants diet
      arm condition conditions`,
  },
  {
    names: "controlled",
    before: "randomized randomised placebo sham case well poorly",
    after: "trial trials study studies",
  },
  {
    names: "form forms",
    before: "the this common severe rare active inactive soluble dosage mutant reduced oxidized",
    after: "of",
  },
  {
    names: "complex",
    before: "more most highly very",
    after: "process processes disease diseases disorder mixture mixtures",
  },
  {
    names: "lower",
    before: "the a significantly much slightly was were is are had",
    after: "than limb limbs extremity extremities",
  },
  { names: "affect affected", before: "positive negative", after: "individuals patients members families children" },
  { names: "target targets", before: "therapeutic drug", after: "population organ organs" },
  { names: "yield yields", before: "crop grain high good quantum" },
  { names: "reverse", after: "transcription phase" },
  { names: "transcription", after: "factor factors" },
  {
    names: "recruited",
    before: "prospectively consecutively",
    after: "patients participants subjects volunteers",
    subjects: "patients participants subjects volunteers women men children adults students individuals controls",
  },
]);
