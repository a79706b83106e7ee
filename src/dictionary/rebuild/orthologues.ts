import { nameKey } from "../matching/tokens/key.js";
import type { Entity } from "../model.js";
import { HUMAN, type Taxonomy, VERTEBRATES } from "../organisms.js";
import { type Draft, namesOf } from "./draft.js";

const MOUSE = "NCBITaxon:10090";

/** The mouse's Trp53 is TP53. */
const symbolOf = ({ name }: Entity): string => name.toUpperCase().replace(/^TRP(?=[567]3)/, "TP");

/**
 * The symbols of vertebrates are coordinated, and authors call the mouse's gene what they call the human one. So each
 * gets the sure names of the human and the mouse gene with its symbol, unless they are another of its organism's genes.
 */
export function shareVertebrateNames(draft: Draft, taxonomy: Taxonomy): void {
  const byOrganism = new Map<string, Entity[]>();
  for (const gene of draft.entities.values()) {
    if (gene.organism && !byOrganism.get(gene.organism)?.push(gene)) byOrganism.set(gene.organism, [gene]);
  }
  const vertebrates = [...byOrganism].filter(([organism]) => taxonomy.groupOf(organism) === VERTEBRATES);
  if (vertebrates.length < 2) return;
  draft.ledger.begin({ name: "names that vertebrates share", format: "orthologues" });
  for (const giver of [HUMAN, MOUSE]) {
    const twins = new Map(byOrganism.get(giver)?.map((gene) => [symbolOf(gene), gene]));
    for (const [organism, genes] of vertebrates) {
      // The names of the mouse's mutants and clones would only add doubt to the others' papers.
      if (organism === giver || twins.size === 0 || (giver === MOUSE && organism !== HUMAN)) continue;
      const taken = new Set(genes.flatMap((gene) => (giver === HUMAN ? [gene.name] : namesOf(gene))).map(nameKey));
      for (const gene of genes) {
        const twin = twins.get(symbolOf(gene));
        if (twin && draft.official.has(gene)) share(draft, twin, gene, taken);
      }
    }
  }
}

function share(draft: Draft, twin: Entity, gene: Entity, taken: ReadonlySet<string>): void {
  const own = new Map(namesOf(gene).map((name) => [nameKey(name), name]));
  for (const name of twin.synonyms) {
    const key = nameKey(name);
    const mine = own.get(key);
    if (twin.doubtful?.includes(name) || taken.has(key) || CLONE.test(name)) continue;
    if (mine === undefined || gene.doubtful?.includes(mine)) draft.addName(gene, mine ?? name);
  }
  const claims = draft.claimed.get(twin);
  if (claims && twin.organism === HUMAN) draft.claimed.set(gene, claims);
}

/** The number of a clone or of an open reading frame belongs to one organism. */
const CLONE = /\d{4}|Rik|RIKEN|orf\d|^h[A-Z]|^m[A-Z]{3}/;
