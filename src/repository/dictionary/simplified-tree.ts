import { type Concept, Concepts } from "../concepts.js";
import type { Connection } from "../connection.js";

/** The commonly studied species, by NCBI taxon id. */
const STUDIED = Object.values({
  dicots: [3702, 3708, 3847, 3880, 3888, 4081, 4113, 4097, 3562, 29760, 3694, 3635],
  otherPlants: [4530, 4577, 4565, 4513, 4558, 3218, 3055],
  fungi: [4932, 4896, 5476, 5141],
  vertebrates: [9606, 9544, 10090, 10116, 10141, 9986, 9913, 9823, 9940, 9615, 9031, 8355, 7955],
  otherEukaryotes: [7227, 6239, 44689, 5833, 5691],
  prokaryotes: [562, 28901, 287, 1423, 1280, 1773, 1142, 2190],
  viruses: [11676, 11103, 11320, 2697049],
}).flat();

/** A taxonomy with no more leaves than this is somebody's own choice of species, and is shown whole. */
const FEW_LEAVES = 100;

/** Fills `simplified_taxon` with the studied species and the taxa at which their lineages part. */
export function simplifyTree(db: Connection): void {
  const concepts = new Concepts(db);
  const select = `SELECT * FROM concept WHERE kind = 'taxon' AND n = last LIMIT ${FEW_LEAVES + 1}`;
  const leaves = db.prepare<[], Concept>(select).all();
  const studied = (): Concept[] => STUDIED.flatMap((id) => concepts.withId("taxon", `NCBITaxon:${id}`));
  const species = leaves.length <= FEW_LEAVES ? leaves.map((leaf) => concepts.speciesOf(leaf)) : studied();

  const lineages = species.map((taxon) => concepts.lineage(taxon).map(({ n }) => n));
  const children = new Map<number, Set<number>>();
  for (const lineage of lineages) {
    for (let i = 1; i < lineage.length; i++) {
      children.set(lineage[i], (children.get(lineage[i]) ?? new Set<number>()).add(lineage[i - 1]));
    }
  }
  const insert = db.prepare("INSERT OR IGNORE INTO simplified_taxon VALUES (?, ?)");
  for (const lineage of lineages) {
    const kept = lineage.filter((n) => children.get(n)?.size !== 1);
    for (const [i, n] of kept.entries()) insert.run(n, kept[i + 1] ?? null);
  }
}
