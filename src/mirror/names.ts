export interface NlmName {
  /** In lower case and without the extension, so the same for a file's .gz and .zip. */
  stem: string;
  /** The year of the baseline. */
  release: number;
  number: number;
}

const NLM_NAME = /^((?:pubmed|medline)(\d\d)n(\d{4,6}))\.(?:xml|xml\.gz|xml\.zip|zip)$/i;

export function parseNlmName(fileName: string): NlmName | undefined {
  const match = NLM_NAME.exec(fileName);
  if (!match) return undefined;
  return { stem: match[1].toLowerCase(), release: 2000 + Number(match[2]), number: Number(match[3]) };
}

/** Whether a file may be MEDLINE XML, whatever else its name says. */
export function looksLikeData(fileName: string): boolean {
  return parseNlmName(fileName) !== undefined || /\.xml(\.gz|\.zip)?$/i.test(fileName);
}

export function compareNlmNames(a: NlmName, b: NlmName): number {
  return a.release - b.release || a.number - b.number;
}

/** What is missing between the lowest and the highest number of each release: "pubmed26n0003 to pubmed26n0005". */
export function numberingGaps(names: readonly string[]): string[] {
  const files = names.flatMap((name) => parseNlmName(name) ?? []).sort(compareNlmNames);
  return files.slice(1).flatMap((next, i) => {
    const last = files[i];
    if (next.release !== last.release || next.number - last.number < 2) return [];
    const stem = (number: number): string => last.stem.replace(/\d+$/, String(number).padStart(4, "0"));
    return [[...new Set([last.number + 1, next.number - 1])].map(stem).join(" to ")];
  });
}
