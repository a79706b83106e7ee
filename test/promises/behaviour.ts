// What the package in `root` does, as lines to hold against a list. It is driven from outside, as users' programs do.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { lockRepository } from "../../src/repository/lock.js";
import { medlineXml } from "../support/medline.js";
import { scratch } from "../support/scratch.js";
import { copyOfFormat } from "./stored.js";

function start(root, args, cwd, input = "") {
  const child = spawn(process.execPath, [join(root, "bin/pathbinder.js"), ...args], { cwd });
  let stdout = "";
  child.stdout.setEncoding("utf8").on("data", (text) => {
    stdout += text;
  });
  child.stderr.resume();
  child.stdin.on("error", () => {}).end(input);
  return { child, done: once(child, "close").then(([status]) => ({ status, stdout })) };
}

const library = (root) => import(pathToFileURL(join(root, "dist/index.js")));

/** Each field with its type. One that is null here shows only that it is there. */
function fieldsOf(path, value) {
  if (Array.isArray(value)) return [`${path}: array`, ...value.flatMap((item) => fieldsOf(`${path}[]`, item))];
  if (value === null) return [path];
  if (typeof value !== "object") return [path, `${path}: ${typeof value}`];
  // A tree repeats its fields at each level.
  const inside = (name) => (path.endsWith(`.${name}[]`) ? path.slice(0, -2) : `${path}.${name}`);
  return Object.entries(value).flatMap(([name, field]) => fieldsOf(inside(name), field));
}

function shapeOf(label, text) {
  if (/format[ =](c|t)sv/.test(label)) {
    const header = text.replace("\ufeff", "").split("\n")[0];
    return header.split(/[,\t]/).map((column, i) => `${label} column ${i + 1}: ${column}`);
  }
  if (label.includes("graphml")) return [...text.matchAll(/<key id[^>]*>/g)].map(([key]) => `${label} ${key}`);
  return text.split("\n").flatMap((line) => (line ? fieldsOf(`${label} `, JSON.parse(line)) : []));
}

const READING =
  `query ATP hexokinase --sort score --sample 3 --verb binding --taxon Eukaryota --location cytoplasm --json
query ATP hexokinase --sort score --sample 3 --json
query ATP hexokinase --format jsonl
query ATP hexokinase --format csv
query ATP hexokinase --format tsv
partners hexokinase --sample 5 --json
partners hexokinase --format jsonl
partners hexokinase --format csv
network hexokinase --json
network hexokinase --format cytoscape
network hexokinase --format graphml
network hexokinase --format csv
query ATP hexokinase --relation binds --json
query ATP hexokinase --summary --json
query ATP hexokinase --summary --format csv
partners hexokinase --upstream --downstream --json
network hexokinase --directed --json
network hexokinase --directed --format cytoscape
network hexokinase --directed --format graphml
network hexokinase --directed --format csv
path ATP hexokinase --json
path ATP hexokinase --format csv
evidence pathway.sif --suggest --json
evidence pathway.sif --format csv
evidence pathway.sif --format jsonl
entities kinase --json
taxa rice --json
verbs --json
locations --json
export
export --format csv
annotate
filter tree --json
filter count --taxon rice --json
dictionary top --json
dictionary show --json
dictionary diff names more --json`.split("\n");

const WRITING = `download --list --source mirror --json
download --source mirror --json
verify --json
watch add pair ATP hexokinase --json
update --source mirror --dedup --json
scan copies.xml bad.xml --dictionary more --json
scan mirror --shard 1/2 --dictionary names --db shard.db --json
merge shard.db --db merged.db --json
watch list --json
watch report --json
watch remove pair --json
status --json
files list --json
files mark bad.xml --json
files unmark copies.xml --json
dedup --json
check --json
backup copy.db --json
export --format sqlite --out tables.db --json
restore copy.db --yes --json
filter clear --yes --json
filter rebuild --json
dictionary rebuild --out built --entities more/entities.tsv --json
files remove copies.xml --yes --json
clear --yes --json`.split("\n");

function workFolder() {
  const copy = { title: "ATP binds hexokinase.", abstract: "Glucose inhibits hexokinase." };
  const cwd = scratch({
    "more/entities.tsv": "id\tname\tsynonyms\nA\tATP\tprotein|twinase\nB\thexokinase\ttwinase\nC\tglucose\t\n",
    "copies.xml": medlineXml([1, 2].map((pmid) => ({ pmid, ...copy }))),
    "pathway.sif": "ATP pp hexokinase\nATP -> hexokinase\nATP -| hexokinase\nATP -> nothingase\nglucose\n",
    "bad.xml": "<PubmedArticleSet>",
  });
  cpSync("examples/mirror", join(cwd, "mirror"), { recursive: true });
  cpSync("examples/dictionary", join(cwd, "names"), { recursive: true });
  cpSync("examples/dictionary", join(cwd, "more"), { recursive: true, force: false });
  cpSync(copyOfFormat(1), join(cwd, "pathbinder.db"));
  return cwd;
}

/** The fields of each command's JSON, and the columns of its tables. */
export async function commandOutput(root) {
  const cwd = workFolder();
  const lines = [];
  for (const command of [...READING, ...WRITING]) {
    const { stdout } = await start(root, command.split(" "), cwd, "ATP binds hexokinase in rice.").done;
    const label = command.replace(
      /^(\S+(?: (?:tree|count|top|show|diff|list|mark|unmark|remove|clear|rebuild|add|report|--list)\b)?).*?( --format \w+|$).*/,
      `$1${/ --(summary|directed)/.exec(command)?.[0] ?? ""}$2`,
    );
    lines.push(...shapeOf(label, stdout));
  }
  return lines;
}

const REQUESTS = `status
examples
query?first=ATP&second=hexokinase&sort=score&sample=3
count?first=ATP
years?first=ATP
download?first=ATP&second=hexokinase
download?first=ATP&format=csv
partners?entity=hexokinase&sample=5
network?entity=hexokinase
network?entity=hexokinase&format=csv
relations?first=ATP&second=hexokinase
path?first=ATP&second=hexokinase
evidence?edge=ATP|binds|hexokinase&node=glucose&suggest
evidence?edge=ATP|binds|hexokinase&format=csv
entities?text=kinase
taxa?text=rice
verbs
locations
filter/tree
filter/count?taxon=rice
count?first=hexokinas
count?first=ATP&from-year=soon
nothing`.split("\n");

/** The status and the fields of each route's answer. */
export async function apiAnswers(root) {
  const viewer = await (await library(root)).serve({ db: copyOfFormat(1), port: 0 });
  const lines = [];
  try {
    for (const request of REQUESTS) {
      const response = await fetch(`${viewer.url}api/${request}`);
      const label = `${response.status} /api/${request.replace(/\?.*?(&format=\w+|$)/, "$1")}`;
      lines.push(...shapeOf(label, await response.text()));
    }
  } finally {
    await viewer.close();
  }
  return lines;
}

const CONDITIONS = {
  ...{ verbs: "inhibition", locations: "mitochondrion", inLocations: "chloroplast", taxa: "green plants" },
  ...{ fromYear: 2020, toYear: 2018, excludeRetracted: true, duplicates: true, signal: new AbortController().signal },
};

/** What each option of the library's searches does to an answer. */
export async function optionEffects(root) {
  const repository = (await library(root)).openRepository(copyOfFormat(1));
  const pair = { first: "ATP", second: "hexokinase" };
  const page = (options) => [...repository.search(pair).sentences(options)].map(({ pmid }) => pmid % 100);
  const { verbs: _verbs, locations: _locations, ...filters } = CONDITIONS;
  const methods = {
    count: [(options) => repository.search({ first: "ATP", ...options }).count(), { ...CONDITIONS, second: "glucose" }],
    years: [(options) => repository.search({ ...pair, ...options }).years().length, CONDITIONS],
    sentences: [(options) => page(options).length, { limit: 2, offset: 3, sort: "score", sample: 3 }],
    partners: [
      (options) => repository.partners("hexokinase", options).partners.length,
      { ...CONDITIONS, types: "protein", limit: 1, sample: 0 },
    ],
    network: [
      (options) => repository.network(["hexokinase", "ATP", "glucose"], options).edges.length,
      { ...CONDITIONS, types: "protein", neighbours: 1, minScore: 1, sample: 0 },
    ],
    entities: [
      (options) => repository.entities("Kinase", options).length,
      { exact: true, caseSensitive: true, limit: 1, types: "chemical" },
    ],
    taxa: [(options) => repository.taxa("a", options).length, { exact: true, limit: 1, ranks: "genus" }],
    filterCount: [(options) => repository.filterCount(options).citations, filters],
    filterTree: [(options) => repository.filterTree(options).tree[0].citations, { root: "grasses", duplicates: true }],
    topTerms: [(options) => repository.topTerms(options).length, { limit: 3, kind: "location" }],
  };
  const outcome = (call, options) => {
    try {
      return call(options);
    } catch (error) {
      return error.message;
    }
  };
  const lines = Object.entries(methods).flatMap(([method, [call, options]]) => [
    `${method}(): ${outcome(call, {})}`,
    ...Object.entries(options).map(([name, value]) => `${method}(${name}): ${outcome(call, { [name]: value })}`),
  ]);
  repository.close();
  return lines;
}

export async function exitStatuses(root) {
  const cwd = workFolder();
  const lines = [];
  const note = async (what, { done }) => lines.push(`${what}: ${(await done).status}`);
  const run = (command) => start(root, command.split(" "), cwd);
  await note("no sentence matches", run("query ATP --from-year 3000"));
  await note("an unknown name", run("query nothingase"));
  await note("no repository", run("status --db missing.db"));
  await note("data too old", run("status --max-age 0"));
  await note("wrong usage", run("query"));
  await note("a wrong value", run("query ATP --from-year 2020 --to-year 2010"));
  await note("some files failed", run("scan copies.xml bad.xml --db new.db --dictionary more"));
  const unlock = await lockRepository(join(cwd, "pathbinder.db"), "update");
  await note("another writer", run("dedup")).finally(unlock);
  for (const signal of ["SIGINT", "SIGTERM"]) {
    const server = run("serve --port 0");
    await once(server.child.stdout, "data");
    server.child.kill(signal);
    await note(signal, server);
  }
  return lines;
}
