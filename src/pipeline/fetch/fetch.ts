import { codeOf, messageOf } from "../../errors.js";
import { counted, listed } from "../../io/wording.js";
import { Eutils, type EutilsOptions } from "../../mirror/eutils/client.js";
import { PmidSet } from "../../repository/pmid-set.js";
import { FetchedRecords } from "../../repository/topics/fetched-records.js";
import { allTopics, isSameTopic, saveTopic, type TopicRow } from "../../repository/topics/topics.js";
import type { Writer } from "../../repository/writer.js";
import type { FileScanner } from "../file-scanner.js";
import { runScan, type ScanOptions, type ScanReport } from "../run-scan.js";
import { dueRecords } from "./due-records.js";
import { dropUnfinishedFiles, fetchedFolder, scanWaitingFiles } from "./fetched-files.js";
import { RecordFetcher } from "./record-fetcher.js";
import { type Request, type RequestOptions, requestsOf, runSearch } from "./requests.js";
import { describeTopic, type Topic } from "./topics.js";

export interface FetchOptions extends Omit<ScanOptions, "shard">, EutilsOptions, RequestOptions {}

export interface FetchReport extends ScanReport {
  /** The searches and lists of this run. `translation` is how PubMed understood a search. */
  topics: (Topic & { translation?: string })[];
  /** How many records came for the first time, and how many had changed. */
  added: number;
  revised: number;
  /** The PMIDs that PubMed does not have. */
  missing: number[];
  /** The PMIDs for which the server failed. The next run asks for them again. */
  unanswered: number[];
}

type Outcome = Omit<FetchReport, keyof ScanReport>;

interface Plan {
  topic: TopicRow;
  translation?: string;
  due: number[];
}

const MOST_NAMED = 100;

/** Gets the records of a PubMed search or a list, and scans them. With neither, brings all earlier ones up to date. */
export async function fetchPubmed(options: FetchOptions): Promise<FetchReport> {
  const asOf = new Date().toISOString();
  const eutils = await Eutils.open(options);
  try {
    const requests = await requestsOf(eutils, options);
    const folder = await fetchedFolder(options.dir);
    return await runScan<Outcome>(options, {
      command: "fetch",
      async scanNew(writer, scanner) {
        await dropUnfinishedFiles(writer);
        const records = new FetchedRecords(writer.db);
        const plans = await planAll({ writer, scanner, eutils, records, asOf }, requests);
        const fetcher = new RecordFetcher(writer, eutils, records, folder, asOf);
        await fetcher.fetch([...new Set(plans.flatMap((plan) => plan.due))]);
        await scanWaitingFiles(writer, scanner);
        tellOfGaps(writer, scanner, fetcher, requests.length > 0);
        return { skipped: 0, ...finish(writer, plans, fetcher, asOf) };
      },
    });
  } finally {
    eutils.close();
  }
}

interface Run {
  writer: Writer;
  scanner: FileScanner;
  eutils: Eutils;
  records: FetchedRecords;
  asOf: string;
}

/** A search that fails holds back no other. */
async function planAll(run: Run, requests: Request[]): Promise<Plan[]> {
  const known = allTopics(run.writer.db);
  const plans: Plan[] = [];
  for (const request of requests) {
    const { kind, query } = request;
    const topic = known.find((other) => isSameTopic(request, other)) ?? {
      kind,
      query,
      checked: null,
      pmids: new PmidSet(),
    };
    plans.push(await plan(run, topic, request));
  }
  if (requests.length > 0) return plans;
  const errors: unknown[] = [];
  for (const topic of known) {
    try {
      const search = topic.kind === "search" ? await runSearch(run.eutils, topic.query, { isGiven: false }) : undefined;
      plans.push(await plan(run, topic, search));
    } catch (error) {
      if (codeOf(error) !== "network") throw error;
      errors.push(error);
      run.scanner.fail({ file: topic.query, error: messageOf(error), passing: true });
    }
  }
  if (plans.length === 0 && errors.length > 0) throw errors[0];
  return plans;
}

async function plan({ writer: { db }, eutils, records, asOf }: Run, topic: TopicRow, request?: Request): Promise<Plan> {
  for (const pmid of request?.pmids ?? []) topic.pmids.add(pmid);
  saveTopic(db, topic);
  const found = new Set(topic.kind === "search" ? request?.pmids : []);
  const { due, unchanged } = await dueRecords(eutils, records, topic, found);
  db.transaction(() => records.noteUnchanged(unchanged, asOf))();
  return { topic, due, translation: request?.translation };
}

function tellOfGaps({ task }: Writer, scanner: FileScanner, fetcher: RecordFetcher, isGiven: boolean): void {
  const { missing, newlyMissing, unanswered, error } = fetcher;
  const named = (pmids: number[]): string =>
    `${counted(pmids.length, "PMID")}: ${listed(pmids.map(String), MOST_NAMED)}${pmids.length > MOST_NAMED ? " (--json has all)" : ""}`;
  const news = isGiven ? missing : newlyMissing;
  if (news.length > 0) {
    const message = `PubMed sent no record for ${named(news)}. Such a number is mistyped, or its record was deleted.`;
    task.onNotice?.({ level: "warning", message });
  }
  if (!error) return;
  const cause = `No answer came for ${named(unanswered.sort((a, b) => a - b))}.`;
  scanner.fail({ file: "efetch", error: `${cause} ${error.message}`, passing: true });
}

function finish({ db }: Writer, plans: Plan[], fetcher: RecordFetcher, asOf: string): Outcome {
  const { added, revised, missing, unanswered } = fetcher;
  const topics = plans.map(({ topic, translation }) => {
    if (!unanswered.some((pmid) => topic.pmids.has(pmid))) topic.checked = asOf;
    saveTopic(db, topic);
    return { ...describeTopic(topic), ...(translation !== undefined && { translation }) };
  });
  return { topics, added, revised, missing, unanswered };
}
