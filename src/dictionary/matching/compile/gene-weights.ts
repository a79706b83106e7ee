// How often authors mean a gene by a name, as a logarithm, before anything is known of the citation.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { SHIPPED_FOLDER } from "../../files.js";
import { usualSymbols } from "../../gene-conventions.js";
import type { Entity } from "../../model.js";
import { PLANTS, VERTEBRATES } from "../../organisms.js";
import { DOUBTFUL, FULL_NAME, OFFICIAL, WORDS } from "../genes.js";

let papers: Map<string, number> | undefined;

function papersOn(symbol: string): number {
  if (!papers) {
    const [, ...lines] = gunzipSync(readFileSync(join(SHIPPED_FOLDER, "gene-papers.tsv.gz")))
      .toString()
      .split("\n");
    papers = new Map(lines.map((line) => line.split("\t")).map(([name, count]) => [name.toUpperCase(), Number(count)]));
  }
  return papers.get(symbol.toUpperCase()) ?? 0;
}

/** A vertebrate's gene is as well known as the human one with its symbol. Others gather names as they are studied. */
export function fameOf({ name, synonyms }: Entity, group: number): number {
  const byNames = Math.log(1 + synonyms.length);
  if (group === VERTEBRATES) return 0.8 * Math.max(Math.log(1 + papersOn(name)), byNames);
  return byNames + (group === PLANTS && usualSymbols().has(name.toUpperCase()) ? 2.2 : 1);
}

export function rankOf(flags: number): number {
  return (flags & OFFICIAL ? 2 : flags & WORDS ? (flags & FULL_NAME ? 1.5 : 0.5) : 0) - (flags & DOUBTFUL ? 1.5 : 0);
}
