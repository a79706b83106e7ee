import { type Concept, type Concepts, contains } from "../dictionary/concepts.js";
import { cladeToken } from "./tokens.js";

/**
 * The branches that species filters often ask for, and that have too many taxa to ask the index for each. Each has a
 * token of its own. Their order is part of the repository's format: bit i of `citation.clades` is entry i.
 */
const CLADES = [
  33090, // green plants
  4751, // fungi
  2, // bacteria
  2157, // archaea
  10239, // viruses
  50557, // insects
  6231, // nematodes
  7898, // ray-finned fishes
  8782, // birds
  4479, // grasses
];

export class Clades {
  readonly concepts: Concepts;
  private readonly clades: { bit: number; root: Concept }[];
  private readonly ofTerm = new Map<number, number>();

  constructor(concepts: Concepts) {
    this.concepts = concepts;
    this.clades = CLADES.flatMap((id, bit) =>
      concepts.withId("taxon", `NCBITaxon:${id}`).map((root) => ({ bit, root })),
    );
  }

  /** The clades of the taxon with this number. */
  maskAt(n: number): number {
    return this.clades.reduce((mask, { bit, root }) => (root.n <= n && n <= root.last ? mask | (1 << bit) : mask), 0);
  }

  /** The clades of a JSON array of taxon terms. */
  maskOf(taxa: string): number {
    let all = 0;
    for (const term of JSON.parse(taxa) as number[]) {
      let mask = this.ofTerm.get(term);
      if (mask === undefined) {
        mask = this.concepts.numbersOf(term).reduce((sum, n) => sum | this.maskAt(n), 0);
        this.ofTerm.set(term, mask);
      }
      all |= mask;
    }
    return all;
  }

  /** The token of the smallest clade that holds a taxon, and whether the clade is that very taxon. */
  around(taxon: Concept): { token: string; exact: boolean } | undefined {
    const [smallest] = this.clades.filter(({ root }) => contains(root, taxon)).sort((a, b) => b.root.n - a.root.n);
    return smallest && { token: cladeToken(smallest.bit), exact: smallest.root.n === taxon.n };
  }
}
