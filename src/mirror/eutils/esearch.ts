import { PathBinderError } from "../../errors.js";
import { counted, listed } from "../../io/wording.js";
import { TransferError } from "../transfer/transfer-error.js";
import { shown } from "../transports/address.js";
import { Eutils, type EutilsOptions } from "./client.js";

export interface EsearchOptions extends EutilsOptions {
  /** Of esearch.fcgi. Default: $PATHBINDER_ESEARCH_URL, or the one in `eutilsUrl`. */
  url?: string;
  /** Only citations published on or after this day, as YYYY-MM-DD. */
  since?: string;
  /** Takes the phrases that PubMed did not find, in place of a warning. */
  onPhrasesNotFound?: (phrases: string[]) => void;
}

export interface PubmedSearch {
  term: string;
  /** Only the records that were published ("pdat") or changed ("mdat") on or after a day, given as YYYY-MM-DD. */
  since?: { type: "pdat" | "mdat"; day: string };
}

/** One reply: how many records there are, and the first of them. */
export interface Page {
  count: number;
  pmids: number[];
  /** The search as PubMed understood it. */
  translation: string;
  phrasesNotFound: string[];
  fieldsNotFound: string[];
}

const MOST_IDS = 9999;
const HIGHEST_PMID = 999_999_999;

/** Every PMID that PubMed finds for a term, ascending. */
export async function searchPubmed(term: string, options: EsearchOptions = {}): Promise<number[]> {
  const { since: day, onPhrasesNotFound } = options;
  if (day !== undefined && new Date(day).toJSON()?.slice(0, 10) !== day) {
    throw new PathBinderError("usage", `"${day}" is not a date.`, "Write it as YYYY-MM-DD.");
  }
  const search: PubmedSearch = { term, since: day ? { type: "pdat", day } : undefined };
  const eutils = await Eutils.open(options, options.url || process.env.PATHBINDER_ESEARCH_URL);
  try {
    const page = await firstPage(eutils, search);
    for (const message of whatWasDropped(onPhrasesNotFound ? { ...page, phrasesNotFound: [] } : page)) {
      options.onNotice?.({ level: "warning", message });
    }
    if (page.phrasesNotFound.length > 0) onPhrasesNotFound?.(page.phrasesNotFound);
    return await allPmids(eutils, search, page);
  } finally {
    eutils.close();
  }
}

/** The parts of a search that PubMed went on without, in words. */
export function whatWasDropped({ fieldsNotFound, phrasesNotFound }: Page): string[] {
  return [
    ...(fieldsNotFound.length > 0 ? [`PubMed has no field ${listed(fieldsNotFound)}, and searched without it.`] : []),
    ...(phrasesNotFound.length > 0 ? [`PubMed did not find ${listed(phrasesNotFound)}, and searched without it.`] : []),
  ];
}

export function firstPage(eutils: Eutils, { term, since }: PubmedSearch): Promise<Page> {
  // mindate is ignored without a maxdate.
  const dates = since && { datetype: since.type, mindate: since.day.replaceAll("-", "/"), maxdate: "3000/12/31" };
  const fields = { retmode: "json", retmax: `${MOST_IDS}`, ...dates, term };
  return eutils.ask("esearch", fields, (reply) => pageOf(eutils, reply.toString()));
}

/** Gets past the first page by halving ranges of PMIDs. The result is ascending. */
export async function allPmids(eutils: Eutils, search: PubmedSearch, first?: Page): Promise<number[]> {
  const whole = first ?? (await firstPage(eutils, search));
  const { term } = search;
  const found = new Set<number>();
  const within = async (low: number, high: number): Promise<void> =>
    collect(await firstPage(eutils, { ...search, term: `(${term}) AND ${low}:${high}[UID]` }), low, high);
  async function collect({ count, pmids }: Page, low: number, high: number): Promise<void> {
    if (pmids.some((pmid) => pmid < low || pmid > high) || count > high - low + 1) {
      const reason = `${shown(eutils.urls.esearch)} ignores ranges of PMIDs, so it can't give all ${counted(whole.count, "result")}.`;
      throw new PathBinderError("network", reason, "Narrow the search.");
    }
    if (pmids.length >= count) {
      for (const pmid of pmids) found.add(pmid);
      const progress = { done: found.size, total: whole.count, item: term };
      eutils.task.onProgress?.({ stage: "esearch", unit: "citations", ...progress });
      return;
    }
    // Halving up to the highest PMID seen saves the requests that would find the top of the range empty.
    const middle = Math.floor((low + Math.max(...pmids)) / 2);
    await within(low, middle);
    await within(middle + 1, high);
  }
  await collect(whole, 1, HIGHEST_PMID);
  return [...found].sort((a, b) => a - b);
}

function pageOf(eutils: Eutils, text: string): Page {
  const result = resultOf(text);
  const count = /^\d+$/.test(`${result?.count}`) ? Number(result?.count) : Number.NaN;
  const pmids = Array.isArray(result?.idlist) ? result.idlist.map(Number) : [];
  // Read from the text, since a reply with an error is not always valid JSON.
  const complaint = /"ERROR"\s*:\s*"((?:[^"\\]|\\.){1,300})/is.exec(text)?.[1].replace(/\s+/g, " ");
  if (complaint || !(pmids.length >= Math.min(count, MOST_IDS)) || !pmids.every(Number.isSafeInteger)) {
    const url = eutils.urls.esearch;
    const said = complaint ? `reports "${eutils.withoutKey(complaint)}"` : "sent no whole list of PMIDs";
    throw new TransferError("interrupted", url, `${shown(url)} ${said}.`, "Check the search, or try again later.");
  }
  const texts = (list: unknown): string[] => (Array.isArray(list) ? list.map(String) : []);
  const { errorlist, warninglist, querytranslation } = result ?? {};
  return {
    count,
    pmids,
    translation: typeof querytranslation === "string" ? querytranslation : "",
    phrasesNotFound: [...texts(warninglist?.quotedphrasesnotfound), ...texts(errorlist?.phrasesnotfound)],
    fieldsNotFound: texts(errorlist?.fieldsnotfound),
  };
}

interface Reply {
  count?: unknown;
  idlist?: unknown;
  querytranslation?: unknown;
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
