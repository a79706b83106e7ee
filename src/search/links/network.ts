import { nameKey } from "../../dictionary/matching/tokens/key.js";
import { PathBinderError } from "../../errors.js";
import { counted } from "../../io/wording.js";
import { asList, type OneOrMany, requireWholeNumbers } from "../../options.js";
import type { Notice } from "../../task.js";
import { type RelationType, type Sign, signOf } from "../../text/pairs/relations/types.js";
import { byLikelihood, meaningKey, moleculeOf, type NamedMolecule } from "../names/molecule.js";
import type { Names } from "../query.js";
import type { Reader } from "../reader.js";
import { relationTest } from "../relations/choice.js";
import { type RelationSummary, turnedSummary } from "../relations/tally.js";
import { Scope } from "../scope.js";
import { AnswerSize } from "./answer-size.js";
import { linksAmong } from "./links-among.js";
import { DEFAULT_SAMPLE, type LinkingOptions, noteNamesakes, noteUnknownTypes, rankPartners } from "./partners.js";
import { Side } from "./side.js";
import type { Support } from "./support.js";

export interface NetworkOptions extends LinkingOptions {
  /** Add this many of each entity's best partners. By default 10 for a single entity, or else none. */
  neighbours?: number;
  /** Leave out the links whose best sentence scores less. */
  minScore?: number;
  /** An edge for each relation that is stated, in place of one for each two entities that are named together. */
  directed?: boolean;
  /** Only links with a relation of one of these types. */
  relations?: OneOrMany<RelationType>;
}

/** No two nodes have one id. An ambiguous name whose likeliest id is taken has all its ids, joined by "|". */
export interface NetworkNode extends NamedMolecule {
  /** False for a neighbour. */
  listed: boolean;
}

/** A link between the nodes with these ids. Only in a directed network does the source act on the target. */
export interface NetworkEdge extends Support {
  source: string;
  target: string;
  /** Whether the score, verbs and PMIDs come from a sample of the sentences. */
  sampled: boolean;
  /** In a directed network. The edge's weight, counts, PMIDs and best sentence are then those of this relation. */
  type?: RelationType;
  /** 1 for `increases`, -1 for `decreases`, and otherwise 0. */
  sign?: Sign;
  /** The citations that deny it. */
  denied?: number;
}

export interface Network {
  nodes: NetworkNode[];
  edges: NetworkEdge[];
  notices: Notice[];
  /** Set in a directed network. */
  directed?: boolean;
}

export const NEIGHBOURS_OF_ONE = 10;

export function network(reader: Reader, entities: Names, options: NetworkOptions): Network {
  const { neighbours = asList(entities).length === 1 ? NEIGHBOURS_OF_ONE : 0, minScore = 0 } = options;
  requireWholeNumbers({ neighbours, sample: options.sample });
  if (!(minScore >= 0 && minScore <= 1)) {
    throw new PathBinderError("usage", `minScore is ${minScore}.`, "Give a number from 0 to 1.");
  }
  const only = relationTest({ relations: options.relations }) ?? (options.directed ? () => true : undefined);
  const scope = new Scope(reader, options);
  const members = new Map<string, { node: NetworkNode; side: Side }>();
  for (const { asked, concepts } of scope.entities(entities)) {
    reader.checkpoint();
    if (members.has(meaningKey(concepts))) continue;
    const node = { ...moleculeOf(reader, byLikelihood(reader, concepts, nameKey(asked)), asked), listed: true };
    members.set(meaningKey(concepts), { node, side: new Side(reader, scope, concepts) });
  }
  const listed = [...members.values()];
  const size = new AnswerSize();
  const settings = { sample: options.sample ?? DEFAULT_SAMPLE, minScore, size };
  const links = linksAmong(
    reader,
    scope,
    listed.map(({ side }) => side),
    settings,
  ).map(({ ends, ...support }) => ({
    ends: ends.map((end) => listed[end].node),
    support,
  }));

  const added = new Map<string, NetworkNode>();
  const except = new Set(listed.flatMap(({ side }) => [...side.terms]));
  for (const { node, side } of neighbours > 0 ? listed : []) {
    const { partners, sample } = rankPartners(
      reader,
      scope,
      side,
      { ...options, except, only, limit: neighbours },
      size,
    );
    for (const { id, name, type, ids, names, organism, organismName, ...support } of partners) {
      const key = ids.toSorted().join("|");
      const neighbour = added.get(key) ?? {
        id,
        name,
        type,
        ids,
        names,
        organism,
        ...(organismName && { organismName }),
        listed: false,
      };
      added.set(key, neighbour);
      links.push({ ends: [node, neighbour], support: { sampled: sample !== null, ...support } });
    }
  }

  const nodes = [...listed.map(({ node }) => node), ...added.values()];
  makeIdsUnique(nodes);
  noteNamesakes(scope, nodes);
  const edges = links.flatMap(({ ends, support }) => {
    const edge = { source: ends[0].id, target: ends[1].id, ...support };
    const stated = edge.relations.filter((relation) => relation.citations > 0 && only?.(relation));
    if (options.directed) return stated.map((relation) => arrowOf(edge, relation));
    return !only || stated.length > 0 ? [edge] : [];
  });
  if (edges.length === 0) noteUnknownTypes(reader, scope, options);
  return {
    nodes,
    edges,
    notices: [...scope.resolver.notices, ...ambiguityNotices(edges)],
    ...(options.directed && { directed: true }),
  };
}

function arrowOf(link: NetworkEdge, relation: RelationSummary): NetworkEdge {
  const isTurned = relation.from === "second";
  const { type, weight, citations, sentences, ambiguous, denied, pmids, best } = isTurned
    ? turnedSummary(relation)
    : relation;
  return {
    ...link,
    ...(isTurned && { source: link.target, target: link.source, relations: link.relations.map(turnedSummary) }),
    ...{
      type,
      sign: signOf(type),
      weight,
      citations,
      sentences,
      ambiguous,
      denied,
      pmids,
      best,
      score: best.score as number,
    },
  };
}

export function makeIdsUnique(nodes: readonly NamedMolecule[]): void {
  const uses = new Map<string, number>();
  for (const { id } of nodes) uses.set(id, (uses.get(id) ?? 0) + 1);
  for (const node of nodes) if (uses.get(node.id) !== 1) node.id = node.ids.join("|");
}

/** SIF and a picture have no other way to say so. */
function ambiguityNotices(edges: readonly NetworkEdge[]): Notice[] {
  const unsure = edges.filter(({ ambiguous, sentences }) => ambiguous === sentences).length;
  const message = `For ${counted(unsure, "link")}, every sentence uses a name that can also mean something else.`;
  return unsure > 0 ? [{ level: "info", message }] : [];
}
