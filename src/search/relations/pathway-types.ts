import type { Notice } from "../../task.js";
import type { RelationType } from "../../text/pairs/relations/types.js";
import type { Side } from "../links/side.js";
import type { NamedMolecule } from "../names/molecule.js";
import type { Conditions } from "../query.js";
import type { Sentence } from "../sentence.js";
import type { Opposition, RelationSummary } from "./tally.js";
import type { Verdict } from "./verdict.js";

export interface EvidenceOptions extends Conditions {
  /** Also find well-supported edges between the pathway's molecules that it lacks. */
  suggest?: boolean;
  /** Read at most about this many sentences for each edge, spread evenly; 0 reads all. By default 300. */
  sample?: number;
}

export interface CheckedEdge extends Opposition {
  /** As the pathway has them, but with the one that acts as the source. */
  source: string;
  target: string;
  /** Null if the pathway's word for it is not known. Then nothing counts for or against the edge. */
  type: RelationType | null;
  verdict: Verdict;
  /** The citations that state it, and their PMIDs, the surest first. */
  citations: number;
  pmids: number[];
  /** How many sentences name both. */
  sentences: number;
  /** The clearest sentence for it; or else against it; or else that names both. */
  best: Sentence | null;
  /** All that is said of the two, with the source as the first side. */
  relations: RelationSummary[];
  /** Whether only a sample of the sentences was read. */
  sampled: boolean;
}

export interface PathwayNode extends NamedMolecule {
  /** As the pathway has it. */
  asked: string;
}

export interface CheckedPathway {
  /** In the pathway's order. */
  edges: CheckedEdge[];
  /** With `suggest`, the best supported first. */
  suggestions: CheckedEdge[];
  /** The names that the dictionary has. */
  nodes: PathwayNode[];
  notices: Notice[];
}

export interface Member {
  node: PathwayNode;
  /** Two names of one molecule share it. */
  side: Side;
}

export type Claim = Pick<CheckedEdge, "source" | "target" | "type">;
