import { PathBinderError } from "../../errors.js";
import { asList, requireWholeNumbers } from "../../options.js";
import type { Notice } from "../../task.js";
import { inSet } from "../evidence.js";
import type { Names } from "../query.js";
import type { Reader } from "../reader.js";
import { Scope } from "../scope.js";
import { readHits } from "../sentence.js";
import { DEFAULT_SAMPLE, type LinkingOptions, noteUnknownTypes, rankPartners } from "./partners.js";
import { gatherSupport, MOST_SHARING, type Molecule, type Support, SupportTally } from "./support.js";

export interface NetworkOptions extends LinkingOptions {
  /** Add this many of each entity's best partners. By default 10 for a single entity, or else none. */
  neighbours?: number;
  /** Leave out the links whose best sentence scores less. */
  minScore?: number;
}

export interface NetworkNode extends Molecule {
  /** False for a neighbour. */
  listed: boolean;
}

/** A link between the nodes with these ids. It has no direction. */
export interface NetworkEdge extends Support {
  source: string;
  target: string;
  /** Whether the counts and PMIDs come from a sample of the sentences. */
  sampled: boolean;
}

export interface Network {
  nodes: NetworkNode[];
  edges: NetworkEdge[];
  notices: Notice[];
}

export const NEIGHBOURS_OF_ONE = 10;

interface Member {
  molecule: Molecule;
  terms: Set<number>;
}

export function network(reader: Reader, entities: Names, options: NetworkOptions): Network {
  const { neighbours = asList(entities).length === 1 ? NEIGHBOURS_OF_ONE : 0, minScore = 0 } = options;
  requireWholeNumbers({ neighbours, sample: options.sample });
  if (!(minScore >= 0 && minScore <= 1)) {
    throw new PathBinderError("usage", `minScore is ${minScore}.`, "Give a number from 0 to 1.");
  }
  const scope = new Scope(reader, options);
  const byId = new Map<string, Member>();
  for (const meaning of scope.entities(entities)) {
    const { id, name, type } = meaning.concepts[0];
    const terms = new Set([...scope.resolver.termsOf([meaning]), ...(byId.get(id)?.terms ?? [])]);
    byId.set(id, { molecule: { id, name, type }, terms });
  }
  const except = new Set([...byId.values()].flatMap(({ terms }) => [...terms]));
  const members = withoutCommonTerms([...byId.values()]);
  const nodes = new Map(members.map(({ molecule }) => [molecule.id, { ...molecule, listed: true }]));
  const edges = linksAmong(reader, scope, members, options).filter(({ score }) => score >= minScore);

  for (const { molecule, terms } of neighbours > 0 ? members : []) {
    const { partners, sample } = rankPartners(reader, scope, terms, { ...options, except, limit: neighbours });
    for (const { id, name, type, ...support } of partners.filter(({ score }) => score >= minScore)) {
      nodes.set(id, { id, name, type, listed: false });
      edges.push({ source: molecule.id, target: id, sampled: sample !== null, ...support });
    }
  }
  if (edges.length === 0) noteUnknownTypes(reader, scope, options);
  return { nodes: [...nodes.values()], edges, notices: scope.resolver.notices };
}

function withoutCommonTerms(members: Member[]): Member[] {
  const uses = new Map<number, number>();
  for (const { terms } of members) for (const term of terms) uses.set(term, (uses.get(term) ?? 0) + 1);
  const own = (terms: Set<number>): number[] => [...terms].filter((term) => (uses.get(term) ?? 0) <= MOST_SHARING);
  return members.map(({ molecule, terms }) => ({ molecule, terms: new Set(own(terms)) }));
}

function linksAmong(reader: Reader, scope: Scope, members: Member[], options: NetworkOptions): NetworkEdge[] {
  return members.flatMap(({ molecule, terms }, i) => {
    const talliesOfTerm = new Map<number, SupportTally[]>();
    for (const later of members.slice(i + 1)) {
      const tally = new SupportTally(later.molecule);
      // A name that both share says nothing of a link between them.
      for (const term of [...later.terms].filter((term) => !terms.has(term))) {
        tally.terms.add(term);
        talliesOfTerm.set(term, [...(talliesOfTerm.get(term) ?? []), tally]);
      }
    }
    if (talliesOfTerm.size === 0) return [];
    const shared = scope.select(terms, new Set(talliesOfTerm.keys()));
    const { ids, sample } = shared.sample(options.sample ?? DEFAULT_SAMPLE);
    if (ids.length === 0) return [];
    const sentences = ids.map((id) => readHits(reader, id));
    const among = scope.select(terms).count() * (sample ? sample.size / sample.total : 1);
    return gatherSupport(reader, sentences, inSet(terms), talliesOfTerm, options.signal).map((tally) => ({
      source: molecule.id,
      target: tally.molecule.id,
      sampled: sample !== null,
      ...tally.support(reader, among, inSet(terms)),
    }));
  });
}
