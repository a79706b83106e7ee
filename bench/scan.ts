// `npm run bench`: the whole scan against NCBI's xtract, which only extracts the text, on both corpora.
//   npm run bench -- [--corpus DIR [--dictionary DIR]] [--files 8] [--rounds 3] [--jobs N]
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { openRepository } from "#dist/index.js";
import { columns } from "#dist/io/wording.js";
import { CORPUS_OPTIONS, type Corpus, filesOf, ownCorpus, PLANTS, REPEATED } from "./corpora.js";
import { median, pathbinder, type Run, seconds } from "./measure.js";
import { stageSeconds } from "./stages.js";

const { values } = parseArgs({
  options: {
    ...CORPUS_OPTIONS,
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

type Scan = (...args: string[]) => Promise<Run>;

async function reportSmallJobs(scan: Scan, db: string): Promise<void> {
  // The first of these may have to compile the dictionary.
  await scan("examples/mirror");
  console.log(`A tiny scan into a new repository: ${seconds((await scan("examples/mirror")).seconds)}`);
  const [queries, idles]: number[][] = [[], []];
  while (queries.length < 15) {
    queries.push(wallSeconds("bin/pathbinder.js", "query", "ATP", "hexokinase", "--db", db));
    idles.push(wallSeconds("--eval", "0"));
  }
  const [query, idle] = [queries, idles].map((times) => seconds(median(times)));
  console.log(`A query, from start to end: ${query}, of which Node's own start is ${idle}`);
}

/** Returns the number of records in a file. */
async function reportRounds(scan: Scan, db: string, files: readonly string[]): Promise<number> {
  const one = await scan(files[0]);
  console.log(`One file: ${seconds(one.seconds)}, with ${seconds(one.cpuSeconds)} of CPU`);
  const rounds: (Run & { ratio: number })[] = [];
  while (rounds.length < Number(values.rounds)) {
    const run = await scan(...files);
    const peer = hasPeer ? await xtractSeconds(files) : Number.NaN;
    rounds.push({ ...run, ratio: run.seconds / peer });
    const ofPeer = hasPeer ? `, xtract ${seconds(peer)}` : "";
    console.log(`Round ${rounds.length}: ${seconds(run.seconds)} (CPU ${seconds(run.cpuSeconds)})${ofPeer}`);
  }
  const repository = openRepository(db);
  const { citations, sentences } = repository.status();
  repository.close();
  console.log(`${files.length} files, ${citations} citations, ${sentences} sentences, ${availableParallelism()} cores`);
  console.log(`Records a second: ${Math.round(citations / median(rounds.map((run) => run.seconds)))}`);
  if (hasPeer) console.log(`Share of xtract's time (median): ${median(rounds.map(({ ratio }) => ratio)).toFixed(2)}`);
  console.log(`Peak memory: ${Math.max(...rounds.map(({ peakMiB }) => peakMiB))} MiB`);
  return citations / files.length;
}

function reportStages(stages: [stage: string, time: number][], records: number): void {
  const total = stages.reduce((sum, [, time]) => sum + time, 0);
  const rows = stages.map(([stage, time]) => [stage, seconds(time), `${Math.round((100 * time) / total)}%`]);
  console.log(`CPU time for one file:\n${columns(rows).join("\n")}`);
  const [, writing] = stages[stages.length - 1];
  const workers = (total / writing - 1).toFixed(1);
  console.log(
    `The writer alone takes ${Math.round(records / writing)} records a second, the work of ${workers} workers.`,
  );
}

async function measure(corpus: Corpus, work: string): Promise<void> {
  console.log(`\n${corpus.name}`);
  const files = await filesOf(corpus, Number(values.files));
  const db = join(work, "bench.db");
  const options = [
    ...(corpus.dictionary ? ["--dictionary", corpus.dictionary] : []),
    ...(values.jobs ? ["--jobs", values.jobs] : []),
  ];
  const scan: Scan = (...paths) => {
    rmSync(db, { force: true });
    return pathbinder("scan", ...paths, "--db", db, ...options);
  };
  await reportSmallJobs(scan, db);
  const records = await reportRounds(scan, db, files);
  const shards = [1, 2, 3, 4].map((index) => join(work, `${index}.db`));
  for (const [i, shard] of shards.entries())
    await pathbinder("scan", ...files, "--shard", `${i + 1}/4`, "--db", shard, ...options);
  const merge = await pathbinder("merge", ...shards, "--db", join(work, "merged.db"));
  console.log(`Merging them from four shards: ${seconds(merge.seconds)}`);
  reportStages(Object.entries(await stageSeconds(files.slice(0, 3), corpus.dictionary, work)), records);
}

const hasPeer = spawnSync("xtract", ["-version"]).status === 0;
if (!hasPeer) console.log("xtract is not installed (Debian: ncbi-entrez-direct), so there is no ratio.");
const own = ownCorpus(values);
for (const corpus of own ? [own] : [REPEATED, PLANTS]) {
  const work = mkdtempSync(join(tmpdir(), "pathbinder-bench-"));
  await measure(corpus, work).finally(() => rmSync(work, { recursive: true, force: true }));
}
