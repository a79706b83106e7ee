import { nameKey } from "../../dictionary/matching/tokens/key.js";
import { listed } from "../../io/wording.js";
import { asList, type OneOrMany, requireWholeNumbers } from "../../options.js";
import type { Concept } from "../../repository/dictionary/concepts.js";
import type { Notice } from "../../task.js";
import { inSet } from "../evidence.js";
import type { ResolvedName } from "../names/resolve.js";
import type { Conditions, Names, Sample } from "../query.js";
import type { Reader } from "../reader.js";
import { Scope } from "../scope.js";
import { readHits, type SentenceHits } from "../sentence.js";
import { gatherSupport, MOST_SHARING, type Molecule, type Support, SupportTally } from "./support.js";

/** What partners and networks share. */
export interface LinkingOptions extends Conditions {
  /** Only partners of these types. */
  types?: OneOrMany<string>;
  /** Read at most about this many of an entity's sentences, spread evenly; 0 reads all. By default 10,000. */
  sample?: number;
  signal?: AbortSignal;
}

export interface PartnerOptions extends LinkingOptions {
  limit?: number;
}

export type Partner = Molecule & Support;

export interface Partners {
  resolved: ResolvedName[];
  notices: Notice[];
  sample: Sample | null;
  /** How many there are before the limit. */
  total: number;
  partners: Partner[];
}

export const DEFAULT_SAMPLE = 10_000;

export function partners(reader: Reader, entity: Names, options: PartnerOptions): Partners {
  requireWholeNumbers({ limit: options.limit, sample: options.sample });
  const scope = new Scope(reader, options);
  const meanings = scope.entities(entity);
  const found = rankPartners(reader, scope, scope.resolver.termsOf(meanings), options);
  if (found.total === 0) noteUnknownTypes(reader, scope, options);
  return { resolved: scope.resolver.describe(meanings), notices: scope.resolver.notices, ...found };
}

/** It reads all entities, so it is worth asking only when nothing was found. */
export function noteUnknownTypes(reader: Reader, scope: Scope, { types }: LinkingOptions): void {
  const select = reader.statement<[], string>("SELECT DISTINCT type FROM concept WHERE kind = 'entity' ORDER BY 1");
  for (const type of asList(types)) {
    const known = reader.remember("types", () => select.pluck().all());
    if (known.includes(type.toLowerCase())) continue;
    const message = `No entity has the type "${type}". The dictionary has ${listed(known, 20)}.`;
    scope.resolver.notices.push({ level: "warning", message });
  }
}

/** `except` holds the terms that don't count as partners, the subject's among them. */
export function rankPartners(
  reader: Reader,
  scope: Scope,
  subject: Set<number>,
  options: PartnerOptions & { except?: Set<number> },
): Pick<Partners, "sample" | "total" | "partners"> {
  const { ids, sample } = scope.select(subject).sample(options.sample ?? DEFAULT_SAMPLE);
  const sentences = ids.map((id) => readHits(reader, id));
  const tallies = chooseEntities(reader, sentences, options.except ?? subject, asList(options.types));
  const ranked = gatherSupport(reader, sentences, inSet(subject), tallies, options.signal);
  const partners = ranked
    .slice(0, options.limit)
    .map((tally) => ({ ...tally.molecule, ...tally.support(reader, sentences.length, inSet(subject)) }));
  return { sample, total: ranked.length, partners };
}

/**
 * An ambiguous name adds one row to the list, not one for each of its entities: the entity whose own name it is,
 * or else one that is listed anyway. A listed entity then counts all of its names, as a query for it would.
 */
function chooseEntities(
  reader: Reader,
  sentences: readonly SentenceHits[],
  except: Set<number>,
  types: readonly string[],
): Map<number, SupportTally[]> {
  const wanted = types.map((type) => type.toLowerCase());
  const isWanted = ({ type }: Concept): boolean => wanted.length === 0 || wanted.includes(type.toLowerCase());
  const terms = new Map<number, { candidates: Concept[]; owner?: Concept }>();
  for (const { text, hits } of sentences) {
    for (const { term, kind, start, end } of hits) {
      if (kind !== "entity" || except.has(term) || terms.has(term)) continue;
      const candidates = reader.concepts.ofTerm(term).filter(isWanted);
      const key = nameKey(text.slice(start, end));
      const owner = candidates.length === 1 ? candidates[0] : candidates.find(({ name }) => nameKey(name) === key);
      terms.set(term, { candidates, owner });
    }
  }

  const chosen = new Map<number, SupportTally>();
  for (const { owner } of terms.values()) if (owner) chosen.set(owner.n, new SupportTally(owner));
  for (const { candidates } of terms.values()) {
    const [first] = candidates;
    if (first && !candidates.some(({ n }) => chosen.has(n))) chosen.set(first.n, new SupportTally(first));
  }
  const talliesOfTerm = new Map<number, SupportTally[]>();
  for (const [term, { candidates, owner }] of terms) {
    const listed = candidates.filter(({ n }) => chosen.has(n));
    const credited = listed.length > MOST_SHARING ? [owner ?? listed[0]] : listed;
    const tallies = credited.flatMap(({ n }) => chosen.get(n) ?? []);
    for (const tally of tallies) tally.terms.add(term);
    talliesOfTerm.set(term, tallies);
  }
  return talliesOfTerm;
}
