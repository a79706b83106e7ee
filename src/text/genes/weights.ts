/** What counts how much in linking a name to a gene. They were set on the development part of the labelled texts. */
export const WEIGHTS = {
  // Evidence for an organism. Its name in the text counts 1.
  heading: 1.5,
  /** A word that tells a species, and one that tells only a group. */
  speciesClue: 1,
  clue: 0.5,
  /** The power to which the count of a species' mentions is raised. */
  repeats: 0.7,
  /** What the human and the mouse get of the evidence for all vertebrates. */
  usualVertebrate: 0.2,
  secondVertebrate: 0.15,
  /** What an organism gets where only its group is known, or nothing, and it is not the usual one. */
  unusual: 0.15,

  // Evidence for a gene, as logarithms, beside the weight of its name.
  sameSpelling: 0.6,
  /** Another name in the citation is the gene's too. */
  otherName: 3,
  /** For each word, up to two, that the defining long form shares with the gene's names. */
  definingWord: 2,
  /** The same for the rest of the citation, up to three. */
  nearbyWord: 0.7,
  /** The long form that defines the symbol shares no word with the gene's names. */
  otherDefinition: 3,
  /** What a gene needs if nothing confirms it, and its name is doubtful; or a mere description; or a plural. */
  least: 5,
  leastDescription: 2.5,
  leastPlural: 6,

  // The choice of an organism for a name.
  /** How much of the evidence for a gene counts for its organism. */
  gene: 0.4,
  spelling: 0.5,
  /** Of the logarithm of the number of other names that are the organism's. */
  otherGenes: 0.7,
  /** The weight that an unknown gene of an organism that the dictionary lacks is taken to have: a plant's against an animal's, and any other. */
  unknownPlantGene: 7,
  unknownGene: 2,
  /** A smaller lead leaves the choice between two groups open. */
  lead: 0.4,
};
