import type { Connection } from "../sqlite.js";
import { type Concept, Concepts } from "./concepts.js";

/** The commonly studied species by NCBI's ids, with the common names of those that have one. */
export const STUDIED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{ 3702: "thale cress", 3708: "oilseed rape", 3847: "soybean", 3880: "barrel medic", 3888: "pea" },
    ...{ 4081: "tomato", 4113: "potato", 4097: "tobacco", 3562: "spinach", 29760: "grapevine", 3635: "cotton" },
    ...{ 3694: "black cottonwood", 4530: "rice", 4577: "maize", 4565: "wheat", 4513: "barley", 4558: "sorghum" },
    ...{ 3218: "", 3055: "", 4932: "budding yeast", 4896: "fission yeast", 5476: "", 5141: "" },
    ...{ 9606: "human", 9544: "rhesus macaque", 10090: "mouse", 10116: "rat", 10141: "guinea pig", 9986: "rabbit" },
    ...{ 9913: "cattle", 9823: "pig", 9940: "sheep", 9615: "dog", 9031: "chicken", 8355: "clawed frog" },
    ...{ 7955: "zebrafish", 7227: "fruit fly", 6239: "", 44689: "", 5833: "", 5691: "" },
    ...{ 562: "", 28901: "", 287: "", 1423: "", 1280: "", 1773: "", 1142: "", 2190: "" },
    ...{ 11676: "", 11103: "", 11320: "", 2697049: "" },
  }).map(([number, name]) => [`NCBITaxon:${number}`, name]),
);

/** Papers often name these genera alone when they mean the studied species, so they stay in the tree. */
const NAMED_ALONE = ["Arabidopsis", "Chlamydomonas", "Drosophila", "Xenopus", "Dictyostelium", "Neurospora"];

/** A taxonomy with no more leaves than this is somebody's own choice of species, and is shown whole. */
const FEW_LEAVES = 100;

/** Fills `simplified_taxon` with the studied species and the taxa at which their lineages part. */
export function simplifyTree(db: Connection): void {
  const concepts = new Concepts(db);
  const select = `SELECT * FROM concept WHERE kind = 'taxon' AND n = last LIMIT ${FEW_LEAVES + 1}`;
  const leaves = db.prepare<[], Concept>(select).all();
  const studied = (): Concept[] => [...STUDIED.keys()].flatMap((id) => concepts.withId("taxon", id));
  const whole = leaves.length <= FEW_LEAVES;
  const species = whole ? leaves.map((leaf) => concepts.speciesOf(leaf)) : studied();

  const lineages = species.map((taxon) => concepts.lineage(taxon).map(({ n }) => n));
  const children = new Map<number, Set<number>>();
  for (const lineage of lineages) {
    for (let i = 1; i < lineage.length; i++) {
      children.set(lineage[i], (children.get(lineage[i]) ?? new Set<number>()).add(lineage[i - 1]));
    }
  }
  const insert = db.prepare("INSERT OR IGNORE INTO simplified_taxon VALUES (?, ?)");
  for (const lineage of lineages) {
    const kept = lineage.filter(
      (n) => children.get(n)?.size !== 1 || (!whole && NAMED_ALONE.includes(concepts.at(n).name)),
    );
    for (const [i, n] of kept.entries()) insert.run(n, kept[i + 1] ?? null);
  }
}
