// Pathways as SIF, as arrows and as tables. One that is not mutated must give the edges that it was written from.
import type { PathwayEdge } from "#dist/search/relations/parse-pathway.js";
import { readPathway } from "#dist/search/relations/read-pathway.js";
import { mutated } from "../mutate.js";
import { readBothWays } from "../saved.js";
import { REFUSED, requireSame, type Target } from "../target.js";

const NAMES = ["ABA", "SnRK2.6", "PP2C", "α-amylase", "Ca2+", "CHEBI:15422"];
const RELATIONS = ["activates", "inhibits", "pp", "->", "-|", "phosphorylates"];
const WORDS = [
  ...'\t,;|"#-=<> →',
  ...'-> <- -| <-> "" "a\nb" by is binds directly source target 1 ``` sep=;'.split(" "),
];

const FORMS: [header: string, line: (edge: PathwayEdge) => string][] = [
  ["", ({ source, relation, target }) => `${source}\t${relation}\t${target}`],
  ["# A note\n", ({ source, relation, target }) => `${source} ${relation} ${target}`],
  ["", ({ source, relation, target }) => `${source};${target};${relation}`],
  ["A title\nFrom,To,Effect,PMID\n", ({ source, relation, target }) => `"${source}",${target},${relation},1`],
];

export const target: Target = (random, folder) => {
  const edges = random.some(20, () => ({
    source: random.pick(NAMES),
    relation: random.pick(RELATIONS),
    target: random.pick(NAMES),
  }));
  const [header, line] = random.pick(FORMS);
  const valid = `${header}${edges.map(line).join("\n")}\n`;
  const input = mutated(valid, random, WORDS);
  return {
    input,
    async run() {
      const pathway = await readBothWays(input, random, folder, readPathway);
      if (String(input) === valid) requireSame("The edges are not those written.", pathway, { edges, nodes: [] });
      if (pathway === REFUSED) return pathway;
      const names = [...pathway.edges.flatMap(Object.values), ...(pathway.nodes ?? [])];
      requireSame(
        "A name is blank, or has a control code.",
        names.filter((name) => /^\s*$|\p{Cc}/u.test(name)),
        [],
      );
      return pathway;
    },
  };
};
