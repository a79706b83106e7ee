/** `terms` and `spans` are JSON arrays: a term for each mention, and its start and end in the JavaScript string. */
export interface StoredSentence {
  ordinal: number;
  terms: string;
  spans: string;
  text: string;
  /** If it has any: a JSON array of [term, name, taxon's term or 0] for the genes that only the text names. */
  textGenes?: string;
}

/** One version of a citation as a scan leaves it. `taxa` and `locations` are JSON arrays of terms, ascending. */
export interface StoredCitation {
  year: number | null;
  retracted: number;
  /** 1 with an expression of concern. This and the next are absent from what format 1 stored. */
  concern?: number | null;
  /** Of a preprint: the PMID of the paper that replaced it. */
  replacedBy?: number | null;
  taxa: string;
  locations: string;
  /** Of the title and abstract; null where they are too slight to tell one paper from another. */
  digest: number | null;
  journal: string;
  title: string;
  sentences: StoredSentence[];
}

/** What one file says of one version of a PMID. */
export interface RecordVersion {
  pmid: number;
  version: number;
  /** The file's rank. */
  file: number;
  deleted: boolean;
  /** Absent from a deletion, and from a record of NLM's that a later file of NLM's has replaced. */
  content?: StoredCitation;
}

export const NO_TERMS = "[]";
