// Runs each command on awkward input, and on ten times as much. Ten times the input should cost about ten times as
// much, within 1 GiB, or be refused with a stated limit.
//   node build/bench/scaling.js [PART-OF-A-NAME]
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathbinder, type Run } from "./measure.js";

const WORK = "build/scaling";
const at = (name: string): string => join(WORK, name);

const times = (count: number, text: (i: number) => string, between = " "): string =>
  Array.from({ length: count }, (_, i) => text(i)).join(between);

/** A name of letters alone, so that no rule for numbered symbols applies. */
const gene = (i: number): string => `zy${[...String(i)].map((digit) => "bcdfghklmn"[Number(digit)]).join("o")}ase`;

function write(name: string, text: string): string {
  writeFileSync(at(name), text);
  return at(name);
}

const record = (text: string, i: number): string =>
  `<PubmedArticle><MedlineCitation><PMID>${i + 1}</PMID><Article><ArticleTitle>${text}</ArticleTitle></Article></MedlineCitation></PubmedArticle>`;

function scanOf(texts: string[]): string[] {
  for (const suffix of ["", "-wal", "-shm"]) rmSync(at(`r.db${suffix}`), { force: true });
  const file = write("in.xml", `<PubmedArticleSet>${texts.map(record).join("\n")}</PubmedArticleSet>`);
  return ["scan", file, "--dictionary", at("names"), "--db", at("r.db")];
}

async function searchOf(texts: string[], ...args: string[]): Promise<string[]> {
  await pathbinder(...scanOf(texts));
  return [...args, "--db", at("r.db")];
}

const annotateOf = (text: string): string[] => ["annotate", write("in.txt", text), "--dictionary", at("names")];
const listOf = (count: number): string => `@${write("list.txt", times(count, gene, "\n"))}`;
const crowd = (count: number): string => `${times(count / 2, () => "ATP binds hexokinase", ", ")}.`;
const parade = (count: number): string => `ATP binds ${times(count, gene, ", ")}.`;
const many = (count: number, text: (i: number) => string): string[] => Array.from({ length: count }, (_, i) => text(i));
const repeated = (text: string) => (count: number) => scanOf([times(count, () => text)]);

type Case = [name: string, size: number, command: (size: number) => string[] | Promise<string[]>];

const CASES: Case[] = [
  [
    "query, mentions in one sentence",
    2000,
    (n) => searchOf([crowd(n)], "query", "ATP", "hexokinase", "--sort", "score"),
  ],
  [
    "query, entities in one sentence",
    2000,
    (n) => searchOf([parade(n)], "query", "ATP", listOf(n), "--format", "html"),
  ],
  ["partners, mentions in one sentence", 2000, (n) => searchOf([crowd(n)], "partners", "ATP")],
  ["partners, entities in one sentence", 1000, (n) => searchOf([parade(n)], "partners", "ATP")],
  [
    "partners --sample 0, sentences",
    50_000,
    (n) =>
      searchOf(
        many(n, (i) => `ATP binds ${gene(i % 5000)}.`),
        "partners",
        "ATP",
        "--sample",
        "0",
      ),
  ],
  [
    "network, names",
    5000,
    (n) =>
      searchOf(
        many(n, (i) => `${gene(i)} binds ${gene(i + 1)} and ATP.`),
        "network",
        listOf(n),
      ),
  ],
  [
    "network, links",
    19_000,
    (n) =>
      searchOf(
        many(n, (i) => `${gene(i % 1000)} binds ${gene(1000 + Math.floor(i / 1000))}.`),
        "network",
        listOf(2000),
        "--format",
        "graphml",
      ),
  ],
  ["network, entities in one sentence", 100, (n) => searchOf([parade(n)], "network", listOf(n))],
  ["annotate, mentions in one sentence", 2000, (n) => annotateOf(crowd(n))],
  ["annotate, sentences in one text", 18_000, (n) => annotateOf(times(n, () => "ATP binds hexokinase."))],
  ["annotate, the shortest sentences", 79_000, (n) => annotateOf(times(n, () => "ATP."))],
  ["annotate, the most pairs", 20, (n) => annotateOf(times(n, () => crowd(100)))],
  [
    "annotate, lines",
    50_000,
    (n) => annotateOf(times(n, () => JSON.stringify({ text: `ATP binds. ${"So it is. ".repeat(60)}` }), "\n")),
  ],
  [
    "annotate, given entities",
    5000,
    (n) =>
      annotateOf(
        JSON.stringify({
          text: times(n, () => "ATP binds."),
          entities: many(n, String).map((_, i) => ({ start: 11 * i, end: 11 * i + 3 })),
        }),
      ),
  ],
  ["scan, one definition repeated", 25_000, repeated("The hexokinase (HXK1) binds ATP.")],
  ["scan, different definitions", 20_000, (n) => scanOf([times(n, (i) => `The hexokinase (HXK${i}) binds ATP.`)])],
  ["scan, one sentence", 32_000, repeated("ATP binds hexokinase and")],
  ["scan, lists", 100_000, repeated("ERK1/2,")],
  ["scan, brackets", 160_000, repeated("(ATP")],
  ["scan, short forms of species", 26_000, repeated("Zea mays and Z. mays bind ATP.")],
  ["scan, hyphens", 200_000, (n) => scanOf([times(n, () => "ATP", "-")])],
];

async function cost(command: string[]): Promise<string> {
  const show = ({ seconds, peakMiB }: Run): string => `${seconds.toFixed(1)} s, ${peakMiB} MiB`;
  return pathbinder(...command).then(show, () => "refused");
}

mkdirSync(at("names"), { recursive: true });
const rows = ["ATP", "hexokinase", "HXK1", "ERK1", "ERK2", ...many(50_001, gene)].map(
  (name) => `${name}\t${name}\tprotein`,
);
write("names/entities.tsv", ["id\tname\ttype", ...rows].join("\n"));
write("names/taxa.tsv", "id\tname\trank\n4577\tZea mays\tspecies\n");
await pathbinder(...scanOf([]));
for (const [name, size, command] of CASES.filter(([name]) => name.includes(process.argv[2] ?? ""))) {
  const [small, large] = [await cost(await command(size)), await cost(await command(10 * size))];
  console.log(`${name}: ${size}: ${small}; ${10 * size}: ${large}`);
}
