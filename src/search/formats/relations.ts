// How relations are worded. The page bundles this file.
import { counted, grouped } from "../../io/wording.js";
import { hasDirection, type RelationType, type Sign, signOf } from "../../text/pairs/relations/types.js";
import type { PathStep } from "../relations/paths.js";
import type { RelationSummary } from "../relations/tally.js";
import { opposes } from "../relations/verdict.js";
import type { Relation, Sentence } from "../sentence.js";

/** The names of the first side and of the second. */
export type SideNames = readonly [string, string];

/** "ABA increases ABI5". */
export function relationInWords({ type, from }: Relation, [first, second]: SideNames): string {
  return from === "first" ? `${first} ${type} ${second}` : `${second} ${type} ${first}`;
}

/** What a sentence states, with the names as it has them; or nothing. */
export function statementOf({ relation, mentions, text, negated }: Sentence): string {
  if (!relation) return "";
  const written = (side: Relation["from"]): string => {
    const mention = mentions.find((one) => one.side === side);
    return mention ? text.slice(mention.start, mention.end) : side;
  };
  return (negated ? "denies: " : "") + relationInWords(relation, [written("first"), written("second")]);
}

/** One thing that is said of a pair, with all that disagrees with it. */
export interface Finding {
  lead: RelationSummary;
  /** The same agent, with the opposite sign. */
  opposite?: RelationSummary;
}

/** In the order of the summaries, which is that of their support. */
export function findingsOf(relations: readonly RelationSummary[]): Finding[] {
  const findings: Finding[] = [];
  for (const relation of relations) {
    const own = findings.find(({ lead }) => lead.from === relation.from && opposes(lead.type, relation.type));
    if (own) own.opposite = relation;
    else findings.push({ lead: relation });
  }
  return findings;
}

export const papers = (count: number): string => counted(count, "paper");

/** "ABA increases ABI5 in 31 papers, decreases in 2, denied in 1". */
export function findingInWords({ lead, opposite }: Finding, names: SideNames): string {
  const claim = relationInWords(lead, names);
  const parts = [
    lead.citations > 0 ? `${claim} in ${papers(lead.citations)}` : `${claim}: denied in ${papers(lead.denied)}`,
  ];
  if (opposite?.citations) parts.push(`${opposite.type} in ${grouped(opposite.citations)}`);
  if (lead.citations > 0 && lead.denied > 0)
    parts.push(`${opposite?.citations && opposite.denied ? `"${lead.type}" ` : ""}denied in ${grouped(lead.denied)}`);
  if (opposite?.denied) parts.push(`"${opposite.type}" denied in ${grouped(opposite.denied)}`);
  return parts.join(", ") + ambiguityInWords(lead);
}

export function ambiguityInWords({ ambiguous, sentences }: Pick<RelationSummary, "ambiguous" | "sentences">): string {
  if (ambiguous === 0) return "";
  return ` (${ambiguous === sentences ? "only" : counted(ambiguous, "sentence")} by an ambiguous name)`;
}

/** For a cell of a table: "first increases second: 31|first binds second: 2". */
export function relationsInCell(relations: readonly RelationSummary[] = [], names: SideNames): string {
  const stated = relations.filter(({ citations }) => citations > 0);
  return stated.map((relation) => `${relationInWords(relation, names)}: ${relation.citations}`).join("|");
}

/** As biologists type them. */
export function arrowOf(type: RelationType): string {
  return hasDirection(type) ? (["-|", `-${type}->`, "->"] as const)[signOf(type) + 1] : "--";
}

export const signInWords = (sign: Sign): string =>
  (["in all: decreases", "no net sign", "in all: increases"] as const)[sign + 1];

/** "ABA increases ABI5: 31 papers, contradicted in 2". */
export function stepInWords(step: PathStep, names: SideNames): string {
  const { type, citations, contradicting, sampled } = step;
  const support = [
    papers(citations),
    contradicting > 0 && `contradicted in ${grouped(contradicting)}`,
    sampled && "in a sample",
  ];
  return `${relationInWords({ type, from: "first" }, names)}: ${support.filter(Boolean).join(", ")}${ambiguityInWords(step)}`;
}

export const PATH_SAMPLING =
  "Only a sample of the sentences, or the best partners of the two ends, were tried. Other chains may exist.";
