import { median } from "./measure.js";
import { frequentEntities, startViewer } from "./viewer.js";

/** Times single requests to `serve`. Each is asked once, so no answer comes from the server's cache. */
export async function measureSearches(db: string): Promise<void> {
  const entities = frequentEntities(db);
  const { url, stop } = await startViewer(db);
  const ask = async (route: string, parameters: object): Promise<{ ms: number; answer: { sentences: number } }> => {
    const started = performance.now();
    const response = await fetch(`${url}api/${route}?${new URLSearchParams(parameters as Record<string, string>)}`);
    if (!response.ok) throw new Error(await response.text());
    const answer = (await response.json()) as { sentences: number };
    return { ms: performance.now() - started, answer };
  };
  const frequent = entities.map(({ id, partners }) => ({ first: id, second: partners[0] }));
  const rare = entities.map(({ id, partners }) => ({ first: id, second: partners[partners.length - 1] }));
  const both = [...frequent, ...rare];
  const edges = entities.flatMap(({ id, partners }) =>
    partners.slice(0, 10).map((other) => `${id}|increases|${other}`),
  );
  const withEach = (queries: object[], more: object): object[] => queries.map((query) => ({ ...query, ...more }));
  const cases: [label: string, route: string, queries: object[]][] = [
    ["First page, frequent pairs", "query", frequent],
    ["First page, rare pairs", "query", rare],
    ["First page, with a verb group", "query", withEach(both, { verb: "group:inhibition" })],
    ["First page, with green plants", "query", withEach(both, { taxon: "33090" })],
    ["First page, with one species", "query", withEach(both, { taxon: "Sus scrofa" })],
    ["Count, frequent pairs", "count", frequent],
    ["Count, with green plants", "count", withEach(frequent, { taxon: "33090" })],
    ["Count, with a range of years", "count", withEach(frequent, { "from-year": "2015" })],
    ["First page by score, frequent pairs", "query", withEach(frequent, { sort: "score" })],
    ["Partners, frequent entities", "partners", entities.map(({ id }) => ({ entity: id }))],
    ["Summary, frequent pairs", "relations", frequent],
    ["Partners upstream, frequent entities", "partners", entities.map(({ id }) => ({ entity: id, upstream: "" }))],
    ["Path, frequent entities", "path", entities.map(({ id }, i) => ({ first: id, second: entities.at(i - 1)?.id }))],
    ["A pathway of 200 edges between frequent entities", "evidence", [edges.map((edge) => ["edge", edge])]],
  ];
  try {
    // Starts the query processes.
    for (const route of ["query", "count"]) await ask(route, { first: entities[0].id, verb: "group:transport" });
    for (const [label, route, queries] of cases) {
      const answers = [];
      for (const query of queries) answers.push(await ask(route, query));
      const times = answers.map(({ ms }) => ms);
      const most =
        route === "count" ? `, up to ${Math.max(...answers.map(({ answer }) => answer.sentences))} sentences` : "";
      console.log(
        `${label}: median ${median(times).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms${most}`,
      );
    }
  } finally {
    stop();
  }
}
