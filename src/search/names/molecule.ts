// The one place that turns what a name can mean into what is shown for it. It drops no meaning.
import { nameKey } from "../../dictionary/matching/tokens/key.js";
import type { Concept, OfOrganism } from "../../repository/dictionary/concepts.js";
import type { Reader } from "../reader.js";

export interface Molecule {
  id: string;
  name: string;
  type: string;
}

/** If the name has several meanings, `name` is as it was written, and `id` and `type` are those of the likeliest. */
export interface NamedMolecule extends Molecule, OfOrganism {
  /** All that it can mean, the likeliest first. */
  ids: string[];
  /** The dictionary's name for each of `ids`. */
  names: string[];
}

/** Weighing more meanings than this would cost more than the order is worth. */
const MOST_WEIGHED = 50;
/** Counting stops here: so many sentences show that an entity is well known. */
const ENOUGH_SENTENCES = 2000;

/**
 * The entities that share the name with this key. First comes one whose own name it is, then the one that
 * most stored sentences name beyond doubt, and then the one with the most names.
 */
export function byLikelihood(reader: Reader, concepts: readonly Concept[], key: string): Concept[] {
  if (concepts.length < 2 || concepts.length > MOST_WEIGHED) return ownNameFirst(concepts, key);
  const byUse = concepts
    .map((concept) => ({ concept, ...useOf(reader, concept) }))
    .sort((a, b) => b.sentences - a.sentences || b.terms - a.terms)
    .map(({ concept }) => concept);
  return ownNameFirst(byUse, key);
}

export function ownNameFirst(concepts: readonly Concept[], key: string): Concept[] {
  const isOwn = ({ name }: Concept): boolean => nameKey(name) === key;
  // Every `text:` gene is called by its own name, so that says little: "insulin" is INS before it is a bee's.
  if (!concepts.some((concept) => concept.n > 0 && isOwn(concept))) return [...concepts];
  return [...concepts.filter(isOwn), ...concepts.filter((concept) => !isOwn(concept))];
}

function useOf(reader: Reader, { n }: Concept): { sentences: number; terms: number } {
  const terms = reader
    .statement<[number], number>("SELECT DISTINCT term FROM name WHERE concept = ? AND term IS NOT NULL")
    .pluck()
    .all(n);
  const own = terms.filter((term) => reader.concepts.ofTerm(term).length === 1);
  const count = reader.statement<[string], number>(
    `SELECT count(*) FROM (SELECT 1 FROM hit_index WHERE hit_index MATCH ? LIMIT ${ENOUGH_SENTENCES})`,
  );
  return { sentences: own.length > 0 ? (count.pluck().get(own.join(" OR ")) ?? 0) : 0, terms: terms.length };
}

/** `meanings` are in order of likelihood. */
export function moleculeOf(reader: Reader, meanings: readonly Concept[], written: string): NamedMolecule {
  const [{ id, name, type }] = meanings;
  const [ids, names] = [meanings.map((concept) => concept.id), meanings.map((concept) => concept.name)];
  return { id, name: meanings.length > 1 ? written : name, type, ids, names, ...reader.concepts.organismOf(meanings) };
}

/** Equal for two names that can mean the same entities. */
export function meaningKey(concepts: readonly Concept[]): string {
  return Float64Array.from(concepts, ({ n }) => n)
    .sort()
    .join();
}
