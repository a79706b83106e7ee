import { basename, resolve } from "node:path";
import { PathBinderError } from "../../errors.js";
import { listed } from "../../io/wording.js";
import { reading } from "../../repository/connection.js";
import { allTopics, removeTopic, type TopicRow } from "../../repository/topics/topics.js";
import { type RepositoryOptions, writing } from "../../repository/writer.js";

/** A PubMed search, or a list of PMIDs, that `fetch` keeps up to date. */
export interface Topic {
  kind: "search" | "list";
  /** The search, or the path of the list. */
  query: string;
  /** How many PMIDs it has had. */
  records: number;
  /** When it was last brought up to date; null until its first fetch has finished. */
  checked: string | null;
}

export const describeTopic = ({ kind, query, pmids, checked }: TopicRow): Topic => ({
  kind,
  query,
  records: pmids.toArray().length,
  checked,
});

/** A search that was pasted with line breaks is the same search. */
export const tidyQuery = (query: string): string => query.replace(/\s+/g, " ").trim();

/** The searches and lists that were fetched, the oldest first. */
export async function listTopics({ db }: Pick<RepositoryOptions, "db">): Promise<Topic[]> {
  return reading(db, allTopics).map(describeTopic);
}

/** Stops keeping a search or a list up to date. Its citations stay. */
export function forgetTopic(query: string, options: RepositoryOptions): Promise<Topic> {
  return writing({ ...options, command: "fetch --forget" }, async ({ db }) => {
    const topics = allTopics(db);
    const exact = topics.filter((topic) => topic.query === tidyQuery(query) || topic.query === resolve(query));
    const named =
      exact.length > 0 ? exact : topics.filter((topic) => topic.kind === "list" && basename(topic.query) === query);
    if (named.length !== 1) {
      const known = listed(topics.map((topic) => `"${topic.query}"`));
      const fix = known ? `Give one of these: ${known}.` : "Nothing has been fetched into this repository.";
      throw new PathBinderError("input", `"${query}" is not one of the searches and lists that were fetched.`, fix);
    }
    removeTopic(db, named[0]);
    return describeTopic(named[0]);
  });
}
