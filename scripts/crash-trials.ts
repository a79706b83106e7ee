// Kills `update`, `fetch` and a migration at seeded moments, and holds each rerun against an undisturbed run.
//   node build/scripts/crash-trials.js [--kills 1000] [--seed 1] [--records 900]
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { messageOf } from "#dist/errors.js";
import { closeServers } from "../test/support/listen.js";
import { outcomeIn } from "./crashes/outcome.js";
import { placesIn, runHere, runProcess } from "./crashes/run.js";
import { type Scenario, scenariosIn } from "./crashes/scenarios.js";

const text = (value: string) => ({ type: "string", default: value }) as const;
const { values } = parseArgs({ options: { kills: text("1000"), seed: text("1"), records: text("900") } });
const [kills, seed, records] = [values.kills, values.seed, values.records].map(Number);
if (![kills, records].every((count) => Number.isInteger(count) && count > 0) || Number.isNaN(seed)) {
  console.error("Give --kills and --records a whole number above 0, and --seed a number.");
  process.exit(2);
}
// The user's settings would change the jobs, and a proxy would take the requests off this machine.
for (const name of Object.keys(process.env)) {
  if (/^PATHBINDER_(?!CACHE)|^NCBI_|_proxy$/i.test(name)) delete process.env[name];
}
const root = mkdtempSync(join(tmpdir(), "pathbinder-crashes-"));
// A repository holds the paths of its files, so every run has the same folder.
const [work, start] = [join(root, "work"), join(root, "start")];

const random = (label: string): number =>
  createHash("sha256").update(`${seed} ${label}`).digest().readUInt32BE() / 2 ** 32;

function replace(folder: string, source?: string): void {
  rmSync(folder, { recursive: true, force: true });
  if (source) cpSync(source, folder, { recursive: true, preserveTimestamps: true });
  else mkdirSync(folder);
}

async function differences({ job }: Scenario, expected: Record<string, unknown>): Promise<string[]> {
  await runHere(job, work);
  return Object.entries(await outcomeIn(work))
    .filter(([part, value]) => !isDeepStrictEqual(value, expected[part]))
    .map(([part, value]) => `${part} is ${JSON.stringify(value)}, not ${JSON.stringify(expected[part])}`);
}

/** Gives how many reruns differed. */
async function tryScenario(scenario: Scenario, count: number): Promise<number> {
  const { name, from, job, until } = scenario;
  replace(work);
  if (Buffer.isBuffer(from)) writeFileSync(placesIn(work).db, from);
  else if (from) await runHere(from, work);
  replace(start, work);
  await runHere(job, work);
  const expected = await outcomeIn(work);
  // Timed only now that its dictionary is in the cache.
  replace(work, start);
  let { ms } = await runProcess(job, work, { until });

  const began = performance.now();
  let differed = 0;
  for (let trial = 0, killed = 0; killed < count; trial++) {
    replace(work, start);
    const killAfter = random(`${name} ${trial}`) * ms;
    const run = await runProcess(job, work, { killAfter, until });
    if (!run.killed) {
      // A kill that came too late proves nothing, but shows how long the job takes by now.
      ms = run.ms * 1.25;
      continue;
    }
    killed++;
    const found = await differences(scenario, expected).catch((error) => [messageOf(error)]);
    if (found.length === 0) continue;
    differed++;
    console.error(`${name}, trial ${trial}, killed after ${killAfter.toFixed()} ms: ${found.join("; ")}`);
  }
  const seconds = (performance.now() - began) / 1000 / count;
  console.error(`${name}: ${count} kills, ${differed} differed, ${seconds.toFixed(1)} s each`);
  return differed;
}

try {
  const scenarios = await scenariosIn(root, records);
  let differed = 0;
  for (const [index, scenario] of scenarios.slice(0, kills).entries()) {
    differed += await tryScenario(scenario, Math.ceil((kills - index) / scenarios.length));
  }
  console.log(`${kills} kills, ${differed} differed`);
  process.exitCode = differed > 0 ? 1 : 0;
} finally {
  await closeServers();
  rmSync(root, { recursive: true, force: true });
}
