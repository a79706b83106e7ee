// The jobs that get killed, and the made-up mirrors, dictionaries and PubMed that they work on.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { servePubmed } from "../../test/support/eutils.js";
import { mirrorFile, type Paper } from "../../test/support/medline.js";

export interface Job {
  command: "update" | "fetch";
  query?: string;
  /** Named as in the library. */
  options: Record<string, string | true>;
}

export interface Scenario {
  name: string;
  /** What the folder has at the start: a repository, or what an earlier job left. */
  from?: Buffer | Job;
  job: Job;
  /** The kills come before the job prints this. A migration is too short to be hit by chance. */
  until?: string;
}

function write(root: string, files: Record<string, string | Buffer>): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

const papers = (first: number, count: number, edition: string): Paper[] =>
  Array.from({ length: count }, (_, i) => ({
    pmid: first + i,
    title: `ATP binds ${i % 2 ? "hexokinase" : "novelase"} in ${i % 3 ? "rice" : "mice"}, says ${edition}.`,
    abstract: "Glucose inhibits hexokinase. ".repeat(4),
  }));

/** Three baseline files and an update, which overlap and so revise, version and delete each other's records. */
function mirror(root: string, release: number, records: number): string {
  const folder = join(root, `mirror-${release}`);
  for (let number = 1; number <= 4; number++) {
    const first = (number % 4) * Math.floor(records * 0.8) + release;
    const versioned = papers(first, records, `${release}-${number}`).map((paper, i) => ({
      ...paper,
      version: (i * number) % 7 === 1 ? 2 : 1,
    }));
    const path = `${number < 4 ? "baseline" : "updatefiles"}/pubmed${release}n000${number}.xml.gz`;
    write(folder, mirrorFile(path, versioned, [first + 5, first + records + 9]));
  }
  return folder;
}

function dictionary(folder: string, entities: string[], riceParent: string): string {
  const taxa = [
    "NCBITaxon:33090\tViridiplantae\t\tkingdom\t",
    `NCBITaxon:4530\tOryza sativa\t${riceParent}\tspecies\trice`,
  ];
  write(folder, {
    "entities.tsv": ["id\tname", ...entities.map((entity) => `${entity}\t${entity}`)].join("\n"),
    "taxa.tsv": ["id\tname\tparent\trank\tsynonyms", ...taxa].join("\n"),
  });
  return folder;
}

/** Two for each of update, fetch and migration. */
export async function scenariosIn(root: string, records: number): Promise<Scenario[]> {
  const oldNames = dictionary(join(root, "old-names"), ["ATP", "hexokinase", "glucose"], "");
  const newNames = dictionary(join(root, "new-names"), ["ATP", "hexokinase", "novelase"], "NCBITaxon:33090");
  const update = (options: Job["options"]): Job => ({ command: "update", options });
  const thisYear = { source: mirror(root, 26, records), dictionary: newNames };

  const lastWeek = await servePubmed(papers(1, records, "last week"));
  // Since then PubMed has lost the first records, revised the last half, and gained as many.
  const today = await servePubmed(papers(1, records, "last week").slice(5));
  for (const paper of papers(Math.ceil(records / 2), records, "today")) today.put(paper);
  const fetch = (eutilsUrl: string, query?: string): Job => ({
    command: "fetch",
    query,
    options: { eutilsUrl, apiKey: "made-up", dictionary: newNames },
  });

  const upgrade = {
    from: gunzipSync(readFileSync("test/promises/format-1.db.gz")),
    job: update({ source: resolve("examples/mirror") }),
  };
  return [
    { name: "update: a first load", job: update({ ...thisYear, discard: true }) },
    {
      name: "update: a new baseline and dictionary",
      from: update({ source: mirror(root, 25, records), dictionary: oldNames }),
      job: update(thisYear),
    },
    { name: "fetch: a new search", job: fetch(lastWeek.folder, "ATP") },
    { name: "fetch: new, revised and lost records", from: fetch(lastWeek.folder, "ATP"), job: fetch(today.folder) },
    { name: "migration: the change of tables", ...upgrade, until: "was migrated" },
    { name: "migration: the whole upgrade", ...upgrade },
  ];
}
