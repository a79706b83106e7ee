// What a run is asked for, settled before a repository is made or a dictionary built.
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { PathBinderError } from "../../errors.js";
import { shellWord } from "../../io/shell-word.js";
import { counted, grouped } from "../../io/wording.js";
import { keyNumber } from "../../medline/citation.js";
import { readPmidList } from "../../medline/saved/pmid-list.js";
import type { Eutils } from "../../mirror/eutils/client.js";
import { allPmids, firstPage, whatWasDropped } from "../../mirror/eutils/esearch.js";
import { reading, repositoryExists } from "../../repository/connection.js";
import { allTopics, isSameTopic, type TopicKey } from "../../repository/topics/topics.js";
import type { RepositoryOptions } from "../../repository/writer.js";
import { tidyQuery } from "./topics.js";

export interface RequestOptions extends RepositoryOptions {
  /** A search, as typed into PubMed. */
  query?: string;
  /** PMIDs, or the path of a file that has them: a list, a table, "Abstract (text)" or RIS. */
  pmids?: string | readonly number[];
  /** Go on past 200,000 records. */
  force?: boolean;
}

export interface Request extends TopicKey {
  /** What the search finds today, or what the list names. */
  pmids: readonly number[];
  /** The search as PubMed understood it. */
  translation?: string;
}

const MOST_RECORDS = 200_000;
/** The name of a list that is no file. */
const GIVEN_PMIDS = "PMIDs";

/** The search and the list that the options name. With neither, the repository must have some. */
export async function requestsOf(eutils: Eutils, options: RequestOptions): Promise<Request[]> {
  const known = repositoryExists(options.db) ? reading(options.db, allTopics) : [];
  const requireFew = (topic: TopicKey, count: number): void => {
    if (count <= MOST_RECORDS || options.force || known.some((other) => isSameTopic(topic, other))) return;
    const cause = `The ${topic.kind} has ${counted(count, "record")}, and past ${grouped(MOST_RECORDS)} NLM's files are the better way.`;
    throw new PathBinderError(
      "usage",
      cause,
      'Narrow it, get all of MEDLINE with "pathbinder update", or add --force to go on.',
    );
  };
  const requests: Request[] = [];
  if (options.pmids !== undefined) {
    const list = await listOf(options.pmids, options);
    requireFew(list, list.pmids.length);
    options.onNotice?.({ level: "info", message: `The list has ${counted(list.pmids.length, "PMID")}.` });
    requests.push(list);
  }
  if (options.query !== undefined) {
    const topic = { kind: "search", query: checkedQuery(options.query) } as const;
    requests.push(
      await runSearch(eutils, topic.query, { isGiven: true, onCount: (count) => requireFew(topic, count) }),
    );
  }
  if (requests.length > 0 || known.length > 0) return requests;
  const fix =
    'Give a PubMed search, as in: pathbinder fetch "trehalose AND drought". Or give a list with --pmids FILE.';
  throw new PathBinderError(
    "usage",
    `Nothing has been fetched into ${options.db}, so there is nothing to bring up to date.`,
    fix,
  );
}

/** What was a warning when the search was given is only a note each night after, so that cron stays silent. */
export async function runSearch(
  eutils: Eutils,
  query: string,
  { isGiven, onCount }: { isGiven: boolean; onCount?: (count: number) => void },
): Promise<Request> {
  const { onNotice } = eutils.task;
  const level = isGiven ? "warning" : "info";
  const page = await firstPage(eutils, { term: query });
  const { translation, count } = page;
  if (isGiven && translation) onNotice?.({ level: "info", message: `PubMed understood the search as: ${translation}` });
  for (const message of whatWasDropped(page)) onNotice?.({ level, message });
  if (count > 0) onNotice?.({ level: "info", message: `PubMed has ${counted(count, "record")} for: ${query}` });
  else onNotice?.({ level, message: `PubMed has 0 records for: ${query}. Check the spelling, or widen the search.` });
  onCount?.(count);
  return { kind: "search", query, translation, pmids: await allPmids(eutils, { term: query }, page) };
}

function checkedQuery(given: string): string {
  const query = typeof given === "string" ? tidyQuery(given) : "";
  if (!query) throw new PathBinderError("usage", "The search is empty.", "Give it as you would type it into PubMed.");
  if (/^.{1,200}\.[a-z]+$/i.test(given) && statSync(given, { throwIfNoEntry: false })?.isFile()) {
    const fix = `For the PMIDs in it, run: pathbinder fetch --pmids ${shellWord(given)}`;
    throw new PathBinderError("usage", `${given} is a file, not a search.`, fix);
  }
  return query;
}

async function listOf(given: string | readonly number[], task: RepositoryOptions): Promise<Request> {
  if (typeof given === "string") return { kind: "list", query: resolve(given), pmids: await readPmidList(given, task) };
  const wrong = given.findIndex((pmid) => !keyNumber(String(pmid)));
  if (wrong >= 0 || given.length === 0) {
    const cause = wrong >= 0 ? `${given[wrong]} is not a PMID.` : "The list has no PMIDs.";
    throw new PathBinderError("usage", cause, "Give whole numbers from 1 to 2147483647.");
  }
  return { kind: "list", query: GIVEN_PMIDS, pmids: [...new Set(given.map(Number))] };
}
