import { nameKey } from "../../dictionary/matching/tokens/key.js";
import { PathBinderError } from "../../errors.js";
import { listed } from "../../io/wording.js";
import { requireWholeNumbers } from "../../options.js";
import type { Notice } from "../../task.js";
import { AnswerSize } from "../links/answer-size.js";
import { Side } from "../links/side.js";
import { byLikelihood, meaningKey, moleculeOf } from "../names/molecule.js";
import type { Reader } from "../reader.js";
import { Scope } from "../scope.js";
import { type PairReading, readPair } from "./pair.js";
import type { Pathway, PathwayEdge } from "./parse-pathway.js";
import type { CheckedEdge, CheckedPathway, Claim, EvidenceOptions, Member, PathwayNode } from "./pathway-types.js";
import { relationOfWords } from "./relation-words.js";
import { suggestEdges } from "./suggest.js";
import { oppositionOf, shown, testimonyOn } from "./tally.js";
import { verdictOf } from "./verdict.js";

export const EDGE_SAMPLE = 300;

export function checkPathway(reader: Reader, pathway: Pathway, options: EvidenceOptions): CheckedPathway {
  const { sample = EDGE_SAMPLE } = options;
  requireWholeNumbers({ sample });
  requireEdges(pathway);
  const scope = new Scope(reader, options);
  const claims = pathway.edges.map(claimOf);
  const names = [...new Set([...claims.flatMap(({ source, target }) => [source, target]), ...(pathway.nodes ?? [])])];
  const members = membersOf(reader, scope, names);
  const size = new AnswerSize();
  const check = (claim: Claim): CheckedEdge => {
    const [source, target] = [members.get(claim.source)?.side, members.get(claim.target)?.side];
    if (!source || !target) return { ...claim, ...UNKNOWN, pmids: [], contradictingPmids: [], relations: [] };
    const reading = readPair(reader, scope, source, target, sample);
    size.addLink(reading.tally.mentions);
    return judge(reader, claim, [source, target], reading);
  };
  const edges = claims.map(check);
  const suggestions = options.suggest ? suggestEdges(reader, scope, members, claims, check) : [];

  const unknownNames = names.filter((name) => !members.has(name));
  const unknownWords = new Set(pathway.edges.filter((_, i) => !claims[i].type).map(({ relation }) => `"${relation}"`));
  const warnings = [
    unknownNames.length > 0 &&
      `Not in the dictionary: ${listed(unknownNames)}. "pathbinder entities TEXT" searches the names.`,
    unknownWords.size > 0 &&
      `Not known as a relation, so only looked up as a pair: ${listed([...unknownWords])}. Use words such as activates, inhibits, regulates or binds.`,
  ].flatMap((message): Notice[] => (message ? [{ level: "warning", message }] : []));
  const nodes = [...members.values()].map(({ node }) => node);
  const others = scope.resolver.notices.filter(({ ambiguous }) => ambiguous !== "entity");
  return { edges, suggestions, nodes, notices: [...warnings, ...others, ...ambiguityNotices(nodes)] };
}

/** One for all, as most symbols of a pathway have a gene in several organisms. */
function ambiguityNotices(nodes: readonly PathwayNode[]): Notice[] {
  const names = nodes.flatMap(({ asked, ids }) => (ids.length > 1 ? asked : []));
  const these = names.length > 1 ? "These names have" : "This name has";
  const message = `${these} several meanings, and all are searched: ${listed(names)}. An id picks one, and a taxon narrows the papers.`;
  return names.length > 0 ? [{ level: "info", message, ambiguous: "entity" }] : [];
}

const UNKNOWN = {
  verdict: "unknown-name",
  citations: 0,
  contradicting: 0,
  sentences: 0,
  best: null,
  against: null,
  sampled: false,
} as const;

function requireEdges(pathway: Pathway): void {
  const isEdge = (edge: PathwayEdge): boolean =>
    [edge?.source, edge?.relation, edge?.target].every((part) => typeof part === "string");
  if (Array.isArray(pathway?.edges) && pathway.edges.every(isEdge)) return;
  const fix =
    'Give what readPathway returns, or { edges: [{ source: "ABA", relation: "activates", target: "ABI5" }] }.';
  throw new PathBinderError("usage", "The pathway is not a list of edges.", fix);
}

function claimOf({ source, relation, target }: PathwayEdge): Claim {
  const { type = null, backwards = false } = relationOfWords(relation) ?? {};
  return backwards ? { source: target, target: source, type } : { source, target, type };
}

function membersOf(reader: Reader, scope: Scope, names: string[]): Map<string, Member> {
  const members = new Map<string, Member>();
  const sides = new Map<string, Side>();
  for (const asked of names) {
    // A network's SIF has "name (id)" for a name that two nodes share.
    const id = / \((\S+)\)$/.exec(asked)?.[1];
    const concepts = (scope.resolver.find("entity", asked) ?? (id ? scope.resolver.find("entity", { id }) : undefined))
      ?.concepts;
    if (!concepts) continue;
    const side = sides.get(meaningKey(concepts)) ?? new Side(reader, scope, concepts);
    sides.set(meaningKey(concepts), side);
    members.set(asked, {
      node: { asked, ...moleculeOf(reader, byLikelihood(reader, concepts, nameKey(asked)), asked) },
      side,
    });
  }
  return members;
}

function judge(reader: Reader, claim: Claim, sides: [Side, Side], reading: PairReading): CheckedEdge {
  const { type } = claim;
  const { support: supporting, against: contradicting } = testimonyOn(reading.tally, type && { type, from: "first" });
  const sampled = reading.sample !== null;
  const relations = reading.tally.summaries(reader, sides, { sampled });
  const opposition = oppositionOf(reader, contradicting, sides);
  const other = opposition.against ?? relations[0]?.best ?? (reading.best ? shown(reader, reading.best, sides) : null);
  return {
    ...claim,
    verdict: verdictOf(supporting.pmids.length, contradicting.pmids.length, reading.best !== undefined),
    citations: supporting.pmids.length,
    pmids: supporting.pmids,
    sentences: reading.sentences,
    best: supporting.example ? shown(reader, supporting.example, sides) : other,
    ...opposition,
    relations,
    sampled,
  };
}
