import { PathBinderError } from "../../errors.js";
import { counted, listed } from "../../io/wording.js";
import type { TaskOptions } from "../../task.js";
import { pause } from "../transfer/retry.js";
import { TransferError } from "../transfer/transfer-error.js";
import { parseAddress, shown } from "../transports/address.js";
import { type ConnectionOptions, Session } from "../transports/session.js";

export interface EsearchOptions extends ConnectionOptions, TaskOptions {
  /** Of esearch.fcgi. Default: $PATHBINDER_ESEARCH_URL, or NCBI's. */
  url?: string;
  /** Default: $NCBI_API_KEY. */
  apiKey?: string;
  /** Where NCBI can write before it blocks a client. Default: $NCBI_EMAIL. */
  email?: string;
  /** Only citations published on or after this day, as YYYY-MM-DD. */
  since?: string;
  /** Takes the phrases that PubMed did not find, in place of a warning. */
  onPhrasesNotFound?: (phrases: string[]) => void;
}

interface Page {
  count: number;
  pmids: number[];
  phrasesNotFound: string[];
  fieldsNotFound: string[];
}

const NCBI_ESEARCH = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/esearch.fcgi";
const MOST_IDS = 9999;
const HIGHEST_PMID = 999_999_999;
const LONGEST_REPLY = 4 << 20;

/** When each server may be asked next. NCBI counts by address, so all searches of the process share it. */
const nextTurn = new Map<string, number>();

/** Every PMID that PubMed finds for a term, ascending. */
export async function searchPubmed(term: string, options: EsearchOptions = {}): Promise<number[]> {
  const url = requestUrl(options);
  const session = await Session.open(url, options);
  const ask = (query: string): Promise<Page> => session.lookups.run(url, () => askOnce(session, url, query));
  try {
    const whole = await ask(term);
    if (whole.fieldsNotFound.length > 0) {
      const message = `PubMed has no field ${listed(whole.fieldsNotFound)}, and searched without it.`;
      options.onNotice?.({ level: "warning", message });
    }
    if (whole.phrasesNotFound.length > 0) {
      const message = `PubMed did not find ${listed(whole.phrasesNotFound)}, and searched without it.`;
      if (options.onPhrasesNotFound) options.onPhrasesNotFound(whole.phrasesNotFound);
      else options.onNotice?.({ level: "warning", message });
    }
    const found = new Set<number>();
    const collect = async ({ count, pmids }: Page, low: number, high: number): Promise<void> => {
      if (pmids.some((pmid) => pmid < low || pmid > high) || count > high - low + 1) {
        const reason = `${shown(url)} ignores ranges of PMIDs, so it can't give all ${counted(whole.count, "result")}.`;
        throw new PathBinderError("network", reason, "Narrow the search.");
      }
      if (pmids.length >= count) {
        for (const pmid of pmids) found.add(pmid);
        options.onProgress?.({ stage: "esearch", done: found.size, total: whole.count, unit: "citations", item: term });
        return;
      }
      // Halving up to the highest PMID seen saves the requests that would find the top of the range empty.
      const middle = Math.floor((low + Math.max(...pmids)) / 2);
      await collect(await ask(`(${term}) AND ${low}:${middle}[UID]`), low, middle);
      await collect(await ask(`(${term}) AND ${middle + 1}:${high}[UID]`), middle + 1, high);
    };
    await collect(whole, 1, HIGHEST_PMID);
    return [...found].sort((a, b) => a - b);
  } finally {
    session.close();
  }
}

function requestUrl(options: EsearchOptions): URL {
  const { env } = process;
  const { apiKey = env.NCBI_API_KEY, email = env.NCBI_EMAIL, since } = options;
  const url = parseAddress(options.url || env.PATHBINDER_ESEARCH_URL || NCBI_ESEARCH);
  if (!url.protocol.startsWith("http")) {
    throw new PathBinderError("usage", `${shown(url)} is not a web address.`, "Give the URL of esearch.fcgi.");
  }
  if (since !== undefined && new Date(since).toJSON()?.slice(0, 10) !== since) {
    throw new PathBinderError("usage", `"${since}" is not a date.`, "Write it as YYYY-MM-DD.");
  }
  // mindate is ignored without a maxdate.
  const dates = since ? { datetype: "pdat", mindate: since.replaceAll("-", "/"), maxdate: "3000/12/31" } : {};
  const fields = { db: "pubmed", retmode: "json", retmax: `${MOST_IDS}`, tool: "pathbinder", email, api_key: apiKey };
  for (const [name, value] of Object.entries({ ...fields, ...dates })) if (value) url.searchParams.set(name, value);
  return url;
}

async function askOnce(session: Session, base: URL, term: string): Promise<Page> {
  const url = new URL(base);
  url.searchParams.set("term", term);
  const key = url.searchParams.get("api_key");
  // A tenth slower than allowed, since requests don't arrive as evenly as they leave.
  const gap = 1100 / (key ? 10 : 3);
  while (performance.now() < (nextTurn.get(url.host) ?? 0)) {
    await pause((nextTurn.get(url.host) ?? 0) - performance.now(), session.signal);
  }
  nextTurn.set(url.host, performance.now() + gap);
  const text = (await session.readShort(url, LONGEST_REPLY)).toString();
  const result = resultOf(text);
  const count = /^\d+$/.test(`${result?.count}`) ? Number(result?.count) : Number.NaN;
  const pmids = Array.isArray(result?.idlist) ? result.idlist.map(Number) : [];
  // Read from the text, since a reply with an error is not always valid JSON.
  const complaint = /"ERROR"\s*:\s*"((?:[^"\\]|\\.){1,300})/is.exec(text)?.[1].replace(/\s+/g, " ");
  if (complaint || !(pmids.length >= Math.min(count, MOST_IDS)) || !pmids.every(Number.isSafeInteger)) {
    const said = complaint
      ? `reports "${key ? complaint.replaceAll(key, "...") : complaint}"`
      : "sent no whole list of PMIDs";
    throw new TransferError("interrupted", url, `${shown(url)} ${said}.`, "Check the search, or try again later.");
  }
  const texts = (list: unknown): string[] => (Array.isArray(list) ? list.map(String) : []);
  const { errorlist, warninglist } = result ?? {};
  const phrasesNotFound = [...texts(warninglist?.quotedphrasesnotfound), ...texts(errorlist?.phrasesnotfound)];
  return { count, pmids, phrasesNotFound, fieldsNotFound: texts(errorlist?.fieldsnotfound) };
}

interface Reply {
  count?: unknown;
  idlist?: unknown;
  errorlist?: { fieldsnotfound?: unknown; phrasesnotfound?: unknown };
  warninglist?: { quotedphrasesnotfound?: unknown };
}

function resultOf(text: string): Reply | undefined {
  try {
    return JSON.parse(text).esearchresult;
  } catch {
    return undefined;
  }
}
