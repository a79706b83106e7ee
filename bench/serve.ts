// Loads "pathbinder serve" on loopback. Each client asks for its next first page as soon as it has the last.
//   node build/bench/serve.js --db FILE [--clients 50] [--seconds 30] [--with-slow]
// --with-slow adds one client that keeps asking for the partners of the most frequent entities, never the same twice.
import { Agent, get } from "node:http";
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { openRepository } from "#dist/index.js";
import { frequentEntities, startViewer } from "./viewer.js";

const TARGET_MS = 200;
const GREEN_PLANTS = "NCBITaxon:33090";

const { values } = parseArgs({
  options: {
    db: { type: "string", default: "pathbinder.db" },
    clients: { type: "string", default: "50" },
    seconds: { type: "string", default: "30" },
    "with-slow": { type: "boolean", default: false },
  },
});

/** Each entity with its commonest and its rarest partners: alone, with a verb group, and with a taxon. */
function firstPages(db: string, entities: ReturnType<typeof frequentEntities>): string[] {
  const repository = openRepository(db);
  const groups = repository.verbs();
  const taxa = repository.taxa(GREEN_PLANTS, { exact: true }).map(({ id }) => ({ taxon: id }));
  repository.close();
  return entities.flatMap(({ id: first, partners }, i) =>
    [...new Set([...partners.slice(0, 3), ...partners.slice(-3)])].flatMap((second) =>
      [{}, { verb: groups[i % groups.length].id }, ...taxa].map(
        (condition: object) => `api/query?${new URLSearchParams({ first, second, ...condition })}`,
      ),
    ),
  );
}

const entities = frequentEntities(values.db);
if (entities.length === 0) throw new Error(`${values.db} has no sentence with two entities. Scan some files into it.`);
const pages = firstPages(values.db, entities);
const { url, stop } = await startViewer(values.db);
const agent = new Agent({ keepAlive: true });
const errors = new Map<string, number>();

/** Asks until the time is up, and gives the milliseconds to the last byte of each good answer. */
async function client(until: number, nextPath: (n: number) => string): Promise<number[]> {
  const times: number[] = [];
  for (let n = 0; performance.now() < until; n++) {
    const start = performance.now();
    const outcome = await new Promise<string>((resolve) => {
      const fail = (error: Error): void => resolve(error.message);
      get(url + nextPath(n), { agent }, (response) => {
        response.on("end", () => resolve(`HTTP ${response.statusCode}`));
        response.on("error", fail).resume();
      }).on("error", fail);
    });
    if (outcome === "HTTP 200") times.push(performance.now() - start);
    else errors.set(outcome, (errors.get(outcome) ?? 0) + 1);
  }
  return times;
}

const [clients, seconds] = [Number(values.clients), Number(values.seconds)];
const until = performance.now() + seconds * 1000;
const slowPath = (n: number): string =>
  `api/partners?${new URLSearchParams({ entity: entities[n % entities.length].id, sample: String(10_000 + n) })}`;
const [slow, ...quick] = await Promise.all([
  values["with-slow"] ? client(until, slowPath) : [],
  ...Array.from({ length: clients }, (_, i) => client(until, (n) => pages[(i * 37 + n) % pages.length])),
]);
agent.destroy();
stop();

function percentile(times: number[], share: number): number {
  return times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1] ?? Number.NaN;
}

function summary(times: number[]): string {
  const shares = [50, 95, 99, 100].map((p) => `${p}% within ${percentile(times, p / 100).toFixed(0)} ms`);
  return `${times.length} (${(times.length / seconds).toFixed(0)} a second); ${shares.join(", ")}`;
}

console.log(`${clients} clients, ${seconds} s, ${pages.length} different queries, ${availableParallelism()} cores`);
console.log(`first pages: ${summary(quick.flat())}`);
if (values["with-slow"]) console.log(`partners: ${summary(slow)}`);
console.log(`errors: ${[...errors].map(([cause, count]) => `${count} × ${cause}`).join(", ") || "none"}`);
if (errors.size > 0 || !(percentile(quick.flat(), 0.95) <= TARGET_MS)) {
  console.log(`Missed the target: no errors, and 95% of first pages within ${TARGET_MS} ms.`);
  process.exitCode = 1;
}
