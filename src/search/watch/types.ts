import type { OneOrMany } from "../../options.js";
import type { Notice } from "../../task.js";
import type { RelationType } from "../../text/pairs/relations/types.js";
import type { NamedMolecule } from "../names/molecule.js";
import type { Limits, Query } from "../query.js";
import type { Opposition } from "../relations/tally.js";
import type { Sentence } from "../sentence.js";

/** With `second` it asks for the sentences of a pair, and without for the partners of an entity. */
export interface WatchQuery extends Omit<Query, keyof Limits> {
  /** Only partners of these types. */
  types?: OneOrMany<string>;
}

export interface NewPartner extends NamedMolecule {
  /** The new papers that name it with the entity, and their PMIDs. */
  citations: number;
  pmids: number[];
  best: Sentence;
}

/** A relation that earlier papers state, and that new papers are the first to deny or to give the opposite sign. */
export interface Contradiction extends Opposition {
  source: string;
  type: RelationType;
  target: string;
  /** The earlier papers that state it, their PMIDs and their clearest sentence. */
  citations: number;
  pmids: number[];
  best: Sentence;
  /** Only the new papers count against it. */
  against: Sentence;
}

export interface Retraction {
  pmid: number;
  title: string;
  year: number | null;
  journal: string;
  url: string;
}

export interface News {
  retractions: Retraction[];
  contradictions: Contradiction[];
  /** For an entity. The best evidence first, here and below. */
  partners: NewPartner[];
  /** For a pair. */
  sentences: Sentence[];
}

export interface WatchNews extends News {
  name: string;
  /** What is watched, such as "ATP and hexokinase". */
  subject: string;
  /** Of the last report that had news, or else of the watch's start. */
  since: string;
  notices: Notice[];
}
