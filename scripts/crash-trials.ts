// Kills `update` at random moments, and holds each rerun against an undisturbed run.
//   node build/scripts/crash-trials.js [--kills 200] [--seed 1] [--records 1500]
import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gunzipSync, gzipSync } from "node:zlib";
import { check, listFiles, openRepository } from "#dist/index.js";

const text = (value: string) => ({ type: "string", default: value }) as const;
const { values } = parseArgs({ options: { kills: text("200"), seed: text("1"), records: text("1500") } });
const [kills, seed, records] = [values.kills, values.seed, values.records].map(Number);
if (![kills, records].every((count) => Number.isInteger(count) && count > 0) || Number.isNaN(seed)) {
  console.error("Give --kills and --records a whole number above 0, and --seed a number.");
  process.exit(2);
}
const BIN = resolve("bin/pathbinder.js");
const root = mkdtempSync(join(tmpdir(), "pathbinder-crashes-"));

function write(path: string, content: string | Buffer): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
}

const random = (label: string): number =>
  createHash("sha256").update(`${seed} ${label}`).digest().readUInt32BE() / 2 ** 32;

/** Three baseline files and an update, which overlap and so revise, version and delete each other's records. */
function writeMirror(release: number): void {
  for (let number = 1; number <= 4; number++) {
    const first = (number % 4) * Math.floor(records * 0.8) + release;
    const articles = Array.from({ length: records }, (_, i) => {
      const title = `ATP binds ${i % 2 ? "hexokinase" : "novelase"} in ${i % 3 ? "rice" : "mice"}, says ${release}-${number}.`;
      const pmid = `<PMID Version="${1 + ((i * number) % 7 === 1 ? 1 : 0)}">${first + i}</PMID>`;
      const abstract = `<Abstract><AbstractText>${"Glucose inhibits hexokinase. ".repeat(4)}</AbstractText></Abstract>`;
      return `<PubmedArticle><MedlineCitation>${pmid}<Article><ArticleTitle>${title}</ArticleTitle>${abstract}</Article></MedlineCitation></PubmedArticle>`;
    });
    const deletion = `<DeleteCitation><PMID>${first + 5}</PMID><PMID>${first + records + 9}</PMID></DeleteCitation>`;
    const data = gzipSync(`<PubmedArticleSet>${articles.join("\n")}${deletion}</PubmedArticleSet>`);
    const path = `mirror-${release}/${number < 4 ? "baseline" : "updatefiles"}/pubmed${release}n000${number}.xml.gz`;
    write(path, data);
    write(`${path}.md5`, createHash("md5").update(data).digest("hex"));
  }
}

function writeDictionary(name: string, entities: string[], riceParent: string): void {
  write(`${name}/entities.tsv`, ["id\tname", ...entities.map((entity) => `${entity}\t${entity}`)].join("\n"));
  const taxa = [
    "NCBITaxon:33090\tViridiplantae\t\tkingdom\t",
    `NCBITaxon:4530\tOryza sativa\t${riceParent}\tspecies\trice`,
  ];
  write(`${name}/taxa.tsv`, ["id\tname\tparent\trank\tsynonyms", ...taxa].join("\n"));
}

const UPDATE = [BIN, "update", "--quiet", "--db", "r.db", "--dir", "medline"];

const updateArgs = (release: number, dictionary: string, ...more: string[]): string[] => [
  ...UPDATE,
  ...["--source", join(root, `mirror-${release}`), "--dictionary", join(root, dictionary), ...more],
];

function run(args: readonly string[], cwd: string): void {
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`update exited with ${status}: ${stderr}`);
}

async function fingerprint(cwd: string): Promise<string> {
  const db = join(cwd, "r.db");
  const repository = openRepository(db);
  const { citations, sentences, files } = repository.status();
  const hash = createHash("sha256").update(JSON.stringify([citations, sentences, files, repository.filterTree()]));
  for (const sentence of repository.sentences()) hash.update(JSON.stringify(sentence));
  hash.update(String(repository.search({ first: "ATP", taxa: "33090" }).count()));
  repository.close();
  const states = (await listFiles({ db, dir: cwd })).map(({ name, state }) => [name, state]);
  const downloads = readdirSync(join(cwd, "medline"), { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".gz"),
  );
  return hash.update(JSON.stringify([states, downloads.sort(), await check({ db })])).digest("hex");
}

function workFolder(from: string): string {
  const cwd = join(root, "work");
  rmSync(cwd, { recursive: true, force: true });
  if (existsSync(from)) cpSync(from, cwd, { recursive: true });
  else mkdirSync(cwd);
  return cwd;
}

try {
  for (const release of [25, 26]) writeMirror(release);
  writeDictionary("old-names", ["ATP", "hexokinase", "glucose"], "");
  writeDictionary("new-names", ["ATP", "hexokinase", "novelase"], "NCBITaxon:33090");
  for (const [folder, args] of [
    ["last-year", updateArgs(25, "old-names")],
    ["warm-up", updateArgs(26, "new-names")],
  ] as const) {
    mkdirSync(join(root, folder));
    run(args, join(root, folder));
  }
  write("format-1/r.db", gunzipSync(readFileSync("test/promises/format-1.db.gz")));
  const scenarios = [];
  for (const [name, from, args] of [
    ["a first load", "nothing", updateArgs(26, "new-names", "--discard")],
    ["a new baseline with a new dictionary", "last-year", updateArgs(26, "new-names")],
    ["an upgrade from format 1", "format-1", [...UPDATE, "--source", resolve("examples/mirror")]],
  ] as const) {
    const cwd = workFolder(join(root, from));
    const started = performance.now();
    run(args, cwd);
    scenarios.push({ name, from, args, ms: performance.now() - started, expected: await fingerprint(cwd) });
  }

  let [killed, differed] = [0, 0];
  for (let trial = 0; killed < kills; trial++) {
    const { name, from, args, ms, expected } = scenarios[killed % scenarios.length];
    const cwd = workFolder(join(root, from));
    const child = spawn(process.execPath, args, { cwd, stdio: "ignore" });
    const timer = setTimeout(() => child.kill("SIGKILL"), random(`trial ${trial}`) * ms);
    const [, signal] = await once(child, "exit");
    clearTimeout(timer);
    // A run that ended before its kill proves nothing.
    if (signal !== "SIGKILL") continue;
    killed++;
    run(args, cwd);
    if ((await fingerprint(cwd)) === expected) continue;
    differed++;
    console.error(`Trial ${trial}, ${name}: the rerun differs from an undisturbed run.`);
  }
  console.log(`${killed} kills, ${differed} differed`);
  process.exitCode = differed > 0 ? 1 : 0;
} finally {
  rmSync(root, { recursive: true, force: true });
}
