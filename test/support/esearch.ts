import http from "node:http";
import { listen } from "./servers.js";

/**
 * An esearch with NCBI's limits. `find(term, params)` gives the PMIDs of a term, from which a range of PMIDs has been
 * taken off. `requests` logs each one's parameters, `tooFast` counts those refused for their rate, and
 * `next` holds replies, `{ status?, headers?, body }`, to give before any true one.
 */
export async function serveEsearch(find) {
  const state = { requests: [], tooFast: 0, next: [] };
  const arrivals = [];
  const answer = (params) => {
    const recent = arrivals.filter((time) => time > performance.now() - 1000).length;
    arrivals.push(performance.now());
    if (recent >= (params.api_key ? 10 : 3)) {
      state.tooFast++;
      return { status: 429, body: '{"error":"API rate limit exceeded"}' };
    }
    if (state.next.length > 0) return state.next.shift();
    const [, term = params.term, low = 1, high = Infinity] =
      /^\((.*)\) AND (\d+):(\d+)\[UID]$/s.exec(params.term) ?? [];
    const { mindate, maxdate, ...undated } = params;
    const all = find(term, mindate && maxdate ? params : undated);
    const pmids = all.filter((pmid) => pmid >= Number(low) && pmid <= Number(high)).sort((a, b) => b - a);
    const idlist = pmids.slice(0, Math.min(params.retmax ?? 20, 9999)).map(String);
    return { body: JSON.stringify({ esearchresult: { count: String(pmids.length), idlist, querytranslation: term } }) };
  };
  const server = http.createServer((request, response) => {
    const params = Object.fromEntries(new URLSearchParams(request.url.split("?")[1]));
    state.requests.push(params);
    const { status = 200, headers, body } = answer(params);
    response.writeHead(status, headers).end(body);
  });
  const { host, close } = await listen(server);
  return Object.assign(state, { url: `http://${host}/entrez/eutils/esearch.fcgi`, close });
}
