import { listed } from "../io/wording.js";
import type { TaskOptions } from "../task.js";

const MONTH = "(?:jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sep|sept|oct|okt|nov|dec|dez)";
const DATE = new RegExp(
  `^(?:\\d\\d?[-. /]+${MONTH}\\.?(?:[-. /]\\d{2,4})?|${MONTH}[- ]0\\d|\\d\\d?[/.]\\d\\d?[/.]\\d{4}|\\d\\d?/\\d\\d?/\\d\\d|\\d{4}[-/]\\d\\d[-/]\\d\\d)(?:[ T]0?0:00\\S*)?$`,
  "i",
);

/** Whether a spreadsheet made this of a symbol such as SEPT2 or MARCH1. "Oct-4" is a real name. */
export function looksLikeDate(name: string): boolean {
  return name.length <= 24 && DATE.test(name);
}

/** Gathers a file's names that look like dates, for one warning. */
export class DateWatch {
  private readonly file: string;
  private readonly found: string[] = [];

  constructor(file: string) {
    this.file = file;
  }

  see(name: string, line: number): void {
    if (looksLikeDate(name)) this.found.push(`"${name}" (line ${line})`);
  }

  warn({ onNotice }: TaskOptions): void {
    if (this.found.length === 0) return;
    const cause = `${this.file} has names that look like dates: ${listed(this.found)}.`;
    const fix = "A spreadsheet does that to gene symbols such as SEPT2: format the column as text and type them again.";
    onNotice?.({ level: "warning", message: `${cause} ${fix}` });
  }
}
