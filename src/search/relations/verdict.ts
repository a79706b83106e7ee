// What counts for an edge of a pathway, and what against it. The page bundles this file.
import { type RelationType, signOf } from "../../text/pairs/relations/types.js";

/** Each with what it means. */
export const VERDICTS = {
  supported: "papers state it, and none says otherwise",
  disputed: "some papers state it, and some say otherwise",
  contradicted: "papers deny it or give the opposite sign, and none states it",
  mentioned: "the two are named together, but nothing is said for or against it",
  none: "no sentence names both",
  "unknown-name": "the dictionary lacks a name",
} as const;

export type Verdict = keyof typeof VERDICTS;

/** Whether a relation of the type `special` is always one of the type `general` too. */
export const implies = (special: RelationType, general: RelationType): boolean =>
  special === general || (general === "regulates" && signOf(special) !== 0);

export const opposes = (one: RelationType, other: RelationType): boolean => signOf(one) * signOf(other) < 0;

export function verdictOf(supporting: number, contradicting: number, isMentioned: boolean): Verdict {
  if (supporting > 0) return contradicting > 0 ? "disputed" : "supported";
  if (contradicting > 0) return "contradicted";
  return isMentioned ? "mentioned" : "none";
}
