import { requireOneOf, requireWholeNumbers } from "../../options.js";
import { TERM_KINDS, type TermKind } from "../../text/annotation.js";
import type { Limits } from "../query.js";
import type { Reader } from "../reader.js";
import { readHits, type Sentence, toSentence } from "../sentence.js";
import { namesOfTerm } from "./lookup.js";

export interface TopTerm {
  /** As the dictionary has it, and so as a stop list needs it. */
  name: string;
  kind: TermKind;
  ids: string[];
  sentences: number;
  /** The term's mention has `side: "first"`. */
  example: Sentence;
}

export interface TopTermOptions extends Limits {
  /** By default 50. */
  limit?: number;
  kind?: TermKind;
}

/** The terms with the most sentences. */
export function topTerms(reader: Reader, { limit = 50, kind }: TopTermOptions): TopTerm[] {
  requireWholeNumbers({ limit });
  requireOneOf("kind", kind, TERM_KINDS);
  reader.db.exec("CREATE VIRTUAL TABLE IF NOT EXISTS temp.vocabulary USING fts5vocab (main, hit_index, row)");
  const counts = reader.statement<[], [string, number]>(
    "SELECT term, doc FROM temp.vocabulary WHERE term GLOB '[0-9]*' ORDER BY doc DESC, term",
  );
  const firstHit = reader.statement<[string], number>("SELECT rowid FROM hit_index WHERE hit_index MATCH ?").pluck();
  const top: TopTerm[] = [];
  for (const [token, sentences] of counts.raw().iterate()) {
    if (top.length >= limit) break;
    reader.checkpoint();
    const term = Number(token);
    const [concept] = reader.concepts.ofTerm(term);
    if (!concept || (kind && concept.kind !== kind)) continue;
    const stored = readHits(reader, firstHit.get(token) ?? 0);
    const example = toSentence(reader, stored, (hit) => (hit.term === term ? "first" : undefined));
    const ids = reader.concepts.ofTerm(term).map(({ id }) => id);
    top.push({ name: namesOfTerm(reader, term)[0] ?? "", kind: concept.kind as TermKind, ids, sentences, example });
  }
  return top;
}
