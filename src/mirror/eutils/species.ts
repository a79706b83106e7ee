import { join } from "node:path";
import { SHIPPED_FOLDER } from "../../dictionary/files.js";
import { PathBinderError } from "../../errors.js";
import { readTable } from "../../io/text-file.js";
import { listed } from "../../io/wording.js";
import { type EsearchOptions, searchPubmed } from "./esearch.js";

const MOST_SYNONYMS = 6;

/** PubMed can't escape its own syntax inside a phrase, so that becomes spaces. */
const phraseOf = (name: string): string => name.replace(/["“”„[\]()*#&|:~\\\s\p{Cc}]+/gu, " ").trim();

/**
 * A quoted MeSH term must be the heading itself. That is mostly the Latin name, or else a common name, often in the
 * plural, so all those are tried. Some headings are none of the taxon's names, and a table has them.
 */
async function headingsOf(name: string, synonyms: readonly string[]): Promise<string[]> {
  const known: string[] = [];
  const layout = { headings: { name: ["name"], heading: ["heading"] }, required: ["name", "heading"] } as const;
  await readTable(join(SHIPPED_FOLDER, "mesh-headings.tsv"), layout, (row) => {
    if (row.name === name) known.push(row.heading);
  });
  if (known.length > 0) return known;
  const common = synonyms.filter((synonym) => /^[a-z][a-z -]+$/.test(synonym)).slice(0, MOST_SYNONYMS);
  const plurals = common
    .filter((word) => !word.endsWith("s"))
    .map((word) => `${word}${/[cs]h$|x$/.test(word) ? "e" : ""}s`);
  return [...new Set([name, ...common, ...plurals].map(phraseOf))];
}

/** The PMIDs that PubMed has under a taxon's MeSH heading, or with its Latin name in the title or abstract. */
export async function searchSpecies(
  name: string,
  synonyms: readonly string[],
  options: EsearchOptions,
): Promise<number[]> {
  if (!phraseOf(name))
    throw new PathBinderError("usage", `"${name}" is not the name of a species.`, "Give its Latin name.");
  const headings = await headingsOf(name, synonyms);
  const term = [...headings.map((heading) => `"${heading}"[MeSH Terms]`), `"${phraseOf(name)}"[tiab]`].join(" OR ");
  const onPhrasesNotFound = (phrases: string[]): void => {
    const lost = phrases.filter((phrase) => !/\[(tiab|title)/i.test(phrase)).map((phrase) => phrase.toLowerCase());
    const isLost = (heading: string): boolean =>
      lost.some((phrase) => phraseOf(phrase.replace(/\[.*/, "")) === heading.toLowerCase());
    if (!headings.every(isLost)) return;
    const cause = `PubMed has no MeSH heading for ${name}: it did not find ${listed(phrases)}.`;
    const effect = "Only titles and abstracts were searched. A taxon above it may have a heading.";
    options.onNotice?.({ level: "warning", message: `${cause} ${effect}` });
  };
  return searchPubmed(term, { ...options, onPhrasesNotFound });
}
