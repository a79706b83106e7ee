import { PathBinderError } from "../errors.js";
import type { TaskOptions } from "../task.js";
import { decodeNarrow, splitLines, utf16Order } from "./decode-text.js";
import { peek } from "./file-bytes.js";
import { HEAD_BYTES } from "./signatures.js";
import { type Layout, type Row, TableParser } from "./table.js";
import { type OpenOptions, openData } from "./unpack.js";

export type ReadOptions = TaskOptions & OpenOptions;
type LineReader = (text: string, line: number) => void;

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
  await readLines(path, (text, line) => parser.push(text, line), task);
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
  { signal, onNotice }: TaskOptions,
): Promise<void> {
  let count = 0;
  let open = "";
  for await (const piece of decoded(source, guessWarning(label, onNotice))) {
    signal?.throwIfAborted();
    if (piece.includes("\0")) {
      throw new PathBinderError(
        "input",
        `${label} is not a text file: it has zero bytes in it.`,
        "Save it as UTF-8 text, CSV or TSV.",
      );
    }
    // Carriage returns at the end may belong to a line feed in the next piece.
    const text = open + piece;
    const held = text.endsWith("\r\r") ? 2 : Number(text.endsWith("\r"));
    const lines = splitLines(text.slice(0, text.length - held));
    open = lines.pop() + "\r".repeat(held);
    for (const line of lines) onLine(line, ++count);
  }
  if (open) onLine(splitLines(open)[0], ++count);
}

async function* decoded(source: AsyncGenerator<Buffer>, onGuess: (context: string) => void): AsyncGenerator<string> {
  const { head, data } = await peek(source, HEAD_BYTES);
  const wide = utf16Order(head);
  if (wide) {
    const decoder = new TextDecoder(wide);
    for await (const bytes of data) yield decoder.decode(bytes, { stream: true });
    return;
  }
  let rest: Buffer[] = [];
  for await (const bytes of data) {
    const end = Math.max(bytes.lastIndexOf(0x0a), bytes.lastIndexOf(0x0d)) + 1;
    if (end > 0) {
      yield decodeNarrow(Buffer.concat([...rest, bytes.subarray(0, end)]), onGuess);
      rest = [];
    }
    rest.push(Buffer.from(bytes.subarray(end)));
  }
  yield decodeNarrow(Buffer.concat(rest), onGuess);
}
