/** "2,000". By hand, since the first use of `toLocaleString` costs a tenth of a query's whole time. */
export function grouped(count: number): string {
  return String(count).replace(/(?<=^-?\d+)(?=(\d{3})+(?!\d))/g, ",");
}

/** "1 file", "2,000 files". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** "a, b, c and 4 more". */
export function listed(items: readonly string[], most = 10): string {
  const rest = items.length - most;
  return rest > 0 ? `${items.slice(0, most).join(", ")} and ${rest} more` : items.join(", ");
}

/** "3 KiB", "19 MiB", "51.2 GiB". */
export function sizeInWords(bytes: number): string {
  if (bytes < 2 ** 20) return `${Math.ceil(bytes / 2 ** 10)} KiB`;
  return bytes < 2 ** 30 ? `${Math.round(bytes / 2 ** 20)} MiB` : `${(bytes / 2 ** 30).toFixed(1)} GiB`;
}

/** Rows as lines of aligned columns. Numbers are grouped and set to the right. */
export function columns(rows: readonly (readonly (string | number)[])[]): string[] {
  const show = (cell: string | number): string => (typeof cell === "number" ? grouped(cell) : cell);
  const widths: number[] = [];
  for (const row of rows) {
    for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, show(cell).length);
  }
  const pad = (cell: string | number, i: number): string =>
    typeof cell === "number" ? show(cell).padStart(widths[i]) : cell.padEnd(widths[i]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}
