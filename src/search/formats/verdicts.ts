// How a checked pathway is worded. The page bundles this file.
import { counted, grouped } from "../../io/wording.js";
import type { CheckedEdge, CheckedPathway } from "../relations/pathway-types.js";
import { VERDICTS, type Verdict } from "../relations/verdict.js";
import { findingInWords, findingsOf, papers, type SideNames } from "./relations.js";

/** Gives an edge's names: the pathway's own, but the dictionary's in place of an id. */
export function edgeNamer({ nodes }: Pick<CheckedPathway, "nodes">): (edge: CheckedEdge) => SideNames {
  const names = new Map(
    nodes.map(({ asked, ids, name }) => [
      asked,
      ids.some((id) => id.toLowerCase() === asked.toLowerCase()) || /^\S+:\S+$/.test(asked) ? name : asked,
    ]),
  );
  return ({ source, target }) => [names.get(source) ?? source, names.get(target) ?? target];
}

export const claimInWords = ({ type }: CheckedEdge, [source, target]: SideNames): string =>
  `${source} ${type ?? "and"} ${target}`;

/** Why an edge has its verdict. */
export function reasonOf(edge: CheckedEdge, names: SideNames, { nodes }: Pick<CheckedPathway, "nodes">): string {
  const { verdict, citations, contradicting, sentences, relations, sampled } = edge;
  if (verdict === "unknown-name") {
    const unknown = [edge.source, edge.target].filter((name) => !nodes.some(({ asked }) => asked === name));
    return `the dictionary lacks ${[...new Set(unknown)].join(" and ")}`;
  }
  if (verdict === "none") return sentences > 0 ? "only retracted papers name both" : VERDICTS.none;
  const [finding] = findingsOf(relations);
  const counts = [citations > 0 && `${papers(citations)} for`, contradicting > 0 && `${papers(contradicting)} against`];
  const reason =
    verdict === "mentioned"
      ? [`named together in ${counted(sentences, "sentence")}`, finding && findingInWords(finding, names)]
      : counts;
  const unsure =
    verdict !== "mentioned" &&
    relations.every(({ ambiguous, sentences }) => ambiguous === sentences) &&
    relations.some(({ ambiguous }) => ambiguous > 0);
  return [...reason, unsure && "only by an ambiguous name", sampled && "in a sample"].filter(Boolean).join(", ");
}

/** The verdicts that occur, each with its number of edges. */
export function verdictCounts(edges: readonly CheckedEdge[]): [Verdict, number][] {
  return (Object.keys(VERDICTS) as Verdict[])
    .map((verdict): [Verdict, number] => [verdict, edges.filter((edge) => edge.verdict === verdict).length])
    .filter(([, count]) => count > 0);
}

export function totalsInWords(edges: readonly CheckedEdge[]): string {
  const counts = verdictCounts(edges).map(([verdict, count]) => `${grouped(count)} ${verdict}`);
  return `${counted(edges.length, "edge")}: ${counts.join(", ")}.`;
}

/** Nothing if every sentence was read. */
export function samplingInWords({ edges, suggestions }: CheckedPathway): string {
  const sampled = [...edges, ...suggestions].filter((edge) => edge.sampled).length;
  return sampled > 0
    ? `The verdicts and counts of ${counted(sampled, "edge")} come from a sample of their sentences.`
    : "";
}
