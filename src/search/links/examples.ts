import { sampleIds } from "../../repository/sample.js";
import { pmidOf } from "../../repository/schema.js";
import { evidenceIn } from "../evidence.js";
import type { Molecule } from "../names/molecule.js";
import type { Reader } from "../reader.js";
import { search } from "../search.js";
import { type Hit, readHits } from "../sentence.js";

/** A query that has results. */
export interface Example {
  first: Molecule;
  second?: Molecule;
}

const PAIRS = 4;
const SINGLES = 2;
const RUNS = 400;
const RUN_LENGTH = 12;
const MOST_ENTITIES = 6;
const SHORT_NAME = 28;

/** The pairs best stated in a sample of the sentences, each entity once; then the entities with the most partners. */
export function examples(reader: Reader): Example[] {
  const pairs = weighPairs(reader);
  const used = new Set<string>();
  const choose = (candidates: Example[], most: number): Example[] => {
    const chosen: Example[] = [];
    for (const example of candidates) {
      const ids = [example.first.id, ...(example.second ? [example.second.id] : [])];
      if (chosen.length === most) break;
      if (ids.some((id) => used.has(id)) || !hasResults(reader, example)) continue;
      for (const id of ids) used.add(id);
      chosen.push(example);
    }
    return chosen;
  };
  const best = choose(
    pairs.map(({ first, second }) => ({ first, second })),
    PAIRS,
  );

  const hubs = new Map<string, { first: Molecule; weight: number }>();
  for (const { first, second, weight } of pairs) {
    for (const end of [first, second]) {
      hubs.set(end.id, { first: end, weight: (hubs.get(end.id)?.weight ?? 0) + weight * appeal(end) });
    }
  }
  used.clear();
  const singles = [...hubs.values()].sort((a, b) => b.weight - a.weight).map(({ first }) => ({ first }));
  return [...best, ...choose(singles, SINGLES)];
}

function hasResults(reader: Reader, query: Example): boolean {
  return [...search(reader, query).sentences({ limit: 1 })].length > 0;
}

/** The heaviest first. */
function weighPairs(reader: Reader): (Required<Example> & { weight: number })[] {
  const pairs = new Map<string, Required<Example> & { scores: Map<number, number[]> }>();
  for (const id of sampleIds(reader.db, "sentences", RUNS, RUN_LENGTH)) {
    reader.checkpoint();
    const sentence = readHits(reader, id);
    const named = sentence.hits.flatMap((hit) => {
      const molecule = hit.kind === "entity" && clearMeaning(reader, hit);
      return molecule ? [{ hit, molecule }] : [];
    });
    if (named.length < 2 || named.length > MOST_ENTITIES) continue;
    const { between } = evidenceIn(sentence, { relations: false });
    for (const [i, a] of named.entries()) {
      for (const b of named.slice(i + 1).filter(({ molecule }) => molecule.id !== a.molecule.id)) {
        const key = [a.molecule.id, b.molecule.id].sort().join("|");
        const pair = pairs.get(key) ?? { first: a.molecule, second: b.molecule, scores: new Map<number, number[]>() };
        const evidence = between(
          (hit) => hit === a.hit,
          (hit) => hit === b.hit,
        );
        const pmid = pmidOf(id);
        pair.scores.set(pmid, [...(pair.scores.get(pmid) ?? []), evidence?.score ?? 0]);
        pairs.set(key, pair);
      }
    }
  }
  const weighed = [...pairs.values()].map(({ first, second, scores }) => {
    // A second citation says more than a second sentence of the same one.
    const evidence = [...scores.values()].reduce((sum, each) => sum + Math.hypot(...each.map((s) => s ** 4)), 0);
    return { first, second, weight: evidence * appeal(first) * appeal(second) };
  });
  return weighed.sort((a, b) => b.weight - a.weight);
}

/** The commonest chemicals (water, oxygen, sodium) make dull examples, and long names don't fit. */
const appeal = ({ name, type }: Molecule): number =>
  (type === "chemical" ? 0.3 : 1) * (name.length > SHORT_NAME ? 0.1 : 1);

/** An example names one entity, so an ambiguous name makes none. One of two letters is too often something else. */
function clearMeaning(reader: Reader, { term, start, end }: Hit): Molecule | undefined {
  const meanings = reader.concepts.ofTerm(term);
  if (meanings.length > 1 || end - start <= 2) return undefined;
  const [{ id, name, type }] = meanings;
  return { id, name, type };
}
