// The two corpora of the benchmarks, which are made from ../shared on first use. docs/speed.md describes them.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathbinder } from "./measure.js";

const SHARED = "../shared";

export interface Corpus {
  name: string;
  /** A folder of baseline files. */
  dir: string;
  /** Absent for the shipped one. */
  dictionary?: string;
  /** The options with which make-corpus.mjs writes it. Absent for a user's own. */
  recipe?: string[];
}

export const REPEATED: Corpus = { name: "General records, shipped dictionary", dir: "build/corpus", recipe: [] };

export const PLANTS: Corpus = {
  name: "Plant abstracts, nine organisms' genes",
  dir: "build/corpus-plants",
  dictionary: "build/nine-organisms",
  recipe: ["--texts", `${SHARED}/plants/abstracts.xml.gz`],
};

export const CORPUS_OPTIONS = { corpus: { type: "string" }, dictionary: { type: "string" } } as const;

/** What those options name, if they are given. */
export function ownCorpus({ corpus, dictionary }: { corpus?: string; dictionary?: string }): Corpus | undefined {
  if (dictionary && !corpus) throw new Error("--dictionary goes with --corpus.");
  return corpus ? { name: corpus, dir: corpus, dictionary } : undefined;
}

/** The first files of a corpus. It is made with its dictionary, if it has too few. */
export async function filesOf({ dir, dictionary, recipe }: Corpus, count: number): Promise<string[]> {
  const files = (): string[] => (existsSync(dir) ? readdirSync(dir).filter((name) => name.endsWith(".gz")) : []);
  const lacksDictionary = dictionary !== undefined && !existsSync(dictionary);
  if (recipe && (files().length < count || lacksDictionary) && !existsSync(SHARED))
    throw new Error(`${SHARED} is missing. Give --corpus a folder of baseline files.`);
  if (recipe && lacksDictionary) await buildNineOrganisms(dictionary);
  if (recipe && files().length < count) {
    const args = [`${SHARED}/tools/make-corpus.mjs`, dir, "--files", String(count), ...recipe];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0)
      throw new Error("The corpus could not be made.");
  }
  if (files().length < count) throw new Error(`${dir} has fewer than ${count} files that end in .gz.`);
  return files()
    .sort()
    .slice(0, count)
    .map((name) => join(dir, name));
}

async function buildNineOrganisms(out: string): Promise<void> {
  const names = `${SHARED}/names`;
  const geneInfo = readdirSync(names).filter((file) => file.endsWith(".gene_info.gz"));
  await pathbinder(
    ...["dictionary", "rebuild", "--out", out, "--with-shipped"],
    ...geneInfo.flatMap((file) => ["--gene-info", `${names}/${file}`]),
    ...["--genes", `3702=${names}/tair-gene-aliases.txt.gz`, "--genes", `4530=${names}/rice-genes.txt`],
  );
}
