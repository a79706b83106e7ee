// Fills a repository with 17.6 million sentences, and measures it. It takes about 15 GB of disk with its corpus.
//   npm run bench:full -- [--corpus DIR [--dictionary DIR]] [--work DIR] [--sentences 17600000] [--only fill|search|idle|revise|upkeep]...
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { openRepository, type Status, scan } from "#dist/index.js";
import { CORPUS_OPTIONS, filesOf, ownCorpus, PLANTS } from "./corpora.js";
import { median, pathbinder, seconds } from "./measure.js";
import { measureSearches } from "./searches.js";

const { values } = parseArgs({
  options: {
    ...CORPUS_OPTIONS,
    work: { type: "string", default: "build/full-size" },
    sentences: { type: "string", default: "17600000" },
    only: { type: "string", multiple: true },
  },
});
const db = join(values.work, "full.db");
const corpus = ownCorpus(values) ?? PLANTS;
const RECORDS = 30_000;

function status(): Status {
  const repository = openRepository(db);
  try {
    return repository.status();
  } finally {
    repository.close();
  }
}

async function fill(): Promise<void> {
  rmSync(db, { force: true });
  const firstFile = await filesOf(corpus, 1);
  await scan(["examples/mirror/baseline/pubmed00n0001.xml"], { db, dictionary: corpus.dictionary });
  const emptyBytes = statSync(db).size;
  const first = await scan(firstFile, { db });
  // The first file has up to a twentieth more sentences than the mean.
  const files = await filesOf(corpus, Math.ceil((1.06 * Number(values.sentences)) / first.sentences));
  const starts = new Map<string | undefined, { at: number; rss: number }>();
  const started = performance.now();
  await scan(files, {
    db,
    onProgress({ item }) {
      if (!starts.has(item)) starts.set(item, { at: performance.now(), rss: process.memoryUsage.rss() >> 20 });
    },
  });
  const marks = [...starts.values(), { at: performance.now(), rss: 0 }];
  const total = (performance.now() - started) / 1000;
  // Files overlap in the pipeline and the index merges now and then, so single files say little.
  const around = (from: number): string =>
    `${seconds((marks[from + 10].at - marks[from].at) / 10_000)} a file, ${marks[from + 9].rss} MiB`;
  const { citations, sentences, bytes } = status();
  console.log(`${files.length} files, ${citations} citations, ${sentences} sentences in ${seconds(total)}`);
  console.log(`Files 6 to 15: ${around(4)}. The last ten: ${around(marks.length - 11)}.`);
  console.log(`Peak memory: ${process.resourceUsage().maxRSS >> 10} MiB`);
  console.log(
    `${bytes} bytes, of which ${emptyBytes} are the dictionary. The rest: ${Math.round((bytes - emptyBytes) / sentences)} a sentence, ${Math.round((bytes - emptyBytes) / citations)} a citation`,
  );
}

async function idle(): Promise<void> {
  const ids = status().files.processed - 1;
  const source = join(values.work, "mirror");
  rmSync(source, { recursive: true, force: true });
  mkdirSync(source);
  // Nothing is fetched, so the mirror needs only the names and the checksums.
  for (const file of await filesOf(corpus, ids)) {
    writeFileSync(join(source, basename(file)), "");
    writeFileSync(join(source, `${basename(file)}.md5`), readFileSync(`${file}.md5`));
  }
  const update = ["update", "--source", source, "--dir", join(values.work, "medline")];
  // The first update asks for every checksum, since the files came by `scan`.
  await report(["status"], update, update);
}

function upkeep(): Promise<void> {
  return report(["export"], ["check"], ["dedup"], ["dedup", "--undo"], ["filter", "rebuild"]);
}

async function report(...commands: string[][]): Promise<void> {
  for (const args of commands) {
    const run = await pathbinder(...args, "--db", db);
    console.log(`${args.slice(0, 2).join(" ")}: ${seconds(run.seconds)}, ${run.peakMiB} MiB`);
  }
}

/** Scans a corpus file's records under other PMIDs, so that a revision also changes the text. */
async function revise(): Promise<void> {
  const xml = gunzipSync(readFileSync((await filesOf(corpus, 1))[0])).toString();
  const { citations, newestFile } = status();
  const stride = Math.floor(citations / RECORDS) - 1;
  const kinds: Record<string, (i: number, round: number) => number> = {
    "new records": (i, round) => citations + (round + 1) * RECORDS + i,
    "revisions of neighbouring PMIDs": (i, round) => (round + 2) * RECORDS + number + i,
    "revisions spread over all PMIDs": (i) => 1 + i * stride + (number % stride),
  };
  let number = Number(/n(\d+)/.exec(newestFile?.name ?? "")?.[1]) + 1;
  for (const [kind, pmidOf] of Object.entries(kinds)) {
    const [times, again]: number[][] = [[], []];
    for (let round = 0; round < 3; round++) {
      let i = 0;
      const renumbered = xml.replace(
        /(<MedlineCitation[^>]*>\s*<PMID[^>]*>)\d+/g,
        (_, tags) => tags + pmidOf(i++, round),
      );
      const packed = gzipSync(renumbered, { level: 3 });
      for (const list of [times, again]) {
        const file = join(values.work, `pubmed26n${String(number++).padStart(4, "0")}.xml.gz`);
        writeFileSync(file, packed);
        list.push((await pathbinder("scan", file, "--db", db)).seconds);
      }
    }
    console.log(
      `A file of ${kind}: ${seconds(median(times))}; revised again, with the same text: ${seconds(median(again))}`,
    );
  }
}

mkdirSync(values.work, { recursive: true });
for (const [name, step] of Object.entries({ fill, search: () => measureSearches(db), idle, revise, upkeep })) {
  if (!values.only || values.only.includes(name)) await step();
}
