import { codeOf, PathBinderError } from "../../errors.js";
import { shellWord } from "../../io/shell-word.js";
import { streamLines } from "../../io/text-file.js";
import { counted } from "../../io/wording.js";
import { NO_PMIDS_FIX, PmidListParser } from "./pmid-list.js";

/** Answers text that has no records to scan: with the command that fetches its PMIDs, or with the word that it has none. */
export async function refuseText(data: AsyncGenerator<Buffer>, label: string, path: string): Promise<never> {
  const parser = new PmidListParser(label);
  let hasFault = false;
  const attempt = (step: () => void): void => {
    try {
      if (!hasFault) step();
    } catch (error) {
      // A fault in the list is for `fetch` to name.
      if (codeOf(error) !== "input") throw error;
      hasFault = true;
    }
  };
  await streamLines(data, label, (text, line, unended) => attempt(() => parser.push(text, line, unended)), {});
  attempt(() => parser.end());
  const { size } = parser.pmids;
  if (size === 0) {
    const what = parser.format ?? "not XML or PubMed's text format";
    throw new PathBinderError("input", `${label} is ${what}, and has no PMIDs.`, NO_PMIDS_FIX);
  }
  const fix = `To get the records of its ${hasFault ? "PMIDs" : counted(size, "PMID")}, run: pathbinder fetch --pmids ${shellWord(path)}`;
  throw new PathBinderError(
    "input",
    `${label} is ${parser.format ?? "a list of PMIDs"}, which has no abstracts that can be scanned.`,
    fix,
  );
}
