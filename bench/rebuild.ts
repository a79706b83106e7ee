// Times `dictionary rebuild` on made-up MetNet tables.
//
//   node build/bench/rebuild.js [NAMES...]     (default: 1000000 5000000)
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { rebuildDictionary } from "#dist/pipeline/dictionary/rebuild-dictionary.js";

const STEMS = ["kinase", "oxidase", "synthase", "transporter", "receptor", "phosphate", "glucoside"];
const SHARED_NAME_EVERY = 100;
const BATCH = 10_000;

/** Each entity has a name and one synonym, which for one entity in a hundred is the same. */
function writeTables(folder: string, names: number): void {
  const [entities, synonyms] = [join(folder, "Entity.csv"), join(folder, "Entity_synonym.csv")];
  writeFileSync(entities, "EntityID,Name,Type,Organism\n");
  writeFileSync(synonyms, "EntityID,Synonym\n");
  const code = (id: number): string => (Math.imul(id, 0x9e3779b1) >>> 0).toString(36);
  for (let first = 0; first < names / 2; first += BATCH) {
    const ids = Array.from({ length: Math.min(BATCH, names / 2 - first) }, (_, i) => first + i + 1);
    const name = (id: number): string => `"1,${id % 9}-${code(id)} ${STEMS[id % STEMS.length]}"`;
    const synonym = (id: number): string => (id % SHARED_NAME_EVERY ? `${code(id).toUpperCase()}1` : "F-box protein");
    appendFileSync(entities, ids.map((id) => `${id},${name(id)},protein,Arabidopsis\n`).join(""));
    appendFileSync(synonyms, ids.map((id) => `${id},${synonym(id)}\n`).join(""));
  }
}

async function measure(folder: string): Promise<void> {
  const { tables } = await rebuildDictionary({
    out: join(folder, "out"),
    entities: [join(folder, "Entity.csv")],
    entitySynonyms: [join(folder, "Entity_synonym.csv")],
  });
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const tenths = (seconds: number): number => Number(seconds.toFixed(1));
  const [seconds, cpuSeconds] = [tenths(process.uptime()), tenths((userCPUTime + systemCPUTime) / 1e6)];
  console.log(JSON.stringify({ names: tables.entities?.names, seconds, cpuSeconds, peakMiB: maxRSS >> 10 }));
}

/** Each size runs in a process of its own, so that the peak memory is its own. */
function run(names: number): unknown {
  const folder = mkdtempSync(join(tmpdir(), "pathbinder-"));
  try {
    writeTables(folder, names);
    return JSON.parse(String(execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--measure", folder])));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const args = process.argv.slice(2);
if (args[0] === "--measure") await measure(args[1]);
else console.table((args.length > 0 ? args.map(Number) : [1e6, 5e6]).map(run));
