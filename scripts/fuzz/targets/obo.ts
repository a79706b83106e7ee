// OBO files, through the importers of ChEBI, GO and other ontologies.
import { importObo } from "#dist/dictionary/rebuild/ontologies.js";
import { CHEBI, GO, obo } from "../../../test/dictionary/rebuild/samples.js";
import { mutated } from "../mutate.js";
import type { Random } from "../random.js";
import { imported, requireReadBack } from "../rebuilt.js";
import { readBothWays } from "../saved.js";
import { REFUSED, type Target } from "../target.js";

const TREE = [{ id: "GO:0009507", name: "chloroplast", parent: null, synonyms: [] }];
const WORDS = [
  ...["[Term]\n", "[Typedef]\n", "id: ", "name: ", "is_obsolete: true\n", "alt_id: X:1\n", 'synonym: "a" EXACT []\n'],
  ...[" ! ", " {a=", " activity", " complex", " atom", "EXACT", "BROAD", "GO:0009507", "CHEBI:15422", "NULL", "1.0"],
  ...[..."\"\\|:![]{}(),-#=' ", "\\n", "<i>", "(2+)", "A", "a"],
];
const LINKS = ["is_a:", "relationship: part_of", "relationship: is_tautomer_of", "alt_id:", "replaced_by:"];

/** Terms that refer to each other in any way, cycles included, or in one long chain. */
function tangle(random: Random): string {
  const prefix = random.pick(["GO", "CHEBI", "PR"]);
  const isChain = random.oneIn(300);
  const count = isChain ? 20_000 : random.size(20);
  const traits = ["namespace: cellular_component", "namespace: molecular_function", "is_obsolete: true"];
  const [chained, shared] = [random.pick(LINKS), random.pick(traits)];
  const terms = Array.from({ length: count }, (_, i) => [
    `${prefix}:${i}`,
    `madeup${i}${random.pick(["osome", "ase activity", "ic acid", "ate(1-)"])}`,
    ...(isChain
      ? [shared, `${chained} ${prefix}:${i + 1}`]
      : [
          random.pick([shared, ...traits]),
          ...random.some(3, () => `${random.pick(LINKS)} ${prefix}:${random.below(count)}`),
        ]),
  ]);
  return obo(...terms);
}

export const target: Target = (random, folder) => {
  const input = mutated(random.oneIn(3) ? tangle(random) : random.pick([CHEBI, GO]), random, WORDS);
  return {
    input,
    async run() {
      const tables = await readBothWays(input, random, folder, (path) =>
        imported((draft) => importObo(draft, path, TREE, {})),
      );
      if (tables !== REFUSED) await requireReadBack(tables, folder);
      return tables;
    },
  };
};
