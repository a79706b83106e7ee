const UNTIDY = /[^ -~]| {2}|^[ '=]| $/;
/** Format characters, and the colour codes that `grep` leaves. */
const INVISIBLE = /\p{Cf}|(?![\t\n\r])\p{Cc}\[[\d;]*[mK]/gu;

/**
 * The cells of a delimited record, or undefined if a quoted cell is still open at its end. A quote that doesn't
 * enclose a whole cell is text, as in `2",3"-diol`. On the shipped taxa this takes 0.3 s, and csv-parse 2.7 s.
 */
export function splitCells(record: string, delimiter: string): string[] | undefined {
  if (!record.includes('"')) return record.split(delimiter);
  const cells: string[] = [];
  for (let start = 0; start <= record.length; ) {
    const opening = skipPadding(record, start, delimiter);
    if (record[opening] === '"') {
      let closing = record.indexOf('"', opening + 1);
      while (closing >= 0 && record[closing + 1] === '"') closing = record.indexOf('"', closing + 2);
      if (closing < 0) return undefined;
      const end = skipPadding(record, closing + 1, delimiter);
      const inside = record.slice(opening + 1, closing);
      if (end === record.length || record[end] === delimiter) {
        cells.push(inside.replaceAll('""', '"'));
        start = end + 1;
        continue;
      }
      if (inside.includes("\n")) return undefined;
    }
    const next = record.indexOf(delimiter, start);
    const end = next < 0 ? record.length : next;
    cells.push(record.slice(start, end));
    start = end + 1;
  }
  return cells;
}

function skipPadding(record: string, from: number, delimiter: string): number {
  let at = from;
  while (record[at] !== delimiter && (record[at] === " " || record[at] === "\t" || record[at] === "\u00a0")) at++;
  return at;
}

/** A cell without padding, invisible characters and a spreadsheet's guards for text. Line breaks stay. */
export function tidyCell(cell: string): string {
  if (!UNTIDY.test(cell)) return cell;
  return cell
    .normalize("NFC")
    .replace(INVISIBLE, "")
    .replace(/[\s\p{Cc}]+/gu, (gap) => (gap.includes("\n") ? "\n" : " "))
    .trim()
    .replace(/^="(.*)"$/, "$1")
    .replace(/^'(?=[=+@-])/, "");
}

/** Whether a cell is empty, or holds what databases write for no value. */
export const isNull = (cell: string): boolean => cell === "" || cell === "NULL" || cell === "\\N" || cell === "-";

/** A cell that `splitCells` and `tidyCell` read back, and that a spreadsheet doesn't take for a formula. */
export function formatCell(text: string): string {
  if (/^[=+@-]/.test(text)) return `'${text}`;
  return /^["#`]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
