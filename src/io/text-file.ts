import { PathBinderError } from "../errors.js";
import type { TaskOptions } from "../task.js";
import { decodeNarrow, splitLines, utf16Order } from "./decode-text.js";
import { peek } from "./file-bytes.js";
import { HEAD_BYTES } from "./signatures.js";
import { type Layout, type Row, TableParser } from "./table.js";
import { type OpenOptions, openData } from "./unpack.js";
import { sizeInWords } from "./wording.js";

export type ReadOptions = TaskOptions & OpenOptions;
/** `unended` is true for a last line that no line end follows. */
type LineReader = (text: string, line: number, unended?: boolean) => void;

const LONGEST_LINE = 64 * 2 ** 20;
const WORKBOOK = /\.(xls[xmb]?|ods|numbers)$/i;

/** Streams the lines of a text file, plain or compressed, in any encoding that `decodeText` reads. */
export async function readLines(path: string, onLine: LineReader, task: ReadOptions = {}): Promise<void> {
  if (WORKBOOK.test(path)) {
    throw new PathBinderError("input", `${path} is a workbook.`, "Save the sheet as CSV or as tab-separated text.");
  }
  await streamLines(openData(path, task), path, onLine, task);
}

/** Streams the rows of a table as people save it. */
export async function readTable<Column extends string>(
  path: string,
  layout: Layout<Column>,
  onRow: (row: Row<Column>, line: number) => void,
  task: ReadOptions = {},
): Promise<void> {
  const parser = new TableParser(path, layout, onRow);
  await readLines(path, (text, line, unended) => parser.push(text, line, unended), task);
  parser.end();
}

/** A piece of a line keeps alive the whole megabyte that it was cut from; this copy lets that go. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}

/** Warns once that a text's encoding had to be guessed. */
export function guessWarning(label: string, onNotice: TaskOptions["onNotice"]): (context: string) => void {
  let guessed = false;
  return (context) => {
    if (guessed) return;
    guessed = true;
    const cause = `${label} is not UTF-8 and was read as Windows-1252, as in "${context}".`;
    onNotice?.({ level: "warning", message: `${cause} If that looks wrong, save the file as UTF-8.` });
  };
}

export async function streamLines(
  source: AsyncGenerator<Buffer>,
  label: string,
  onLine: LineReader,
  task: TaskOptions,
): Promise<void> {
  let count = 0;
  let open = "";
  for await (const piece of textPieces(source, label, task)) {
    const lines = splitLines(piece);
    lines[0] = open + lines[0];
    open = lines.pop() as string;
    for (const line of lines) onLine(line, ++count);
  }
  if (open) onLine(open, ++count, true);
}

/** The text of a file in pieces, none of which ends between the two characters of a line end. */
export async function* textPieces(
  source: AsyncGenerator<Buffer>,
  label: string,
  task: TaskOptions,
): AsyncGenerator<string> {
  let held = "";
  for await (const piece of decoded(source, label, guessWarning(label, task.onNotice))) {
    task.signal?.throwIfAborted();
    if (piece.includes("\0")) {
      const fix = "Save it as UTF-8 text, CSV or TSV.";
      throw new PathBinderError("input", `${label} is not a text file: it has zero bytes in it.`, fix);
    }
    const text = held + piece;
    held = text.endsWith("\r\r") ? "\r\r" : text.endsWith("\r") ? "\r" : "";
    yield text.slice(0, text.length - held.length);
  }
  if (held) yield "\n";
}

async function* decoded(
  source: AsyncGenerator<Buffer>,
  label: string,
  onGuess: (context: string) => void,
): AsyncGenerator<string> {
  const { head, data } = await peek(source, HEAD_BYTES);
  const wide = utf16Order(head);
  if (wide) {
    const decoder = new TextDecoder(wide);
    for await (const bytes of data) yield decoder.decode(bytes, { stream: true });
    return;
  }
  let rest: Buffer[] = [];
  let restBytes = 0;
  for await (const bytes of data) {
    const end = Math.max(bytes.lastIndexOf(0x0a), bytes.lastIndexOf(0x0d)) + 1;
    if (end > 0) {
      yield decodeNarrow(Buffer.concat([...rest, bytes.subarray(0, end)]), onGuess);
      rest = [];
    }
    rest.push(Buffer.from(bytes.subarray(end)));
    restBytes = (end > 0 ? 0 : restBytes) + bytes.length - end;
    if (restBytes <= LONGEST_LINE) continue;
    const cause = `${label} has a line of more than ${sizeInWords(LONGEST_LINE)}, which is the limit.`;
    throw new PathBinderError("input", cause, "Check that it is a text file, with line ends.");
  }
  yield decodeNarrow(Buffer.concat(rest), onGuess);
}
