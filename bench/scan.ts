// `npm run bench`: the whole scan against NCBI's xtract, which only extracts the text.
//   npm run bench -- [--corpus DIR] [--files 8] [--rounds 3] [--jobs N]
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { openRepository } from "#dist/index.js";
import { columns } from "#dist/io/wording.js";
import { corpus, median, pathbinder, type Run, seconds } from "./measure.js";
import { stageSeconds } from "./stages.js";

const { values } = parseArgs({
  options: {
    corpus: { type: "string", default: "build/corpus" },
    files: { type: "string", default: "8" },
    rounds: { type: "string", default: "3" },
    jobs: { type: "string" },
  },
});
const PEER = `gzip -dc "$1" | xtract -strict -pattern PubmedArticle -def - -sep " " \
  -element MedlineCitation/PMID ArticleTitle Abstract/AbstractText`;

async function xtractSeconds(files: readonly string[]): Promise<number> {
  const started = performance.now();
  for (const file of files) {
    const [status] = await once(
      spawn("sh", ["-c", PEER, "sh", file], { stdio: ["ignore", "ignore", "inherit"] }),
      "exit",
    );
    if (status !== 0) throw new Error(`xtract exited with ${status}.`);
  }
  return (performance.now() - started) / 1000;
}

function wallSeconds(...args: string[]): number {
  const started = performance.now();
  if (spawnSync(process.execPath, args, { stdio: "ignore" }).status !== 0)
    throw new Error(`node ${args.join(" ")} failed.`);
  return (performance.now() - started) / 1000;
}

async function mergeSeconds(files: readonly string[], work: string): Promise<number> {
  const shards = [1, 2, 3, 4].map((index) => join(work, `${index}.db`));
  for (const [i, db] of shards.entries()) await pathbinder("scan", ...files, "--shard", `${i + 1}/4`, "--db", db);
  return (await pathbinder("merge", ...shards, "--db", join(work, "merged.db"))).seconds;
}

const files = corpus(values.corpus, Number(values.files));
const hasPeer = spawnSync("xtract", ["-version"]).status === 0;
if (!hasPeer) console.log("xtract is not installed (Debian: ncbi-entrez-direct), so there is no ratio.");
const work = mkdtempSync(join(tmpdir(), "pathbinder-bench-"));
try {
  const db = join(work, "bench.db");
  const scan = (...paths: string[]): Promise<Run> => {
    rmSync(db, { force: true });
    return pathbinder("scan", ...paths, "--db", db, ...(values.jobs ? ["--jobs", values.jobs] : []));
  };
  // The first of these may have to compile the dictionary.
  await scan("examples/mirror");
  console.log(`A tiny scan into a new repository: ${seconds((await scan("examples/mirror")).seconds)}`);
  const [queries, idles]: number[][] = [[], []];
  while (queries.length < 15) {
    queries.push(wallSeconds("bin/pathbinder.js", "query", "ATP", "hexokinase", "--db", db));
    idles.push(wallSeconds("--eval", "0"));
  }
  console.log(
    `A query, from start to end: ${seconds(median(queries))}, of which Node's own start is ${seconds(median(idles))}`,
  );
  const one = await scan(files[0]);
  console.log(`One file: ${seconds(one.seconds)}, with ${seconds(one.cpuSeconds)} of CPU`);

  const rounds: (Run & { ratio: number })[] = [];
  while (rounds.length < Number(values.rounds)) {
    const run = await scan(...files);
    const peer = hasPeer ? await xtractSeconds(files) : Number.NaN;
    rounds.push({ ...run, ratio: run.seconds / peer });
    console.log(
      `Round ${rounds.length}: ${seconds(run.seconds)} (CPU ${seconds(run.cpuSeconds)})${hasPeer ? `, xtract ${seconds(peer)}` : ""}`,
    );
  }
  const repository = openRepository(db);
  const { citations, sentences } = repository.status();
  repository.close();
  console.log(
    `\n${files.length} files, ${citations} citations, ${sentences} sentences, ${availableParallelism()} cores`,
  );
  console.log(`Records a second: ${Math.round(citations / median(rounds.map((run) => run.seconds)))}`);
  if (hasPeer) console.log(`Share of xtract's time (median): ${median(rounds.map(({ ratio }) => ratio)).toFixed(2)}`);
  console.log(`Peak memory: ${Math.max(...rounds.map(({ peakMiB }) => peakMiB))} MiB`);
  console.log(`Merging them from four shards: ${seconds(await mergeSeconds(files, work))}\n\nCPU time for one file:`);

  const stages = Object.entries(await stageSeconds(files.slice(0, 3), work));
  const total = stages.reduce((sum, [, time]) => sum + time, 0);
  console.log(
    columns(stages.map(([stage, time]) => [stage, seconds(time), `${Math.round((100 * time) / total)}%`])).join("\n"),
  );
  const [, writing] = stages[stages.length - 1];
  const pace = Math.round(citations / files.length / writing);
  console.log(
    `\nThe writer alone takes ${pace} records a second, the work of ${(total / writing - 1).toFixed(1)} workers.`,
  );
} finally {
  rmSync(work, { recursive: true, force: true });
}
