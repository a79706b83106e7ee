// Reads the PMIDs out of a saved search that has no usable abstracts.
import { PathBinderError } from "../../errors.js";
import { tidyCell } from "../../io/cells.js";
import { printable } from "../../io/printable.js";
import { type Layout, lineError, MAX_TITLE_LINES, readHeader, TableParser } from "../../io/table.js";
import { type ReadOptions, readLines } from "../../io/text-file.js";
import { counted } from "../../io/wording.js";
import { keyNumber } from "../citation.js";

type LineReader = (text: string, line: number, unended?: boolean) => void;

const TABLE: Layout<"pmid" | "title"> = {
  headings: { pmid: ["PMID", "PMIDs", "PubMed ID", "PubMed IDs", "PubMed", "Medline PMID"], title: ["title"] },
  required: ["pmid"],
};
const LINK = String.raw`(?:pubmed\.ncbi\.nlm\.nih\.gov|ncbi\.nlm\.nih\.gov/pubmed|pubmed\.gov)/`;
const WRITTEN = new RegExp(
  String.raw`^(?:(?:https?://)?(?:www\.)?${LINK}|PMID ?:? ?)?(\d+)(?:[.,]0{1,2}|/|/?\?.*)?$`,
  "i",
);
const GROUPED = /^\d{1,2}([,. '’])\d{3}\1\d{3}$/;
/** A PMID elsewhere in a line, or in an indented one, is that of a comment or an erratum. */
const AFTER_ABSTRACT = /^PMID: +(\d+)(?: +\[.*)?\s*$/;
const IN_RIS = new RegExp(String.raw`(?:${LINK}|\b(?:PMID|PubMed ID):? ?)(\d+)`, "i");

export const NO_PMIDS_FIX =
  'Save the search from PubMed in the format "PubMed" or "PMID", or give the search itself: pathbinder fetch "SEARCH".';

/** Takes a file's lines. The first few tell the format. */
export class PmidListParser {
  readonly pmids = new Set<number>();
  /** What the file is, in words, unless it is a plain list or none of the formats. */
  format?: string;
  /** How many of its records or rows have no PMID. */
  without = 0;
  private readonly label: string;
  private head: Parameters<LineReader>[] = [];
  private read?: LineReader;
  private finish?: () => void;

  constructor(label: string) {
    this.label = label;
  }

  push(text: string, line: number, unended = false): void {
    const plain = text.replace(/^\ufeff/, "");
    if (this.read) this.read(plain, line, unended);
    else if (this.head.length > 0 || plain.trim()) this.head.push([plain, line, unended]);
    if (this.head.length >= MAX_TITLE_LINES) this.choose();
  }

  end(): void {
    if (!this.read) this.choose();
    this.finish?.();
  }

  private choose(): void {
    const { head } = this;
    const has = (pattern: RegExp): boolean => head.some(([text]) => pattern.test(text));
    const first = head[0]?.[0] ?? "";
    const headers = head.map(([text]) => readHeader(text, TABLE)).filter(({ missing }) => missing.length === 0);
    if (/^\s*<[?!A-Za-z]/.test(first)) {
      throw new PathBinderError(
        "input",
        `${this.label} is XML or a web page.`,
        'If it has MEDLINE records, "pathbinder scan" reads it.',
      );
    }
    if (has(/^TY {1,2}- /)) this.read = this.ris();
    else if (has(/^(PMID|TI {2}|OWN )- /)) this.read = this.marked("PubMed's text format", /^PMID- *(\d+)/);
    else if (/^\d+: \D/.test(first)) this.read = this.marked('the format "Summary (text)"', /\bPMID: +(\d+)\b/);
    else if (/^\d+\. \D/.test(first)) this.read = this.marked('the format "Abstract (text)"', AFTER_ABSTRACT);
    else if (headers.some(({ cells }) => cells.length > 1)) this.read = this.table();
    else this.read = this.list();
    this.head = [];
    for (const line of head) this.read(...line);
  }

  private add(written: string, line: number): void {
    const pmid = pmidOf(written);
    if (pmid) this.pmids.add(pmid);
    else throw this.notAPmid(written, line);
  }

  private notAPmid(written: string, line: number): PathBinderError {
    const fix = 'Give whole numbers, one on each line, or a table with a column headed "PMID".';
    return lineError(this.label, line, `"${printable(written.slice(0, 60))}" is not a PMID.`, fix);
  }

  private marked(format: string, pattern: RegExp): LineReader {
    this.format = `in ${format}`;
    let open = "";
    return (text, line) => {
      const pmid = pattern.exec(open + text)?.[1];
      if (pmid) this.add(pmid, line);
      // A line may be broken between the word and the number.
      open = /\bPMID: ?$/.test(text) ? "PMID: " : "";
    };
  }

  private table(): LineReader {
    this.format = "a table of citations";
    const parser = new TableParser(this.label, TABLE, ({ pmid }, line) => {
      if (/^(|-|N\/?A|NaN|NULL|None)$/i.test(pmid)) this.without++;
      else for (const each of GROUPED.test(pmid) ? [pmid] : pmid.split(/ ?[;|\n] ?|, /)) this.add(each, line);
    });
    this.finish = () => parser.end();
    return (text, line, unended) => parser.push(text, line, unended);
  }

  private ris(): LineReader {
    this.format = "in the RIS format";
    let record: [tag: string, value: string, line: number][] = [];
    this.finish = () => {
      const database = record
        .filter(([tag]) => tag === "DB" || tag === "DP")
        .map(([, value]) => value)
        .join(" ");
      // Other databases have numbers of their own in AN, and Scopus has the PMID in C2.
      const tags = ["PM", /scopus/i.test(database) ? "C2" : /^$|pubmed|medline|nlm/i.test(database) ? "AN" : ""];
      const own = record.flatMap(([tag, value]) => {
        if (tags.includes(tag) && /^[1-9]\d{0,7}$/.test(value)) return [value];
        return /^(UR|L\d|LK|N1|U\d|C\d|M\d|AN|ID)$/.test(tag) ? (IN_RIS.exec(value)?.[1] ?? []) : [];
      });
      if (own.length > 0) this.add(own[0], record[0][2]);
      else if (record.length > 0) this.without++;
      record = [];
    };
    return (text, line) => {
      const [, tag, value] = /^([A-Z][A-Z\d]) {1,2}- ?(.*)/.exec(text) ?? [];
      if (tag === "TY") this.finish?.();
      if (tag) record.push([tag, value.trim(), line]);
    };
  }

  /** Words before the first number are a title, unless they look like an id. After it they are a mistake. */
  private list(): LineReader {
    let titleLines = 0;
    return (text, line) => {
      const whole = tidyCell(text).replace(/(^|\s)#.*|^```.*/, "");
      const isQuoted = /^".*"$/.test(whole) && GROUPED.test(whole.slice(1, -1));
      if (GROUPED.test(whole)) {
        const fix = "Write a PMID without separators, and several on a line each.";
        throw lineError(this.label, line, `"${whole}" could be one PMID or three.`, fix);
      }
      const words = isQuoted
        ? [whole.slice(1, -1)]
        : whole
            .replace(/PMIDs?\b:?/gi, " ")
            .split(/[\s,;|"'[\]]+/)
            .filter(Boolean);
      // One record saved as "Abstract (text)" has no number before it.
      if (titleLines > 3) for (const pmid of AFTER_ABSTRACT.exec(text)?.slice(1) ?? []) this.add(pmid, line);
      else if (this.pmids.size > 0 || words.every(pmidOf)) for (const word of words) this.add(word, line);
      else if (/^(\d{5}|PMC\d|10\.\d{4}|\d[.,]\d+E)/i.test(whole))
        throw this.notAPmid(words.find((word) => !pmidOf(word)) as string, line);
      else titleLines++;
    };
  }
}

function pmidOf(written: string): number | undefined {
  return keyNumber(GROUPED.test(written) ? written.replace(/\D/g, "") : (WRITTEN.exec(written)?.[1] ?? ""));
}

/** The PMIDs of a file, each once. */
export async function readPmidList(path: string, task: ReadOptions = {}): Promise<number[]> {
  const parser = new PmidListParser(path);
  // The letters are not used, so a guess at their encoding is not worth a warning.
  await readLines(path, (text, line, unended) => parser.push(text, line, unended), { signal: task.signal });
  parser.end();
  if (parser.pmids.size === 0) throw new PathBinderError("input", `${path} has no PMIDs.`, NO_PMIDS_FIX);
  if (parser.without > 0) {
    const message = `${path} has ${counted(parser.without, "record")} without a PMID, which can't be fetched.`;
    task.onNotice?.({ level: "warning", message });
  }
  return [...parser.pmids];
}
