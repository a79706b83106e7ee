import http from "node:http";
import { text } from "node:stream/consumers";
import { listen } from "./listen.js";
import { article, type Paper } from "./medline.js";

type Params = Record<string, string>;
type Find = (term: string, params: Params) => number[];
type Held = Paper & { xml?: string; changed?: string };

interface Reply {
  status?: number;
  headers?: http.OutgoingHttpHeaders;
  body?: string;
  cut?: boolean;
  silent?: boolean;
}

interface Server {
  url: string;
  requests: Params[];
  tooFast: number;
  next: Reply[];
  spoil?: (params: Params, body?: string) => Reply | undefined;
  close(): Promise<unknown>;
}

/**
 * An esearch with NCBI's limits. `find(term, params)` gives the PMIDs of a term, from which a range of PMIDs has been
 * taken off. `requests` logs each one's parameters, `tooFast` counts those refused for their rate, and
 * `next` holds replies, `{ status?, headers?, body }`, to give before any true one.
 */
export function serveEsearch(find: Find): Promise<Server> {
  return serve((params) => searchReply(params, find));
}

/**
 * Both utilities, over `records`: a map from PMID to what `article` takes, or to `{ xml }`, with the day of its last
 * change in `changed`. A search finds the records that have all its words; a quoted one that none has is dropped.
 * `spoil(params, body)` may give another reply: also `{ body, cut: true }` for a broken line, or `{ silent: true }`.
 */
export async function servePubmed(articles: Held[]) {
  const records = new Map(articles.map((record) => [record.pmid, record]));
  const xmlOf = (record: Held) => record.xml ?? article(record);
  const has = (word: string) => (record: Held) =>
    xmlOf(record).toLowerCase().includes(word.replaceAll('"', "").toLowerCase());
  const wordsOf = (term: string) => term.split(" AND ");
  const isLost = (word: string) => word.startsWith('"') && ![...records.values()].some(has(word));
  const find: Find = (term, { datetype, mindate }) => {
    const uids = [...term.matchAll(/(\d+)\[UID]/g)].map(([, pmid]) => Number(pmid));
    const tests = wordsOf(term).flatMap((word) => (uids.length > 0 || isLost(word) ? [] : has(word)));
    return (uids.length > 0 ? uids.flatMap((pmid) => records.get(pmid) ?? []) : [...records.values()])
      .filter(({ changed = "2020/01/01" }) => datetype !== "mdat" || changed >= mindate)
      .filter((record) => tests.every((test) => test(record)))
      .map(({ pmid }) => pmid);
  };
  const server: Server = await serve((params) => {
    const found = params.id?.split(",").flatMap((pmid) => records.get(Number(pmid)) ?? []);
    const { body } = found
      ? { body: `<?xml version="1.0" ?>\n<PubmedArticleSet>\n${found.map(xmlOf).join("")}</PubmedArticleSet>` }
      : searchReply(params, find, (term) => ({
          querytranslation: wordsOf(term)
            .flatMap((word) => (isLost(word) ? [] : `"${word}"[All Fields]`))
            .join(" AND "),
          warninglist: { quotedphrasesnotfound: wordsOf(term).filter(isLost) },
        }));
    return server.spoil?.(params, body) ?? { body };
  });
  /** The PMIDs that efetch was asked for since the last call. */
  const takeFetched = () => server.requests.splice(0).flatMap(({ id }) => id?.split(",").map(Number) ?? []);
  const put = (record: Held) =>
    records.set(record.pmid, { ...record, changed: new Date().toISOString().slice(0, 10).replaceAll("-", "/") });
  return Object.assign(server, { records, takeFetched, put, folder: server.url.replace("esearch.fcgi", "") });
}

function searchReply(params: Params, find: Find, more: (term: string) => object = () => ({})): Reply {
  const [, term = params.term, low = 1, high = Infinity] = /^\((.*)\) AND (\d+):(\d+)\[UID]$/s.exec(params.term) ?? [];
  const { mindate, maxdate, datetype, ...undated } = params;
  const all = find(term, mindate && maxdate ? params : undated);
  const pmids = all.filter((pmid) => pmid >= Number(low) && pmid <= Number(high)).sort((a, b) => b - a);
  const idlist = pmids.slice(0, Math.min(Number(params.retmax ?? 20), 9999)).map(String);
  const esearchresult = { count: String(pmids.length), idlist, querytranslation: term, ...more(term) };
  return { body: JSON.stringify({ esearchresult }) };
}

async function serve(reply: (params: Params) => Reply): Promise<Server> {
  const state: Omit<Server, "url" | "close"> = { requests: [], tooFast: 0, next: [] };
  const arrivals: number[] = [];
  const answer = (params: Params, url: string): Reply => {
    const recent = arrivals.filter((time) => time > performance.now() - 1000).length;
    arrivals.push(performance.now());
    if (recent >= (params.api_key ? 10 : 3)) {
      state.tooFast++;
      return { status: 429, body: '{"error":"API rate limit exceeded"}' };
    }
    if (url.length > 4000) return { status: 414 };
    if (!url.startsWith(`/entrez/eutils/${params.id ? "efetch" : "esearch"}.fcgi`)) return { status: 404 };
    return state.next.shift() ?? reply(params);
  };
  const server = http.createServer(async (request, response) => {
    const { url = "" } = request;
    const form = request.method === "POST" ? await text(request).catch(() => "") : url.split("?")[1];
    const params = Object.fromEntries(new URLSearchParams(form));
    state.requests.push(params);
    const { status = 200, headers, body, cut, silent } = answer(params, url);
    if (cut) response.writeHead(status, headers).write(body, () => response.destroy());
    else if (!silent) response.writeHead(status, headers).end(body);
  });
  const { host, close } = await listen(server);
  return Object.assign(state, { url: `http://${host}/entrez/eutils/esearch.fcgi`, close });
}
