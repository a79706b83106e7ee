// The page bundles this file.

/** What one molecule can do to another. The trained weights depend on the order. */
export const RELATION_TYPES = [
  "increases",
  "decreases",
  "regulates",
  "binds",
  "modifies",
  "uses",
  "produces",
  "becomes",
] as const;

export type RelationType = (typeof RELATION_TYPES)[number];

export type Sign = 1 | -1 | 0;

export const signOf = (type: RelationType | null): Sign => (type === "increases" ? 1 : type === "decreases" ? -1 : 0);

export const hasDirection = (type: RelationType): boolean => type !== "binds";
